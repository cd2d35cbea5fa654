/** Two ways to draw a peer: a card that shows all that it holds, or a dot in a crowd. */
import { equal } from "../../base/values.ts";
import type { PeerId } from "../../engine/states/message.ts";
import type { Key } from "../canvas/key.ts";
import type { Point, Scene } from "../canvas/scene.ts";
import { LINE, textWidth } from "../canvas/text.ts";
import { COLORS } from "../canvas/theme.ts";
import { type AnyPeer, type Detail, known, rowsOf, topicsLabel } from "./looks.ts";

/** A peer in one frame. Without `now`, it is not in the network. */
export interface Sight {
  readonly id: PeerId;
  readonly now?: AnyPeer;
  /** The peer in the frame before. */
  readonly was?: AnyPeer;
  /** Whether it has just joined or left. */
  readonly moved: boolean;
}

export interface PeerStyle {
  readonly size: Point;
  /** The least room between two peers. */
  readonly room: Point;
  /** The width of a link. */
  readonly stroke: number;
  paint(scene: Scene, center: Point, sight: Sight): void;
}

const SHAPES = { pending: "diamond", seen: "square" } as const;
const HEADER = 19;

/** Cards that are large enough for any of `sights`. */
export function cards(sights: readonly Sight[], detail: Detail, key: Key): PeerStyle {
  const rows = sights.map(({ now, was }) => now ? rowsOf(now, was, detail) : []);
  const width = Math.max(
    46,
    ...sights.map(({ id, now }) => textWidth(`${id} ${topicsLabel(now && known(now).subs)}`) + 16),
    ...rows.flat().map((row) => textWidth(row.text) + (row.mark ? 24 : 10)),
  );
  const height = HEADER + 5 + LINE * Math.max(1, ...rows.map((own) => own.length));

  function paint(scene: Scene, center: Point, { id, now, was, moved }: Sight): void {
    const x = center.x - width / 2;
    const y = center.y - height / 2;
    const marker = (at: Point, across: number, down: number): void => {
      scene.rect(at, across, down, { fill: COLORS.changed });
      key.use("changed");
    };
    if (moved) marker({ x: x - 4, y: y - 4 }, width + 8, height + 8);
    if (!now) {
      scene.rect({ x, y }, width, height, {
        fill: COLORS.paper,
        stroke: COLORS.muted,
        dash: "2 2",
      });
      scene.text({ x: x + 6, y: y + 10 }, String(id), {
        fill: COLORS.muted,
        bold: true,
        align: "start",
      });
      return scene.text({ x: center.x, y: y + HEADER + 11 }, "gone", { fill: COLORS.muted });
    }
    const { subs } = known(now);
    const label = topicsLabel(subs);
    const fill = label ? COLORS.label : COLORS.ink;
    const resubscribed = was && !equal(was.subs, now.subs) && subs;
    if (resubscribed) marker({ x: x - 4, y: y - 4 }, width + 8, HEADER + 6);
    scene.rect({ x, y }, width, height, {
      fill: COLORS.card,
      stroke: label ? COLORS.subscribed : COLORS.line,
    });
    if (label) scene.rect({ x, y }, width, HEADER, { fill: COLORS.subscribed }), key.use("card");
    else if (resubscribed) marker({ x, y }, width, HEADER);
    scene.text({ x: x + 6, y: y + 10 }, String(id), { fill, bold: true, align: "start" });
    if (subs) scene.text({ x: x + width - 6, y: y + 10 }, label || "–", { fill, align: "end" });
    rowsOf(now, was, detail).forEach(({ mark, text, wrong, change }, i) => {
      const middle = y + HEADER + 3 + LINE * (i + 0.5);
      const struck = change === "gone";
      if (change) marker({ x: x + 2, y: middle - LINE / 2 }, width - 4, LINE);
      if (text.startsWith("→")) key.use("entry");
      if (mark) {
        const look = struck ? { stroke: COLORS[mark] } : { fill: COLORS[mark] };
        scene.mark({ x: x + 10, y: middle }, SHAPES[mark], mark === "seen" ? 4.5 : 6, look);
        key.use(mark);
      }
      scene.text({ x: x + (mark ? 19 : 5), y: middle }, text, {
        align: "start",
        struck,
        fill: wrong ? COLORS.wrong : COLORS.ink,
      });
    });
  }
  return { size: { x: width, y: height }, room: { x: 38, y: 32 }, stroke: 1.5, paint };
}

/** Dots for `n` peers. A dot's shape says whether the peer has anything pending, or else seen. */
export function dots(n: number, key: Key): PeerStyle {
  const labelled = n <= 40;
  const radius = labelled ? 12 : 5;

  function paint(scene: Scene, center: Point, { id, now, was, moved }: Sight): void {
    const look = (peer?: AnyPeer): [keyof typeof SHAPES | undefined, boolean] => {
      const p = peer && known(peer);
      return [
        p?.pending?.length ? "pending" : p?.seen?.length ? "seen" : undefined,
        !!p?.subs?.length,
      ];
    };
    const [mark, solid] = look(now);
    const color = !now ? COLORS.line : COLORS[mark ?? "subscribed"];
    if (moved || was && !equal(look(was), look(now))) {
      scene.mark(center, "circle", radius * 1.55, { fill: COLORS.changed });
      key.use("changed");
    }
    const paint = solid
      ? { fill: color }
      : { fill: COLORS.card, stroke: color, width: 1.5, dash: now ? "" : "2 2" };
    const scale = mark === "pending" ? 1.3 : mark ? 0.88 : 1;
    scene.mark(center, mark ? SHAPES[mark] : "circle", radius * scale, paint);
    if (labelled) {
      scene.text(center, String(id), { bold: true, fill: solid ? COLORS.label : COLORS.ink });
    }
    key.use(mark ?? "dot");
  }
  const [size, room] = labelled ? [28, 32] : [12, 4];
  return {
    size: { x: size, y: size },
    room: { x: room, y: room },
    stroke: labelled ? 1.2 : 0.5,
    paint,
  };
}
