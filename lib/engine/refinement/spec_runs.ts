/** Skipping refinement: one step of an implementation may be matched by several of its specification. */
import { digits } from "../../base/text.ts";
import { internalsOf, type Model } from "../rules/model.ts";
import type { Action } from "../rules/rule.ts";
import { StateStore } from "../store/state_store.ts";
import { type Hints, specSteps, universeBetween } from "./spec_steps.ts";

const MAX_STATES = 20_000;

/** A shortest run of 2 to `maxSteps` actions of `spec` from `w` to `v`, if there is one. */
export function specRun<W>(
  spec: Model<W>,
  w: W,
  v: W,
  hints: Hints,
  maxSteps: number,
): Action[] | undefined {
  if (maxSteps < 2) return undefined;
  const { states, transitions } = internalsOf("spec", spec);
  const universe = universeBetween(w, v, hints);
  // Breadth first: states are numbered as they are found, and `runs` has a run to each.
  const store = new StateStore(states.parts);
  store.add(w);
  const runs: Action[][] = [[]];
  for (let id = 0; id < runs.length && runs[id].length + 2 <= maxSteps; id++) {
    const s = store.get(id);
    for (const transition of transitions.values()) {
      for (const action of transition.within(universe)(s)) {
        if (transition.unmet(s, action) !== undefined) continue;
        const next = store.add(transition.apply(s, action));
        if (next < runs.length) continue;
        runs.push([...runs[id], action]);
        const [last] = specSteps(spec, store.get(next), v, { ...hints, universe }).actions;
        if (last) return [...runs[next], last];
      }
    }
    if (runs.length > MAX_STATES) {
      throw new RangeError(
        `Within ${maxSteps} steps ${spec.name} reaches over ${digits(MAX_STATES)} states, ` +
          "too many to search for a match. Lower maxSteps or the bounds.",
      );
    }
  }
}
