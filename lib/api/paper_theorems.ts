/** The definitions and theorems for the paper's own Floodnet, Broadcastnet and f2b. */
import { floodnet, type FloodState } from "../paper/floodnet.ts";
import { type Refinement, refinement } from "./theorems.ts";

const paper: Refinement<FloodState> = refinement(floodnet);

/**
 * The paper's `rel-wf`: `x` is a good Floodnet state and `y` is `f2b(x)`.
 *
 * ```ts
 * import { assert, assertFalse } from "@std/assert";
 * import { f2b, network } from "../mod.ts";
 * const s = network([[1, 2]]);
 * assert(relWf(s, f2b(s)));
 * assertFalse(relWf(s, s));
 * ```
 */
export const relWf: Refinement<FloodState>["relWf"] = paper.relWf;

/**
 * The paper's `rel-B`: `rel-wf` holds, or the states are equal.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { f2b, network } from "../mod.ts";
 * const s = network([[1, 2]]);
 * assert(relB(s, f2b(s)));
 * assert(relB(s, s));
 * ```
 */
export const relB: Refinement<FloodState>["relB"] = paper.relB;

/**
 * The paper's `rel->`: a Broadcastnet step, or a Floodnet step between good states.
 *
 * ```ts
 * import { assert, assertFalse } from "@std/assert";
 * import { f2b, flood, floodnet, network } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const [, , s, u] = flood(floodnet, network([[1, 2]]), message).states;
 * assert(relArrow(s, u));
 * assertFalse(relArrow(s, f2b(u)));
 * ```
 */
export const relArrow: Refinement<FloodState>["relArrow"] = paper.relArrow;

/**
 * The paper's `L`: a Broadcastnet state as it is, a Floodnet state as its image.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { f2b, network } from "../mod.ts";
 * const s = network([[1, 2]]);
 * assertEquals(L(s), L(f2b(s)));
 * ```
 */
export const L: Refinement<FloodState>["L"] = paper.L;

/**
 * The paper's `exists-v`, with its arguments in the paper's order: s, u, w.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { f2b, flood, floodnet, network } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const [, , s, u] = flood(floodnet, network([[1, 2]]), message).states;
 * assertEquals(existsV(s, u, f2b(s)), f2b(u));
 * ```
 */
export const existsV: Refinement<FloodState>["existsV"] = paper.existsV;

/**
 * WFS1, the paper's `b-maps-f2b`, on one state.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { network } from "../mod.ts";
 * assert(wfs1(network([[1, 2]])).conclusion);
 * ```
 */
export const wfs1: Refinement<FloodState>["wfs1"] = paper.wfs1;

/**
 * The paper's `wfs2`, on one pair of states.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { f2b, network } from "../mod.ts";
 * const s = network([[1, 2]]);
 * assert(wfs2(s, f2b(s)).conclusion);
 * ```
 */
export const wfs2: Refinement<FloodState>["wfs2"] = paper.wfs2;

/**
 * The paper's `wfs3`, on one triple of states in the paper's order: s, w, u.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { f2b, flood, floodnet, network } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const [, , s, u] = flood(floodnet, network([[1, 2]]), message).states;
 * const { holds, matchedBy } = wfs3(s, f2b(s), u);
 * assertEquals([holds, matchedBy?.[0].type], [true, "broadcast"]);
 * ```
 */
export const wfs3: Refinement<FloodState>["wfs3"] = paper.wfs3;

/**
 * The paper's `prop=forward-fn`, on one state and a forward that it allows.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { flood, floodnet, network } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const [, produced] = flood(floodnet, network([[1, 2]]), message).states;
 * assert(forwardLemma(produced, { type: "forward", peer: 1, message }).conclusion);
 * ```
 */
export const forwardLemma: Refinement<FloodState>["forwardLemma"] = paper.forwardLemma;
