/** Floodnet, the implementation: section 2.2 of the paper. */
import { show } from "../base/text.ts";
import { equal } from "../base/values.ts";
import { defineModel, type Model } from "../engine/rules/model.ts";
import type { Rule } from "../engine/rules/rule.ts";
import type { Entry, Message, PeerId, Topic } from "../engine/states/message.ts";
import type { Network } from "../engine/states/network.ts";
import * as sets from "../engine/states/sets.ts";
import * as tables from "../engine/states/tables.ts";
import type { BroadcastPeer } from "./broadcastnet.ts";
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

/** The paper's `fn-pending-mssgs`: the messages that are pending at some peer. */
export function pendingMessages(s: Network<Relay>): readonly Message[] {
  let all: readonly Message[] = [];
  for (const { pending } of s.peers) all = all.length ? sets.union(all, pending) : pending;
  return all;
}

/** The paper's `new-fn-mssgp`: nobody has seen `m` or has it pending. */
export function isNewFn(s: Network<Relay>, m: Message): boolean {
  return s.every((p) => !sets.has(p.seen, m) && !sets.has(p.pending, m));
}

/** The paper's `add-pending-psfn`: `p` receives `m`, and drops it if it is a duplicate. */
export function addPending<P extends Relay>(p: P, m: Message): P {
  if (sets.has(p.pending, m) || sets.has(p.seen, m)) return p;
  return { ...p, pending: sets.insert(p.pending, m) };
}

/** The paper's `produce-fn`, guarded by `produce-fn-pre`. Its guesses are `rel-produce-help-fn`'s. */
export const produceFn: Rule<FloodState> = {
  fields: { message: "message" },
  contract: "produce-fn-pre",
  requires: {
    "the origin is in the network": (s, { message }) => s.has(message.origin),
    "the origin publishes on the topic": (s, { message }) =>
      sets.has(s.get(message.origin).pubs, message.topic),
    "the message is new": (s, { message }) => isNewFn(s, message),
  },
  apply: (s, { message }) => s.update(message.origin, (p) => addPending(p, message)),
  witnesses: (_s, u) => pendingMessages(u).map((message) => ({ message })),
};

/** The paper's `find-forwarder`: the lowest peer at which `m` is pending. There must be one. */
export function findForwarder(s: FloodState, m: Message): PeerId {
  const forwarder = s.peers.find((p) => sets.has(p.pending, m));
  if (!forwarder) throw new RangeError(`findForwarder: ${show(m)} is pending at no peer.`);
  return forwarder.id;
}

/** The paper's `forwarder-new-pst`: `m` moves from `pending` to `seen`. */
export function markSeen<P extends Relay>(p: P, m: Message): P {
  return { ...p, pending: sets.remove(p.pending, m), seen: sets.insert(p.seen, m) };
}

/** The paper's `forward-fn`. Its guesses are `rel-forward-help-fn`'s. */
export const forwardFn: Rule<FloodState> = {
  fields: { peer: "peer", message: "message" },
  contract: "forward-fn",
  requires: {
    "the peer is in the network": (s, { peer }) => s.has(peer),
    "the message is pending at the peer": (s, { peer, message }) =>
      sets.has(s.get(peer).pending, message),
  },
  recipients: (s, { peer, message }) => tables.under(s.get(peer).nsubs, message.topic),
  apply(s, action) {
    const { peer, message } = action;
    return s
      .update(peer, (p) => markSeen(p, message)) // `update-forwarder-fn`
      .updateAll(this.recipients!(s, action), (q) => addPending(q, message)); // `forward-help-fn`
  },
  witnesses: (s) => pendingMessages(s).map((m) => ({ peer: findForwarder(s, m), message: m })),
};

// The paper does not print how tables are kept up. The next rules follow its prose: a peer that
// joins or changes its subscriptions tells its neighbors. Since that changes other peers, their
// witness finders look past the tables for the peer that acted.

/** Tells `n` about `p`: afterwards `n` lists `p` under exactly the topics that `p` subscribes to. */
export function tell(n: FloodPeer, p: FloodPeer): FloodPeer {
  const nsubs = tables.relist(n.nsubs, p.id, p.subs);
  return nsubs === n.nsubs ? n : { ...n, nsubs };
}

/** Sets a peer's subscriptions, and tells those that it lists and those that list it. */
export function resubscribe(s: FloodState, peer: PeerId, subs: readonly Topic[]): FloodState {
  const p = { ...s.get(peer), subs };
  return s.map((old) => {
    const n = old.id === peer ? p : old;
    return tables.lists(p.nsubs, n.id) || tables.lists(n.nsubs, peer) ? tell(n, p) : n;
  });
}

