/** Broadcastnet, Floodnet, f2b and goodness in logic, rule for rule as in `../paper/`. */
import { defineLogic, type Logic } from "./logic/logic.ts";
import type {
  Claims,
  Element,
  Facts,
  LogicalMap,
  LogicalRule,
  None,
  WithRelations,
} from "./logic/types.ts";

const sorts = { peer: {}, topic: {}, message: { origin: "peer", topic: "topic" } } as const;

const relations = {
  present: ["peer"],
  pubs: ["peer", "topic"],
  subs: ["peer", "topic"],
  seen: ["peer", "message"],
} as const;

/** What Floodnet adds. `nsubs(p, q, t)`: p lists q under t. */
const floodRelations = { nsubs: ["peer", "peer", "topic"], pending: ["peer", "message"] } as const;

/** @internal */
type PubsubSorts = typeof sorts;
/** @internal */
type BroadcastRelations = typeof relations;
/** @internal */
type FloodRelations = typeof floodRelations;

/** A peer, as a logical model's functions are given it. */
export type LogicalPeer = Element<PubsubSorts, "peer">;

/** A message, as a logical model's functions are given it. It has an `origin` and a `topic`. */
export type LogicalMessage = Element<PubsubSorts, "message">;

/** A state of Broadcastnet. `peers` has the absent ones too, of whom every fact is false. */
export type BroadcastFacts = Facts<PubsubSorts, None, BroadcastRelations>;

/** A state of Floodnet. */
export type FloodFacts = WithRelations<BroadcastFacts, FloodRelations>;

/**
 * The fields of Broadcastnet's rules, for TypeScript.
 * @internal
 */
export type BroadcastRules = {
  readonly "broadcast"?: { message: "message" };
  readonly "broadcast-partial"?: { message: "message"; receivers: "peers" };
  readonly "subscribe"?: { peer: "peer"; topics: "topics" };
  readonly "unsubscribe"?: { peer: "peer"; topics: "topics" };
  readonly "join"?: { peer: "peer"; pubs: "topics"; subs: "topics" };
  readonly "leave"?: { peer: "peer" };
};

/**
 * The fields of Floodnet's rules, for TypeScript.
 * @internal
 */
export type FloodRules = {
  readonly produce?: { message: "message" };
  readonly forward?: { peer: "peer"; message: "message" };
  readonly subscribe?: { peer: "peer"; topics: "topics" };
  readonly unsubscribe?: { peer: "peer"; topics: "topics" };
  readonly join?: { peer: "peer"; pubs: "topics"; subs: "topics"; neighbors: "peers" };
  readonly leave?: { peer: "peer" };
};

/** The partial broadcast. Its witness finder is the paper's `brd-receivers-bn`. */
export const logicalPartial: LogicalRule<BroadcastFacts> = {
  fields: { message: "message", receivers: "peers" },
  requires: {
    "the message is new": (s, { message }) => s.peers.every((p) => !s.seen(p, message)),
    // The paper allows absent receivers too. Refusing them only makes the specification stricter.
    "every receiver is in the network": (s, { receivers }) =>
      s.peers.every((p) => !receivers(p) || s.present(p)),
  },
  seen: (s, { message, receivers }, p, m) => s.seen(p, m) || (m === message && receivers(p)),
  witnesses: { receivers: (_w, v, { message }, p) => v.seen(p, message) },
};

/** The specification, for any number of peers, topics and messages. */
export const logicalBroadcastnet: Logic<BroadcastFacts, BroadcastRules> = defineLogic({
  name: "Broadcastnet",
  sorts,
  relations,
  presence: "present",
  rules: {
    "broadcast": {
      fields: { message: "message" },
      requires: {
        "the origin is in the network": (s, { message }) => s.present(message.origin),
        "the origin publishes on the topic": (s, { message: m }) => s.pubs(m.origin, m.topic),
        "the message is new": (s, { message }) => s.peers.every((p) => !s.seen(p, message)),
      },
      seen: (s, { message }, p, m) =>
        s.seen(p, m) || (m === message && (s.subs(p, m.topic) || p === m.origin)),
    },
    "broadcast-partial": logicalPartial,
    "subscribe": {
      fields: { peer: "peer", topics: "topics" },
      requires: { "the peer is in the network": (s, { peer }) => s.present(peer) },
      subs: (s, { peer, topics }, p, t) => s.subs(p, t) || (p === peer && topics(t)),
      witnesses: { topics: (_w, v, { peer }, t) => v.subs(peer, t) },
    },
    "unsubscribe": {
      fields: { peer: "peer", topics: "topics" },
      requires: { "the peer is in the network": (s, { peer }) => s.present(peer) },
      subs: (s, { peer, topics }, p, t) => s.subs(p, t) && !(p === peer && topics(t)),
      witnesses: { topics: (_w, v, { peer }, t) => !v.subs(peer, t) },
    },
    "join": {
      fields: { peer: "peer", pubs: "topics", subs: "topics" },
      requires: { "the peer is not in the network yet": (s, { peer }) => !s.present(peer) },
      present: (s, { peer }, p) => s.present(p) || p === peer,
      pubs: (s, { peer, pubs }, p, t) => p === peer ? pubs(t) : s.pubs(p, t),
      subs: (s, { peer, subs }, p, t) => p === peer ? subs(t) : s.subs(p, t),
      witnesses: {
        pubs: (_w, v, { peer }, t) => v.pubs(peer, t),
        subs: (_w, v, { peer }, t) => v.subs(peer, t),
      },
    },
    "leave": {
      fields: { peer: "peer" },
      requires: { "the peer is in the network": (s, { peer }) => s.present(peer) },
      present: (s, { peer }, p) => s.present(p) && p !== peer,
    },
  },
});

