/** Draws the whole state graph of a small system. */
import { describeAction } from "../../api/describe_action.ts";
import { count } from "../../base/text.ts";
import type { StateGraph } from "../../engine/search/explore.ts";
import { plainText } from "../../engine/states/changes.ts";
import { describeValue } from "../../engine/states/describe.ts";
import { img, scaleFor } from "../canvas/html.ts";
import { captioned, type Figure, Picture } from "../canvas/picture.ts";
import { type Image, type Point, Scene } from "../canvas/scene.ts";
import { LINE_HEIGHT, textWidth, widest, wrap } from "../canvas/text.ts";
import { COLORS } from "../canvas/theme.ts";
import type { Style } from "../runs/runs.ts";
import { KeyOrder } from "../states/key_order.ts";
import { linesOf } from "../states/lines.ts";
import { type AnyPeer, asNetwork, standardFields } from "../states/peers.ts";
import { coverageText, explorationPicture, omissions, warningPictures } from "./coverage.ts";

type Graph = StateGraph<unknown>;

/** Up to here, every state and action is spelled out. */
const MAX_LABELLED = { states: 30, transitions: 70 };
/** Up to here, states are dots. Beyond, they are only counted. */
const MAX_DOTTED = { states: 500, transitions: 2000 };

const MAX_SCALE = 1.3;
const WRAP_WIDTH = 220;
const BOX_PADDING = { x: 8, y: 5 };
const LOOP_GAP = 2;
const DAGRE_SPACING = { nodesep: 26, ranksep: 34, edgesep: 14, marginx: 14, marginy: 12 };

/** The picture of dots, the part of it that they take, and the axis under them. */
const DOTTED_SIZE = { width: 760, height: 340 };
const PLOT = { left: 20, top: 8, width: 720, height: 305 };
const AXIS = { y: 328, maxLabels: 25 };

/** The standard fields that have no symbol in a box. */
const SPELLED_OUT = ["links", "untold", "wire"];

function fits(graph: Graph, limit: typeof MAX_LABELLED): boolean {
  return graph.states <= limit.states && graph.transitions <= limit.transitions;
}

function peerText(peer: AnyPeer): string {
  const standard = standardFields(peer);
  const { id, subs, nsubs = [], pending = [], seen = [] } = standard;
  const parts = [];
  if (subs) parts.push(describeValue(subs));
  for (const entry of nsubs) parts.push(`→${entry.peer}`);
  for (const message of pending) parts.push(`◆${describeValue(message)}`);
  for (const message of seen) parts.push(`■${describeValue(message)}`);
  for (const [field, value] of Object.entries(peer)) {
    const isExtra = !(field in standard);
    if (isExtra || SPELLED_OUT.includes(field)) parts.push(`${field} ${plainText(value)}`);
  }
  return `${id}: ${parts.join(" ")}`;
}

/** The lines in a state's box. */
function boxLines(state: unknown): string[] {
  const network = asNetwork(state);
  if (!network) return linesOf(state).map(({ text }) => text);
  if (network.peers.length === 0) return ["no peers"];
  return network.peers.flatMap((peer) => wrap(peerText(peer), WRAP_WIDTH));
}

/** A box that dagre has placed, by its center. */
interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

function paintBox(scene: Scene, box: Box, lines: readonly string[], isStart: boolean): void {
  const corner = { x: box.x - box.width / 2, y: box.y - box.height / 2 };
  const paint = { fill: COLORS.card, stroke: COLORS.ink, width: isStart ? 3 : 1 };
  scene.rect(corner, box.width, box.height, paint);
  const middleLine = (lines.length - 1) / 2;
  for (const [i, line] of lines.entries()) {
    const at = { x: corner.x + BOX_PADDING.x, y: box.y + LINE_HEIGHT * (i - middleLine) };
    scene.text(at, line, { align: "start" });
  }
}

/** An arrow through `points`, with `text` in the box `label` on top of it. */
function paintTransition(scene: Scene, points: readonly Point[], label: Box, text: string): void {
  const paint = { stroke: COLORS.muted, width: 1.1 };
  for (let i = 1; i < points.length - 1; i++) scene.line([points[i - 1], points[i]], paint);
  scene.arrow(points.slice(-2), paint);
  const corner = { x: label.x - label.width / 2, y: label.y - LINE_HEIGHT / 2 };
  scene.rect(corner, label.width, LINE_HEIGHT, { fill: COLORS.paper });
  scene.text(label, text, { fill: COLORS.muted });
}

/** The way from a box round the label on its right and back. dagre's own misses the box. */
function loopAround(box: Box, label: Box): Point[] {
  const near = box.x + box.width / 2;
  const far = label.x + label.width / 2 + LOOP_GAP;
  const top = box.y - LINE_HEIGHT / 2 - LOOP_GAP;
  const bottom = box.y + LINE_HEIGHT / 2 + LOOP_GAP;
  return [{ x: near, y: top }, { x: far, y: top }, { x: far, y: bottom }, { x: near, y: bottom }];
}

