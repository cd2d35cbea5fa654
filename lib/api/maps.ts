/** The refinement maps as a notebook gets them: cells are not type-checked, so these check first. */
import { mismatch } from "../base/expect.ts";
import { deepFreeze } from "../base/values.ts";
import { isMessage } from "../engine/states/message.ts";
import { expectNetwork, type Network } from "../engine/states/network.ts";
import * as links from "../links/l2f.ts";
import type { LinkState } from "../links/linknet.ts";
import type { BroadcastPeer, BroadcastState } from "../paper/broadcastnet.ts";
import * as paper from "../paper/f2b.ts";
import type { FloodState, Relay } from "../paper/floodnet.ts";
import { F2B_FIELDS } from "./expect_states.ts";

/**
 * The paper's `f2b`: drop the tables and the pending sets, and hide every message that is still
 * pending somewhere.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { flood, floodnet, network } from "../mod.ts";
 * const m = { payload: "m", topic: "a", origin: 1 };
 * const { states } = flood(floodnet, network([[1, 2]]), m);
 * assertEquals(states.map((s) => f2b(s).get(1).seen), [[], [], [], [m]]);
 * ```
 */
export function f2b(s: Network<BroadcastPeer & Relay>): BroadcastState {
  expectNetwork("f2b: the Floodnet state", s, F2B_FIELDS);
  return deepFreeze(paper.f2b(s));
}

/**
 * Linknet as Floodnet: a copy on the wire is pending at its receiver, unless that has seen it.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { linknet } from "../mod.ts";
 * const s = linknet.step(linknet.initial, { type: "join", peer: 1, pubs: [], subs: ["a"] });
 * assertEquals(l2f(s).get(1), { id: 1, pubs: [], subs: ["a"], nsubs: [], pending: [], seen: [] });
 * ```
 */
export function l2f(s: LinkState): FloodState {
  expectNetwork("l2f: the state", s, [...F2B_FIELDS, "nsubs", "wire"]);
  for (const { id, wire } of s.peers) {
    if (Array.isArray(wire) && wire.every((copy) => isMessage(copy?.message))) continue;
    mismatch(`l2f: peer ${id}'s wire`, "a list of { from, message }", wire);
  }
  return links.l2f(s);
}