/** Forward: whether p has seen m afterwards, and whether it has m pending. */
export const logicalForward: LogicalRule<FloodFacts> = {
  fields: { peer: "peer", message: "message" },
  requires: {
    "the peer is in the network": (s, { peer }) => s.present(peer),
    "the message is pending at the peer": (s, { peer, message }) => s.pending(peer, message),
  },
  seen: (s, { peer, message }, p, m) => s.seen(p, m) || (p === peer && m === message),
  pending(s, { peer, message }, p, m) {
    if (m !== message) return s.pending(p, m);
    if (p === peer) return false;
    return s.pending(p, m) || (s.nsubs(peer, p, m.topic) && !s.seen(p, m));
  },
};

const { broadcast, subscribe, unsubscribe, join, leave } = logicalBroadcastnet.rules;

/** The implementation, which adds its tables to the specification's churn. */
export const logicalFloodnet: Logic<FloodFacts, FloodRules> = defineLogic({
  name: "Floodnet",
  sorts,
  relations: { ...relations, ...floodRelations },
  presence: "present",
  rules: {
    produce: {
      fields: { message: "message" },
      requires: {
        ...broadcast.requires,
        "the message is new": (s, { message: m }) =>
          s.peers.every((p) => !s.seen(p, m) && !s.pending(p, m)),
      },
      pending: (s, { message }, p, m) =>
        s.pending(p, m) || (m === message && p === m.origin && !s.seen(p, m)),
    },
    forward: logicalForward,
    // A peer that changes its subscriptions tells those that it lists and those that list it.
    subscribe: {
      ...subscribe,
      nsubs: (s, { peer, topics }, n, p, t) =>
        p === peer && s.topics.some((any) => s.nsubs(n, p, any) || s.nsubs(p, n, any))
          ? s.subs(p, t) || topics(t)
          : s.nsubs(n, p, t),
    },
    unsubscribe: {
      ...unsubscribe,
      nsubs: (s, { peer, topics }, n, p, t) =>
        p === peer && s.topics.some((any) => s.nsubs(n, p, any) || s.nsubs(p, n, any))
          ? s.subs(p, t) && !topics(t)
          : s.nsubs(n, p, t),
    },
    join: {
      ...join,
      fields: { ...join.fields, neighbors: "peers" },
      requires: {
        ...join.requires,
        "the peer is not its own neighbor": (_s, { peer, neighbors }) => !neighbors(peer),
        "every neighbor is in the network": (s, { peer, neighbors }) =>
          s.peers.every((n) => !neighbors(n) || n === peer || s.present(n)),
      },
      nsubs(s, { peer, subs, neighbors }, n, p, t) {
        if (p === peer && neighbors(n)) return subs(t);
        return n === peer ? neighbors(p) && s.subs(p, t) : s.nsubs(n, p, t);
      },
    },
    leave: {
      ...leave,
      requires: {
        ...leave.requires,
        "the peer has no pending messages": (s, { peer }) =>
          s.messages.every((m) => !s.pending(peer, m)),
      },
    },
  },
});

/** The paper's `f2b`: hide every message that is still pending somewhere. */
export const logicalF2b: LogicalMap<FloodFacts, BroadcastFacts> = {
  seen: (s, p, m) => s.seen(p, m) && !s.peers.some((q) => s.pending(q, m)),
};

/** Invariant 1 of good states. Invariant 2 is about the order of a list, and a relation has none. */
export const goodness: Claims<[s: FloodFacts]> = {
  "nobody lists itself": (s) => s.peers.every((p) => s.topics.every((t) => !s.nsubs(p, p, t))),
};
