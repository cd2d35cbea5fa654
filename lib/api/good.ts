/** Good states as a notebook gets them: cells are not type-checked, so these check first. */
import { expectNetwork } from "../engine/states/network.ts";
import type { FloodState } from "../paper/floodnet.ts";
import * as paper from "../paper/good.ts";
import { GOOD_FIELDS } from "./expect_states.ts";

/**
 * Invariant 1, the paper's `p!in-nsubs-s-fn`: no peer lists itself.
 *
 * ```ts
 * import { assertFalse } from "@std/assert";
 * import { floodnet } from "../mod.ts";
 * const vain = { id: 1, pubs: [], subs: [], nsubs: { a: [1] }, pending: [], seen: [] };
 * assertFalse(nobodyListsItself(floodnet.fromJson([vain])));
 * ```
 */
export function nobodyListsItself(s: FloodState): boolean {
  expectNetwork("nobodyListsItself: the state", s, GOOD_FIELDS);
  return paper.nobodyListsItself(s);
}

/**
 * Invariant 2, the paper's `ordered-seenp`: every `seen` is sorted.
 *
 * ```ts
 * import { assertFalse } from "@std/assert";
 * import { floodnet } from "../mod.ts";
 * const seen = ["z", "a"].map((payload) => ({ payload, topic: "a", origin: 1 }));
 * const untidy = { id: 1, pubs: [], subs: [], nsubs: {}, pending: [], seen };
 * assertFalse(seenIsOrdered(floodnet.fromJson([untidy])));
 * ```
 */
export function seenIsOrdered(s: FloodState): boolean {
  expectNetwork("seenIsOrdered: the state", s, GOOD_FIELDS);
  return paper.seenIsOrdered(s);
}

/**
 * The paper's `good-s-fnp`: both invariants hold.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { network } from "../mod.ts";
 * assert(isGood(network([[1, 2]])));
 * ```
 */
export function isGood(s: FloodState): boolean {
  expectNetwork("isGood: the Floodnet state", s, GOOD_FIELDS);
  return paper.isGood(s);
}
