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
  readonly peers: readonly PeerId[];
  readonly edges: readonly (readonly PeerId[])[];
}

type Graph = ReturnType<typeof generators.path>;

const MAX_PEERS = 200_000;
const MAX_EDGES = 2_000_000;

function size(caller: string, n: number, least = 1, most = MAX_PEERS): number {
  return expectInteger(`topologies.${caller}: the number of peers`, n, least, most);
}

/** The library numbers nodes from 0, and its rewiring may link a pair twice, once each way. */
function convert(n: number, graph: Graph): Topology {
  const edges: PeerId[][] = [];
  graph.forEachLink(({ fromId, toId }) => {
    const p = Number(fromId) + 1;
    const q = Number(toId) + 1;
    if (p < q || !graph.hasLink(toId, fromId)) edges.push([p, q]);
  });
  return { peers: range(n, 1), edges };
}

/** 1 – 2 – ... – n. */
export function line(n: number): Topology {
  return convert(n, generators.path(size("line", n)));
}

/** A line whose ends are linked. */
export function ring(n: number): Topology {
  const { peers, edges } = line(size("ring", n, 3));
  return { peers, edges: [...edges, [n, 1]] };
}

/** Peer 1 linked to each of the others. */
export function star(n: number): Topology {
  return convert(n, generators.completeBipartite(1, size("star", n, 2) - 1));
}

/** Peers in rows, each linked to those beside, above and below it. */
export function grid(columns: number, rows: number): Topology {
  expectInteger("topologies.grid: the number of columns", columns, 1);
  expectInteger("topologies.grid: the number of rows", rows, 1);
  return convert(size("grid", columns * rows), generators.grid(columns, rows));
}

/** Every peer linked to every other. */
export function complete(n: number): Topology {
  return convert(n, generators.complete(size("complete", n, 1, 2000)));
}

function expectDegree(caller: string, n: number, degree: number): void {
  const most = Math.min(n - 1, Math.floor(2 * MAX_EDGES / n));
  expectInteger(`topologies.${caller}: degree`, degree, 0, most);
}

/** Links between random pairs, `degree` a peer on average. It need not be connected. */
export function random(n: number, options: { degree: number; seed?: number }): Topology {
  expectRecord("topologies.random: options", options, ["degree", "seed"]);
  expectDegree("random", size("random", n), options.degree);
  const source = seeded("topologies.random: seed", options.seed ?? 1);
  const edges = new Map<number, PeerId[]>();
  while (edges.size < Math.floor(n * options.degree / 2)) {
    const [p, q] = [source.below(n), source.below(n)].sort((p, q) => p - q);
    if (p !== q) edges.set(p * n + q, [p + 1, q + 1]);
  }
  return { peers: range(n, 1), edges: [...edges.values()] };
}

/**
 * A Watts–Strogatz graph: a ring in which each peer is linked to its `degree` nearest, and then
 * each link is moved to a random peer with probability `rewire` (default 0.1).
 */
export function smallWorld(
  n: number,
  options: { degree: number; rewire?: number; seed?: number },
): Topology {
  expectRecord("topologies.smallWorld: options", options, ["degree", "rewire", "seed"]);
  const { degree, rewire = 0.1, seed = 1 } = options;
  expectDegree("smallWorld", size("smallWorld", n, 3), degree);
  if (degree % 2 !== 0 || degree === 0) {
    mismatch("topologies.smallWorld: degree", "2, 4, 6, ...", degree);
  }
  if (typeof rewire !== "number" || !(rewire >= 0 && rewire <= 1)) {
    mismatch("topologies.smallWorld: rewire", "a probability from 0 to 1", rewire);
  }
  const mixed = seeded("topologies.smallWorld: seed", seed).below(2 ** 31);
  // The library takes a seed, which its type declarations leave out.
  const generate: (...parameters: number[]) => Graph = generators.wattsStrogatz;
  return convert(n, generate(n, degree, rewire, mixed));
}
