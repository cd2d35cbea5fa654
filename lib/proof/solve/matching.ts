/** WFS3 as a goal: some step of the specification leads from `w`, the image of s, to `v`, that of u. */
import { expectChoice, expectRecord, mismatch } from "../../base/expect.ts";
import { equal } from "../../base/values.ts";
import {
  argsOf,
  choices,
  derive,
  product,
  type State,
  step,
  type Values,
  view,
} from "../logic/finite.ts";
import type { Args, CheckedRule, Field, Predicate, Predicates, System } from "../logic/types.ts";
import * as smt from "../translate/smt.ts";
import { KINDS, type Parameter } from "../translate/tracer.ts";
import type { Translator } from "../translate/translate.ts";
import type { Case, Goal } from "./goal.ts";
import type { Scene } from "./least.ts";
import { derived, factOf, type Templates, translateRule } from "./script.ts";

/** Gives the action of the specification that matches the action `a` in the state `s`. */
export type Match = (s: Args, a: Args) => Args;

/** A rule of the specification, translated. `b` names its action in the script. */
interface Option {
  readonly rule: CheckedRule;
  readonly b: string;
  /** That the action leads from w to v. */
  readonly fits: string;
  readonly witnesses: Templates;
}

const elementsOf = ({ fields }: CheckedRule): Field[] => fields.filter(({ isSet }) => !isSet);
const setsOf = ({ fields }: CheckedRule): Field[] => fields.filter(({ isSet }) => isSet);

export class Matching {
  readonly #map: Templates;
  readonly #options: readonly Option[];

