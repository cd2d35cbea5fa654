/** The transitions of Broadcastnet (sections 2.1 and 3 of the paper). */
import { guess, hasTopics, isAbsent, isPresent, lacksTopics } from "../churn.ts";
import type { Message } from "../message.ts";
import type { Rule } from "../rule.ts";
import * as sets from "../sets.ts";
import { type BroadcastPeer, type BroadcastState, isNewBn } from "./state.ts";
import { bnJoinWitness, bnTopicsWitness, brdReceiversBn, brMssgWitness } from "./witnesses.ts";

function deliver(p: BroadcastPeer, m: Message): BroadcastPeer {
  return { ...p, seen: sets.insert(p.seen, m) };
}

/** The paper's `broadcast` and `broadcast-help`, guarded by `broadcast-bn-pre`. */
export const broadcast: Rule<BroadcastState> = {
  fields: { message: "message" },
  contract: "broadcast-bn-pre",
  requires: {
    "the origin is in the network": (s, { message }) => s.has(message.origin),
    "the origin publishes on the topic": (s, { message }) =>
      sets.has(s.get(message.origin).pubs, message.topic),
    "the message is new": (s, { message }) => isNewBn(s, message),
  },
  apply: (s, { message: m }) =>
    s.map((p) => sets.has(p.subs, m.topic) || p.id === m.origin ? deliver(p, m) : p),
  witnesses: (s, u) => guess(brMssgWitness(s, u), (message) => ({ message })),
};

/** The paper's `broadcast-partial` and `broadcast-partial-help`. */
export const broadcastPartial: Rule<BroadcastState> = {
  fields: { message: "message", receivers: "peers" },
  contract: "new-bn-mssgp",
  requires: { "the message is new": (s, { message }) => isNewBn(s, message) },
  apply(s, { message, receivers }) {
    // As printed: peers and receivers are walked in step, so an absent receiver ends the walk.
    let next = 0;
    return s.map((p) => p.id === receivers[next] ? (next++, deliver(p, message)) : p);
  },
  witnesses: (s, u) =>
    guess(brMssgWitness(s, u), (message) => ({ message, receivers: brdReceiversBn(u, message) })),
  worthTrying: (s, { receivers }) => receivers.length > 0 && receivers.every((id) => s.has(id)),
};

/** The paper's `subscribe-bn`. */
export const subscribeBn: Rule<BroadcastState> = {
  fields: { peer: "peer", topics: "topics" },
  contract: "subscribe-bn",
  requires: { "the peer is in the network": isPresent },
  apply: (s, { peer, topics }) =>
    s.update(peer, (p) => ({ ...p, subs: sets.union(p.subs, topics) })),
  witnesses: (s, u) => guess(bnTopicsWitness(s, u), (witness) => witness),
  worthTrying: lacksTopics,
};

/** The paper's `unsubscribe-bn`. */
export const unsubscribeBn: Rule<BroadcastState> = {
  fields: { peer: "peer", topics: "topics" },
  contract: "unsubscribe-bn",
  requires: { "the peer is in the network": isPresent },
  apply: (s, { peer, topics }) =>
    s.update(peer, (p) => ({ ...p, subs: sets.difference(p.subs, topics) })),
  witnesses: (s, u) => guess(bnTopicsWitness(u, s), (witness) => witness),
  worthTrying: hasTopics,
};

/** The paper's `join-bn`. */
export const joinBn: Rule<BroadcastState> = {
  fields: { peer: "peer", pubs: "all topics", subs: "topics" },
  contract: "join-bn",
  requires: { "the peer is not in the network yet": isAbsent },
  apply: (s, { peer, pubs, subs }) => s.set({ id: peer, pubs, subs, seen: [] }),
  witnesses: (s, u) =>
    guess(bnJoinWitness(s, u), ({ id, pubs, subs }) => ({ peer: id, pubs, subs })),
};

/** The paper's `leave-bn`. */
export const leaveBn: Rule<BroadcastState> = {
  fields: { peer: "peer" },
  contract: "leave-bn",
  requires: { "the peer is in the network": isPresent },
  apply: (s, { peer }) => s.remove(peer),
  witnesses: (s, u) => guess(bnJoinWitness(u, s), ({ id }) => ({ peer: id })),
};
