/**
 * Floodnet, Broadcastnet or the map with one thing changed. The first five break WFS3. The last
 * three are poor protocols that refine Broadcastnet all the same.
 *
 * @module
 */
import type { Model } from "../engine/rules/model.ts";
import type { PeerId } from "../engine/states/message.ts";
import * as sets from "../engine/states/sets.ts";
import { broadcastnet, type BroadcastRules, type BroadcastState } from "./broadcastnet.ts";
import { isPresent } from "./common.ts";
import {
  floodnet,
  type FloodPeer,
  type FloodRules,
  type FloodState,
  markSeen,
} from "./floodnet.ts";

/** @internal */
type Forgetful = FloodRules & { forget?: { peer: PeerId } };

/** A peer may forget all that it has seen. */
export const forgetful: Model<FloodState, Forgetful> = floodnet.with("Forgetful Floodnet", {
  forget: {
    fields: { peer: "peer" },
    requires: { "the peer is in the network": isPresent },
    apply: (s, { peer }) => s.update(peer, (p) => ({ ...p, seen: [] })),
  },
});

/** A specification, for the option `spec`: a broadcast reaches all subscribers or does not happen. */
export const allOrNothing: Model<BroadcastState, BroadcastRules> = broadcastnet.with(
  "All-or-nothing Broadcastnet",
  {
    "broadcast-partial": null,
  },
);

/** A peer may leave with messages pending. */
export const crashing: Model<FloodState, FloodRules> = floodnet.with("Crashing Floodnet", {
  leave: { requires: { "the peer is in the network": isPresent } },
});

/** A map, for the option `map`: it keeps messages in `seen` that are still pending elsewhere. */
export function obviousMap(s: FloodState): BroadcastState {
  return s.map(({ id, pubs, subs, seen }) => ({ id, pubs, subs, seen }));
}

/** Produce asks only the origin whether a message is new. */
export const localNewness: Model<FloodState, FloodRules> = floodnet.with("Locally-new Floodnet", {
  produce: {
    requires: {
      ...floodnet.rules.produce.requires,
      "the message is new": (s, { message: m }) =>
        !sets.has(s.get(m.origin).seen, m) && !sets.has(s.get(m.origin).pending, m),
    },
  },
});

/** Forward sends to nobody. */
export const silent: Model<FloodState, FloodRules> = floodnet.with("Silent Floodnet", {
  forward: { recipients: () => [] },
});

/** Forward sends to every peer that has not seen the message, subscribed or not. */
export const shouting: Model<FloodState, FloodRules> = floodnet.with("Shouting Floodnet", {
  forward: { recipients: (s, { peer }) => sets.remove(s.ids, peer) },
});

/** Forward makes a message pending again at listed peers that have seen it. It can run forever. */
export const echoing: Model<FloodState, FloodRules> = floodnet.with("Echoing Floodnet", {
  forward: {
    apply(s, a) {
      const echo = (q: FloodPeer) => ({ ...q, pending: sets.insert(q.pending, a.message) });
      const u = s.update(a.peer, (p) => markSeen(p, a.message));
      return u.updateAll(this.recipients!(s, a), echo);
    },
  },
});
