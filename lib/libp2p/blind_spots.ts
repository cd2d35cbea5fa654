/** Finds the steps of a script at which Floodnet, having no links, comes to differ from libp2p. */
import type { Arguments } from "../engine/rules/rule.ts";
import type { PeerId } from "../engine/states/message.ts";
import * as sets from "../engine/states/sets.ts";
import type { FloodState } from "../paper/floodnet.ts";
import { hiddenNeighbors, type Links, linksAfter, peersListing } from "./links.ts";
import { predict } from "./predict.ts";
import type { ScriptAction } from "./script.ts";

/** A step after which Floodnet's tables are wrong about who is connected to whom. */
export interface BlindSpot {
  /** Its index in the script, from 0. */
  readonly step: number;
  /**
   * "hidden link": `peer` subscribes, and Floodnet does not tell `others`, which are linked to it.
   * "stale entry": `peer` rejoins, and `others` still list it but are not its neighbors now.
   */
  readonly cause: "hidden link" | "stale entry";
  /** The peer that subscribes or rejoins. */
  readonly peer: PeerId;
  /** The peers whose tables are wrong about it. */
  readonly others: readonly PeerId[];
}

/**
 * The blind spots of a script, found without starting a node. Up to the first one, Floodnet and
 * libp2p have the same entries for all present peers, and so the same deliveries. Right after it
 * the tables differ, and a later delivery does too if it depends on the wrong entry.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const spots = blindSpots([
 *   { type: "join", peer: 1, pubs: [], subs: [], neighbors: [] },
 *   { type: "join", peer: 2, pubs: [], subs: [], neighbors: [1] },
 *   { type: "subscribe", peer: 2, topics: ["a"] },
 * ]);
 * assertEquals(spots, [{ step: 2, cause: "hidden link", peer: 2, others: [1] }]);
 * ```
 */
export function blindSpots<Type extends string>(
  script: readonly ScriptAction<Type>[],
): BlindSpot[] {
  const spots: BlindSpot[] = [];
  let links: Links = [];
  for (const [step, { before, action }] of predict("blindSpots", script).entries()) {
    links = linksAfter(links, action);
    const others = misledBy(action, before, links);
    if (others.length === 0) continue;
    const cause = action.type === "join" ? "stale entry" : "hidden link";
    spots.push({ step, cause, peer: action.peer, others });
  }
  return spots;
}

/** The peers whose tables are wrong about the peer that takes `action` in `s`. */
function misledBy(action: Arguments, s: FloodState, links: Links): readonly PeerId[] {
  const { type, peer, topics, neighbors } = action;
  if (type === "join") return sets.difference(peersListing(s, peer), neighbors);
  if (type === "subscribe" && topics.length > 0) return hiddenNeighbors(s, links, peer);
  return [];
}
