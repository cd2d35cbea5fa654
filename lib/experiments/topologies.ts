/**
 * Graphs on peers 1 to n, for `network`.
 *
 * @module
 */
import generators from "ngraph.generators";
import { expectInteger, expectRecord, mismatch } from "../base/expect.ts";
import { seeded } from "../base/random.ts";
import { range } from "../base/values.ts";
import type { PeerId } from "../engine/states/message.ts";

/** Who is there, and who is linked to whom. */
export interface Topology {
  /** The ids of the peers, linked or not. */
  readonly peers: readonly PeerId[];
  /** The links, each a pair of ids. */
  readonly edges: readonly (readonly PeerId[])[];
}

type Graph = ReturnType<typeof generators.path>;

const MAX_PEERS = 200_000;
const MAX_PEERS_IF_COMPLETE = 2000;
const MAX_EDGES = 2_000_000;

function expectPeerCount(caller: string, n: number, least = 1, most = MAX_PEERS): void {
  expectInteger(`topologies.${caller}: the number of peers`, n, least, most);
}

/** The library numbers nodes from 0, and its rewiring may link a pair twice, once each way. */
function topologyOf(n: number, graph: Graph): Topology {
  const edges: PeerId[][] = [];
  graph.forEachLink(({ fromId, toId }) => {
    const p = Number(fromId) + 1;
    const q = Number(toId) + 1;
    const isRepeat = p >= q && graph.hasLink(toId, fromId);
    if (!isRepeat) edges.push([p, q]);
  });
  return { peers: range(n, 1), edges };
}

/**
 * 1 – 2 – ... – n.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { topologies } from "../mod.ts";
 * assertEquals(topologies.line(3).edges, [[1, 2], [2, 3]]);
 * ```
 */
export function line(n: number): Topology {
  expectPeerCount("line", n);
  return topologyOf(n, generators.path(n));
}

/**
 * A line whose ends are linked.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { topologies } from "../mod.ts";
 * assertEquals(topologies.ring(3).edges, [[1, 2], [2, 3], [3, 1]]);
 * ```
 */
export function ring(n: number): Topology {
  expectPeerCount("ring", n, 3);
  const { peers, edges } = line(n);
  return { peers, edges: [...edges, [n, 1]] };
}

/**
 * Peer 1 linked to each of the others.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { topologies } from "../mod.ts";
 * assertEquals(topologies.star(3).edges, [[1, 2], [1, 3]]);
 * ```
 */
export function star(n: number): Topology {
  expectPeerCount("star", n, 2);
  return topologyOf(n, generators.completeBipartite(1, n - 1));
}

/**
 * Peers in rows, each linked to those beside, above and below it.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { topologies } from "../mod.ts";
 * assertEquals(topologies.grid(3, 2).edges.length, 7);
 * ```
 */
export function grid(columns: number, rows: number): Topology {
  expectInteger("topologies.grid: the number of columns", columns, 1);
  expectInteger("topologies.grid: the number of rows", rows, 1);
  const n = columns * rows;
  expectPeerCount("grid", n);
  return topologyOf(n, generators.grid(columns, rows));
}

/**
 * Every peer linked to every other.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { topologies } from "../mod.ts";
 * assertEquals(topologies.complete(3).edges, [[1, 2], [1, 3], [2, 3]]);
 * ```
 */
export function complete(n: number): Topology {
  expectPeerCount("complete", n, 1, MAX_PEERS_IF_COMPLETE);
  return topologyOf(n, generators.complete(n));
}

function expectDegree(caller: string, n: number, degree: number): void {
  const most = Math.min(n - 1, Math.floor(2 * MAX_EDGES / n));
  expectInteger(`topologies.${caller}: degree`, degree, 0, most);
}

/** The options of {@link random}. */
export interface RandomOptions {
  /** How many links a peer has on average. */
  readonly degree: number;
  /** Default 1. */
  readonly seed?: number;
}

/**
 * Links between random pairs, `degree` a peer on average. It need not be connected.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { topologies } from "../mod.ts";
 * assertEquals(topologies.random(10, { degree: 3, seed: 7 }).edges.length, 15);
 * ```
 */
export function random(n: number, options: RandomOptions): Topology {
  expectRecord("topologies.random: options", options, ["degree", "seed"]);
  expectPeerCount("random", n);
  expectDegree("random", n, options.degree);
  const source = seeded("topologies.random: seed", options.seed ?? 1);
  const edgeCount = Math.floor(n * options.degree / 2);
  // Each pair has a number of its own, so a pair that is drawn twice counts once.
  const edges = new Map<number, PeerId[]>();
  while (edges.size < edgeCount) {
    const first = source.below(n);
    const second = source.below(n);
    if (first === second) continue;
    const low = Math.min(first, second);
    const high = Math.max(first, second);
    edges.set(low * n + high, [low + 1, high + 1]);
  }
  return { peers: range(n, 1), edges: [...edges.values()] };
}

/** The options of {@link smallWorld}. */
export interface SmallWorldOptions {
  /** How many links a peer has at first: 2, 4, 6 and so on. */
  readonly degree: number;
  /** The probability that a link is moved. Default 0.1. */
  readonly rewire?: number;
  /** Default 1. */
  readonly seed?: number;
}

/**
 * A Watts–Strogatz graph: a ring in which each peer is linked to its `degree` nearest, and then
 * each link is moved to a random peer with probability `rewire`.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { topologies } from "../mod.ts";
 * assertEquals(topologies.smallWorld(10, { degree: 4, rewire: 0 }).edges.length, 20);
 * ```
 */
export function smallWorld(n: number, options: SmallWorldOptions): Topology {
  expectRecord("topologies.smallWorld: options", options, ["degree", "rewire", "seed"]);
  const { degree, rewire = 0.1, seed = 1 } = options;
  expectPeerCount("smallWorld", n, 3);
  expectDegree("smallWorld", n, degree);
  if (degree % 2 !== 0 || degree === 0) {
    mismatch("topologies.smallWorld: degree", "2, 4, 6, ...", degree);
  }
  const isProbability = typeof rewire === "number" && rewire >= 0 && rewire <= 1;
  if (!isProbability) {
    mismatch("topologies.smallWorld: rewire", "a probability from 0 to 1", rewire);
  }
  const librarySeed = seeded("topologies.smallWorld: seed", seed).below(2 ** 31);
  // The library takes a seed, which its type declarations leave out.
  const generate: (...parameters: number[]) => Graph = generators.wattsStrogatz;
  return topologyOf(n, generate(n, degree, rewire, librarySeed));
}