  constructor(
    readonly translator: Translator,
    readonly model: System,
    readonly spec: System,
    readonly map: Predicates,
  ) {
    this.#map = Object.fromEntries(
      Object.entries(map).map(([name, f]) => {
        const parameters = ["state" as const, ...spec.relations[name].map((of) => ({ of }))];
        return [name, translator.translate(`The map's function ${name}`, model, f, parameters)];
      }),
    );
    this.#options = spec.rules.map((rule, i) => {
      const { requires, changes } = translateRule(translator, spec, rule);
      const b = `b${i + 1}`;
      const witnesses = setsOf(rule).filter(({ name }) => rule.witnesses[name]).map((set) => {
        const who = `The witness finder for ${set.name} in the rule "${rule.type}" of ${spec.name}`;
        const parameters = ["state", "state", elementsOf(rule), { of: set.sort }] as const;
        return [set.name, translator.translate(who, spec, rule.witnesses[set.name], parameters)];
      });
      const guards = Object.values(requires).map((guard) => guard("w", b));
      const fits = smt.and(...guards, this.#leads(changes, b));
      return { rule, b, fits, witnesses: Object.fromEntries(witnesses) };
    });
  }

  /** Defines `name` as the image of `state`. */
  image(name: string, state: string): string[] {
    return [
      smt.comment(`the image of ${state}, ${name}`),
      ...derived(this.spec, name, state, this.#map),
    ];
  }

  goal(rule: CheckedRule, match?: Match): Goal {
    const { spec, model, map } = this;
    const name = `${rule.type} is matched`;
    const imageOf = ({ world }: Scene, state: State): State =>
      derive(spec, world, state, map, view(model, world, state));
    const deny = (lines: string[], ways: string[]): string =>
      [
        ...this.image("w", "s"),
        ...this.image("v", "u"),
        ...lines,
        smt.denial(name, smt.or(...ways)),
      ].join("\n");
    return {
      claim: `is matched by a step of ${spec.name}`,
      name,
      denials: match
        ? [deny(...this.#told(rule, match))]
        : this.#guessed(rule).map((x) => deny(...x)),
      images: { spec, of: imageOf, told: match !== undefined },
      holds: (found) =>
        this.#isMatched(found, imageOf(found, found.before), imageOf(found, found.after), match),
      advice: match ? undefined : "Give the matching step in the option matches.",
    };
  }

  #leads(changes: Templates, b: string): string {
    return smt.and(
      ...Object.entries(this.spec.relations).map(([name, sorts]) => {
        const fact = factOf(this.spec, name, "v", "w", changes[name]?.("w", b));
        return smt.forall(sorts, smt.apply("=", smt.atom(`v.${name}`, sorts), fact));
      }),
    );
  }

  /**
   * Each rule as a function of its fields. A set is what its witness finder says, or else one of the
   * implementation's action. An element is first taken from that action too, as "there is an
   * element" is harder for a solver.
   */
  #guessed(own: CheckedRule): [string[], string[]][] {
    const { sorts, constants } = this.model;
    const skip = this.#leads({}, "");
    const terms = [
      ...elementsOf(own).map(({ name, sort }) => [`a.${name}`, sort]),
      ...Object.entries(constants).map(([name, sort]) => [`the.${name}`, sort]),
    ];
    terms.push(
      ...terms.flatMap(([term, sort]) =>
        Object.entries(sorts[sort]).map((
          [f, to],
        ) => [smt.apply(`${smt.sortName(sort)}.${f}`, term), to])
      ),
    );
    const lines: string[] = [];
    const near = [skip];
    const any = [skip];
    for (const { rule, b, fits, witnesses } of this.#options) {
      const elements = elementsOf(rule);
      const names = elements.map(({ name }) => `${b}.${name}`);
      const bound = elements.map(({ sort }, i) => `(${names[i]} ${smt.sortName(sort)})`).join(" ");
      let body = fits;
      lines.push(smt.comment(`${rule.type} leads from w to v`));
      for (const { name, sort } of setsOf(rule)) {
        const alike = setsOf(own).filter((set) => set.sort === sort);
        const borrowed = alike.find((set) => set.name === name) ?? alike[0];
        const members = witnesses[name]?.("w", "v", b) ??
          (borrowed ? smt.atom(`a.${borrowed.name}`, [sort]) : "false");
        lines.push(smt.define(`${b}.${name}`, `${bound} ${smt.binders([sort])}`.trim(), members));
        body = body.replaceAll(`(${b}.${name} `, `(${[`${b}.${name}`, ...names].join(" ")} `);
      }
      lines.push(smt.define(`fits.${b}`, bound, body));
      const guesses = elements.map(({ sort }) =>
        terms.filter(([, s]) => s === sort).map(([t]) => t)
      );
      near.push(...product(guesses).map((args) => smt.apply(`fits.${b}`, ...args)));
      const call = smt.apply(`fits.${b}`, ...names);
      any.push(
        elements.reduce(
          (inner, { sort }, i) => smt.quantified("exists", names[i], sort, inner),
          call,
        ),
      );
    }
    return [[lines, near], [lines, any]];
  }

  /** The step that `match` gives. */
  #told(own: CheckedRule, match: Match): [string[], string[]] {
    const formula = (type: string, test: Predicate = () => true, ...more: Parameter[]): string => {
      const f: Predicate = (s, a, ...xs) => {
        const action = this.#read(match(s, a));
        return action.type === type && test(action, ...xs);
      };
      const who = `The match for "${own.type}"`;
      const parameters = ["state" as const, own.fields, ...more];
      return this.translator.translate(who, this.model, f, parameters, match)("s", "a");
    };
    const lines = [];
    const ways = [smt.and(formula("skip"), this.#leads({}, ""))];
    for (const { rule: { type, fields }, b, fits } of this.#options) {
      const way = [formula(type)];
      if (way[0] === "false") continue;
      lines.push(smt.comment(`the matching ${type}`));
      for (const { name, sort, isSet } of fields) {
        const symbol = `${b}.${name}`;
        const bound = smt.binders([sort]);
        const is = `is.${symbol}`;
        const test: Predicate = (action, x) => isSet ? action[name](x) : action[name] === x;
        lines.push(smt.define(isSet ? symbol : is, bound, formula(type, test, { of: sort })));
        if (isSet) continue;
        // This only gives the element a name. That there is one is part of what is to be shown.
        const named = smt.apply(is, symbol);
        const exists = smt.quantified("exists", "x", sort, smt.apply(is, "x"));
        lines.push(smt.declare(symbol, [], sort), `(assert (=> ${exists} ${named}))`);
        way.push(named);
      }
      ways.push(smt.and(...way, fits));
    }
    return [lines, ways];
  }

  /** Checks the shape of what a match returns. */
  #read(action: unknown): Args {
    if (KINDS.has(action as object)) {
      throw new TypeError("It must return { type, ... }, with each field written out.");
    }
    const types = ["skip", ...this.spec.rules.map(({ type }) => type)];
    const type = expectChoice("Its type", expectRecord("What it returns", action).type, types);
    const fields = this.spec.rules.find((rule) => rule.type === type)?.fields ?? [];
    const given = expectRecord(`Its ${type}`, action, ["type", ...fields.map(({ name }) => name)]);
    for (const { name, sort, isSet } of fields) {
      if (isSet ? typeof given[name] === "function" : name in given) continue;
      mismatch(`Its ${name}`, isSet ? `a test of a ${sort}: (x) => ...` : `a ${sort}`, given[name]);
    }
    return given;
  }

  #isMatched({ world, before, values }: Case, w: State, v: State, match?: Match): boolean {
    const leads = (rule: CheckedRule, b: Values): boolean =>
      equal(step(this.spec, world, w, rule, b), v);
    if (!match) {
      return equal(w, v) ||
        this.spec.rules.some((rule) => choices(world, rule.fields).some((b) => leads(rule, b)));
    }
    const action = match(view(this.model, world, before), argsOf(values));
    const rule = this.spec.rules.find(({ type }) => type === action.type);
    if (!rule) return equal(w, v);
    const fields = rule.fields.map(({ name, sort, isSet }) => {
      const all = world.things[sort];
      const given = action[name];
      if (isSet) return [name, all.filter((x) => given(x))];
      if (all.includes(given)) return [name, given];
      mismatch(`The match's ${name}`, `a ${sort} of the state or the action`, given);
    });
    return leads(rule, Object.fromEntries(fields));
  }
}
