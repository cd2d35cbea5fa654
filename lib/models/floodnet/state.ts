/** The states of Floodnet (section 2.2 of the paper). */
import { mismatch } from "../../base/expect.ts";
import type { BroadcastPeer } from "../broadcastnet/state.ts";
import { type Entry, expectMessage, type Message } from "../message.ts";
import { expectNetwork, type Network } from "../network.ts";
import { flatten } from "../peer_tree.ts";
import * as sets from "../sets.ts";

/** The paper's `ps-fn`, with the peer's id. `seen` holds the messages that it has forwarded. */
export interface FloodPeer extends BroadcastPeer {
  /** What it believes about its neighbors' subscriptions. */
  readonly nsubs: readonly Entry[];
  /** The messages that it has received and not yet forwarded. */
  readonly pending: readonly Message[];
}

/** The paper's `s-fn`. */
export type FloodState = Network<FloodPeer>;

/** All that the functions below ask of a peer, so that they serve students' protocols too. */
export type Relay = Pick<FloodPeer, "id" | "pending" | "seen">;

const RELAY = ["pending", "seen"];

/** The paper's `fn-pending-mssgs`: the messages that are pending at some peer. */
export function pendingMessages(s: Network<Relay>): readonly Message[] {
  expectNetwork("pendingMessages: the state", s, RELAY);
  let all: readonly Message[] = [];
  for (const { pending } of flatten(s.tree)) all = all.length ? sets.union(all, pending) : pending;
  return all;
}

/** The paper's `new-fn-mssgp`: nobody has seen `m` or has it pending. */
export function isNewFn(s: Network<Relay>, m: Message): boolean {
  expectNetwork("isNewFn: the state", s, RELAY);
  expectMessage("isNewFn: the message", m);
  return s.every((p) => !sets.has(p.seen, m) && !sets.has(p.pending, m));
}

/** The paper's `add-pending-psfn`: `p` receives `m`, and drops it if it is a duplicate. */
export function addPending<P extends Relay>(p: P, m: Message): P {
  expectArguments("addPending", p, m);
  if (sets.has(p.pending, m) || sets.has(p.seen, m)) return p;
  return { ...p, pending: sets.insert(p.pending, m) };
}

/** The paper's `forwarder-new-pst`: `m` moves from `pending` to `seen`. */
export function markSeen<P extends Relay>(p: P, m: Message): P {
  expectArguments("markSeen", p, m);
  return { ...p, pending: sets.remove(p.pending, m), seen: sets.insert(p.seen, m) };
}

function expectArguments(caller: string, p: Relay, m: Message): void {
  if (!p?.pending || !p.seen) mismatch(`${caller}: the peer`, "a peer, as s.get(id) returns", p);
  expectMessage("The message for a peer", m);
}
