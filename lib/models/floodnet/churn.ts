/**
 * The transitions of Floodnet that change who is there and who subscribes (section 2.2 of the
 * paper). The paper does not print how tables are kept up. These follow its prose: a peer that
 * joins or changes its subscriptions tells its neighbors.
 */
import { guess, hasTopics, isAbsent, isPresent, lacksTopics } from "../churn.ts";
import type { PeerId, Topic } from "../message.ts";
import type { Rule } from "../rule.ts";
import * as sets from "../sets.ts";
import * as tables from "../tables.ts";
import type { FloodPeer, FloodState } from "./state.ts";
import { fnJoinWitness, fnTopicsWitness } from "./witnesses.ts";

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
