/** Finds a step of the specification between two images. That is any action that it allows. Witness finders are a shortcut. */
import { actionsWithin } from "../rules/actions.ts";
import { internalsOf, type Model } from "../rules/model.ts";
import type { Action } from "../rules/rule.ts";
import type { Transition } from "../rules/transition.ts";
import { merge, type Universe, universeOf, universeWithin } from "../rules/universe.ts";

/** Where else to look for the values of an action's fields than in the two states. */
export interface Hints {
  /** The implementation's action, which the specification may share. */
  readonly action: Action;
  /** The universe of the search, or else the implementation's two states. */
  readonly universe: Universe | readonly unknown[];
  /** How many actions of one rule to try at most. */
  readonly most?: number;
}

/** Steps of a specification, and if there is none, the rules whose actions could not all be tried. */
export interface Found {
  readonly actions: Action[];
  readonly untried: string[];
  /** The first error of an action that was tried in vain. */
  readonly thrown?: unknown;
}

/** One peer, topic and message, so that no rule goes untried for want of any. */
const LEAST = universeWithin("", { peers: 1 });

/** The values that the actions from `w` to `v` may have. */
export function universeBetween<W>(w: W, v: W, { action, universe }: Hints): Universe {
  const { type: _, ...values } = action;
  const around = "peers" in universe ? universe : universeOf(universe);
  return merge([LEAST, around, universeOf(w, v, values)]);
}

/** The implementation's own action, if the rule can take that as it is. */
function borrowedActions<W>(transition: Transition<W>, w: W, action: Action): Action[] {
  try {
    const placed = transition.place(w, transition.read("", action));
    return typeof placed === "string" ? [] : [placed];
  } catch {
    return [];
  }
}

/** Actions of `spec` from `w` to `v`: those that its relations find, or else the first of all others. */
export function specSteps<W>(spec: Model<W>, w: W, v: W, hints: Hints): Found {
  const { transitions } = internalsOf("spec", spec);
  const actions: Action[] = [];
  const relationErrors = new Map<string, unknown>();
  for (const transition of transitions.values()) {
    try {
      actions.push(...transition.explain(w, v));
    } catch (error) {
      relationErrors.set(transition.type, error);
    }
  }
  if (actions.length > 0) return { actions, untried: [] };

  const found = tryEveryAction(transitions.values(), w, v, hints);
  // An error counts only if the relation had one too: the values tried may make no sense to a rule.
  const faulty = found.failed.find((type) => relationErrors.has(type));
  if (found.actions.length === 0 && faulty !== undefined) throw relationErrors.get(faulty);
  return found;
}

/** The first action from `w` to `v`. `failed` are the rules that threw, or could not be listed. */
function tryEveryAction<W>(
  transitions: Iterable<Transition<W>>,
  w: W,
  v: W,
  hints: Hints,
): Found & { readonly failed: readonly string[] } {
  const universe = universeBetween(w, v, hints);
  const untried: string[] = [];
  const failed: string[] = [];
  let thrown: unknown;
  for (const transition of transitions) {
    const { type, fields } = transition;
    const candidates = borrowedActions(transition, w, hints.action);
    try {
      candidates.push(...actionsWithin(type, fields, universe, hints.most)(w));
    } catch {
      untried.push(type);
      failed.push(type);
    }
    for (const action of candidates) {
      try {
        if (transition.leads(w, action, v)) return { actions: [action], untried: [], failed };
      } catch (error) {
        thrown ??= error;
        failed.push(type);
      }
    }
  }
  return { actions: [], untried, thrown, failed };
}
