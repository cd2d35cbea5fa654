/** Finds who names whom in a network. These are the lines to draw between its peers. */
import type { PeerId, Topic } from "../../engine/states/message.ts";
import { type AnyNetwork, extraFields, isTable, standardFields, topicsByPeer } from "./peers.ts";

/** All that one field of a peer says about another peer. */
export interface Connection {
  readonly from: PeerId;
  readonly to: PeerId;
  /** "nsubs", "links", or the name of another table. */
  readonly field: string;
  readonly topics: readonly Topic[];
  /** Whether it names a peer that has left, or a topic to which that peer does not subscribe. */
  readonly stale: boolean;
}

/** The connections of one state, by their {@link keyOf}. */
export type Connections = ReadonlyMap<string, Connection>;

function keyOf(field: string, from: PeerId, to: PeerId): string {
  return `${field} ${from} ${to}`;
}

/** The connection that goes the other way, if `all` has one. */
export function reverseOf(
  { field, from, to }: Connection,
  all: Connections,
): Connection | undefined {
  return all.get(keyOf(field, to, from));
}

function isStale(network: AnyNetwork, to: PeerId, topics: readonly Topic[]): boolean {
  if (!network.has(to)) return true;
  // A model may have no `subs`, or one that is no list. That says nothing against the entry.
  const { subs } = network.get(to);
  return topics.some((topic) => subs?.includes?.(topic) === false);
}

export function connectionsOf(network: AnyNetwork): Connections {
  const found = new Map<string, Connection>();
  function add(field: string, from: PeerId, to: PeerId, topics: readonly Topic[]): void {
    if (from === to || !Number.isSafeInteger(to)) return;
    const stale = isStale(network, to, topics);
    found.set(keyOf(field, from, to), { from, to, field, topics, stale });
  }
  for (const peer of network.peers) {
    const { id, nsubs = [], links = [] } = standardFields(peer);
    for (const to of links) add("links", id, to, []);
    for (const [to, topics] of topicsByPeer(nsubs)) add("nsubs", id, to, topics);
    for (const [field, value] of extraFields(peer)) {
      if (!isTable(value)) continue;
      for (const [to, topics] of topicsByPeer(value)) add(field, id, to, topics);
    }
  }
  return found;
}
