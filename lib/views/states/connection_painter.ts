/** Draws what lies between peers: their connections, what travels on them, and a step's copies. */
import { equal } from "../../base/values.ts";
import type { Message, PeerId } from "../../engine/states/message.ts";
import type { Key } from "../canvas/key.ts";
import type { Point, Scene } from "../canvas/scene.ts";
import { COLORS } from "../canvas/theme.ts";
import { type Connection, type Connections, reverseOf } from "./connections.ts";
import type { PeerStyle } from "./peer_styles.ts";
import { type AnyNetwork, findPeer, standardFields, standardPeers, topicsLabel } from "./peers.ts";
import { along, Router } from "./routes.ts";

/** A copy of a message that a step sends. It is dropped if it is a duplicate, or nobody is there. */
export interface Copy {
  readonly from: PeerId;
  readonly to: PeerId;
  readonly dropped: boolean;
}

/** How far to the right of the line between two peers each thing is drawn. */
const SHIFT = { doubleLine: 3, oneOfTwoArrows: 4, topics: -11, traffic: 13, messageNames: 27 };

/** How far along that line each thing is drawn. */
const POSITION = { middle: 0.5, ownTopics: 0.35, envelope: 0.2, copy: 0.45, drop: 0.86, tip: 0.95 };

/** The radius of an envelope or of a copy on the wire, and of the highlight behind it. */
const TRAFFIC_RADIUS = 6;
const HIGHLIGHT_RADIUS = 11;

const LARGE_COPY = { radius: 7, lineWidth: 3, crossWidth: 2, hasArrowhead: true };
const SMALL_COPY = { radius: 3, lineWidth: 1.2, crossWidth: 1, hasArrowhead: false };

export class ConnectionPainter {
  readonly #router: Router;

  constructor(
    readonly places: ReadonlyMap<PeerId, Point>,
    readonly style: PeerStyle,
    readonly key: Key,
    readonly showsTopics: boolean,
  ) {
    this.#router = new Router(places, style.size);
  }

  /** Draws the connections, and marks those that differ from the `old` ones. */
  paint(scene: Scene, now: Connections, old = now): void {
    this.#highlightChanges(scene, now, old);
    const all = [...now.values()];
    const links = all.filter(({ field }) => field === "links");
    const entries = all.filter(({ field }) => field === "nsubs");
    const extras = all.filter(({ field }) => field !== "links" && field !== "nsubs");
    for (const link of links) {
      // Two peers that name each other share one line.
      if (link.from < link.to || !reverseOf(link, now)) this.#paintLink(scene, link);
    }
    for (const extra of extras) this.#paintExtra(scene, extra);
    for (const entry of entries) {
      const reverse = reverseOf(entry, now);
      this.#paintEntry(scene, entry, reverse);
      if (this.showsTopics) this.#paintTopics(scene, entry, reverse);
    }
  }

