/** A stage draws any of a picture's states at one size, with each peer in one place. */
import { shorten } from "../../base/text.ts";
import { equal } from "../../base/values.ts";
import { describer } from "../../engine/states/describe.ts";
import type { PeerId } from "../../engine/states/message.ts";
import { Network } from "../../engine/states/network.ts";
import * as sets from "../../engine/states/sets.ts";
import { Key } from "../canvas/key.ts";
import type { Scene } from "../canvas/scene.ts";
import { LINE, textWidth, widest } from "../canvas/text.ts";
import { COLORS } from "../canvas/theme.ts";
import { ConnectionPainter, type Copy } from "./connection_painter.ts";
import { spread } from "./layout.ts";
import { linesOf } from "./lines.ts";
import {
  type AnyNetwork,
  type AnyPeer,
  type Detail,
  known,
  type Listing,
  listingsOf,
  topicsLabel,
} from "./looks.ts";
import { cards, dots, type Sight } from "./peer_styles.ts";

/** A state, and what to point out in it. */
export interface Shot {
  readonly state: unknown;
  /** What differs from this state stands out. */
  readonly before?: unknown;
  readonly copies?: readonly Copy[];
  /** Peers to ring, and the words for that in the key. */
  readonly blame?: { readonly peers: readonly PeerId[]; readonly words: string };
}

export interface Stage {
  readonly width: number;
  readonly height: number;
  readonly key: Key;
  /** Draws one of its shots from the origin. */
  paint(scene: Scene, shot: Shot): void;
}

/** Past these, a network is summarized in words. */
const MAX_PEERS = 200;
const MAX_ENTRIES = 4000;
const MAX_CARDS = 8;
const MARGIN = 9;

/** Roughly how many marks it takes to draw `state`. Infinity if it is too large to draw. */
export function drawingCost(state: unknown): number {
  if (!(state instanceof Network)) return 5;
  const peers = (state.peers as AnyPeer[]).map(known);
  const entries = peers.reduce((sum, p) => sum + ((p.nsubs ?? p.links)?.length ?? 0), 0);
  const named = new Set(peers.flatMap((p) => [p.id, ...(p.nsubs ?? []).map(({ peer }) => peer)]));
  return named.size > MAX_PEERS || entries > MAX_ENTRIES
    ? Infinity
    : 2 * peers.length + entries / 2;
}

const asNetwork = (state: unknown): AnyNetwork | undefined =>
  state instanceof Network ? state : undefined;

/** The peers to draw: those present, those just gone, and those that are listed or blamed. */
export function shownPeers({ state, before, blame }: Shot): Sight[] {
  const s = asNetwork(state);
  const old = asNetwork(before);
  if (!s) return [];
  const listed = [...listingsOf(s).values()].map(({ to }) => to);
  return sets.of([...s.ids, ...old?.ids ?? [], ...listed, ...blame?.peers ?? []]).map((id) => {
    const [now, was] = [s, old].map((network) => network?.has(id) ? network.get(id) : undefined);
    return { id, now, was, moved: old !== undefined && !now !== !was };
  });
}

/** What the cards must show for the changes among `sights` to be seen. */
function detailFor(shots: readonly Shot[], sights: readonly Sight[]): Detail {
  const describe = describer(...shots.flatMap(({ state, before }) => [state, before]));
  const changes = (field: "nsubs" | "pubs"): boolean =>
    sights.some(({ now, was }) => now && was && !equal(now[field], was[field]));
  // Tables take room, so they are spelled out only in pictures of single steps.
  const starts = shots.filter(({ before }) => !before).map(({ state }) => state);
  const isShort = shots.length <= 6 &&
    shots.every(({ before }) => !before || starts.includes(before));
  const name = (m: unknown): string => shorten(describe(m), 28);
  return { name, tables: isShort && changes("nsubs"), pubs: changes("pubs") };
}

/** Every listing between `ids`, in any of the shots or the states before them. */
function listingsAmong(ids: readonly PeerId[], shots: readonly Shot[]): Listing[] {
  const states = shots.flatMap(({ state, before }) => [state, before]);
  return states.filter((s) => s instanceof Network).flatMap((s) => [...listingsOf(s).values()])
    .filter(({ from, to }) => sets.has(ids, from) && sets.has(ids, to));
}

