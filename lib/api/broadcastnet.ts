/** Broadcastnet's functions as a notebook gets them: cells are not type-checked, so these check first. */
import { expectMessage, type Message, type PeerId } from "../engine/states/message.ts";
import { expectNetwork } from "../engine/states/network.ts";
import * as paper from "../paper/broadcastnet.ts";
import type { BroadcastPeer, BroadcastState } from "../paper/broadcastnet.ts";
import type { TopicsWitness } from "../paper/common.ts";
import { expectSubscribers } from "./expect_states.ts";

/**
 * The paper's `br-mssg-witness`: the first message gained by the first peer that differs.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { broadcastnet } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const s = broadcastnet.fromJson([{ id: 1, pubs: ["a"], subs: [], seen: [] }]);
 * assertEquals(brMssgWitness(s, broadcastnet.step(s, { type: "broadcast", message })), message);
 * ```
 */
export function brMssgWitness(s: BroadcastState, u: BroadcastState): Message | undefined {
  expectSubscribers("brMssgWitness", s, u);
  return paper.brMssgWitness(s, u);
}

/**
 * The paper's `new-bn-mssgp`: nobody has seen the message.
 *
 * ```ts
 * import { assertFalse } from "@std/assert";
 * import { broadcastnet } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const s = broadcastnet.fromJson([{ id: 1, pubs: ["a"], subs: [], seen: [] }]);
 * assertFalse(isNewBn(broadcastnet.step(s, { type: "broadcast", message }), message));
 * ```
 */
export function isNewBn(s: BroadcastState, m: Message): boolean {
  expectNetwork("isNewBn: the state", s, ["seen"]);
  expectMessage("isNewBn: the message", m);
  return paper.isNewBn(s, m);
}

/**
 * The paper's `bn-topics-witness`: the first peer that differs, if it gained topics.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { broadcastnet } from "../mod.ts";
 * const s = broadcastnet.fromJson([{ id: 1, pubs: ["a"], subs: [], seen: [] }]);
 * const u = broadcastnet.step(s, { type: "subscribe", peer: 1, topics: ["a"] });
 * assertEquals(bnTopicsWitness(s, u), { peer: 1, topics: ["a"] });
 * ```
 */
export function bnTopicsWitness(s: BroadcastState, u: BroadcastState): TopicsWitness | undefined {
  expectSubscribers("bnTopicsWitness", s, u);
  return paper.bnTopicsWitness(s, u);
}

/**
 * The paper's `bn-join-witness`: the peer that joined.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { broadcastnet } from "../mod.ts";
 * const s = broadcastnet.fromJson([{ id: 1, pubs: ["a"], subs: [], seen: [] }]);
 * assertEquals(bnJoinWitness(broadcastnet.initial, s)?.id, 1);
 * ```
 */
export function bnJoinWitness(s: BroadcastState, u: BroadcastState): BroadcastPeer | undefined {
  expectSubscribers("bnJoinWitness", s, u);
  return paper.bnJoinWitness(s, u);
}

/**
 * The paper's `brd-receivers-bn`: the peers that have seen the message.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { broadcastnet } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const s = broadcastnet.fromJson([{ id: 1, pubs: ["a"], subs: [], seen: [] }]);
 * assertEquals(brdReceiversBn(broadcastnet.step(s, { type: "broadcast", message }), message), [1]);
 * ```
 */
export function brdReceiversBn(s: BroadcastState, m: Message): PeerId[] {
  expectNetwork("brdReceiversBn: the state", s, ["seen"]);
  expectMessage("brdReceiversBn: the message", m);
  return paper.brdReceiversBn(s, m);
}
