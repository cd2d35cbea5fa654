/** The geometry of a line between two peers: where it starts and ends, and whether it bends. */
import type { PeerId } from "../../engine/states/message.ts";
import type { Point } from "../canvas/scene.ts";
import { MAX_NUMBERED_PEERS } from "./peer_styles.ts";

/** The two ends of a straight line, or the three points of a curve. */
export type Route = readonly Point[];

/** The room that a line leaves to a peer that it passes. */
const CLEARANCE = 3;

/** The point that lies `fraction` of the way from `p` to `q`. */
function between(p: Point, q: Point, fraction: number): Point {
  return { x: p.x + fraction * (q.x - p.x), y: p.y + fraction * (q.y - p.y) };
}

/** The point that lies `fraction` of the way along a route. */
export function along([p, q, r]: Route, fraction: number): Point {
  if (!r) return between(p, q, fraction);
  return between(between(p, q, fraction), between(q, r, fraction), fraction);
}

function moved({ x, y }: Point, direction: Point, distance: number): Point {
  return { x: x + distance * direction.x, y: y + distance * direction.y };
}

function distanceBetween(p: Point, q: Point): number {
  return Math.hypot(q.x - p.x, q.y - p.y);
}

/** The direction, of length 1, that is to the right on the way from `p` to `q`. */
function rightOf(p: Point, q: Point): Point {
  const length = distanceBetween(p, q);
  return { x: (p.y - q.y) / length, y: (q.x - p.x) / length };
}

/** Finds routes among peers of one `size`, whose centers are at `places`. */
export class Router {
  constructor(readonly places: ReadonlyMap<PeerId, Point>, readonly size: Point) {}

  /** From the rim of one peer to that of another, `shift` pixels to the right. */
  route(from: PeerId, to: PeerId, shift = 0): Route {
    const start = this.places.get(from)!;
    const end = this.places.get(to)!;
    const bend = this.#bend(from, to);
    const points = bend
      ? [this.#rim(start, bend), bend, this.#rim(end, bend)]
      : [this.#rim(start, end), this.#rim(end, start)];
    const right = rightOf(start, end);
    return points.map((point) => moved(point, right, shift));
  }

  /** The point toward which a route bends, if a third peer is in its way. In a crowd, none bends. */
  #bend(from: PeerId, to: PeerId): Point | undefined {
    const { places, size } = this;
    if (places.size > MAX_NUMBERED_PEERS) return undefined;
    const start = places.get(from)!;
    const end = places.get(to)!;
    const length = distanceBetween(start, end);
    const right = rightOf(start, end);
    // How far a peer reaches across the route, from its center.
    const reach = Math.abs(right.x) * size.x / 2 + Math.abs(right.y) * size.y / 2 + CLEARANCE;
    for (const place of places.values()) {
      const dx = place.x - start.x;
      const dy = place.y - start.y;
      const fraction = (dx * (end.x - start.x) + dy * (end.y - start.y)) / length ** 2;
      let offset = dx * right.x + dy * right.y;
      const isInTheWay = fraction > 0.05 && fraction < 0.95 && Math.abs(offset) < reach;
      if (!isInTheWay) continue;
      // Of a peer that is right on the line, both directions must pass the same side.
      if (offset === 0) offset = from < to ? 0.01 : -0.01;
      const detour = offset - Math.sign(offset) * (reach + CLEARANCE);
      // A curve gets only half as far as the point toward which it bends.
      return moved(between(start, end, 0.5), right, 2 * detour);
    }
    return undefined;
  }

  /** Where the line from a peer's `center` to `target` is one pixel outside the peer. */
  #rim(center: Point, target: Point): Point {
    const timesAcross = Math.abs(target.x - center.x) / (this.size.x / 2 + 1);
    const timesDown = Math.abs(target.y - center.y) / (this.size.y / 2 + 1);
    return between(center, target, 1 / Math.max(timesAcross, timesDown));
  }
}
