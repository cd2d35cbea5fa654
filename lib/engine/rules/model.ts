/** A model is a kind of state and a rule for each type of action. */
import { expectChoice, expectRecord, mismatch } from "../../base/expect.ts";
import { at } from "../../base/place.ts";
import { deepFreeze, isRecord } from "../../base/values.ts";
import { Network } from "../states/network.ts";
import { networkStates, plainStates, type StateKind } from "../states/state_kind.ts";
import {
  type Definition,
  expectDefinition,
  type Extras,
  hidingWorthTrying,
  readDefaults,
  variantOf,
} from "./definition.ts";
import { Refusal } from "./errors.ts";
import { type Action, isSkip, skip, type Step } from "./rule.ts";
import type {
  ActionOf,
  AnyRules,
  Changes,
  Declarations,
  ModelRules,
  RulesAfter,
  RulesGiven,
} from "./rule_types.ts";
import { Transition } from "./transition.ts";

/** A transition system that can be run, drawn and checked. `A` has the fields of its actions, by rule. */
export interface Model<S, out A = AnyRules> extends Omit<Definition<S>, "rules"> {
  /** The first of `starts`. */
  readonly initial: S;
  /** Every state in which a run may start. */
  readonly starts: readonly S[];
  /** Its rules, by the `type` of their actions. */
  readonly rules: ModelRules<S, A>;
  /** A checked, immutable state from its JSON. It need not be good. */
  fromJson(json: unknown): S;
  /** A state as JSON, which `fromJson` reads. */
  toJson(state: S): unknown;
  /** The next state. Throws a {@link Refusal} that names the precondition, if it fails. */
  step<Type extends string>(state: S, action: ActionOf<A, Type>): S;
  /** What `step` would throw, in words, or undefined if the action is allowed. */
  whyNot<Type extends string>(state: S, action: ActionOf<A, Type>): string | undefined;
  /** The sorted names of the relations that hold between two states. */
  relations(s: S, u: S): string[];
  /** The actions that the witness finders recover from two states, and that lead from `s` to `u`. */
  explain(s: S, u: S): Action[];
  /**
   * A variant. Under a rule's name, give the parts to replace, or null to drop the rule. A new
   * name adds a rule. `requires` is replaced as a whole. `extras` adds fields to peers, or gives
   * other start states or another description.
   */
  with<const Early extends Declarations, const Final extends Declarations>(
    name: string,
    changes: Changes<S, A, Early, Final>,
    extras?: Extras<S>,
  ): Model<S, RulesAfter<A, Final>>;
  /** A variant whose states, with the fields that it adds, have the type `T`. */
  with<
    T,
    const Early extends Declarations = Declarations,
    const Final extends Declarations = Declarations,
  >(
    name: string,
    changes: Changes<T, A, Early, Final>,
    extras: Extras<T>,
  ): Model<T, RulesAfter<A, Final>>;
}

/** What the lib itself needs of a model, beyond its public face. */
export interface ModelInternals<S> {
  readonly states: StateKind<S>;
  readonly transitions: ReadonlyMap<string, Transition<S>>;
  /** A checked, frozen copy of an action. */
  readAction(what: string, action: unknown): Action;
  /** As `step`, but with the action and the state before as the rule received them. */
  take(state: S, action: Action): Step<S>;
}

const registry = new WeakMap<object, unknown>();

/** The internals of `model`. Throws if it is not a model. */
export function internalsOf<S>(what: string, model: Model<S>): ModelInternals<S> {
  const found = registry.get(model) as ModelInternals<S> | undefined;
  return found ?? mismatch(what, "a model, as defineModel returns", model);
}

/** The type of the action that stands still: "skip", unless the model has its own rule of that name. */
export function skipTypeOf<S>({ rules }: Model<S>): string {
  let type = "skip";
  while (rules[type] && !isSkip(rules[type])) type += "Step";
  return type;
}

/** `model`, with the rule `skip` put back if it has dropped or replaced it. */
export function withSkip<S>(model: Model<S>): Model<S> {
  const type = skipTypeOf(model);
  return model.rules[type] ? model : model.with(model.name, { [type]: skip });
}

export function expectModel<S>(what: string, model: Model<S>): void {
  internalsOf(what, model);
}

/**
 * Makes a model from its rules.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const clock = defineModel({
 *   name: "Clock",
 *   initial: { hour: 11 },
 *   rules: { tick: { apply: (s) => ({ hour: (s.hour + 1) % 12 }) } },
 * });
 * assertEquals(clock.step(clock.initial, { type: "tick" }), { hour: 0 });
 * assertEquals(clock.relations({ hour: 3 }, { hour: 4 }), ["tick"]);
 * ```
 */
