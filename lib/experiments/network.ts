/** Builds a Floodnet state from a graph, so that an experiment need not start with joins. */
import { expectInteger, expectList, expectRecord, mismatch } from "../base/expect.ts";
import { readField } from "../engine/states/fields.ts";
import type { PeerId, Topic } from "../engine/states/message.ts";
import { floodnet, type FloodState } from "../paper/floodnet.ts";
import type { Topology } from "./topologies.ts";

/** Who publishes and subscribes to what. */
export interface NetworkOptions {
  /** Every peer may publish on these and, unless `subs` says otherwise, subscribes to them. */
  readonly topics?: readonly Topic[];
  /** Other subscriptions for some peers, by id. An id that is on no edge adds an unlinked peer. */
  readonly subs?: Readonly<Record<PeerId, readonly Topic[]>>;
}

/**
 * A quiet Floodnet state in which linked peers list each other under the topics that they
 * subscribe to. The default is one topic, "a". `f2b` of it is the matching Broadcastnet state.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { tables, topologies } from "../mod.ts";
 * const s = network([[1, 2], [2, 3]], { subs: { 3: [] } });
 * assertEquals(tables.under(s.get(2).nsubs, "a"), [1]);
 * assertEquals(network(topologies.ring(5)).peers.length, 5);
 * ```
 */
export function network(
  graph: Topology | Topology["edges"],
  options: NetworkOptions = {},
): FloodState {
  const { peers = [], edges } = Array.isArray(graph)
    ? { edges: graph }
    : expectRecord("network: a graph that is not a list of edges", graph, ["peers", "edges"]);
  const given = expectRecord("network: options", options, ["topics", "subs"]);
  const topics = readTopics("network: topics", given.topics ?? ["a"]);

  const neighbors = readGraph(peers, edges);
  const ownSubs = new Map<PeerId, readonly Topic[]>();
  for (const [key, subs] of Object.entries(expectRecord("network: subs", given.subs ?? {}))) {
    const isNumeral = /^\d+$/.test(key);
    const id = addPeer(neighbors, "a key of subs", isNumeral ? Number(key) : key);
    ownSubs.set(id, readTopics(`network: subs[${key}]`, subs));
  }

  const subsOf = (id: PeerId): readonly Topic[] => ownSubs.get(id) ?? topics;
  const json = [...neighbors].map(([id, linked]) => {
    const nsubs = tableJson(linked, subsOf);
    return { id, pubs: topics, subs: subsOf(id), nsubs, pending: [], seen: [] };
  });
  return floodnet.fromJson(json);
}

/** For each peer, those to which it is linked. */
type Neighbors = Map<PeerId, PeerId[]>;

/** Checks `id`, adds that peer if it is new, and returns the id. */
function addPeer(neighbors: Neighbors, what: string, id: unknown): PeerId {
  const peer = expectInteger(`network: ${what}`, id, 0);
  if (!neighbors.has(peer)) neighbors.set(peer, []);
  return peer;
}

function readGraph(peers: unknown, edges: unknown): Neighbors {
  const neighbors: Neighbors = new Map();
  for (const id of expectList("network: peers", peers)) addPeer(neighbors, "a peer", id);
  expectList("network: edges", edges).forEach((edge, i) => {
    if (!Array.isArray(edge) || edge.length !== 2 || edge[0] === edge[1]) {
      mismatch(`network: edge ${i}`, "a pair of different peers, such as [1, 2]", edge);
    }
    const p = addPeer(neighbors, `an end of edge ${i}`, edge[0]);
    const q = addPeer(neighbors, `an end of edge ${i}`, edge[1]);
    neighbors.get(p)!.push(q);
    neighbors.get(q)!.push(p);
  });
  return neighbors;
}

/** The JSON of a table that lists each of `peers` under its topics. */
function tableJson(
  peers: readonly PeerId[],
  subsOf: (id: PeerId) => readonly Topic[],
): Record<Topic, PeerId[]> {
  // It inherits nothing, so that a topic may be named "constructor".
  const table: Record<Topic, PeerId[]> = Object.create(null);
  for (const id of peers) {
    for (const topic of subsOf(id)) {
      table[topic] ??= [];
      table[topic].push(id);
    }
  }
  return table;
}

function readTopics(what: string, topics: unknown): readonly Topic[] {
  return readField(what, "topics", topics) as Topic[];
}
