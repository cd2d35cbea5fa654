/** Broadcastnet, the specification: section 2.1 of the paper, and the partial broadcast of section 3. */
import { defineModel, type Model } from "../engine/rules/model.ts";
import type { Rule } from "../engine/rules/rule.ts";
import type { Message, PeerId, Topic } from "../engine/states/message.ts";
import type { Network } from "../engine/states/network.ts";
import * as sets from "../engine/states/sets.ts";
import {
  firstDifference,
  gainedTopics,
  guess,
  hasTopics,
  isAbsent,
  isPresent,
  lacksTopics,
  type TopicsWitness,
} from "./common.ts";

/** The paper's `ps-bn`, with the peer's id. */
export interface BroadcastPeer {
  /** The number by which the peer is known. */
  readonly id: PeerId;
  /** The topics on which it may publish. */
  readonly pubs: readonly Topic[];
  /** The topics that it wants to hear. */
  readonly subs: readonly Topic[];
  /** The messages that have reached it. */
  readonly seen: readonly Message[];
}

/** The paper's `s-bn`. */
export type BroadcastState = Network<BroadcastPeer>;

/** The paper's `br-mssg-witness`: the first message gained by the first peer that differs. */
export function brMssgWitness(s: BroadcastState, u: BroadcastState): Message | undefined {
  const [p, q] = firstDifference(s, u);
  return p && q && sets.difference(q.seen, p.seen)[0];
}

/** The paper's `new-bn-mssgp`: nobody has seen `m`. */
export function isNewBn(s: BroadcastState, m: Message): boolean {
  return s.every((p) => !sets.has(p.seen, m));
}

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

/** The paper's `bn-topics-witness`: the first peer that differs, if it gained topics. */
export function bnTopicsWitness(s: BroadcastState, u: BroadcastState): TopicsWitness | undefined {
  return gainedTopics(...firstDifference(s, u));
}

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

/** The paper's `bn-join-witness`: the peer of `u` at the first place where the ids part ways. */
export function bnJoinWitness(s: BroadcastState, u: BroadcastState): BroadcastPeer | undefined {
  const [p, q] = firstDifference(s, u);
  return p?.id === q?.id ? undefined : q;
}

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

/** The paper's `brd-receivers-bn`: the peers that have seen `m`. */
export function brdReceiversBn(s: BroadcastState, m: Message): PeerId[] {
  return s.peers.filter((p) => sets.has(p.seen, m)).map((p) => p.id);
}

/** The paper's `broadcast-partial` and `broadcast-partial-help`. */
export const broadcastPartial: Rule<BroadcastState> = {
  fields: { message: "message", receivers: "peers" },
  contract: "new-bn-mssgp",
  requires: { "the message is new": (s, { message }) => isNewBn(s, message) },
  apply(s, { message, receivers }) {
    // As printed: peers and receivers are walked in step, so an absent receiver ends the walk.
    let next = 0;
    return s.map((p) => {
      if (p.id !== receivers[next]) return p;
      next++;
      return deliver(p, message);
    });
  },
  witnesses: (s, u) =>
    guess(brMssgWitness(s, u), (message) => ({ message, receivers: brdReceiversBn(u, message) })),
  worthTrying: (s, { receivers }) => receivers.length > 0 && receivers.every((id) => s.has(id)),
};

/** Broadcastnet's rules, with the fields of their actions. */
export type BroadcastRules = {
  "skip"?: object;
  "broadcast"?: { message: Message };
  "broadcast-partial"?: { message: Message; receivers: readonly PeerId[] };
  "subscribe"?: { peer: PeerId; topics: readonly Topic[] };
  "unsubscribe"?: { peer: PeerId; topics: readonly Topic[] };
  "join"?: { peer: PeerId; pubs: readonly Topic[]; subs: readonly Topic[] };
  "leave"?: { peer: PeerId };
};

/**
 * The specification: a message reaches its receivers in one step, and there are no neighbors.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const s = broadcastnet.fromJson([{ id: 1, pubs: ["a"], subs: [], seen: [] }]);
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const u = broadcastnet.step(s, { type: "broadcast", message });
 * assertEquals(broadcastnet.relations(s, u), ["broadcast", "broadcast-partial"]);
 * ```
 */
export const broadcastnet: Model<BroadcastState, BroadcastRules> = defineModel({
  name: "Broadcastnet",
  peer: { pubs: "topics", subs: "topics", seen: "messages" },
  rules: {
    "broadcast": broadcast,
    "broadcast-partial": broadcastPartial,
    "subscribe": subscribeBn,
    "unsubscribe": unsubscribeBn,
    "join": joinBn,
    "leave": leaveBn,
  },
});
