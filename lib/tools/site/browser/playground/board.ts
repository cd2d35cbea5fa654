/** Draws the network and its image. Peers have fixed places, so none moves when another comes or goes. */
import { shorten } from "../../../../base/text.ts";
import { range } from "../../../../base/values.ts";
import { stateText } from "../../../../engine/states/changes.ts";
import { describer } from "../../../../engine/states/describe.ts";
import type { Message, PeerId } from "../../../../engine/states/message.ts";
import { Key, type Sign } from "../../../../views/canvas/key.ts";
import { type Point, Scene, toSvg } from "../../../../views/canvas/scene.ts";
import { ConnectionPainter } from "../../../../views/states/connection_painter.ts";
import { cards } from "../../../../views/states/peer_styles.ts";
import { paintNetwork, shownPeers } from "../../../../views/states/state_painter.ts";
import type { PlayedRun } from "./played_run.ts";

export const BOARD = { width: 424, height: 282 } as const;

/** A card that is larger than this makes the whole picture zoom out. */
const ROOM: Point = { x: 60, y: 72 };

/** Rows of five, four and five, filled from the middle. The corners come last. */
// deno-fmt-ignore
export const PLACES: readonly Point[] = [
  [3, 1], [5, 1], [4, 0], [6, 0], [2, 2], [6, 2], [2, 0], [7, 1], [4, 2], [1, 1],
  [8, 2], [8, 0], [0, 2], [0, 0],
].map(([column, row]) => ({ x: 38 + 43.5 * column, y: 45 + 96 * row }));

/** Whose each place is, or would be. Peers 1 to 14 have their own, and others take what is free. */
export function peersByPlace({ universe: { peers } }: PlayedRun): PeerId[] {
  const usual = range(PLACES.length, 1);
  const others = peers.filter((id) => !usual.includes(id));
  return usual.map((id) => {
    if (peers.includes(id)) return id;
    return others.shift() ?? id;
  });
}

/** The absent peers that may be added to the state numbered `at`: any of the run, and a new one. */
export function addablePeers(run: PlayedRun, at: number): PeerId[] {
  const { peers } = run.universe;
  const absent = peers.filter((id) => !run.trace.states[at].has(id));
  const unused = peersByPlace(run).filter((id) => !peers.includes(id));
  return [...absent, ...unused.slice(0, 1)];
}

/** The two of `present` that stand nearest to `peer`. */
export function nearest(run: PlayedRun, peer: PeerId, present: readonly PeerId[]): PeerId[] {
  const ids = peersByPlace(run);
  const placeOf = (id: PeerId): Point => PLACES[ids.indexOf(id)];
  const distance = (id: PeerId): number =>
    Math.hypot(placeOf(id).x - placeOf(peer).x, placeOf(id).y - placeOf(peer).y);
  return present.toSorted((a, b) => distance(a) - distance(b)).slice(0, 2);
}

export interface Board {
  /** The network and then its image. As the `svg` of an `<img>`, no text of theirs can run. */
  readonly pictures: readonly { readonly svg: string; readonly alt: string }[];
  /** The size of a peer, in the units of {@link BOARD}. */
  readonly card: Point;
  readonly key: readonly Sign[];
}

/** Where each peer of the run stands, in a picture that is `zoom` times the size of the board. */
function placesOf(run: PlayedRun, zoom: number): Map<PeerId, Point> {
  const places = new Map<PeerId, Point>();
  for (const [i, id] of peersByPlace(run).entries()) {
    const { x, y } = PLACES[i];
    if (run.universe.peers.includes(id)) places.set(id, { x: zoom * x, y: zoom * y });
  }
  return places;
}

/** The state numbered `at`, with the marks of the step that led to it. */
export function boardOf(run: PlayedRun, at: number): Board {
  const column = run.columns[at];
  const describe = describer(column[0].state, column[0].before);
  const detail = { name: (m: Message) => shorten(describe(m), 12), tables: false, pubs: false };
  const key = new Key();
  const style = cards(column.flatMap(shownPeers), detail, key);
  const zoom = Math.max(1, style.size.x / ROOM.x, style.size.y / ROOM.y);
  const places = placesOf(run, zoom);
  const edges = new ConnectionPainter(places, style, key, run.universe.topics.length > 1);
  const pictures = column.map((shown) => {
    const scene = new Scene();
    const alt = `${shown.lane.name}: ${stateText(shown.state)}`;
    if (shown.state) paintNetwork(scene, shown, edges, detail); // A bad state may have no image.
    const width = zoom * BOARD.width;
    const height = zoom * BOARD.height;
    return { svg: toSvg({ markup: scene.markup, width, height, alt }), alt };
  });
  return { pictures, card: { x: style.size.x / zoom, y: style.size.y / zoom }, key: key.signs };
}

/** The address of a picture. Its copies fly once for each new `flight`. */
export function pictureAddress(svg: string, flight?: number): string {
  const data = encodeURIComponent(svg);
  return flight ? `data:image/svg+xml;n=${flight},${data}#play` : `data:image/svg+xml,${data}`;
}
