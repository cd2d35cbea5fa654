/** Floodnet's transition relations, which say whether one state can step to another. */
import { floodnet, type FloodState } from "./floodnet.ts";
import { type Relation, relation } from "./common.ts";

/**
 * The paper's `rel-step-fn`: one of Floodnet's seven relations holds.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { floodnet, network } from "../mod.ts";
 * const s = network([[1, 2]]);
 * const u = floodnet.step(s, { type: "leave", peer: 1 });
 * assert(relStepFn(s, u));
 * ```
 */
export function relStepFn(s: FloodState, u: FloodState): boolean {
  return floodnet.relations(s, u).length > 0;
}

/**
 * The paper's `rel-skip-fn`.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { floodnet } from "../mod.ts";
 * assert(relSkipFn(floodnet.initial, floodnet.initial));
 * ```
 */
export const relSkipFn: Relation<FloodState> = relation(floodnet, "skip");

/**
 * The paper's `rel-produce-fn`.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { floodnet, network } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const s = network([[1, 2]]);
 * const u = floodnet.step(s, { type: "produce", message });
 * assert(relProduceFn(s, u));
 * ```
 */
export const relProduceFn: Relation<FloodState> = relation(floodnet, "produce");

/**
 * The paper's `rel-forward-fn`.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { flood, floodnet, network } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const [, s, u] = flood(floodnet, network([[1, 2]]), message).states;
 * assert(relForwardFn(s, u));
 * ```
 */
export const relForwardFn: Relation<FloodState> = relation(floodnet, "forward");

/**
 * The paper's `rel-subscribe-fn`.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { floodnet, network } from "../mod.ts";
 * const s = network([[1, 2]]);
 * const u = floodnet.step(s, { type: "subscribe", peer: 1, topics: ["b"] });
 * assert(relSubscribeFn(s, u));
 * ```
 */
export const relSubscribeFn: Relation<FloodState> = relation(floodnet, "subscribe");

/**
 * The paper's `rel-unsubscribe-fn`.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { floodnet, network } from "../mod.ts";
 * const s = network([[1, 2]]);
 * const u = floodnet.step(s, { type: "unsubscribe", peer: 1, topics: ["a"] });
 * assert(relUnsubscribeFn(s, u));
 * ```
 */
export const relUnsubscribeFn: Relation<FloodState> = relation(floodnet, "unsubscribe");

/**
 * The paper's `rel-join-fn`.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { floodnet, network } from "../mod.ts";
 * const s = network([[1, 2]]);
 * const u = floodnet.step(s, { type: "join", peer: 3, pubs: [], subs: [], neighbors: [1] });
 * assert(relJoinFn(s, u));
 * ```
 */
export const relJoinFn: Relation<FloodState> = relation(floodnet, "join");

/**
 * The paper's `rel-leave-fn`.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { floodnet, network } from "../mod.ts";
 * const s = network([[1, 2]]);
 * const u = floodnet.step(s, { type: "leave", peer: 1 });
 * assert(relLeaveFn(s, u));
 * ```
 */
export const relLeaveFn: Relation<FloodState> = relation(floodnet, "leave");
