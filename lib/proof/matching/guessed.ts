/** Guesses which action of the specification matches a step, where the user has not said. */
import {
  type CheckedModel,
  type CheckedRule,
  elementFields,
  type Field,
  setFields,
} from "../logic/checked.ts";
import { product } from "../logic/finite.ts";
import * as smt from "../translate/smt.ts";
import { skipFits, type SpecRule, type Ways } from "./spec_rules.ts";

/** A term for an element. */
interface Term {
  readonly text: string;
  readonly sort: string;
}

/**
 * Two attempts to match a step of the model's rule `own`. The first takes the matching action's
 * elements from those at hand. The second allows any, which is harder for a solver.
 */
export function guessedWays(
  model: CheckedModel,
  own: CheckedRule,
  spec: CheckedModel,
  specRules: readonly SpecRule[],
): Ways[] {
  const definitions = specRules.flatMap((specRule) => defineFits(specRule, own));
  const terms = termsAtHand(model, own);
  const skip = skipFits(spec);
  const atHand = specRules.flatMap((specRule) => fitsWithTerms(specRule, terms));
  return [
    { definitions, formulas: [skip, ...atHand] },
    { definitions, formulas: [skip, ...specRules.map(fitsWithAny)] },
  ];
}

/** The elements of the model's action, the constants, and what their functions give. */
function termsAtHand({ sorts, constants }: CheckedModel, own: CheckedRule): Term[] {
  const direct = elementFields(own).map(({ name, sort }) => ({ text: `a.${name}`, sort }));
  for (const [name, sort] of Object.entries(constants)) {
    direct.push({ text: smt.constantName(name), sort });
  }
  const terms = [...direct];
  for (const { text, sort } of direct) {
    for (const [name, resultSort] of Object.entries(sorts[sort])) {
      terms.push({ text: smt.apply(smt.functionName(sort, name), text), sort: resultSort });
    }
  }
  return terms;
}

/** The variables for the elements of a rule's action. */
function variablesOf({ rule, action }: SpecRule): Term[] {
  return elementFields(rule).map(({ name, sort }) => ({ text: `${action}.${name}`, sort }));
}

/** Defines `fits.b1`, say: whether the rule fits, as a function of the elements of its action. */
function defineFits(specRule: SpecRule, own: CheckedRule): string[] {
  const { rule, action } = specRule;
  const variables = variablesOf(specRule);
  const binders = variables.map(({ text, sort }) => `(${text} ${smt.sortName(sort)})`).join(" ");
  const commands = [smt.comment(`${rule.type} leads from w to v`)];
  let body = specRule.fits;
  for (const set of setFields(rule)) {
    // A set depends on the elements, so they become its first arguments wherever it is used.
    const symbol = `${action}.${set.name}`;
    const parameters = `${binders} ${smt.binders([set.sort])}`.trim();
    commands.push(smt.define(symbol, parameters, guessedMembers(specRule, set, own)));
    const withElements = [symbol, ...variables.map(({ text }) => text)].join(" ");
    body = body.replaceAll(`(${symbol} `, `(${withElements} `);
  }
  commands.push(smt.define(`fits.${action}`, binders, body));
  return commands;
}

/** A set is what its witness finder says, or else a set of the model's action, or else empty. */
function guessedMembers({ action, witnesses }: SpecRule, set: Field, own: CheckedRule): string {
  const witness = witnesses[set.name];
  if (witness) return witness("w", "v", action);
  const ofSameSort = setFields(own).filter(({ sort }) => sort === set.sort);
  const borrowed = ofSameSort.find(({ name }) => name === set.name) ?? ofSameSort[0];
  return borrowed ? smt.atom(`a.${borrowed.name}`, [set.sort]) : "false";
}

/** For each way to take the action's elements from `terms`, that it fits. */
function fitsWithTerms({ rule, action }: SpecRule, terms: readonly Term[]): string[] {
  const termsOf = (sort: string): string[] =>
    terms.filter((term) => term.sort === sort).map(({ text }) => text);
  const guesses = product(elementFields(rule).map(({ sort }) => termsOf(sort)));
  return guesses.map((guess) => smt.apply(`fits.${action}`, ...guess));
}

/** That there are elements with which the action fits. */
function fitsWithAny(specRule: SpecRule): string {
  const variables = variablesOf(specRule);
  let formula = smt.apply(`fits.${specRule.action}`, ...variables.map(({ text }) => text));
  for (const { text, sort } of variables) formula = smt.quantified("exists", text, sort, formula);
  return formula;
}
