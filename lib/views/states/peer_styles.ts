/** Two ways to draw a peer: a card that shows all that it holds, or a dot in a crowd. */
import { equal } from "../../base/values.ts";
import type { PeerId } from "../../engine/states/message.ts";
import type { Key } from "../canvas/key.ts";
import type { Paint, Point, Scene } from "../canvas/scene.ts";
import { LINE_HEIGHT, textWidth } from "../canvas/text.ts";
import { COLORS } from "../canvas/theme.ts";
import { type CardRow, cardRows, type Detail } from "./card_rows.ts";
import { type AnyPeer, standardFields, topicsLabel } from "./peers.ts";

/** A peer as one state shows it. */
export interface ShownPeer {
  readonly id: PeerId;
  /** Absent if the peer is not in the network. */
  readonly now?: AnyPeer;
  /** The peer in the state before. */
  readonly was?: AnyPeer;
  readonly joinedOrLeft: boolean;
}

/** How all peers of a picture are drawn. */
export interface PeerStyle {
  readonly size: Point;
  /** The least room between two peers. */
  readonly spacing: Point;
  /** The width of a line between two peers. */
  readonly lineWidth: number;
  paint(scene: Scene, center: Point, peer: ShownPeer): void;
}

/** With more peers than this, dots are small and have no numbers. */
export const MAX_NUMBERED_PEERS = 40;

/** How far a highlight or a ring reaches beyond a card. */
export const HALO = 4;

const MESSAGE_MARKS = {
  pending: { shape: "diamond", radiusOnCard: 6, scaleAsDot: 1.3 },
  seen: { shape: "square", radiusOnCard: 4.5, scaleAsDot: 0.88 },
} as const;

const ABSENT_DASH = "2 2";
const MIN_CARD_WIDTH = 46;

/** The strip with a card's number and topics, and where its text stands. */
const HEADER = { height: 19, inset: 6, middle: 10, padding: 16 };

/** Where a row's text starts, and the room that it needs besides, without a mark and with one. */
const PLAIN_ROW = { indent: 5, padding: 10 };
const MARKED_ROW = { indent: 19, padding: 24 };
const MARK_INDENT = 10;
const ABOVE_ROWS = 3;
const BELOW_ROWS = 2;

function rowLayout(row: CardRow): typeof PLAIN_ROW {
  return row.mark ? MARKED_ROW : PLAIN_ROW;
}

function cardSize(peers: readonly ShownPeer[], detail: Detail): Point {
  let width = MIN_CARD_WIDTH;
  let rowCount = 1;
  for (const { id, now, was } of peers) {
    const subs = now && standardFields(now).subs;
    width = Math.max(width, textWidth(`${id} ${topicsLabel(subs)}`) + HEADER.padding);
    const rows = now ? cardRows(now, was, detail) : [];
    for (const row of rows) width = Math.max(width, textWidth(row.text) + rowLayout(row).padding);
    rowCount = Math.max(rowCount, rows.length);
  }
  return { x: width, y: HEADER.height + ABOVE_ROWS + LINE_HEIGHT * rowCount + BELOW_ROWS };
}

class Cards implements PeerStyle {
  readonly spacing = { x: 38, y: 32 };
  readonly lineWidth = 1.5;

  constructor(readonly size: Point, readonly detail: Detail, readonly key: Key) {}

  paint(scene: Scene, center: Point, peer: ShownPeer): void {
    const { size } = this;
    const { id, now, was } = peer;
    const corner = { x: center.x - size.x / 2, y: center.y - size.y / 2 };
    if (peer.joinedOrLeft) this.#highlightAround(scene, corner, size.y + 2 * HALO);
    if (!now) {
      scene.rect(corner, size.x, size.y, {
        fill: COLORS.paper,
        stroke: COLORS.muted,
        dash: ABSENT_DASH,
      });
      this.#paintId(scene, corner, id, COLORS.muted);
      const at = { x: center.x, y: this.#middleOfRow(corner, 0) };
      scene.text(at, "gone", { fill: COLORS.muted });
      return;
    }
    this.#paintCardAndHeader(scene, corner, now, was);
    for (const [i, row] of cardRows(now, was, this.detail).entries()) {
      this.#paintRow(scene, { x: corner.x, y: this.#middleOfRow(corner, i) }, row);
    }
  }

  #middleOfRow(corner: Point, i: number): number {
    return corner.y + HEADER.height + ABOVE_ROWS + LINE_HEIGHT * (i + 0.5);
  }

  #paintCardAndHeader(scene: Scene, corner: Point, now: AnyPeer, was?: AnyPeer): void {
    const { size } = this;
    const { subs } = standardFields(now);
    const topics = topicsLabel(subs);
    const subsChanged = subs !== undefined && was !== undefined && !equal(was.subs, subs);
    if (subsChanged) this.#highlightAround(scene, corner, HEADER.height + 1.5 * HALO);