export function defineModel<
  S,
  const Early extends Declarations = Declarations,
  const Final extends Declarations = Declarations,
>(
  definition: Definition<S, RulesGiven<S, Early, Final>>,
): Model<S, RulesAfter<{ skip?: object }, Final>> {
  expectDefinition("defineModel", definition);
  return assemble<S>({ ...definition, rules: { skip, ...definition.rules } });
}

/** The checked start states. A network starts empty unless it is told otherwise. */
function startsOf<S>({ initial, starts }: Definition<S>, states: StateKind<S>): S[] {
  const read = (what: string, s: unknown): S =>
    Array.isArray(s) ? states.fromJson(what, s) : states.accept(what, s);
  if (starts) return starts.map((s, i) => read(`starts[${i}]`, s));
  return [read("initial", initial === undefined ? new Network(null) : initial)];
}

/** A step that is about to be taken. */
interface Prepared<S> {
  readonly s: S;
  readonly action: Action;
  readonly transition: Transition<S>;
  /** Why it is not allowed, if it is not. */
  readonly refusal?: string;
}

/** The model of a definition that has been checked. */
function assemble<S>(definition: Definition<S>): Model<S> {
  const { name, peer } = definition;
  const defaults = readDefaults(definition);
  const states = (peer ? networkStates(name, peer, defaults) : plainStates()) as StateKind<S>;
  const starts = startsOf(definition, states);
  const rules = Object.fromEntries(
    Object.entries(definition.rules).map((
      [type, rule],
    ) => [type, deepFreeze(hidingWorthTrying(rule))]),
  );
  const types = Object.keys(rules);
  const transitions = new Map(
    types.map((type) => [type, new Transition(definition, states, type, rules[type])]),
  );

  function readAction(what: string, action: unknown): Action {
    if (!isRecord(action)) mismatch(what, 'an action, such as { type: "skip" }', action);
    // It may have a misspelled `type`, unless it is a message in the place of an action.
    if (action.type === undefined && !("payload" in action)) {
      expectRecord(what, action, ["type", ...new Set(fieldNames(rules))]);
    }
    const type = at("type", () => expectChoice(`${what}.type, in ${name},`, action.type, types));
    return transitions.get(type)!.read(`${what} ${type}`, action);
  }

  function prepare(caller: string, state: S, given: Action): Prepared<S> {
    const s = states.accept(`${caller}: the state`, state);
    const read = readAction(`${caller}: the action`, given);
    const transition = transitions.get(read.type)!;
    const action = transition.place(s, read);
    if (typeof action === "string") {
      return { s, action: read, transition, refusal: transition.refusal(s, read, action) };
    }
    const unmet = transition.unmet(s, action);
    if (unmet === undefined) return { s, action, transition };
    return { s, action, transition, refusal: transition.refusal(s, action, unmet) };
  }

  function take(state: S, given: Action): Step<S> {
    const { s, action, transition, refusal } = prepare("step", state, given);
    if (refusal) throw new Refusal(refusal);
    const next = transition.apply(s, action);
    try {
      return { before: s, action, after: states.accept("Its result", next, s) };
    } catch (error) {
      throw transition.blame(error, s, action);
    }
  }

  function actionsBetween(caller: string, before: S, after: S): Action[] {
    const s = states.accept(`${caller}: the first state`, before);
    const u = states.accept(`${caller}: the second state`, after);
    return [...transitions.values()].flatMap((transition) => transition.explain(s, u));
  }

  const model: Model<S> = deepFreeze({
    ...definition,
    [Symbol.for("Deno.customInspect")]: () => `the model ${name} (${types.join(", ")})`,
    rules: rules as Model<S>["rules"],
    starts,
    initial: starts[0],
    fromJson: (json) => states.fromJson(`${name} state`, json),
    toJson: (state) => states.toJson(states.accept("toJson: the state", state)),
    step: (state, action) => take(state, action).after,
    whyNot: (state, action) => prepare("whyNot", state, action).refusal,
    relations(s, u) {
      const holding = actionsBetween("relations", s, u).map(({ type }) => type);
      return [...new Set(holding)].sort();
    },
    explain: (s, u) => actionsBetween("explain", s, u),
    with(variant: string, changes: unknown, extras: Extras<S> = {}) {
      const changed = variantOf(model, variant, changes, extras);
      expectDefinition("with", changed);
      return assemble(changed);
    },
  });
  registry.set(model, { states, transitions, readAction, take });
  return model;
}

function fieldNames<S>(rules: Definition<S>["rules"]): string[] {
  return Object.values(rules).flatMap((rule) => Object.keys(rule.fields ?? {}));
}
