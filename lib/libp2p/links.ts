/** The connections that live nodes have, and that a Floodnet state does not record. */
import type { Action, Arguments } from "../engine/rules/rule.ts";
import type { PeerId } from "../engine/states/message.ts";
import * as tables from "../engine/states/tables.ts";
import type { FloodState } from "../paper/floodnet.ts";

/** Pairs of connected peers. */
export type Links = readonly (readonly PeerId[])[];

/** The links after `action`: a join or connect makes some, and a leave or disconnect ends some. */
export function linksAfter(links: Links, action: Action): Links {
  const { type, peer, neighbors, other } = action as Arguments;
  switch (type) {
    case "join":
      return [...links, ...neighbors.map((neighbor) => [neighbor, peer])];
    case "connect":
      return [...links, [other, peer]];
    case "leave":
      return links.filter((link) => !link.includes(peer));
    case "disconnect":
      return links.filter((link) => !isBetween(link, peer, other));
    default:
      return links;
  }
}

function isBetween(link: readonly PeerId[], p: PeerId, q: PeerId): boolean {
  return link.every((end) => end === p || end === q);
}

/** The peers that are linked to `peer`. */
export function linkedTo(links: Links, peer: PeerId): PeerId[] {
  const own = links.filter((link) => link.includes(peer));
  return own.flat().filter((end) => end !== peer);
}

/** The peers linked to `peer` that Floodnet would not tell, as neither lists the other. */
export function hiddenNeighbors(s: FloodState, links: Links, peer: PeerId): PeerId[] {
  const lists = (p: PeerId, q: PeerId): boolean => tables.lists(s.get(p).nsubs, q);
  const linked = linkedTo(links, peer);
  return s.ids.filter((id) => linked.includes(id) && !lists(id, peer) && !lists(peer, id));
}

/** The peers whose tables list `peer`. If it has left, their entries are stale. */
export function peersListing(s: FloodState, peer: PeerId): PeerId[] {
  return s.peers.filter((p) => tables.lists(p.nsubs, peer)).map((p) => p.id);
}
