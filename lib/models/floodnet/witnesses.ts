/**
 * Floodnet's witness finders. A join or a change of subscriptions also changes other peers'
 * tables, so these look past the tables for the peer that acted.
 */
import { show } from "../../base/text.ts";
import { equal } from "../../base/values.ts";
import { firstDifference, gainedTopics, type TopicsWitness } from "../broadcastnet/witnesses.ts";
import { expectMessage, type Message, type PeerId } from "../message.ts";
import { expectNetwork } from "../network.ts";
import * as sets from "../sets.ts";
import type { FloodPeer, FloodState } from "./state.ts";

/** The paper's `find-forwarder`: the lowest peer at which `m` is pending. There must be one. */
export function findForwarder(s: FloodState, m: Message): PeerId {
  expectNetwork("findForwarder: the state", s, ["pending"]);
  expectMessage("findForwarder: the message", m);
  const forwarder = s.peers.find((p) => sets.has(p.pending, m));
  if (!forwarder) throw new RangeError(`findForwarder: ${show(m)} is pending at no peer.`);
  return forwarder.id;
}

/** Floodnet's counterpart of `bn-topics-witness`, which the paper omits. */
export function fnTopicsWitness(s: FloodState, u: FloodState): TopicsWitness | undefined {
  const same = (p: FloodPeer, q: FloodPeer): boolean => p.id === q.id && equal(p.subs, q.subs);
  return gainedTopics(...firstDifference("fnTopicsWitness", s, u, same));
}

/** The paper's `fn-join-witness`: the peer of `u` at the first place where the ids part ways. */
export function fnJoinWitness(s: FloodState, u: FloodState): FloodPeer | undefined {
  return firstDifference("fnJoinWitness", s, u, (p, q) => p.id === q.id)[1];
}
