/**
 * Decides where each peer stands. One layout serves all states of a picture, so peers never move.
 * Here a peer is its index, from 0.
 */
// @ts-types="@types/d3-force"
import type { SimulationNodeDatum } from "d3-force";
import { range } from "../../base/values.ts";
import type { Point } from "../canvas/scene.ts";

/** Two peers that are connected. */
interface Pair {
  readonly from: number;
  readonly to: number;
}

/** So few peers always take the same places, so that pictures can be compared at a glance. */
export const MAX_FIXED_PEERS = 4;

/** Those places, by the number of peers. */
const FIXED_PLACES: readonly Point[][] = [
  [],
  [{ x: 0, y: 0 }],
  [{ x: 0, y: 0 }, { x: 1, y: 0 }],
  [{ x: 0, y: 0 }, { x: 1, y: 0 }, { x: 0.5, y: 1 }],
  [{ x: 0, y: 0 }, { x: 1, y: 0 }, { x: 1, y: 1 }, { x: 0, y: 1 }],
];

// Lengths in the simulation of springs, which has a unit of its own.
const HOP_LENGTH = 50;
const PEER_RADIUS = 17;
/** Peers that are nearer than this may overlap, so that one such pair cannot blow up the picture. */
const MIN_DISTANCE = 15;
/** Peers with no more than this between them are in the same row or column. */
const SAME_RANK = 20;
/** Peers that take less height than this are in one line. */
const FLAT_HEIGHT = 25;

/**
 * Places `n` peers at least `pitch.x` apart across or `pitch.y` apart down. The least x and the
 * least y are 0.
 */
export async function placePeers(
  n: number,
  pairs: readonly Pair[],
  pitch: Point,
): Promise<Point[]> {
  const scaled = ({ x, y }: Point): Point => ({ x: x * pitch.x, y: y * pitch.y });
  if (n <= MAX_FIXED_PEERS) return FIXED_PLACES[n].map(scaled);
  if (pairs.length === 0) return inSquare(n).map(scaled);

  const points = levelled(await settleSprings(n, pairs));
  const lattice = asLattice(points, pairs);
  if (lattice) return lattice.map(scaled);

  const left = Math.min(...points.map(({ x }) => x));
  const top = Math.min(...points.map(({ y }) => y));
  const unit = Math.max(leastDistance(points), MIN_DISTANCE);
  return points.map(({ x, y }) => ({
    x: Math.round((x - left) / unit * pitch.x),
    y: Math.round((y - top) / unit * pitch.y),
  }));
}

/** `n` points, row by row. */
function inSquare(n: number): Point[] {
  const columns = Math.ceil(Math.sqrt(n));
  return range(n).map((i) => ({ x: i % columns, y: Math.floor(i / columns) }));
}

/** How near any two points are, each pair measured across or down, whichever is more. */
function leastDistance(points: readonly Point[]): number {
  let least = Infinity;
  for (const [i, p] of points.entries()) {
    for (const q of points.slice(0, i)) {
      const distance = Math.max(Math.abs(p.x - q.x), Math.abs(p.y - q.y));
      least = Math.min(least, distance);
    }
  }
  return least;
}

/** For each coordinate, the number of its row or column. A new one starts after each gap. */
function ranks(values: readonly number[]): number[] {
  const sorted = values.toSorted((a, b) => a - b);
  const starts = sorted.filter((value, i) => i > 0 && value - sorted[i - 1] > SAME_RANK);
  return values.map((value) => starts.filter((start) => start <= value).length);
}

/** The points in whole rows and columns, if they are nearly so and each pair is then adjacent. */
function asLattice(points: readonly Point[], pairs: readonly Pair[]): Point[] | undefined {
  const columns = ranks(points.map(({ x }) => x));
  const rows = ranks(points.map(({ y }) => y));
  const lattice = columns.map((x, i) => ({ x, y: rows[i] }));
  const taken = new Set(lattice.map(({ x, y }) => `${x} ${y}`));
  const isAdjacent = ({ from, to }: Pair): boolean =>
    Math.abs(columns[from] - columns[to]) + Math.abs(rows[from] - rows[to]) === 1;
  const fits = taken.size === points.length && pairs.every(isAdjacent);
  return fits ? lattice : undefined;
}

/**
 * Where the peers come to rest, from a circle, with a spring between every two that is as long as
 * the path between them. d3-force is deterministic.
 */
async function settleSprings(n: number, pairs: readonly Pair[]): Promise<Point[]> {
  // @ts-types="@types/d3-force"
  const d3 = await import("d3-force");
  const radius = 10 * n;
  const nodes: SimulationNodeDatum[] = range(n).map((i) => {
    const angle = 2 * Math.PI * i / n;
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  });
  const hopsBetween = hopCounts(n, pairs);
  const springs = range(n).flatMap((source) =>
    range(source).map((target) => ({ source, target, hops: hopsBetween[source][target] }))
  );
  // With many peers, each has many springs, which must be weaker for it to settle.
  const stiffness = Math.min(1, 8 / n);
  const pull = d3.forceLink(springs)
    .distance(({ hops }) => HOP_LENGTH * hops)
    .strength(({ hops }) => stiffness / hops);
  d3.forceSimulation(nodes)
    .force("springs", pull)
    .force("room", d3.forceCollide(PEER_RADIUS).iterations(2))
    .alphaDecay(0.01)
    .stop()
    .tick(400);
  return nodes as Point[];
}

/** The length of the shortest path between every two. Where there is none, one more than the longest. */
function hopCounts(n: number, pairs: readonly Pair[]): number[][] {
  const neighbors = range(n).map((): number[] => []);
  for (const { from, to } of pairs) {
    neighbors[from].push(to);
    neighbors[to].push(from);
  }
  return range(n).map((source) => {
    // A loop over a map also visits what is added to it, so this is a breadth-first search.
    const hopsTo = new Map([[source, 0]]);
    for (const [peer, hops] of hopsTo) {
      for (const neighbor of neighbors[peer]) {
        if (!hopsTo.has(neighbor)) hopsTo.set(neighbor, hops + 1);
      }
    }
    const outOfReach = Math.max(...hopsTo.values(), 1) + 1;
    return range(n).map((target) => hopsTo.get(target) ?? outOfReach);
  });
}

function turned(points: readonly Point[], degrees: number): Point[] {
  const radians = degrees * Math.PI / 180;
  const cos = Math.cos(radians);
  const sin = Math.sin(radians);
  return points.map(({ x, y }) => ({ x: x * cos - y * sin, y: x * sin + y * cos }));
}

function heightOf(points: readonly Point[]): number {
  const ys = points.map(({ y }) => y);
  return Math.round(Math.max(...ys) - Math.min(...ys));
}

/** Turns the points so that they take the least height, with the first at the top left. */
function levelled(points: readonly Point[]): Point[] {
  let best = turned(points, 0);
  for (let degrees = 1; degrees < 180; degrees++) {
    const candidate = turned(points, degrees);
    if (heightOf(candidate) < heightOf(best)) best = candidate;
  }
  const first = best[0];
  const last = best.at(-1)!;
  const flipX = first.x > last.x ? -1 : 1;
  const flipY = first.y > last.y ? -1 : 1;
  // A line of peers comes out almost straight; make it so.
  const isFlat = heightOf(best) < FLAT_HEIGHT;
  return best.map(({ x, y }) => ({ x: flipX * x, y: isFlat ? 0 : flipY * y }));
}
