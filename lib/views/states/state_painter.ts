/** Draws all states of a picture at one size, with each peer in the same place throughout. */
import { shorten } from "../../base/text.ts";
import { equal } from "../../base/values.ts";
import { describer } from "../../engine/states/describe.ts";
import type { PeerId } from "../../engine/states/message.ts";
import * as sets from "../../engine/states/sets.ts";
import { Key } from "../canvas/key.ts";
import type { Point, Scene } from "../canvas/scene.ts";
import { LINE_HEIGHT, textWidth, widest } from "../canvas/text.ts";
import { COLORS } from "../canvas/theme.ts";
import type { Detail } from "./card_rows.ts";
import { ConnectionPainter, type Copy } from "./connection_painter.ts";
import { type Connection, connectionsOf } from "./connections.ts";
import { MAX_FIXED_PEERS, placePeers } from "./layout.ts";
import { linesOf } from "./lines.ts";
import { cards, dots, HALO, MAX_NUMBERED_PEERS, type ShownPeer } from "./peer_styles.ts";
import { asNetwork, findPeer, standardFields, standardPeers, topicsLabel } from "./peers.ts";

/** Peers to ring, and the words for that in the key. */
export interface Blame {
  readonly peers: readonly PeerId[];
  readonly words: string;
}

/** A state, and what to point out in it. */
export interface MarkedState {
  readonly state: unknown;
  /** What differs from this state stands out. */
  readonly before?: unknown;
  readonly copies?: readonly Copy[];
  readonly blame?: Blame;
}

/** Draws any of the states for which it was made. */
export interface StatePainter {
  readonly width: number;
  readonly height: number;
  readonly key: Key;
  /** Draws from the origin. */
  paint(scene: Scene, marked: MarkedState): void;
}

/** Past these, a network is summarized in words. */
const MAX_PEERS = 200;
const MAX_ENTRIES = 4000;
/** Past this, peers are dots. */
const MAX_CARDS = 8;
/** Past this, no card spells out its table. */
const MAX_STATES_WITH_TABLES = 6;
const MAX_NAME_LENGTH = 28;

/** The cost of a state that is drawn as lines of text. */
const TEXT_COST = 5;

const MIN_WIDTH = 60;
const MARGIN = 9;
const ROOM_FOR_BENDS = 5;
const ROOM_FOR_TRAFFIC = 20;
const ROOM_AROUND_TOPICS = 22;
const TEXT_PADDING = 4;
const RING = { paint: { stroke: COLORS.wrong, width: 2.5 }, rounding: 7 };

/** Roughly how many marks it takes to draw `state`. Infinity if it is too large to draw. */
export function drawingCost(state: unknown): number {
  if (!asNetwork(state)) return TEXT_COST;
  const peers = standardPeers(state);
  const named = new Set<PeerId>();
  let entries = 0;
  for (const { id, nsubs, links } of peers) {
    named.add(id);
    for (const entry of nsubs ?? []) named.add(entry.peer);
    entries += (nsubs ?? links ?? []).length;
  }
  if (named.size > MAX_PEERS || entries > MAX_ENTRIES) return Infinity;
  return 2 * peers.length + entries / 2;
}

/** The peers to draw: those present, those just gone, and those that are listed or blamed. */
export function shownPeers({ state, before, blame }: MarkedState): ShownPeer[] {
  const network = asNetwork(state);
  if (!network) return [];
  const old = asNetwork(before);
  const oldIds = old?.ids ?? [];
  const listed = [...connectionsOf(network).values()].map(({ to }) => to);
  const blamed = blame?.peers ?? [];
  return sets.of([...network.ids, ...oldIds, ...listed, ...blamed]).map((id) => ({
    id,
    now: findPeer(network, id),
    was: findPeer(old, id),
    joinedOrLeft: old !== undefined && network.has(id) !== old.has(id),
  }));
}

/** The states, and those before them. */
function statesIn(all: readonly MarkedState[]): unknown[] {
  return all.flatMap(({ state, before }) => [state, before]);
}

/** What the cards must show for the changes among `peers` to be seen. */
function detailFor(all: readonly MarkedState[], peers: readonly ShownPeer[]): Detail {
  const describe = describer(...statesIn(all));
  const changes = (field: "nsubs" | "pubs"): boolean =>
    peers.some(({ now, was }) => now && was && !equal(now[field], was[field]));
  // Tables take room, so they are spelled out only in pictures of single steps.
  const starts = all.filter(({ before }) => !before).map(({ state }) => state);
  const areSingleSteps = all.every(({ before }) => !before || starts.includes(before));
  return {
    name: (message) => shorten(describe(message), MAX_NAME_LENGTH),
    tables: all.length <= MAX_STATES_WITH_TABLES && areSingleSteps && changes("nsubs"),
    pubs: changes("pubs"),
  };
}

/** Every connection between `ids`, in any of the states or those before them. */
function connectionsAmong(ids: readonly PeerId[], all: readonly MarkedState[]): Connection[] {
  return statesIn(all)
    .flatMap((state) => asNetwork(state) ?? [])
    .flatMap((network) => [...connectionsOf(network).values()])
    .filter(({ from, to }) => sets.has(ids, from) && sets.has(ids, to));
}

function mayHaveTraffic({ now }: ShownPeer): boolean {
  if (!now) return false;
  const { wire, untold } = standardFields(now);
  return wire !== undefined || untold !== undefined;
}

