/** A model within bounds: where it starts, and which actions it tries in each state. */
import { expectChoice, expectList } from "../../base/expect.ts";
import * as sets from "../states/sets.ts";
import type { StateKind } from "../states/state_kind.ts";
import { TooManyActions } from "./actions.ts";
import { internalsOf, type Model } from "./model.ts";
import type { Action } from "./rule.ts";
import type { Transition } from "./transition.ts";
import {
  type Bounds,
  type GivenBounds,
  inhabitants,
  merge,
  NOTHING,
  type Sort,
  sortOf,
  SORTS,
  type Universe,
  universeWithin,
} from "./universe.ts";

/** Which part of a model to run. */
export interface Scope<S, Name = string> {
  /**
   * The start state. Default: the model's, which for a network is empty. Its peers, topics and
   * messages are added to the bounds, so that nothing in it is left out of a search.
   */
  readonly from?: S;
  /** The types of action that may happen. Default: all. */
  readonly only?: readonly Name[];
}

/** Checks that `types` is a list of the names of `model`'s rules. */
export function expectTypes<S>(what: string, model: Model<S>, types: unknown): string[] {
  const all = Object.keys(model.rules);
  return expectList(what, types).map((type, i) => expectChoice(`${what}[${i}]`, type, all));
}

/** How many widened universes are remembered. */
const MAX_WIDER = 1000;

export class BoundedModel<S> {
  readonly states: StateKind<S>;
  readonly starts: readonly S[];
  /** The rules that the scope allows. */
  readonly transitions: readonly Transition<S>[];
  /** The bounds as numbers, if any were given. */
  readonly bounds: Bounds | undefined;
  /** What is within the bounds or in a start state. */
  readonly universe: Universe;
  /** The sorts from which the rules take values. */
  readonly needed: readonly Sort[];
  /** The last few universes that some state widened, by what it added. */
  readonly #wider = new Map<string, Universe>();

  constructor(
    caller: string,
    readonly model: Model<S>,
    bounds?: GivenBounds,
    scope: Scope<S> = {},
  ) {
    const { states, transitions } = internalsOf(`${caller}: the model`, model);
    const { from, only } = scope;
    const types = expectTypes(`${caller}: only`, model, only ?? [...transitions.keys()]);
    this.states = states;
    this.transitions = [...transitions.values()].filter(({ type }) => types.includes(type));
    this.starts = from === undefined ? model.starts : [states.accept(`${caller}: from`, from)];
    const kinds = this.transitions.flatMap(({ fields }) => Object.values(fields));
    this.needed = SORTS.filter((sort) => kinds.some((kind) => sortOf(kind) === sort));

    const start = merge(this.starts.map((s) => inhabitants(states.parts.split(s), model.peer)));
    const universe = universeWithin(`${caller}: bounds`, bounds, this.needed, start);
    const [peers, topics, messages] = SORTS.map((sort) => universe[sort].length);
    this.bounds = bounds && { peers, topics, messages };
    this.universe = SORTS.some((sort) => start[sort].length > 0)
      ? merge([universe, start])
      : universe;
    for (const transition of this.transitions) transition.within(this.universe); // Fails at once.
  }

  /** The universe, with whatever a rule has made up that is in these parts of a state. */
  universeWith(parts: readonly unknown[]): Universe {
    if (this.needed.length === 0) return this.universe;
    const found = inhabitants(parts, this.model.peer);
    const newcomers: Partial<Record<Sort, readonly unknown[]>> = {};
    for (const sort of this.needed) {
      newcomers[sort] = sets.difference<unknown>(found[sort], this.universe[sort]);
    }
    if (Object.values(newcomers).every(({ length }) => length === 0)) return this.universe;
    const key = JSON.stringify(newcomers);
    if (this.#wider.size > MAX_WIDER) this.#wider.clear();
    if (!this.#wider.has(key)) {
      this.#wider.set(key, merge([this.universe, { ...NOTHING, ...newcomers } as Universe]));
    }
    return this.#wider.get(key)!;
  }

  /** The actions to try in `s`. A rule that has too many on all that `s` holds keeps to the bounds. */
  enabled(s: S): Action[] {
    const universe = this.universeWith(this.states.parts.split(s));
    return this.transitions.flatMap((transition) => {
      try {
        return transition.tried(s, universe);
      } catch (error) {
        if (error instanceof TooManyActions) return transition.tried(s, this.universe);
        throw error;
      }
    });
  }
}

/**
 * The actions that a search within `bounds` takes in `state`, which include those on the state's
 * own peers, topics and messages. `skip` is not among them.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { defineModel } from "../../mod.ts";
 * const dial = defineModel({
 *   name: "Dial",
 *   initial: 0,
 *   rules: { set: { fields: { to: [1, 2] }, apply: (_, { to }) => to } },
 * });
 * assertEquals(enabledActions(dial, 0), [{ type: "set", to: 1 }, { type: "set", to: 2 }]);
 * ```
 */
export function enabledActions<S>(
  model: Model<S>,
  state: S,
  bounds?: GivenBounds,
): readonly Action[] {
  const { states } = internalsOf("enabledActions: the model", model);
  const s = states.accept("enabledActions: the state", state);
  const scope = bounds?.peers === undefined ? { from: s } : {};
  return new BoundedModel("enabledActions", model, bounds, scope).enabled(s);
}
