/** Broadcastnet's witness finders: each guesses, from two states, what happened between them. */
import { equal } from "../../base/values.ts";
import { expectMessage, type Message, type PeerId, type Topic } from "../message.ts";
import { expectNetwork, type Network } from "../network.ts";
import * as sets from "../sets.ts";
import type { BroadcastPeer, BroadcastState } from "./state.ts";

/** Walks both lists of peers in step, to the first pair that is not `same`. One may have run out. */
export function firstDifference<P extends BroadcastPeer>(
  caller: string,
  s: Network<P>,
  u: Network<P>,
  same: (p: P, q: P) => boolean = equal,
): [P | undefined, P | undefined] {
  expectNetwork(`${caller}: the first state`, s, ["subs", "seen"]);
  expectNetwork(`${caller}: the second state`, u, ["subs", "seen"]);
  const [before, after] = [s.peers, u.peers];
  let i = 0;
  while (i < before.length && i < after.length && same(before[i], after[i])) i++;
  return [before[i], after[i]];
}

/** The paper's `br-mssg-witness`: the first message gained by the first peer that differs. */
export function brMssgWitness(s: BroadcastState, u: BroadcastState): Message | undefined {
  const [p, q] = firstDifference("brMssgWitness", s, u);
  return p && q && sets.difference(q.seen, p.seen)[0];
}

/** The paper's `brd-receivers-bn`: the peers that have seen `m`. */
export function brdReceiversBn(s: BroadcastState, m: Message): PeerId[] {
  expectNetwork("brdReceiversBn: the state", s, ["seen"]);
  expectMessage("brdReceiversBn: the message", m);
  return s.peers.filter((p) => sets.has(p.seen, m)).map((p) => p.id);
}

/** A peer, and topics that it has gained. */
export type TopicsWitness = { readonly peer: PeerId; readonly topics: readonly Topic[] };

/** The paper's `bn-topics-witness`: the first peer that differs, if it gained topics. */
export function bnTopicsWitness(s: BroadcastState, u: BroadcastState): TopicsWitness | undefined {
  return gainedTopics(...firstDifference("bnTopicsWitness", s, u));
}

export function gainedTopics(p?: BroadcastPeer, q?: BroadcastPeer): TopicsWitness | undefined {
  if (!p || !q || p.id !== q.id) return undefined;
  const topics = sets.difference(q.subs, p.subs);
  return topics.length > 0 ? { peer: p.id, topics } : undefined;
}

/** The paper's `bn-join-witness`: the peer of `u` at the first place where the ids part ways. */
export function bnJoinWitness(s: BroadcastState, u: BroadcastState): BroadcastPeer | undefined {
  const [p, q] = firstDifference("bnJoinWitness", s, u);
  return p?.id === q?.id ? undefined : q;
}
