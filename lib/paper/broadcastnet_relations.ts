/** Broadcastnet's transition relations, which say whether one state can step to another. */
import { broadcastnet, type BroadcastState } from "./broadcastnet.ts";
import { type Relation, relation } from "./common.ts";

/**
 * The paper's `rel-step-bn`: one of Broadcastnet's seven relations holds.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { broadcastnet } from "../mod.ts";
 * const s = broadcastnet.fromJson([{ id: 1, pubs: ["a"], subs: [], seen: [] }]);
 * const u = broadcastnet.step(s, { type: "leave", peer: 1 });
 * assert(relStepBn(s, u));
 * ```
 */
export function relStepBn(s: BroadcastState, u: BroadcastState): boolean {
  return broadcastnet.relations(s, u).length > 0;
}

/**
 * The paper's `rel-skip-bn`.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { broadcastnet } from "../mod.ts";
 * assert(relSkipBn(broadcastnet.initial, broadcastnet.initial));
 * ```
 */
export const relSkipBn: Relation<BroadcastState> = relation(broadcastnet, "skip");

/**
 * The paper's `rel-broadcast-bn`.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { broadcastnet } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const s = broadcastnet.fromJson([{ id: 1, pubs: ["a"], subs: [], seen: [] }]);
 * const u = broadcastnet.step(s, { type: "broadcast", message });
 * assert(relBroadcastBn(s, u));
 * ```
 */
export const relBroadcastBn: Relation<BroadcastState> = relation(broadcastnet, "broadcast");

/**
 * The paper's `rel-subscribe-bn`.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { broadcastnet } from "../mod.ts";
 * const s = broadcastnet.fromJson([{ id: 1, pubs: ["a"], subs: [], seen: [] }]);
 * const u = broadcastnet.step(s, { type: "subscribe", peer: 1, topics: ["b"] });
 * assert(relSubscribeBn(s, u));
 * ```
 */
export const relSubscribeBn: Relation<BroadcastState> = relation(broadcastnet, "subscribe");

/**
 * The paper's `rel-unsubscribe-bn`.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { broadcastnet } from "../mod.ts";
 * const s = broadcastnet.fromJson([{ id: 1, pubs: ["a"], subs: [], seen: [] }]);
 * const subscribed = broadcastnet.step(s, { type: "subscribe", peer: 1, topics: ["a"] });
 * assert(relUnsubscribeBn(subscribed, s));
 * ```
 */
export const relUnsubscribeBn: Relation<BroadcastState> = relation(broadcastnet, "unsubscribe");

/**
 * The paper's `rel-join-bn`.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { broadcastnet } from "../mod.ts";
 * const s = broadcastnet.fromJson([{ id: 1, pubs: ["a"], subs: [], seen: [] }]);
 * const u = broadcastnet.step(s, { type: "join", peer: 2, pubs: [], subs: [] });
 * assert(relJoinBn(s, u));
 * ```
 */
export const relJoinBn: Relation<BroadcastState> = relation(broadcastnet, "join");

/**
 * The paper's `rel-leave-bn`.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { broadcastnet } from "../mod.ts";
 * const s = broadcastnet.fromJson([{ id: 1, pubs: ["a"], subs: [], seen: [] }]);
 * const u = broadcastnet.step(s, { type: "leave", peer: 1 });
 * assert(relLeaveBn(s, u));
 * ```
 */
export const relLeaveBn: Relation<BroadcastState> = relation(broadcastnet, "leave");

/**
 * The paper's `rel-broadcast-partial-bn`.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { broadcastnet } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const s = broadcastnet.fromJson([{ id: 1, pubs: ["a"], subs: [], seen: [] }]);
 * const u = broadcastnet.step(s, { type: "broadcast-partial", message, receivers: [1] });
 * assert(relBroadcastPartialBn(s, u));
 * ```
 */
export const relBroadcastPartialBn: Relation<BroadcastState> = relation(
  broadcastnet,
  "broadcast-partial",
);
