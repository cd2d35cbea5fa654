/** The refinement map (section 3 of the paper). */
import { deepFreeze } from "../base/values.ts";
import type { BroadcastPeer, BroadcastState } from "../models/broadcastnet/state.ts";
import { pendingMessages, type Relay } from "../models/floodnet/state.ts";
import { expectNetwork, type Network } from "../models/network.ts";
import * as sets from "../models/sets.ts";

/** What f2b reads of a peer. A protocol of your own may have more. */
export const F2B_FIELDS = ["pubs", "subs", "pending", "seen"];

/**
 * The paper's `f2b`: drop the tables and the pending sets, and hide
 * every message that is still pending somewhere.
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
  return deepFreeze(committed(s));
}

/** The work of `f2b`: the paper's `f2b-help` and `f2b-st`. */
export function committed(s: Network<BroadcastPeer & Relay>): BroadcastState {
  const inFlight = pendingMessages(s);
  return s.map(({ id, pubs, subs, seen }) => ({
    id,
    pubs,
    subs,
    seen: sets.difference(seen, inFlight),
  }));
}