/** Floodnet's counterpart of `bn-topics-witness`, which the paper omits. */
export function fnTopicsWitness(s: FloodState, u: FloodState): TopicsWitness | undefined {
  const same = (p: FloodPeer, q: FloodPeer): boolean => p.id === q.id && equal(p.subs, q.subs);
  return gainedTopics(...firstDifference(s, u, same));
}

/** Floodnet's subscribe, whose definition the paper omits. */
export const subscribeFn: Rule<FloodState> = {
  fields: { peer: "peer", topics: "topics" },
  contract: "subscribe-fn",
  requires: { "the peer is in the network": isPresent },
  apply: (s, { peer, topics }) => resubscribe(s, peer, sets.union(s.get(peer).subs, topics)),
  witnesses: (s, u) => guess(fnTopicsWitness(s, u), (witness) => witness),
  worthTrying: lacksTopics,
};

/** Floodnet's unsubscribe, whose definition the paper omits. */
export const unsubscribeFn: Rule<FloodState> = {
  fields: { peer: "peer", topics: "topics" },
  contract: "unsubscribe-fn",
  requires: { "the peer is in the network": isPresent },
  apply: (s, { peer, topics }) => resubscribe(s, peer, sets.difference(s.get(peer).subs, topics)),
  witnesses: (s, u) => guess(fnTopicsWitness(u, s), (witness) => witness),
  worthTrying: hasTopics,
};

/** The paper's `fn-join-witness`: the peer of `u` at the first place where the ids part ways. */
export function fnJoinWitness(s: FloodState, u: FloodState): FloodPeer | undefined {
  return firstDifference(s, u, (p, q) => p.id === q.id)[1];
}

/** The paper's `join-fn`. */
export const joinFn: Rule<FloodState> = {
  fields: { peer: "peer", pubs: "all topics", subs: "topics", neighbors: "peers" },
  contract: "join-fn",
  requires: {
    "the peer is not in the network yet": isAbsent,
    "the peer is not its own neighbor": (_s, { peer, neighbors }) => !sets.has(neighbors, peer),
    "every neighbor is in the network": (s, { peer, neighbors }) =>
      neighbors.every((id) => id === peer || s.has(id)),
  },
  apply(s, { peer, pubs, subs, neighbors }) {
    const p: FloodPeer = { id: peer, pubs, subs, nsubs: [], pending: [], seen: [] };
    const u = s.set(p).updateAll(neighbors, (n) => tell(n, p)); // `set-subs-sfn`
    const learn = (p: FloodPeer, id: PeerId) => tell(p, u.get(id));
    return u.update(peer, (p) => neighbors.reduce(learn, p)); // `new-joinee-st-fn`
  },
  witnesses: (s, u) =>
    guess(fnJoinWitness(s, u), ({ id, pubs, subs, nsubs }) => (
      { peer: id, pubs, subs, neighbors: tables.peers(nsubs) }
    )),
};

/** The paper's `leave-fn`, with the guard of its relation. Nobody's table changes. */
export const leaveFn: Rule<FloodState> = {
  fields: { peer: "peer" },
  contract: "rel-leave-fn",
  requires: {
    "the peer is in the network": isPresent,
    "the peer has no pending messages": (s, { peer }) => s.get(peer).pending.length === 0,
  },
  apply: (s, { peer }) => s.remove(peer),
  witnesses: (s, u) => guess(fnJoinWitness(u, s), ({ id }) => ({ peer: id })),
};

/** Floodnet's rules, with the fields of their actions. */
export type FloodRules = {
  skip?: object;
  produce?: { message: Message };
  forward?: { peer: PeerId; message: Message };
  subscribe?: { peer: PeerId; topics: readonly Topic[] };
  unsubscribe?: { peer: PeerId; topics: readonly Topic[] };
  join?: {
    peer: PeerId;
    pubs: readonly Topic[];
    subs: readonly Topic[];
    neighbors: readonly PeerId[];
  };
  leave?: { peer: PeerId };
};

/**
 * The implementation: a message travels hop by hop, to the neighbors that each peer lists.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { network } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const s = floodnet.step(network([[1, 2]]), { type: "produce", message });
 * const u = floodnet.step(s, { type: "forward", peer: 1, message });
 * assertEquals(u.get(2).pending, [message]);
 * assertEquals(floodnet.relations(s, u), ["forward"]);
 * ```
 */
export const floodnet: Model<FloodState, FloodRules> = defineModel({
  name: "Floodnet",
  // `seen` keeps the order that it is given, so that a state can break invariant 2.
  peer: {
    pubs: "topics",
    subs: "topics",
    nsubs: "table",
    pending: "messages",
    seen: "message list",
  },
  rules: {
    produce: produceFn,
    forward: forwardFn,
    subscribe: subscribeFn,
    unsubscribe: unsubscribeFn,
    join: joinFn,
    leave: leaveFn,
  },
});