/** A box for each state and an arrow for each transition, placed by dagre. */
async function labelledImage({ nodes, edges, starts }: Graph, alt: string): Promise<Image> {
  const { graphlib, layout } = await import("@dagrejs/dagre");
  const boxes = nodes.map(boxLines);
  const labels = edges.map(({ action }) => describeAction(action));

  const placed = new graphlib.Graph({ multigraph: true });
  placed.setGraph({ ...DAGRE_SPACING }); // dagre writes its results into what it is given.
  for (const [id, lines] of boxes.entries()) {
    const width = widest(lines) + 2 * BOX_PADDING.x;
    const height = LINE_HEIGHT * lines.length + 2 * BOX_PADDING.y;
    placed.setNode(String(id), { width, height });
  }
  for (const [i, { from, to }] of edges.entries()) {
    const label = { width: textWidth(labels[i]), height: LINE_HEIGHT, labelpos: "c" };
    placed.setEdge(String(from), String(to), label, String(i));
  }
  layout(placed);

  const scene = new Scene();
  for (const [i, { from, to }] of edges.entries()) {
    const { points, ...label } = placed.edge(String(from), String(to), String(i));
    const way = from === to ? loopAround(placed.node(String(from)), label) : points;
    paintTransition(scene, way, label, labels[i]);
  }
  for (const [id, lines] of boxes.entries()) {
    paintBox(scene, placed.node(String(id)), lines, id < starts);
  }
  const { width, height } = placed.graph();
  return { markup: scene.markup, width: Math.ceil(width!), height: Math.ceil(height!), alt };
}

/** A column of dots for each distance from the start. */
function dottedImage({ nodes, edges, depth, starts }: Graph, alt: string): Image {
  const distances = Array<number>(starts).fill(0);
  for (const { from, to } of edges) distances[to] ??= distances[from] + 1;
  const columns = Map.groupBy(nodes.keys(), (id) => distances[id]);
  function placeOf(id: number): Point {
    const column = columns.get(distances[id])!;
    return {
      x: PLOT.left + PLOT.width * distances[id] / Math.max(depth, 1),
      y: PLOT.top + PLOT.height * (column.indexOf(id) + 0.5) / column.length,
    };
  }

  const scene = new Scene();
  for (const { from, to } of edges) {
    scene.line([placeOf(from), placeOf(to)], { stroke: COLORS.line, width: 0.4 });
  }
  for (const id of nodes.keys()) {
    scene.mark(placeOf(id), "circle", 3.5, { fill: COLORS.subscribed });
  }
  const labelEvery = Math.ceil(columns.size / AXIS.maxLabels);
  for (const [distance, [first]] of columns) {
    if (distance % labelEvery !== 0) continue;
    scene.text({ x: placeOf(first).x, y: AXIS.y }, String(distance));
  }
  return { markup: scene.markup, ...DOTTED_SIZE, alt };
}

function figureOf(image: Image): Figure {
  const scale = scaleFor(image.width, image.height, MAX_SCALE);
  return { rows: [[image]], html: [img(image, { scale })], key: [] };
}

/** A state and its transitions, in words. */
function nodeText({ nodes, edges }: Graph, id: number): string {
  const state = boxLines(nodes[id]).map((line) => line.trim()).join("; ");
  const steps = edges
    .filter(({ from }) => from === id)
    .map(({ action, to }) => `${describeAction(action)} → ${to}`);
  return `state ${id} (${state}): ${steps.join(", ") || "no steps"}`;
}

function labelledPicture(graph: Graph, caption: string): Picture {
  const lines = graph.nodes.slice(0, MAX_LABELLED.states).map((_, id) => nodeText(graph, id));
  const subject = graph.starts > 1 ? "The start states have" : "The start state has";
  const explained = `${caption} ${subject} the heavy border. Skips are not drawn.`;
  const alt = [caption, ...lines].join(" ");
  return captioned(explained, lines, async () => figureOf(await labelledImage(graph, alt)));
}

function dottedPicture(graph: Graph, caption: string): Picture {
  const explained = `${caption} A dot is a state. The numbers give its distance from the start.`;
  return captioned(explained, [], () => figureOf(dottedImage(graph, caption)));
}

function captionOf(graph: Graph, style: Style): string {
  const sentences = [style.caption ?? coverageText(graph)];
  if (graph.cut > 0) {
    sentences.push(`The constraint ends the search at ${count(graph.cut, "state")}.`);
  }
  return [...sentences, ...omissions(graph)].join(" ");
}

export function graphPicture(result: Graph, style: Style): Picture {
  if (result.advice || !fits(result, MAX_DOTTED)) return explorationPicture(result);
  const order = new KeyOrder();
  const nodes = (result.described ?? result.nodes).map((state) => order.arrange(state));
  const graph = { ...result, nodes };
  const caption = captionOf(graph, style);
  const picture = fits(graph, MAX_LABELLED)
    ? labelledPicture(graph, caption)
    : dottedPicture(graph, caption);
  return Picture.stack([picture, ...warningPictures(graph)]);
}