  #highlightChanges(scene: Scene, now: Connections, old: Connections): void {
    const { lineWidth } = this.style;
    for (const [name, connection] of new Map([...old, ...now])) {
      if (equal(old.get(name), now.get(name))) continue;
      const route = this.#router.route(connection.from, connection.to);
      scene.line(route, { stroke: COLORS.changed, width: 7 * lineWidth });
      this.key.use("changed");
      const isCut = !now.has(name) && !reverseOf(connection, now);
      if (isCut) {
        const paint = { stroke: COLORS.muted, width: lineWidth };
        scene.mark(along(route, POSITION.middle), "cross", 3 * lineWidth, paint);
      }
    }
  }

  /** A double line, for a member of `links`. */
  #paintLink(scene: Scene, { from, to }: Connection): void {
    for (const shift of [-SHIFT.doubleLine, SHIFT.doubleLine]) {
      scene.line(this.#router.route(from, to, shift), { stroke: COLORS.line, width: 1 });
    }
    this.key.use("connected");
  }

  /** Half a thick line, for an entry in a table of the model's own. */
  #paintExtra(scene: Scene, { from, to, field }: Connection): void {
    const route = this.#router.route(from, to);
    const firstHalf = [route[0], along(route, POSITION.middle)];
    scene.line(firstHalf, { stroke: COLORS.extra, width: 4 * this.style.lineWidth });
    const words = `${field} (each peer draws its own half)`;
    this.key.use({ glyph: "━━", color: COLORS.extra, words });
  }

  /** For entries in `nsubs`: one line if two peers rightly list each other, or else an arrow each. */
  #paintEntry(scene: Scene, { from, to, stale }: Connection, reverse?: Connection): void {
    const width = this.style.lineWidth;
    const isMutual = !stale && reverse !== undefined && !reverse.stale;
    if (isMutual) {
      if (from < to) scene.line(this.#router.route(from, to), { stroke: COLORS.muted, width });
      this.key.use("mutual");
      return;
    }
    const route = this.#router.route(from, to, reverse ? SHIFT.oneOfTwoArrows : 0);
    if (stale) {
      scene.arrow(route, { stroke: COLORS.wrong, dash: "1.5 2.5", width: 1.3 * width });
      this.key.use("stale");
    } else {
      scene.arrow(route, { stroke: COLORS.muted, dash: "5 3", width });
      this.key.use("oneSided");
    }
  }

  /** One label if both directions agree. Otherwise each is nearer to the peer whose table it is in. */
  #paintTopics(scene: Scene, { from, to, topics }: Connection, reverse?: Connection): void {
    const isShared = equal(topics, reverse?.topics);
    if (isShared && from > to) return;
    const position = reverse && !isShared ? POSITION.ownTopics : POSITION.middle;
    const at = along(this.#router.route(from, to, SHIFT.topics), position);
    scene.text(at, topicsLabel(topics), { fill: COLORS.muted });
  }

  /** Draws what is on its way along the links of `network`. What was not so in `old` is marked. */
  paintTraffic(
    scene: Scene,
    network: AnyNetwork,
    old: AnyNetwork | undefined,
    nameOf: (message: Message) => string,
  ): void {
    for (const { id, untold = [], wire = [] } of standardPeers(network)) {
      const was = standardFields(findPeer(old, id) ?? { id });
      for (const to of untold) {
        if (to === id || !this.places.has(to)) continue;
        const isNew = old !== undefined && !was.untold?.includes(to);
        this.#paintEnvelope(scene, id, to, isNew);
      }
      const wasOnWire = (copy: unknown): boolean =>
        (was.wire ?? []).some((other) => equal(copy, other));
      for (const [from, copies] of Map.groupBy(wire, (copy) => copy.from)) {
        if (from === id || !this.places.has(from)) continue;
        const isNew = old !== undefined && !copies.every(wasOnWire);
        const names = copies.map(({ message }) => nameOf(message));
        this.#paintWire(scene, from, id, names.join(" "), isNew);
      }
    }
  }

  /** An announcement of topics that `from` has yet to make to `to`. */
  #paintEnvelope(scene: Scene, from: PeerId, to: PeerId, isNew: boolean): void {
    const at = along(this.#router.route(from, to, SHIFT.traffic), POSITION.envelope);
    if (isNew) this.#highlight(scene, at);
    const stroke = COLORS.extra;
    scene.mark(at, "square", TRAFFIC_RADIUS, { fill: COLORS.card, stroke, width: 1.5 });
    for (const side of [-TRAFFIC_RADIUS, TRAFFIC_RADIUS]) {
      const topCorner = { x: at.x + side, y: at.y - TRAFFIC_RADIUS };
      scene.line([topCorner, at], { stroke });
    }
    this.key.use("untold");
  }

  /** The copies on the wire between two peers, as one mark with their `names`. */
  #paintWire(scene: Scene, from: PeerId, to: PeerId, names: string, isNew: boolean): void {
    const route = this.#router.route(from, to, SHIFT.traffic);
    const at = along(route, POSITION.middle);
    if (isNew) this.#highlight(scene, at);
    scene.arrow([at, along(route, POSITION.tip)], { stroke: COLORS.pending });

    const hollow = { fill: COLORS.card, stroke: COLORS.pending, width: 2 };
    const paintMark = (): void => scene.mark(at, "diamond", TRAFFIC_RADIUS, hollow);
    if (isNew) scene.flying(this.places.get(from)!, at, paintMark);
    else paintMark();

    const beside = this.#router.route(from, to, SHIFT.messageNames);
    scene.text(along(beside, POSITION.middle), names);
    this.key.use("wire");
  }

  #highlight(scene: Scene, at: Point): void {
    scene.mark(at, "circle", HIGHLIGHT_RADIUS, { fill: COLORS.changed });
    this.key.use("changed");
  }

  /** Draws the copies that a step sends. */
  paintCopies(scene: Scene, copies: readonly Copy[]): void {
    for (const copy of copies) {
      if (copy.from !== copy.to && this.places.has(copy.to)) this.#paintCopy(scene, copy);
    }
  }

  #paintCopy(scene: Scene, { from, to, dropped }: Copy): void {
    const isCrowded = this.style.lineWidth < 1;
    const { radius, lineWidth, crossWidth, hasArrowhead } = isCrowded ? SMALL_COPY : LARGE_COPY;
    const route = this.#router.route(from, to);
    if (dropped) {
      scene.line(route, { stroke: COLORS.line, width: lineWidth });
      const paint = { stroke: COLORS.ink, width: crossWidth };
      scene.mark(along(route, POSITION.drop), "cross", 0.6 * radius, paint);
    } else if (hasArrowhead) {
      scene.arrow(route, { stroke: COLORS.pending, width: lineWidth });
    } else {
      scene.line(route, { stroke: COLORS.pending, width: lineWidth });
    }
    const at = along(route, POSITION.copy);
    const paint = dropped
      ? { fill: COLORS.card, stroke: COLORS.muted, width: 1.5 }
      : { fill: COLORS.pending, stroke: COLORS.paper };
    scene.flying(this.places.get(from)!, at, () => scene.mark(at, "diamond", radius, paint));
    this.key.use(dropped ? "dropped" : "copy");
  }
}
