/**
 * The variants of `../paper/variants.ts` in logic, and the authors' own Floodnet.
 *
 * @module
 */
import type { Logic } from "./logic/logic.ts";
import type { LogicalMap, LogicalRule } from "./logic/types.ts";
import {
  type BroadcastFacts,
  type BroadcastRules,
  type FloodFacts,
  type FloodRules,
  logicalBroadcastnet,
  logicalFloodnet,
} from "./pubsub.ts";

/** @internal */
type ForgetfulRules = FloodRules & { readonly forget?: { peer: "peer" } };

/** A peer may forget all that it has seen. */
export const forgetful: Logic<FloodFacts, ForgetfulRules> = logicalFloodnet.with(
  "Forgetful Floodnet",
  {
    forget: {
      fields: { peer: "peer" },
      requires: { "the peer is in the network": (s, { peer }) => s.present(peer) },
      seen: (s, { peer }, p, m) => s.seen(p, m) && p !== peer,
    },
  },
);

/** A specification: a broadcast reaches all subscribers or does not happen. */
export const allOrNothing: Logic<BroadcastFacts, BroadcastRules> = logicalBroadcastnet.with(
  "All-or-nothing Broadcastnet",
  { "broadcast-partial": null },
);

/** A peer may leave with messages pending. */
export const crashing: Logic<FloodFacts, FloodRules> = logicalFloodnet.with("Crashing Floodnet", {
  leave: { requires: logicalBroadcastnet.rules.leave.requires },
});

/** A map that keeps messages in `seen` that are still pending elsewhere. */
export const obviousMap: LogicalMap<FloodFacts, BroadcastFacts> = {
  seen: (s, p, m) => s.seen(p, m),
};

/** Produce asks only the origin whether a message is new. */
export const localNewness: Logic<FloodFacts, FloodRules> = logicalFloodnet.with(
  "Locally-new Floodnet",
  {
    produce: {
      requires: {
        ...logicalFloodnet.rules.produce.requires,
        "the message is new": (s, { message: m }) =>
          !s.seen(m.origin, m) && !s.pending(m.origin, m),
      },
    },
  },
);

/** Forward sends to nobody. */
export const silent: Logic<FloodFacts, FloodRules> = logicalFloodnet.with("Silent Floodnet", {
  forward: {
    pending: (s, { peer, message }, p, m) => s.pending(p, m) && !(p === peer && m === message),
  },
});

/** Forward sends to every peer that has not seen the message, subscribed or not. */
export const shouting: Logic<FloodFacts, FloodRules> = logicalFloodnet.with("Shouting Floodnet", {
  forward: {
    pending: (s, { peer, message }, p, m) =>
      m === message ? p !== peer && (s.pending(p, m) || !s.seen(p, m)) : s.pending(p, m),
  },
});

/** Forward makes a message pending again at listed peers that have seen it. */
export const echoing: Logic<FloodFacts, FloodRules> = logicalFloodnet.with("Echoing Floodnet", {
  forward: {
    pending: (s, { peer, message }, p, m) =>
      m === message
        ? s.nsubs(peer, p, m.topic) || (p !== peer && s.pending(p, m))
        : s.pending(p, m),
  },
});

/** Only the peers that a peer lists are told, and only about topics that their tables have. */
const announcing: LogicalRule<FloodFacts> = {
  nsubs: (s, { peer, topics }, n, p, t) =>
    p === peer && s.topics.some((any) => s.nsubs(p, n, any))
      ? topics(t) && s.peers.some((q) => s.nsubs(n, q, t))
      : s.nsubs(n, p, t),
};

const joinRequires = logicalFloodnet.rules.join.requires!;
const { "every neighbor is in the network": _, ...printedContract } = joinRequires;

/** Floodnet with its tables kept as in the authors' books. */
export const artifactFloodnet: Logic<FloodFacts, FloodRules> = logicalFloodnet.with(
  "Artifact Floodnet",
  {
    join: {
      requires: printedContract,
      nsubs: (s, { peer, subs, neighbors }, n, p, t) =>
        p === peer && neighbors(n)
          ? subs(t) && s.peers.some((q) => s.nsubs(n, q, t))
          : s.nsubs(n, p, t),
    },
    subscribe: announcing,
    unsubscribe: announcing,
  },
);
