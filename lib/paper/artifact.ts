/** Floodnet as the authors' ACL2s books keep its tables (github.com/ankitku/FloodsubRef, 4e01639). */
import type { Model } from "../engine/rules/model.ts";
import type { Arguments } from "../engine/rules/rule.ts";
import type { PeerId, Topic } from "../engine/states/message.ts";
import * as sets from "../engine/states/sets.ts";
import * as tables from "../engine/states/tables.ts";
import { hasTopics, lacksTopics } from "./common.ts";
import { floodnet, type FloodPeer, type FloodRules, type FloodState, joinFn } from "./floodnet.ts";

/** Lists `peer` under those of `topics` that `n`'s table has already, and under no others. */
function tellKnownTopics(n: FloodPeer, peer: PeerId, topics: readonly Topic[]): FloodPeer {
  const known = topics.filter((topic) => tables.under(n.nsubs, topic).length > 0);
  return { ...n, nsubs: tables.relist(n.nsubs, peer, known) };
}

/** Only the peers that `peer` lists are told, and what they are told is the action's topics. */
function announce(s: FloodState, { peer, topics }: Arguments, subs: readonly Topic[]): FloodState {
  return s
    .update(peer, (p) => ({ ...p, subs }))
    .updateAll(tables.peers(s.get(peer).nsubs), (n) => tellKnownTopics(n, peer, topics));
}

// The books ignore a neighbor that is absent, where `floodnet` refuses it.
const { "every neighbor is in the network": neighborsPresent, ...printedContract } = joinFn
  .requires!;

/** {@link floodnet}, with join, subscribe and unsubscribe as the authors' published books have them. */
export const artifactFloodnet: Model<FloodState, FloodRules> = floodnet.with("Artifact Floodnet", {
  join: {
    requires: printedContract,
    apply: (s, { peer, pubs, subs, neighbors }) =>
      s.set({ id: peer, pubs, subs, nsubs: [], pending: [], seen: [] })
        .updateAll(neighbors, (n) => tellKnownTopics(n, peer, subs)),
    worthTrying: neighborsPresent,
  },
  subscribe: {
    apply: (s, a) => announce(s, a, sets.union(s.get(a.peer).subs, a.topics)),
    worthTrying: lacksTopics,
  },
  unsubscribe: {
    apply: (s, a) => announce(s, a, sets.difference(s.get(a.peer).subs, a.topics)),
    worthTrying: hasTopics,
  },
});
