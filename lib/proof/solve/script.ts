/** Writes the parts of an SMT-LIB script that describe a state `s`, an action `a` and the next state `u`. */
import {
  type CheckedModel,
  type CheckedRule,
  type Field,
  presenceFor,
  type Vocabulary,
} from "../logic/checked.ts";
import * as smt from "../translate/smt.ts";
import type { Templates, Translator } from "./translator.ts";

/** Asserts each claim of the states and actions with these `names`. */
export function assume(label: string, claims: Templates, ...names: string[]): string[] {
  return Object.entries(claims).map(([words, claim]) => {
    const heading = smt.comment(`${label}: ${words}`);
    return `${heading}\n${smt.assert(claim(...names))}`;
  });
}

/** A fact of the state `name`: as `changed` says, or else as in `old`; and false of the absent. */
export function derivedFact(
  vocabulary: Vocabulary,
  relation: string,
  name: string,
  old: string,
  changed?: string,
): string {
  const sorts = vocabulary.relations[relation];
  const fact = changed ?? smt.atom(`${old}.${relation}`, sorts);
  const presence = presenceFor(vocabulary, relation);
  if (!presence) return fact;
  return smt.and(smt.atom(`${name}.${presence}`, [sorts[0]]), fact);
}

/** Defines the state `name` from the state `old`. `changes` are about that and the action `a`. */
export function derivedState(
  vocabulary: Vocabulary,
  name: string,
  old: string,
  changes: Templates,
): string[] {
  const { presence, relations } = vocabulary;
  const others = Object.keys(relations).filter((relation) => relation !== presence);
  const presenceFirst = presence ? [presence, ...others] : others;
  return presenceFirst.map((relation) => {
    const fact = derivedFact(vocabulary, relation, name, old, changes[relation]?.(old, "a"));
    return smt.define(`${name}.${relation}`, smt.binders(relations[relation]), fact);
  });
}

/** Declares the sorts, with their functions and the constants. */
function anyWorld({ sorts, constants }: Vocabulary): string[] {
  const commands = Object.keys(sorts).map((sort) => `(declare-sort ${smt.sortName(sort)} 0)`);
  for (const [sort, functions] of Object.entries(sorts)) {
    for (const [name, resultSort] of Object.entries(functions)) {
      commands.push(smt.declare(smt.functionName(sort, name), [sort], resultSort));
    }
  }
  for (const [name, sort] of Object.entries(constants)) {
    commands.push(smt.declare(smt.constantName(name), [], sort));
  }
  return commands;
}

/** Starts a script, and declares any state `s`. */
export function anyState(vocabulary: Vocabulary): string[] {
  const relations = Object.entries(vocabulary.relations);
  const commands = ["(set-logic UF)", ...anyWorld(vocabulary), smt.comment("any state, s")];
  for (const [name, sorts] of relations) commands.push(smt.declare(`s.${name}`, sorts));
  for (const [name, sorts] of relations) {
    const presence = presenceFor(vocabulary, name);
    if (!presence) continue;
    const fact = smt.atom(`s.${name}`, sorts);
    const isPresent = smt.atom(`s.${presence}`, [sorts[0]]);
    commands.push(smt.assert(smt.forall(sorts, smt.implies(fact, isPresent))));
  }
  return commands;
}

/** The formula that says that `name` is a start state. */
export function isStart(translator: Translator, model: CheckedModel, name: string): string {
  if (model.start) {
    const conditions = translator.translateClaims("The start condition", model, model.start);
    return smt.and(...Object.values(conditions).map((condition) => condition(name)));
  }
  const eachIsEmpty = Object.entries(model.relations).map(([relation, sorts]) => {
    const fact = smt.atom(`${name}.${relation}`, sorts);
    return smt.forall(sorts, smt.not(fact));
  });
  return smt.and(...eachIsEmpty);
}

function declareField({ name, sort, isSet }: Field): string {
  return isSet ? smt.declare(`a.${name}`, [sort]) : smt.declare(`a.${name}`, [], sort);
}

/** Declares any action `a` that `rule` allows in `s`, and defines the next state `u`. */
export function anyStep(translator: Translator, model: CheckedModel, rule: CheckedRule): string[] {
  const { requires, changes } = translator.translateRule(model, rule);
  return [
    smt.comment(`any action of the rule ${rule.type}, a`),
    ...rule.fields.map(declareField),
    ...assume("required", requires, "s", "a"),
    smt.comment("the next state, u"),
    ...derivedState(model, "u", "s", changes),
  ];
}