/** The room that the states need that are lines of text. */
function textSize(all: readonly MarkedState[]): Point {
  const texts = all
    .filter(({ state }) => !asNetwork(state))
    .map(({ state, before }) => linesOf(state, before).map(({ text }) => text));
  const lineCount = Math.max(0, ...texts.map((lines) => lines.length));
  return { x: widest(texts.flat()) + TEXT_PADDING, y: LINE_HEIGHT * lineCount };
}

/** The size of a drawing, and the center of each peer in it. */
interface Arrangement {
  readonly width: number;
  readonly height: number;
  readonly centers: readonly Point[];
}

/** Centers peers of `peerSize`, at `points`, in a drawing that can also hold text of `text` size. */
function arrange(
  points: readonly Point[],
  peerSize: Point,
  text: Point,
  trafficRoom: number,
): Arrangement {
  const across = Math.max(0, ...points.map(({ x }) => x));
  const down = Math.max(0, ...points.map(({ y }) => y));
  const network = points.length > 0
    ? { x: across + peerSize.x, y: down + peerSize.y }
    : { x: 0, y: LINE_HEIGHT };

  const mayBend = points.length > MAX_FIXED_PEERS && points.length <= MAX_NUMBERED_PEERS;
  const margin = mayBend ? MARGIN + ROOM_FOR_BENDS : MARGIN;
  const margins = 2 * margin + trafficRoom / 2;
  const width = Math.max(network.x, text.x, MIN_WIDTH) + margins;
  const height = Math.max(network.y, text.y) + margins;

  const left = (width - across) / 2;
  const top = (height - down) / 2;
  return { width, height, centers: points.map(({ x, y }) => ({ x: left + x, y: top + y })) };
}

/** Chooses a style, places and a size that suit `all` states of a picture. */
export async function statePainterFor(all: readonly MarkedState[]): Promise<StatePainter> {
  const peers = all.flatMap(shownPeers);
  const ids = sets.of(peers.map(({ id }) => id));
  const connections = connectionsAmong(ids, all);
  const detail = detailFor(all, peers);
  const key = new Key();
  const isCrowd = ids.length > MAX_CARDS;
  const style = isCrowd ? dots(ids.length, key) : cards(peers, detail, key);

  const allTopics = new Set(connections.flatMap(({ topics }) => topics));
  const showsTopics = !isCrowd && !detail.tables && allTopics.size > 1;
  const labels = showsTopics ? connections.map(({ topics }) => topicsLabel(topics)) : [];
  const trafficRoom = peers.some(mayHaveTraffic) ? ROOM_FOR_TRAFFIC : 0;
  const pitch = {
    x: style.size.x + Math.max(style.spacing.x, widest(labels) + ROOM_AROUND_TOPICS) + trafficRoom,
    y: style.size.y + style.spacing.y + trafficRoom,
  };
  const pairs = connections.map(({ from, to }) => ({
    from: ids.indexOf(from),
    to: ids.indexOf(to),
  }));
  const points = await placePeers(ids.length, pairs, pitch);
  const { width, height, centers } = arrange(points, style.size, textSize(all), trafficRoom);
  const places = new Map(ids.map((id, i) => [id, centers[i]]));
  const connectionPainter = new ConnectionPainter(places, style, key, showsTopics);

  function paint(scene: Scene, marked: MarkedState): void {
    if (!asNetwork(marked.state)) {
      paintLines(scene, marked, key);
      return;
    }
    paintNetwork(scene, marked, connectionPainter, detail);
    if (shownPeers(marked).length === 0) {
      scene.text({ x: width / 2, y: height / 2 }, "no peers", { fill: COLORS.muted });
    }
  }
  return { width, height, key, paint };
}

/** Draws a network, with its peers in the places and the style that `painter` has. */
export function paintNetwork(
  scene: Scene,
  marked: MarkedState,
  painter: ConnectionPainter,
  detail: Detail,
): void {
  const { places, style } = painter;
  const network = asNetwork(marked.state)!;
  const old = asNetwork(marked.before);
  // A peer's connections go when it does, and need no mark of their own.
  const oldConnections = [...connectionsOf(old ?? network)]
    .filter(([, { from, to }]) => network.has(from) && places.has(to));
  painter.paint(scene, connectionsOf(network), new Map(oldConnections));
  for (const peer of shownPeers(marked)) style.paint(scene, places.get(peer.id)!, peer);
  painter.paintTraffic(scene, network, old, detail.name);
  painter.paintCopies(scene, marked.copies ?? []);
  if (marked.blame) paintRings(scene, marked.blame, painter);
}

function paintRings(scene: Scene, blame: Blame, { places, style, key }: ConnectionPainter): void {
  const { size } = style;
  for (const id of blame.peers) {
    const { x, y } = places.get(id)!;
    const corner = { x: x - size.x / 2 - HALO, y: y - size.y / 2 - HALO };
    scene.rect(corner, size.x + 2 * HALO, size.y + 2 * HALO, RING.paint, RING.rounding);
    key.use({ glyph: "", color: COLORS.wrong, words: blame.words, look: "ring" });
  }
}

/** Draws a state that is not a network. */
function paintLines(scene: Scene, { state, before }: MarkedState, key: Key): void {
  const x = MARGIN + 1;
  for (const [i, { text, changed }] of linesOf(state, before).entries()) {
    const y = MARGIN + LINE_HEIGHT * (i + 0.5);
    if (changed) {
      const corner = { x: x - HALO, y: y - LINE_HEIGHT / 2 };
      scene.rect(corner, textWidth(text) + 2 * HALO, LINE_HEIGHT, { fill: COLORS.changed });
      key.use("changed");
    }
    scene.text({ x, y }, text, { align: "start" });
  }
}
