/** WFS3 as a goal: some step of the specification leads from `w`, the image of s, to `v`, that of u. */
import { mismatch } from "../../base/expect.ts";
import { equal } from "../../base/values.ts";
import {
  type CheckedModel,
  type CheckedRule,
  type Field,
  mapValues,
  type Predicates,
} from "../logic/checked.ts";
import {
  actionView,
  choices,
  derive,
  type FieldValues,
  type FiniteState,
  stateView,
  step,
  type World,
} from "../logic/finite.ts";
import type { Args } from "../logic/types.ts";
import type { Case, Goal } from "../solve/goal.ts";
import { derivedState } from "../solve/script.ts";
import type { Templates, Translator } from "../solve/translator.ts";
import * as smt from "../translate/smt.ts";
import { elementOf, STATE } from "../translate/tracer.ts";
import { guessedWays } from "./guessed.ts";
import { type SpecRule, translateSpec, type Ways } from "./spec_rules.ts";
import { type Match, ToldMatch } from "./told.ts";

/** A model, a specification, and the map between their states. */
export class Matching {
  readonly #map: Templates;
  readonly #specRules: readonly SpecRule[];

  constructor(
    readonly translator: Translator,
    readonly model: CheckedModel,
    readonly spec: CheckedModel,
    readonly map: Predicates,
  ) {
    this.#map = mapValues(map, (f, relation) => {
      const who = `The map's function ${relation}`;
      const parameters = [STATE, ...spec.relations[relation].map(elementOf)];
      return translator.translate(who, { f, vocabulary: model, parameters });
    });
    this.#specRules = translateSpec(translator, spec);
  }

  /** The commands that define `name` as the image of `state`. */
  defineImage(name: string, state: string): string[] {
    return [
      smt.comment(`the image of ${state}, ${name}`),
      ...derivedState(this.spec, name, state, this.#map),
    ];
  }

  /** That every step of `rule` is matched: by what `match` gives, or without that by any step. */
  goal(rule: CheckedRule, match?: Match): Goal {
    const { translator, model, spec } = this;
    const name = `${rule.type} is matched`;
    const attempts = match
      ? [new ToldMatch(translator, model, rule, spec, match).ways(this.#specRules)]
      : guessedWays(model, rule, spec, this.#specRules);
    return {
      claim: `is matched by a step of ${spec.name}`,
      name,
      denials: attempts.map((ways) => this.#deny(name, ways)),
      holds: (found) => this.#isMatched(found, match),
      mapping: {
        spec,
        told: match !== undefined,
        imageOf: (world, state) => this.#imageOf(world, state),
      },
      advice: match ? undefined : "Give the matching step in the option matches.",
    };
  }

  #deny(name: string, { definitions, formulas }: Ways): string {
    return [
      ...this.defineImage("w", "s"),
      ...this.defineImage("v", "u"),
      ...definitions,
      smt.denial(name, smt.or(...formulas)),
    ].join("\n");
  }

  #imageOf(world: World, state: FiniteState): FiniteState {
    return derive(this.spec, world, state, this.map, stateView(this.model, world, state));
  }

  /** Decides the goal in one finite case, by running the user's functions. */
  #isMatched({ world, before, after, values }: Case, match?: Match): boolean {
    const { model, spec } = this;
    const w = this.#imageOf(world, before);
    const v = this.#imageOf(world, after);
    const fits = (rule: CheckedRule, chosen: FieldValues): boolean =>
      equal(step(spec, world, w, rule, chosen), v);
    const canFit = (rule: CheckedRule): boolean =>
      choices(world, rule.fields).some((chosen) => fits(rule, chosen));
    if (!match) return equal(w, v) || spec.rules.some(canFit);

    const action = match(stateView(model, world, before), actionView(values));
    const rule = spec.rules.find(({ type }) => type === action.type);
    if (!rule) return equal(w, v);
    const fields = rule.fields.map((field) => [field.name, valueIn(world, action, field)]);
    return fits(rule, Object.fromEntries(fields));
  }
}

/** A field of the action that a match returned. */
function valueIn(world: World, action: Args, { name, sort, isSet }: Field): FieldValues[string] {
  const all = world.elements[sort];
  const given = action[name];
  if (isSet) return all.filter((element) => given(element));
  if (all.includes(given)) return given;
  return mismatch(`The match's ${name}`, `a ${sort} of the state or the action`, given);
}
