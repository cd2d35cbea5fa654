/** The layer between Linknet and Broadcastnet: Floodnet, with no promise about its tables. */
import { equal } from "../base/values.ts";
import type { Model } from "../engine/rules/model.ts";
import type { Rule } from "../engine/rules/rule.ts";
import type { PeerId, Topic } from "../engine/states/message.ts";
import * as sets from "../engine/states/sets.ts";
import * as tables from "../engine/states/tables.ts";
import { firstDifference, isPresent } from "../paper/common.ts";
import {
  floodnet,
  type FloodRules,
  type FloodState,
  subscribeFn,
  unsubscribeFn,
} from "../paper/floodnet.ts";

function silent(rule: Rule<FloodState>, change: typeof sets.union): Rule<FloodState> {
  return {
    ...rule,
    apply: (s, { peer, topics }) => s.update(peer, (p) => ({ ...p, subs: change(p.subs, topics) })),
  };
}

/** The topics under which `peer` lists `other`. */
function listed(s: FloodState, peer: PeerId, other: PeerId): Topic[] {
  const table = s.has(peer) ? s.get(peer).nsubs : [];
  return table.filter((entry) => entry.peer === other).map((entry) => entry.topic);
}

/** Afterwards `peer` lists `other` under `topics`, and `other` lists `peer` under `back`. */
const relist: Rule<FloodState> = {
  fields: { peer: "peer", other: "peer", topics: "topics", back: "topics" },
  requires: {
    "the peer is in the network": isPresent,
    "the other is another peer": (_s, { peer, other }) => peer !== other,
  },
  apply: (s, { peer, other, topics, back }) =>
    s.update(peer, (p) => ({ ...p, nsubs: tables.relist(p.nsubs, other, topics) }))
      .updateAll([other], (q) => ({ ...q, nsubs: tables.relist(q.nsubs, peer, back) })),
  witnesses(s, u) {
    const [p, q] = firstDifference(s, u, (p, q) => equal(p.nsubs, q.nsubs));
    if (!p || !q) return [];
    const changed = [...sets.difference(p.nsubs, q.nsubs), ...sets.difference(q.nsubs, p.nsubs)];
    return changed.slice(0, 1).map(({ peer: other }) => (
      { peer: p.id, other, topics: listed(u, p.id, other), back: listed(u, other, p.id) }
    ));
  },
  worthTrying: (s, { peer, other }) => peer < other || !s.has(other),
};

/** The rules of {@link looseFloodnet}, with the fields of their actions. */
export type LooseFloodRules = FloodRules & {
  relist?: { peer: PeerId; other: PeerId; topics: readonly Topic[]; back: readonly Topic[] };
};

/**
 * Floodnet in which a change of subscriptions tells nobody, and `relist` changes what two peers list
 * about each other to anything at all. Its relation covers a forward by any peer.
 */
export const looseFloodnet: Model<FloodState, LooseFloodRules> = floodnet.with("Loose Floodnet", {
  subscribe: silent(subscribeFn, sets.union),
  unsubscribe: silent(unsubscribeFn, sets.difference),
  forward: {
    witnesses: (s) => s.peers.flatMap((p) => p.pending.map((message) => ({ peer: p.id, message }))),
  },
  relist,
});
