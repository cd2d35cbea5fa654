/** A model within bounds: where it starts, and which actions it tries in each state. */
import { expectChoice, expectList } from "../../base/expect.ts";
import * as sets from "../states/sets.ts";
import type { StateKind } from "../states/state_kind.ts";
import { TooManyActions } from "./actions.ts";
import { type Model, workings } from "./model.ts";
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

export class Bounded<S> {
  readonly states: StateKind<S>;
  readonly starts: readonly S[];
  /** The rules that the scope allows. */
  readonly transitions: readonly Transition<S>[];
  /** The bounds as numbers, if any were given. */
  readonly bounds: Bounds | undefined;
  /** What is within the bounds or in a start state. */
  readonly world: Universe;
  /** The sorts from which the rules take values. */
  readonly needed: readonly Sort[];
  /** The last few worlds that some state widened, by what it added. */
  readonly #wider = new Map<string, Universe>();

  constructor(
    caller: string,
    readonly model: Model<S>,
    bounds?: GivenBounds,
    scope: Scope<S> = {},
  ) {
    const { states, transitions } = workings(`${caller}: the model`, model), { from, only } = scope;
    const types = expectTypes(`${caller}: only`, model, only ?? [...transitions.keys()]);
    this.states = states;
    this.transitions = [...transitions.values()].filter(({ type }) => types.includes(type));
    this.starts = from === undefined ? model.starts : [states.accept(`${caller}: from`, from)];
    const kinds = this.transitions.flatMap(({ fields }) => Object.values(fields));
    this.needed = SORTS.filter((sort) => kinds.some((kind) => sortOf(kind) === sort));

    const start = merge(this.starts.map((s) => inhabitants(states.parts.split(s), model.peer)));
    const world = universeWithin(`${caller}: bounds`, bounds, this.needed, start);
    const [peers, topics, messages] = SORTS.map((sort) => world[sort].length);
    this.bounds = bounds && { peers, topics, messages };
    this.world = SORTS.some((sort) => start[sort].length > 0) ? merge([world, start]) : world;
    for (const transition of this.transitions) transition.within(this.world); // Fails at once.
  }

  /** The world, with whatever a rule has made up that is in these parts of a state. */
  worldOf(parts: readonly unknown[]): Universe {
    if (this.needed.length === 0) return this.world;
    const found = inhabitants(parts, this.model.peer);
    const news = this.needed.map((sort) => sets.difference<unknown>(found[sort], this.world[sort]));
    if (news.flat().length === 0) return this.world;
    const key = JSON.stringify(news);
    if (this.#wider.size > 1000) this.#wider.clear();
    if (!this.#wider.has(key)) {
      const added = Object.fromEntries(this.needed.map((sort, i) => [sort, news[i]]));
      this.#wider.set(key, merge([this.world, { ...NOTHING, ...added }]));
    }
    return this.#wider.get(key)!;
  }

  /** The actions to try in `s`. A rule that has too many on all that `s` holds keeps to the bounds. */
  enabled(s: S): Action[] {
    const world = this.worldOf(this.states.parts.split(s));
    return this.transitions.flatMap((transition) => {
      try {
        return transition.tried(s, world);
      } catch (error) {
        if (error instanceof TooManyActions) return transition.tried(s, this.world);
        throw error;
      }
    });
  }
}

/**
 * The actions that a search within `bounds` takes in `state`, which include those on the state's
 * own peers, topics and messages. `skip` is not among them.
 */
export function enabledActions<S>(
  model: Model<S>,
  state: S,
  bounds?: GivenBounds,
): readonly Action[] {
  const { states } = workings("enabledActions: the model", model);
  const s = states.accept("enabledActions: the state", state);
  const scope = bounds?.peers === undefined ? { from: s } : {};
  return new Bounded("enabledActions", model, bounds, scope).enabled(s);
}
