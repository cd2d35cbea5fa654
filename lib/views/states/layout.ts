/** Where each peer stands. One layout serves all frames of a picture, so peers never move. */
// @ts-types="@types/d3-force"
import type { SimulationNodeDatum } from "d3-force";
import type { Point } from "../canvas/scene.ts";

type Pair = readonly [number, number];

/** Up to four peers always take the same places, so that pictures can be compared at a glance. */
const SMALL: Pair[][] = [
  [],
  [[0, 0]],
  [[0, 0], [1, 0]],
  [[0, 0], [1, 0], [0.5, 1]],
  [[0, 0], [1, 0], [1, 1], [0, 1]],
];

/**
 * Places `n` things, which `links` join by index, at least `gap.x` apart across or `gap.y` apart
 * down. The least x and the least y are 0.
 */
export async function spread(n: number, links: readonly Pair[], gap: Point): Promise<Point[]> {
  const columns = Math.ceil(Math.sqrt(n));
  const fixed = SMALL[n] ??
    (links.length > 0
      ? undefined
      : Array.from({ length: n }, (_, i): Pair => [i % columns, Math.floor(i / columns)]));
  if (fixed) return fixed.map(([x, y]) => ({ x: x * gap.x, y: y * gap.y }));

  const points = level(await springs(n, links));
  const cells = lattice(points, links);
  if (cells) return cells.map(({ x, y }) => ({ x: x * gap.x, y: y * gap.y }));
  const nearest = Math.min(
    ...points.map((p, i) =>
      Math.min(...points.slice(0, i).map((q) => Math.max(Math.abs(p.x - q.x), Math.abs(p.y - q.y))))
    ),
  );
  const left = Math.min(...points.map((p) => p.x));
  const top = Math.min(...points.map((p) => p.y));
  const unit = Math.max(nearest, 15);
  return points.map((p) => ({
    x: Math.round((p.x - left) / unit * gap.x),
    y: Math.round((p.y - top) / unit * gap.y),
  }));
}

/** The points in whole rows and columns, if they are nearly so and every link is then one step long. */
function lattice(points: readonly Point[], links: readonly Pair[]): Point[] | undefined {
  const ranks = (values: number[]): number[] => {
    const starts = values.toSorted((a, b) => a - b).filter((v, i, all) =>
      i > 0 && v - all[i - 1] > 20
    );
    return values.map((v) => starts.filter((start) => start <= v).length);
  };
  const xs = ranks(points.map((p) => p.x));
  const ys = ranks(points.map((p) => p.y));
  const isStep = ([p, q]: Pair): boolean => Math.abs(xs[p] - xs[q]) + Math.abs(ys[p] - ys[q]) === 1;
  const distinct = new Set(xs.map((x, i) => `${x} ${ys[i]}`)).size === points.length;
  if (distinct && links.every(isStep)) return xs.map((x, i) => ({ x, y: ys[i] }));
}

/** A spring between every two peers, as long as the path between them. d3-force is deterministic. */
async function springs(n: number, links: readonly Pair[]): Promise<Point[]> {
  // @ts-types="@types/d3-force"
  const d3 = await import("d3-force");
  const nodes: SimulationNodeDatum[] = Array.from({ length: n }, (_, i) => {
    const turn = 2 * Math.PI * i / n;
    return { x: 10 * n * Math.cos(turn), y: 10 * n * Math.sin(turn) };
  });
  const all = hops(n, links).flatMap((row, source) =>
    row.slice(0, source).map((length, target) => ({ source, target, length }))
  );
  const force = d3.forceLink(all).distance((link) => 50 * link.length)
    .strength((link) => Math.min(1, 8 / n) / link.length);
  d3.forceSimulation(nodes).force("springs", force).force("room", d3.forceCollide(17).iterations(2))
    .alphaDecay(0.01).stop().tick(400);
  return nodes as Point[];
}

/** The length of the shortest path between every two. Where there is none, one more than the longest. */
function hops(n: number, links: readonly Pair[]): number[][] {
  const neighbors = Array.from({ length: n }, (): number[] => []);
  for (const [p, q] of links) neighbors[p].push(q), neighbors[q].push(p);
  return neighbors.map((_, source) => {
    const lengths = new Map([[source, 0]]);
    for (const [p, length] of lengths) {
      for (const q of neighbors[p]) if (!lengths.has(q)) lengths.set(q, length + 1);
    }
    const far = Math.max(...lengths.values(), 1) + 1;
    return neighbors.map((_, target) => lengths.get(target) ?? far);
  });
}

/** Turns the points so that they are as low as they can be, with the first at the top left. */
function level(points: Point[]): Point[] {
  const extent = (values: number[]): number => Math.max(...values) - Math.min(...values);
  const turns = Array.from({ length: 180 }, (_, degrees) => {
    const cos = Math.cos(degrees * Math.PI / 180);
    const sin = Math.sin(degrees * Math.PI / 180);
    return points.map(({ x, y }) => ({ x: x * cos - y * sin, y: x * sin + y * cos }));
  });
  const height = (turned: Point[]): number => Math.round(extent(turned.map((p) => p.y)));
  const best = turns.reduce((a, b) => height(b) < height(a) ? b : a);
  const first = best[0];
  const last = best.at(-1)!;
  const across = first.x > last.x ? -1 : 1;
  const down = first.y > last.y ? -1 : 1;
  // A line of peers comes out almost straight; make it so.
  const flat = height(best) < 25;
  return best.map(({ x, y }) => ({ x: across * x, y: flat ? 0 : down * y }));
}
