/** Floodnet's functions as a notebook gets them: cells are not type-checked, so these check first. */
import { mismatch } from "../base/expect.ts";
import { expectMessage, type Message, type PeerId } from "../engine/states/message.ts";
import { expectNetwork, type Network } from "../engine/states/network.ts";
import type { TopicsWitness } from "../paper/common.ts";
import * as paper from "../paper/floodnet.ts";
import type { FloodPeer, FloodState, Relay } from "../paper/floodnet.ts";
import { expectSubscribers } from "./expect_states.ts";

function expectRelay(what: string, p: Relay | undefined): void {
  if (!p?.pending || !p.seen) mismatch(what, "a peer, as s.get(id) returns", p);
}

/**
 * The paper's `fn-pending-mssgs`: the messages that are pending at some peer.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { flood, floodnet, network } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const [, produced] = flood(floodnet, network([[1, 2]]), message).states;
 * assertEquals(pendingMessages(produced), [message]);
 * ```
 */
export function pendingMessages(s: Network<Relay>): readonly Message[] {
  expectNetwork("pendingMessages: the state", s, ["pending", "seen"]);
  return paper.pendingMessages(s);
}

/**
 * The paper's `new-fn-mssgp`: nobody has seen the message or has it pending.
 *
 * ```ts
 * import { assertFalse } from "@std/assert";
 * import { flood, floodnet, network } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const [, produced] = flood(floodnet, network([[1, 2]]), message).states;
 * assertFalse(isNewFn(produced, message));
 * ```
 */
export function isNewFn(s: Network<Relay>, m: Message): boolean {
  expectNetwork("isNewFn: the state", s, ["pending", "seen"]);
  expectMessage("isNewFn: the message", m);
  return paper.isNewFn(s, m);
}

/**
 * The paper's `add-pending-psfn`: a peer receives a message, and drops it if it is a duplicate.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * assertEquals(addPending({ id: 2, pending: [], seen: [message] }, message).pending, []);
 * ```
 */
export function addPending<P extends Relay>(p: P, m: Message): P {
  expectRelay("addPending: the peer", p);
  expectMessage("addPending: the message", m);
  return paper.addPending(p, m);
}

/**
 * The paper's `find-forwarder`: the lowest peer at which the message is pending.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { flood, floodnet, network } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const [, produced] = flood(floodnet, network([[1, 2]]), message).states;
 * assertEquals(findForwarder(produced, message), 1);
 * ```
 */
export function findForwarder(s: FloodState, m: Message): PeerId {
  expectNetwork("findForwarder: the state", s, ["pending"]);
  expectMessage("findForwarder: the message", m);
  return paper.findForwarder(s, m);
}

/**
 * The paper's `forwarder-new-pst`: a message moves from a peer's `pending` to its `seen`.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { flood, floodnet, network } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const [, produced] = flood(floodnet, network([[1, 2]]), message).states;
 * assertEquals(markSeen(produced.get(1), message).seen, [message]);
 * ```
 */
export function markSeen<P extends Relay>(p: P, m: Message): P {
  expectRelay("markSeen: the peer", p);
  expectMessage("markSeen: the message", m);
  return paper.markSeen(p, m);
}

/**
 * Floodnet's counterpart of `bn-topics-witness`, which the paper omits.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { floodnet, network } from "../mod.ts";
 * const s = network([[1, 2]]);
 * const u = floodnet.step(s, { type: "subscribe", peer: 2, topics: ["b"] });
 * assertEquals(fnTopicsWitness(s, u), { peer: 2, topics: ["b"] });
 * ```
 */
export function fnTopicsWitness(s: FloodState, u: FloodState): TopicsWitness | undefined {
  expectSubscribers("fnTopicsWitness", s, u);
  return paper.fnTopicsWitness(s, u);
}

/**
 * The paper's `fn-join-witness`: the peer that joined.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { network } from "../mod.ts";
 * assertEquals(fnJoinWitness(network([[1, 2]]), network([[1, 2], [2, 3]]))?.id, 3);
 * ```
 */
export function fnJoinWitness(s: FloodState, u: FloodState): FloodPeer | undefined {
  expectSubscribers("fnJoinWitness", s, u);
  return paper.fnJoinWitness(s, u);
}
