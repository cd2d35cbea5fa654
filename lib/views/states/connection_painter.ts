/** What lies between peers: their tables, their connections, and the copies that a step sends. */
import { equal } from "../../base/values.ts";
import type { Message, PeerId } from "../../engine/states/message.ts";
import type { Key } from "../canvas/key.ts";
import type { Point, Scene } from "../canvas/scene.ts";
import { COLORS } from "../canvas/theme.ts";
import { type AnyNetwork, known, type Listing, topicsLabel } from "./looks.ts";
import type { PeerStyle } from "./peer_styles.ts";

/** A copy of a message that a step sends. It is dropped if it is a duplicate, or nobody is there. */
export interface Copy {
  readonly from: PeerId;
  readonly to: PeerId;
  readonly dropped: boolean;
}

const between = (p: Point, q: Point, t: number): Point => ({
  x: p.x + t * (q.x - p.x),
  y: p.y + t * (q.y - p.y),
});

/** The point `t` of the way along a line, or along a curve of three points. */
function along([p, q, r]: readonly Point[], t: number): Point {
  return r ? between(between(p, q, t), between(q, r, t), t) : between(p, q, t);
}

export class ConnectionPainter {
  /** `labelled` edges show their topics. */
  constructor(
    readonly places: ReadonlyMap<PeerId, Point>,
    readonly style: PeerStyle,
    readonly key: Key,
    readonly labelled: boolean,
  ) {}

  /** From the rim of one peer to that of another, `side` pixels to the right. It bends around a third. */
  route(from: PeerId, to: PeerId, side = 0): Point[] {
    const { places, style: { size } } = this;
    const p = places.get(from)!;
    const q = places.get(to)!;
    const length = Math.hypot(q.x - p.x, q.y - p.y);
    const normal = { x: (p.y - q.y) / length, y: (q.x - p.x) / length };
    const shift = ({ x, y }: Point, by: number): Point => ({
      x: x + by * normal.x,
      y: y + by * normal.y,
    });
    const clear = Math.abs(normal.x) * size.x / 2 + Math.abs(normal.y) * size.y / 2 + 3;
    const [offset] = places.size > 40 ? [] : [...places.values()].flatMap((r) => {
      const t = ((r.x - p.x) * (q.x - p.x) + (r.y - p.y) * (q.y - p.y)) / length ** 2;
      const off = (r.x - p.x) * normal.x + (r.y - p.y) * normal.y;
      return t > 0.05 && t < 0.95 && Math.abs(off) < clear
        ? [off || (from < to ? 0.01 : -0.01)]
        : [];
    });
    const bend = offset === undefined
      ? []
      : [shift(between(p, q, 0.5), 2 * (offset - Math.sign(offset) * (clear + 3)))];
    const rim = (center: Point, toward: Point): Point => {
      const reach = Math.max(
        Math.abs(toward.x - center.x) / (size.x / 2 + 1),
        Math.abs(toward.y - center.y) / (size.y / 2 + 1),
      );
      return between(center, toward, 1 / reach);
    };
    return [rim(p, bend[0] ?? q), ...bend, rim(q, bend[0] ?? p)].map((point) => shift(point, side));
  }

  /** Draws the listings, and marks those that differ from the `old` ones. */
  paint(scene: Scene, now: ReadonlyMap<string, Listing>, old = now): void {
    const { key, style: { stroke } } = this;
    const back = ({ table, from, to }: Listing): Listing | undefined =>
      now.get(`${table} ${to} ${from}`);
    for (const [name, { from, to }] of new Map([...old, ...now])) {
      if (equal(old.get(name), now.get(name))) continue;
      scene.line(this.route(from, to), { stroke: COLORS.changed, width: 7 * stroke });
      key.use("changed");
      if (now.has(name) || back(old.get(name)!)) continue;
      scene.mark(along(this.route(from, to), 0.5), "cross", 3 * stroke, {
        stroke: COLORS.muted,
        width: stroke,
      });
    }
    const of = (test: (table: string) => boolean): Listing[] =>
      [...now.values()].filter(({ table }) => test(table));
    for (
      const { from, to } of of((table) => table === "links").filter((one) =>
        one.from < one.to || !back(one)
      )
    ) {
      for (const side of [-3, 3]) {
        scene.line(this.route(from, to, side), { stroke: COLORS.line, width: 1 });
      }
      key.use("unlisted");
    }
    for (const { from, to, table } of of((table) => !["nsubs", "links"].includes(table))) {
      const route = this.route(from, to);
      scene.line([route[0], along(route, 0.5)], { stroke: COLORS.extra, width: 4 * stroke });
      key.use({
        glyph: "━━",
        color: COLORS.extra,
        words: `${table} (each peer draws its own half)`,
      });
    }
    for (const one of of((table) => table === "nsubs")) this.#entry(scene, one, back(one));
  }