export async function stageFor(shots: readonly Shot[]): Promise<Stage> {
  const sights = shots.flatMap(shownPeers);
  const ids = sets.of(sights.map(({ id }) => id));
  const listings = listingsAmong(ids, shots);
  const detail = detailFor(shots, sights);
  const key = new Key();
  const isCrowd = ids.length > MAX_CARDS;
  const style = isCrowd ? dots(ids.length, key) : cards(sights, detail, key);
  const { size, room } = style;

  const topics = new Set(listings.flatMap(({ topics }) => topics));
  const labelled = !isCrowd && !detail.tables && topics.size > 1;
  const label = labelled ? widest(listings.map(({ topics }) => topicsLabel(topics))) : 0;
  const traffic = sights.some(({ now }) => now && (known(now).wire || known(now).untold)) ? 20 : 0;
  const gap = { x: size.x + Math.max(room.x, label + 22) + traffic, y: size.y + room.y + traffic };
  const pairs = listings.map(({ from, to }) => [ids.indexOf(from), ids.indexOf(to)] as const);
  const points = await spread(ids.length, pairs, gap);

  // The stage holds both the peers and any state that is lines of text.
  const [across, down] = (["x", "y"] as const).map((a) => Math.max(0, ...points.map((p) => p[a])));
  const peers = ids.length > 0 ? { x: across + size.x, y: down + size.y } : { x: 0, y: LINE };
  const texts = shots.filter(({ state }) => !asNetwork(state))
    .map(({ state, before }) => linesOf(state, before).map(({ text }) => text));
  const margins = 2 * (MARGIN + (ids.length > 4 && ids.length <= 40 ? 5 : 0)) + traffic / 2; // For bent edges.
  const width = Math.max(peers.x, widest(texts.flat()) + 4, 60) + margins;
  const height = Math.max(peers.y, ...texts.map((lines) => LINE * lines.length)) + margins;
  const left = (width - across) / 2;
  const top = (height - down) / 2;
  const places = new Map(points.map(({ x, y }, i) => [ids[i], { x: left + x, y: top + y }]));
  const edges = new ConnectionPainter(places, style, key, labelled);

  function paint(scene: Scene, shot: Shot): void {
    if (!asNetwork(shot.state)) return paintLines(scene, shot, key);
    paintNetwork(scene, shot, edges, detail);
    if (shownPeers(shot).length === 0) {
      scene.text({ x: width / 2, y: height / 2 }, "no peers", { fill: COLORS.muted });
    }
  }
  return { width, height, key, paint };
}

/** Draws a shot of a network, with its peers in the places and the style that `edges` has. */
export function paintNetwork(
  scene: Scene,
  shot: Shot,
  edges: ConnectionPainter,
  detail: Detail,
): void {
  const { state, before, copies = [], blame } = shot;
  const { places, style, key } = edges;
  const s = asNetwork(state)!;
  const old = asNetwork(before);
  const { size } = style;
  // A peer's entries go when it does, and need no mark of their own.
  const kept = old &&
    new Map([...listingsOf(old)].filter(([, { from, to }]) => s.has(from) && places.has(to)));
  edges.paint(scene, listingsOf(s), kept);
  for (const sight of shownPeers(shot)) style.paint(scene, places.get(sight.id)!, sight);
  edges.paintTraffic(scene, s, old, detail.name);
  edges.paintCopies(scene, copies);
  for (const { x, y } of blame?.peers.map((id) => places.get(id)!) ?? []) {
    const corner = { x: x - size.x / 2 - 4, y: y - size.y / 2 - 4 };
    scene.rect(corner, size.x + 8, size.y + 8, { stroke: COLORS.wrong, width: 2.5 }, 7);
    key.use({ glyph: "", color: COLORS.wrong, words: blame!.words, look: "ring" });
  }
}

function paintLines(scene: Scene, { state, before }: Shot, key: Key): void {
  linesOf(state, before).forEach(({ text, changed }, i) => {
    const y = MARGIN + LINE * (i + 0.5);
    if (changed) {
      const corner = { x: MARGIN - 3, y: y - LINE / 2 };
      scene.rect(corner, textWidth(text) + 8, LINE, { fill: COLORS.changed });
      key.use("changed");
    }
    scene.text({ x: MARGIN + 1, y }, text, { align: "start" });
  });
}