    const stroke = topics ? COLORS.subscribed : COLORS.line;
    scene.rect(corner, size.x, size.y, { fill: COLORS.card, stroke });
    if (topics) {
      scene.rect(corner, size.x, HEADER.height, { fill: COLORS.subscribed });
      this.key.use("card");
    } else if (subsChanged) {
      this.#highlight(scene, corner, size.x, HEADER.height);
    }

    const fill = topics ? COLORS.label : COLORS.ink;
    this.#paintId(scene, corner, now.id, fill);
    if (subs) {
      const at = { x: corner.x + size.x - HEADER.inset, y: corner.y + HEADER.middle };
      scene.text(at, topics || "–", { fill, align: "end" });
    }
  }

  #paintId(scene: Scene, corner: Point, id: PeerId, fill: string): void {
    const at = { x: corner.x + HEADER.inset, y: corner.y + HEADER.middle };
    scene.text(at, String(id), { fill, bold: true, align: "start" });
  }

  /** `x` is the card's left edge, and `y` the row's middle. */
  #paintRow(scene: Scene, { x, y }: Point, row: CardRow): void {
    const { mark, text, wrong, change } = row;
    const struck = change === "gone";
    if (change) {
      const corner = { x: x + HALO / 2, y: y - LINE_HEIGHT / 2 };
      this.#highlight(scene, corner, this.size.x - HALO, LINE_HEIGHT);
    }
    if (text.startsWith("→")) this.key.use("entry");
    if (mark) {
      const { shape, radiusOnCard } = MESSAGE_MARKS[mark];
      const paint = struck ? { stroke: COLORS[mark] } : { fill: COLORS[mark] };
      scene.mark({ x: x + MARK_INDENT, y }, shape, radiusOnCard, paint);
      this.key.use(mark);
    }
    const fill = wrong ? COLORS.wrong : COLORS.ink;
    scene.text({ x: x + rowLayout(row).indent, y }, text, { align: "start", struck, fill });
  }

  /** A highlight that sticks out from behind the card, from its top down to `height`. */
  #highlightAround(scene: Scene, { x, y }: Point, height: number): void {
    this.#highlight(scene, { x: x - HALO, y: y - HALO }, this.size.x + 2 * HALO, height);
  }

  #highlight(scene: Scene, corner: Point, width: number, height: number): void {
    scene.rect(corner, width, height, { fill: COLORS.changed });
    this.key.use("changed");
  }
}

/** Cards that are large enough for any of `peers`. */
export function cards(peers: readonly ShownPeer[], detail: Detail, key: Key): PeerStyle {
  return new Cards(cardSize(peers, detail), detail, key);
}

/** All that a dot says about a peer. */
interface DotLook {
  /** Whether it has anything pending, or else seen. */
  readonly mark?: "pending" | "seen";
  readonly subscribes: boolean;
}

function dotLook(peer?: AnyPeer): DotLook {
  if (!peer) return { subscribes: false };
  const { subs = [], pending = [], seen = [] } = standardFields(peer);
  const subscribes = subs.length > 0;
  if (pending.length > 0) return { mark: "pending", subscribes };
  if (seen.length > 0) return { mark: "seen", subscribes };
  return { subscribes };
}

function dotPaint({ mark, subscribes }: DotLook, isPresent: boolean): Paint {
  const hollow = { fill: COLORS.card, width: 1.5 };
  if (!isPresent) return { ...hollow, stroke: COLORS.line, dash: ABSENT_DASH };
  const color = COLORS[mark ?? "subscribed"];
  return subscribes ? { fill: color } : { ...hollow, stroke: color };
}

const LARGE_DOT = { radius: 12, size: 28, spacing: 32, lineWidth: 1.2 };
const SMALL_DOT = { radius: 5, size: 12, spacing: 4, lineWidth: 0.5 };
const DOT_HIGHLIGHT_SCALE = 1.55;

/** Dots, of a size that suits `peerCount` peers. */
export function dots(peerCount: number, key: Key): PeerStyle {
  const isNumbered = peerCount <= MAX_NUMBERED_PEERS;
  const { radius, size, spacing, lineWidth } = isNumbered ? LARGE_DOT : SMALL_DOT;

  function paint(scene: Scene, center: Point, { id, now, was, joinedOrLeft }: ShownPeer): void {
    const look = dotLook(now);
    const looksDifferent = was !== undefined && !equal(dotLook(was), look);
    if (joinedOrLeft || looksDifferent) {
      scene.mark(center, "circle", radius * DOT_HIGHLIGHT_SCALE, { fill: COLORS.changed });
      key.use("changed");
    }
    const colors = dotPaint(look, now !== undefined);
    if (look.mark) {
      const { shape, scaleAsDot } = MESSAGE_MARKS[look.mark];
      scene.mark(center, shape, radius * scaleAsDot, colors);
    } else {
      scene.mark(center, "circle", radius, colors);
    }
    key.use(look.mark ?? "dot");
    if (isNumbered) {
      const fill = look.subscribes ? COLORS.label : COLORS.ink;
      scene.text(center, String(id), { bold: true, fill });
    }
  }
  return { size: { x: size, y: size }, spacing: { x: spacing, y: spacing }, lineWidth, paint };
}
