/** Good states and their two invariants (section 3 of the paper). */
import { expectNetwork } from "../network.ts";
import { isOrdered } from "../order.ts";
import * as tables from "../tables.ts";
import type { FloodState } from "./state.ts";

const FIELDS = ["nsubs", "seen"];

/** Invariant 1, the paper's `p!in-nsubs-s-fn` and `prop=p!in-nsubs-s-fn`: no peer lists itself. */
export function nobodyListsItself(s: FloodState): boolean {
  expectNetwork("nobodyListsItself: the state", s, FIELDS);
  return s.every((p) => !tables.lists(p.nsubs, p.id));
}

/** Invariant 2, the paper's `ordered-seenp` and `prop=ordered-seenp-cdar`: every `seen` is sorted. */
export function seenIsOrdered(s: FloodState): boolean {
  expectNetwork("seenIsOrdered: the state", s, FIELDS);
  return s.every((p) => isOrdered(p.seen));
}

/** The paper's `good-s-fnp`: both invariants hold. */
export function isGood(s: FloodState): boolean {
  expectNetwork("isGood: the Floodnet state", s, FIELDS);
  return nobodyListsItself(s) && seenIsOrdered(s);
}
