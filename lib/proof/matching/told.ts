/** Puts into logic the matching action that the user gives in the option `matches`. */
import { expectChoice, expectRecord, mismatch } from "../../base/expect.ts";
import {
  type CheckedModel,
  type CheckedRule,
  type Field,
  type Predicate,
  ruleNames,
} from "../logic/checked.ts";
import type { Args } from "../logic/types.ts";
import type { Translator } from "../solve/translator.ts";
import { meaningOf } from "../translate/opaque.ts";
import * as smt from "../translate/smt.ts";
import { actionWith, elementOf, STATE } from "../translate/tracer.ts";
import { skipFits, type SpecRule, type Ways } from "./spec_rules.ts";

/** Gives the action of the specification that matches the action `a` in the state `s`. */
export type Match = (s: Args, a: Args) => Args;

/** The user's match for the model's rule `own`. It is traced by asking about what it returns. */
export class ToldMatch {
  constructor(
    readonly translator: Translator,
    readonly model: CheckedModel,
    readonly own: CheckedRule,
    readonly spec: CheckedModel,
    readonly match: Match,
  ) {}

  /** For each type of action that the match can return: that it does, and that the action fits. */
  ways(specRules: readonly SpecRule[]): Ways {
    const definitions = [];
    const formulas = [smt.and(this.#returns("skip"), skipFits(this.spec))];
    for (const { rule, action, fits } of specRules) {
      const isReturned = this.#returns(rule.type);
      if (isReturned === "false") continue;
      const conditions = [isReturned];
      definitions.push(smt.comment(`the matching ${rule.type}`));
      for (const field of rule.fields) {
        const symbol = `${action}.${field.name}`;
        const binder = smt.binders([field.sort]);
        const isGiven = this.#returns(rule.type, field);
        if (field.isSet) {
          definitions.push(smt.define(symbol, binder, isGiven));
          continue;
        }
        // This only gives the element a name. That there is one is part of what is to be shown.
        const test = `is.${symbol}`;
        const isNamed = smt.apply(test, symbol);
        const exists = smt.quantified("exists", "x", field.sort, smt.apply(test, "x"));
        definitions.push(
          smt.define(test, binder, isGiven),
          smt.declare(symbol, [], field.sort),
          smt.assert(smt.implies(exists, isNamed)),
        );
        conditions.push(isNamed);
      }
      formulas.push(smt.and(...conditions, fits));
    }
    return { definitions, formulas };
  }

  /** That the match returns an action of this type, whose `field` is or has the first variable. */
  #returns(type: string, field?: Field): string {
    const { model, own, match } = this;
    const f: Predicate = (s, a, ...elements) => {
      const action = readAction(this.spec, match(s, a));
      if (action.type !== type) return false;
      if (!field) return true;
      const [element] = elements;
      return field.isSet ? action[field.name](element) : action[field.name] === element;
    };
    const parameters = [STATE, actionWith(own.fields)];
    if (field) parameters.push(elementOf(field.sort));
    const subject = { f, vocabulary: model, parameters, wrapped: match };
    const template = this.translator.translate(`The match for "${own.type}"`, subject);
    return template("s", "a");
  }
}

/** Checks the shape of what a match returns. */
function readAction(spec: CheckedModel, returned: unknown): Args {
  if (meaningOf(returned)) {
    throw new TypeError("It must return { type, ... }, with each field written out.");
  }
  const givenType = expectRecord("What it returns", returned).type;
  const type = expectChoice("Its type", givenType, ["skip", ...ruleNames(spec)]);
  const fields = spec.rules.find((rule) => rule.type === type)?.fields ?? [];
  const action = expectRecord(`Its ${type}`, returned, ["type", ...fields.map(({ name }) => name)]);
  for (const { name, sort, isSet } of fields) {
    if (isSet && typeof action[name] !== "function") {
      mismatch(`Its ${name}`, `a test of a ${sort}: (x) => ...`, action[name]);
    }
    if (!(name in action)) mismatch(`Its ${name}`, `a ${sort}`, action[name]);
  }
  return action;
}
