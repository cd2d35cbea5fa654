/** A model within bounds, as the transition system that the search runs. */
import { expectChoice, expectList } from "../base/expect.ts";
import type { TransitionSystem } from "../checker/system.ts";
import { type Model, workings } from "./model.ts";
import type { Action } from "./rule.ts";
import type { Transition } from "./transition.ts";
import {
  actionsWithin,
  type Bounds,
  type Universe,
  universeOf,
  universeWithin,
  widen,
} from "./universe.ts";

/** Which part of a model to run. */
export interface Scope<S> {
  /**
   * The start state. Default: the model's, which for a network is empty. Its peers, subscriptions
   * and messages are added to the bounds, so that nothing in it is left out of a search.
   */
  readonly from?: S;
  /** The types of action that may happen. Default: all. */
  readonly only?: readonly string[];
}

/** Checks that `types` is a list of the names of `model`'s rules. */
export function expectTypes<S>(what: string, model: Model<S>, types: unknown): string[] {
  const all = Object.keys(model.rules);
  return expectList(what, types).map((type, i) => expectChoice(`${what}[${i}]`, type, all));
}

/**
 * Makes a function that adds to `enabled` the actions of one rule that a search takes in `s`.
 *
 * Most actions fail the first condition because of their first field: a peer that is present
 * cannot join, whatever its neighbors. So that condition is first asked of a probe that has only
 * the first field. If it says no without reading another, it would say no to the whole group.
 */
function menu<S>(transition: Transition<S>, world: Universe): (s: S, enabled: Action[]) => void {
  const { type, fields } = transition, [first, ...others] = Object.keys(fields);
  let probing = others.length > 0;
  const groups = [...Map.groupBy(actionsWithin(type, fields, world), (a) => a[first]).values()];
  const probes = groups.map(([action]) => {
    const probe = { ...action };
    for (const name of others) {
      Object.defineProperty(probe, name, { get: () => (probing = false, action[name]) });
    }
    return Object.freeze(probe);
  });
  return (s, enabled) => {
    for (let i = 0; i < groups.length; i++) {
      if (probing && transition.unmet(s, probes[i], 1) !== undefined && probing) continue;
      for (const action of groups[i]) if (transition.tries(s, action)) enabled.push(action);
    }
  };
}

/** A model whose actions mention no peers, topics or messages needs no bounds. */
export function bounded<S>(
  caller: string,
  model: Model<S>,
  bounds: Bounds | undefined,
  { from, only }: Scope<S> = {},
): TransitionSystem<S, Action> {
  const { states, transitions } = workings(`${caller}: the model`, model);
  const types = expectTypes(`${caller}: only`, model, only ?? [...transitions.keys()]);
  const chosen = [...transitions.values()].filter(({ type }) => types.includes(type));
  const needsBounds = chosen.some(({ fields }) => !Object.values(fields).every(Array.isArray));
  const world = needsBounds || bounds !== undefined
    ? universeWithin(`${caller}: bounds`, bounds)
    : universeOf();
  const initial = from === undefined ? model.initial : states.accept(`${caller}: from`, from);
  const actors = from === undefined ? world : widen(world, initial);
  const menus = chosen.map((transition) => menu(transition, actors));
  return {
    initial,
    actions(s) {
      const enabled: Action[] = [];
      for (const offer of menus) offer(s, enabled);
      return enabled;
    },
    next: (s, action) => transitions.get(action.type)!.apply(s, action),
    parts: states.parts,
  };
}

/** The actions that a search within `bounds` takes in `state`. `skip` is not among them. */
export function enabledActions<S>(model: Model<S>, state: S, bounds?: Bounds): readonly Action[] {
  const { states } = workings("enabledActions: the model", model);
  const s = states.accept("enabledActions: the state", state);
  return bounded("enabledActions", model, bounds).actions(s);
}