  #entry(scene: Scene, { from, to, stale, topics }: Listing, back?: Listing): void {
    const { stroke } = this.style;
    const mutual = !stale && back?.stale === false;
    const route = this.route(from, to, back && !mutual ? 4 : 0);
    this.key.use(mutual ? "link" : stale ? "stale" : "oneSided");
    if (!mutual) {
      scene.arrow(
        route,
        stale
          ? { stroke: COLORS.wrong, dash: "1.5 2.5", width: 1.3 * stroke }
          : { stroke: COLORS.muted, dash: "5 3", width: stroke },
      );
    } else if (from < to) scene.line(route, { stroke: COLORS.muted, width: stroke });
    const shared = equal(topics, back?.topics);
    if (!this.labelled || shared && from > to) return;
    // Each label is nearer to the peer whose table it is in.
    scene.text(
      along(this.route(from, to, -11), back && !shared ? 0.35 : 0.5),
      topicsLabel(topics),
      { fill: COLORS.muted },
    );
  }

  /** What is on its way along the links of `s`. What was not so in `old` is marked. */
  paintTraffic(
    scene: Scene,
    s: AnyNetwork,
    old: AnyNetwork | undefined,
    name: (m: Message) => string,
  ): void {
    for (const { id, untold = [], wire = [] } of s.peers.map(known)) {
      const was = old?.has(id) ? known(old.get(id)) : undefined;
      const mark = (at: Point, isNew: boolean): void => {
        if (isNew) scene.mark(at, "circle", 11, { fill: COLORS.changed }), this.key.use("changed");
      };
      for (const to of untold.filter((to) => to !== id && this.places.has(to))) {
        const at = along(this.route(id, to, 13), 0.2);
        mark(at, !!old && !was?.untold?.includes(to));
        scene.mark(at, "square", 6, { fill: COLORS.card, stroke: COLORS.extra, width: 1.5 });
        for (const side of [-6, 6]) {
          scene.line([{ x: at.x + side, y: at.y - 6 }, at], { stroke: COLORS.extra });
        }
        this.key.use("untold");
      }
      for (const [from, copies] of Map.groupBy(wire, ({ from }) => from)) {
        if (from === id || !this.places.has(from)) continue;
        const route = this.route(from, id, 13);
        const at = along(route, 0.5);
        const start = this.places.get(from)!;
        const isNew = !!old &&
          copies.some((copy) => !was?.wire?.some((other) => equal(copy, other)));
        mark(at, isNew);
        scene.arrow([at, along(route, 0.95)], { stroke: COLORS.pending });
        const draw = (): void =>
          scene.mark(at, "diamond", 6, { fill: COLORS.card, stroke: COLORS.pending, width: 2 });
        if (isNew) scene.flying({ x: start.x - at.x, y: start.y - at.y }, draw);
        else draw();
        scene.text(
          along(this.route(from, id, 27), 0.5),
          copies.map(({ message }) => name(message)).join(" "),
        );
        this.key.use("wire");
      }
    }
  }

  paintCopies(scene: Scene, copies: readonly Copy[]): void {
    const small = this.style.stroke < 1;
    const radius = small ? 3 : 7;
    for (
      const { from, to, dropped } of copies.filter(({ from, to }) =>
        from !== to && this.places.has(to)
      )
    ) {
      const route = this.route(from, to);
      const at = along(route, 0.45);
      const start = this.places.get(from)!;
      const paint = { stroke: dropped ? COLORS.line : COLORS.pending, width: small ? 1.2 : 3 };
      scene[dropped || small ? "line" : "arrow"](route, paint);
      if (dropped) {
        scene.mark(along(route, 0.86), "cross", 0.6 * radius, {
          stroke: COLORS.ink,
          width: small ? 1 : 2,
        });
      }
      const look = dropped
        ? { fill: COLORS.card, stroke: COLORS.muted, width: 1.5 }
        : { fill: COLORS.pending, stroke: COLORS.paper };
      scene.flying(
        { x: start.x - at.x, y: start.y - at.y },
        () => scene.mark(at, "diamond", radius, look),
      );
      this.key.use(dropped ? "dropped" : "copy");
    }
  }
}
