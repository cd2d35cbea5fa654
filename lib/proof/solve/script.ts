/** The parts of an SMT-LIB script that describe a start state or a step: `s`, `a` and `u`. */
import { guardOf } from "../logic/finite.ts";
import type { CheckedRule, Predicates, System, Vocabulary } from "../logic/types.ts";
import * as smt from "../translate/smt.ts";
import type { Parameter } from "../translate/tracer.ts";
import type { Template, Translator } from "../translate/translate.ts";

/** Formulas under their words. */
export type Templates = Readonly<Record<string, Template>>;

/** `noun` is, say, "The invariant". `of` follows the words. */
export function translateAll(
  translator: Translator,
  vocabulary: Vocabulary,
  claims: Predicates,
  parameters: readonly Parameter[],
  noun: string,
  of = "",
): Templates {
  return Object.fromEntries(
    Object.entries(claims).map(([words, f]) => [
      words,
      translator.translate(`${noun} "${words}"${of}`, vocabulary, f, parameters),
    ]),
  );
}

/** A rule's conditions and changes, as formulas about a state and an action. */
export function translateRule(
  translator: Translator,
  system: System,
  rule: CheckedRule,
): { requires: Templates; changes: Templates } {
  const of = ` in the rule "${rule.type}" of ${system.name}`;
  const given = ["state", rule.fields] as const;
  const changes = Object.entries(rule.changes).map(([name, f]) => {
    const parameters = [...given, ...system.relations[name].map((sort) => ({ of: sort }))];
    return [name, translator.translate(`The function ${name}${of}`, system, f, parameters)];
  });
  return {
    requires: translateAll(translator, system, rule.requires, given, "The condition", of),
    changes: Object.fromEntries(changes),
  };
}

export function assumed(label: string, claims: Templates, ...names: string[]): string[] {
  return Object.entries(claims).map(([words, claim]) =>
    `${smt.comment(`${label}: ${words}`)}\n(assert ${claim(...names)})`
  );
}

/** A fact of the state `name`: as `changed` says, or else as in `old`; and false of the absent. */
export function factOf(
  v: Vocabulary,
  relation: string,
  name: string,
  old: string,
  changed?: string,
): string {
  const sorts = v.relations[relation];
  const guard = guardOf(v, relation);
  return smt.and(
    guard ? smt.atom(`${name}.${guard}`, [sorts[0]]) : "true",
    changed ?? smt.atom(`${old}.${relation}`, sorts),
  );
}

/** Defines the state `name` from the state `old`. `changes` are about that and the action `a`. */
export function derived(v: Vocabulary, name: string, old: string, changes: Templates): string[] {
  const presenceFirst = new Set([...v.presence ? [v.presence] : [], ...Object.keys(v.relations)]);
  return [...presenceFirst].map((relation) =>
    smt.define(
      `${name}.${relation}`,
      smt.binders(v.relations[relation]),
      factOf(v, relation, name, old, changes[relation]?.(old, "a")),
    )
  );
}

/** Declares the sorts, and any state `s`. */
export function anyState(v: Vocabulary): string[] {
  const { sorts, constants, relations } = v;
  const absence = Object.entries(relations).flatMap(([name, sorts]) => {
    const guard = guardOf(v, name);
    const fact = smt.atom(`s.${name}`, sorts);
    return guard ? [smt.forall(sorts, `(=> ${fact} ${smt.atom(`s.${guard}`, [sorts[0]])})`)] : [];
  });
  return [
    "(set-logic UF)",
    ...Object.keys(sorts).map((sort) => `(declare-sort ${smt.sortName(sort)} 0)`),
    ...Object.entries(sorts).flatMap(([sort, functions]) =>
      Object.entries(functions).map(([f, to]) =>
        smt.declare(`${smt.sortName(sort)}.${f}`, [sort], to)
      )
    ),
    ...Object.entries(constants).map(([name, sort]) => smt.declare(`the.${name}`, [], sort)),
    smt.comment("any state, s"),
    ...Object.entries(relations).map(([name, sorts]) => smt.declare(`s.${name}`, sorts)),
    ...absence.map((formula) => `(assert ${formula})`),
  ];
}

/** That `name` is a start state. */
export function isStart(translator: Translator, system: System, name: string): string {
  if (!system.start) {
    return smt.and(
      ...Object.entries(system.relations).map(([relation, sorts]) =>
        smt.forall(sorts, smt.not(smt.atom(`${name}.${relation}`, sorts)))
      ),
    );
  }
  const start = translateAll(translator, system, system.start, ["state"], "The start condition");
  return smt.and(...Object.values(start).map((claim) => claim(name)));
}

/** Declares any action `a` that `rule` allows in `s`, and defines the next state `u`. */
export function anyStep(translator: Translator, system: System, rule: CheckedRule): string[] {
  const { requires, changes } = translateRule(translator, system, rule);
  return [
    smt.comment(`any action of the rule ${rule.type}, a`),
    ...rule.fields.map(({ name, sort, isSet }) =>
      isSet ? smt.declare(`a.${name}`, [sort]) : smt.declare(`a.${name}`, [], sort)
    ),
    ...assumed("required", requires, "s", "a"),
    smt.comment("the next state, u"),
    ...derived(system, "u", "s", changes),
  ];
}
