/** The whole state graph of a small system. */
import { describeAction } from "../../api/describe_action.ts";
import { count } from "../../base/text.ts";
import type { StateGraph } from "../../engine/search/explore.ts";
import { plainText } from "../../engine/states/changes.ts";
import { describeValue } from "../../engine/states/describe.ts";
import { Network } from "../../engine/states/network.ts";
import { img, scaleFor } from "../canvas/html.ts";
import { captioned, Picture } from "../canvas/picture.ts";
import { type Image, type Point, Scene } from "../canvas/scene.ts";
import { LINE, textWidth, widest, wrap } from "../canvas/text.ts";
import { COLORS } from "../canvas/theme.ts";
import type { Style } from "../runs/runs.ts";
import { KeyOrder } from "../states/key_order.ts";
import { linesOf } from "../states/lines.ts";
import { type AnyPeer, known } from "../states/looks.ts";
import { coverageText, explorationPicture, omissions, warningPictures } from "./results.ts";

type Graph = StateGraph<unknown>;

/** Up to here every state and action is spelled out. Beyond, states are dots, and then only counted. */
const LABELLED = { states: 30, transitions: 70 };
const DOTTED = { states: 500, transitions: 2000 };

function fits(graph: Graph, limit: typeof LABELLED): boolean {
  return graph.states <= limit.states && graph.transitions <= limit.transitions;
}

function label(state: unknown): string[] {
  if (!(state instanceof Network)) return linesOf(state).map(({ text }) => text);
  const lines = (state.peers as AnyPeer[]).flatMap((peer) => {
    const { id, subs, nsubs = [], pending = [], seen = [] } = known(peer);
    const own = Object.entries(peer).filter(([field]) =>
      ["links", "untold", "wire"].includes(field) || !(field in known(peer))
    );
    const parts = [
      ...subs ? [describeValue(subs)] : [],
      ...nsubs.map((entry) => `→${entry.peer}`),
      ...pending.map((m) => `◆${describeValue(m)}`),
      ...seen.map((m) => `■${describeValue(m)}`),
      ...own.map(([field, value]) => `${field} ${plainText(value)}`),
    ];
    return wrap(`${id}: ${parts.join(" ")}`, 220);
  });
  return lines.length > 0 ? lines : ["no peers"];
}

async function labelled({ nodes, edges, starts }: Graph, alt: string): Promise<Image> {
  const { graphlib, layout } = await import("@dagrejs/dagre");
  const g = new graphlib.Graph({ multigraph: true });
  g.setGraph({ nodesep: 26, ranksep: 34, edgesep: 14, marginx: 14, marginy: 12 });
  nodes.map(label).forEach((lines, id) => {
    const width = widest(lines) + 16;
    g.setNode(String(id), { width, height: LINE * lines.length + 10 });
  });
  const texts = edges.map(({ action }) => describeAction(action));
  edges.forEach(({ from, to }, i) => {
    const size = { width: textWidth(texts[i]), height: LINE, labelpos: "c" };
    g.setEdge(String(from), String(to), size, String(i));
  });
  layout(g);

  const scene = new Scene();
  edges.forEach(({ from, to }, i) => {
    const { points, x, y, width } = g.edge(String(from), String(to), String(i));
    (points as Point[]).slice(1).forEach((point, n) => {
      const draw = n === points.length - 2 ? "arrow" : "line";
      scene[draw]([points[n], point], { stroke: COLORS.muted, width: 1.1 });
    });
    scene.rect({ x: x - width / 2, y: y - 8 }, width, LINE, { fill: COLORS.paper });
    scene.text({ x, y }, texts[i], { fill: COLORS.muted });
  });
  nodes.map(label).forEach((lines, id) => {
    const { x, y, width, height } = g.node(String(id));
    const style = { fill: COLORS.card, stroke: COLORS.ink, width: id < starts ? 3 : 1 };
    scene.rect({ x: x - width / 2, y: y - height / 2 }, width, height, style);
    lines.forEach((line, n) =>
      scene.text({ x: x - width / 2 + 8, y: y + LINE * (n - (lines.length - 1) / 2) }, line, {
        align: "start",
      })
    );
  });
  const { width, height } = g.graph();
  return { markup: scene.markup, width: Math.ceil(width!), height: Math.ceil(height!), alt };
}

/** A column of dots for each distance from the start. */
function dotted({ nodes, edges, depth, starts }: Graph, alt: string): Image {
  const depths = Array<number>(starts).fill(0);
  for (const { from, to } of edges) depths[to] ??= depths[from] + 1;
  const levels = Map.groupBy(nodes.keys(), (id) => depths[id]);
  const scene = new Scene();
  const at = (id: number): Point => {
    const level = levels.get(depths[id])!;
    const y = 8 + 305 * (level.indexOf(id) + 0.5) / level.length;
    return { x: 20 + 720 * depths[id] / Math.max(depth, 1), y };
  };
  for (const { from, to } of edges) {
    scene.line([at(from), at(to)], { stroke: COLORS.line, width: 0.4 });
  }
  for (const id of nodes.keys()) scene.mark(at(id), "circle", 3.5, { fill: COLORS.subscribed });
  for (const [level, [id]] of levels) {
    if (level % Math.ceil(levels.size / 25) === 0) {
      scene.text({ x: at(id).x, y: 328 }, String(level));
    }
  }
  return { markup: scene.markup, width: 760, height: 340, alt };
}

export function graphPicture(given: Graph, style: Style): Picture {
  if (given.advice || !fits(given, DOTTED)) return explorationPicture(given);
  const order = new KeyOrder();
  const nodes = (given.described ?? given.nodes).map((state) => order.arrange(state));
  const graph = { ...given, nodes };
  const small = fits(graph, LABELLED);
  const cut = graph.cut > 0
    ? ` The constraint ends the search at ${count(graph.cut, "state")}.`
    : "";
  const caption = [(style.caption ?? coverageText(graph)) + cut, ...omissions(graph)].join(" ");
  const lines = graph.nodes.slice(0, LABELLED.states).map((state, id) => {
    const out = graph.edges.filter(({ from }) => from === id);
    const steps = out.map(({ action, to }) => `${describeAction(action)} → ${to}`).join(", ");
    return `state ${id} (${label(state).map((line) => line.trim()).join("; ")}): ${
      steps || "no steps"
    }`;
  });
  const key = small
    ? `${
      graph.starts > 1 ? "The start states have" : "The start state has"
    } the heavy border. Skips are not drawn.`
    : "A dot is a state. The numbers give its distance from the start.";
  const alt = [caption, ...small ? lines : []].join(" ");
  const picture = captioned(`${caption} ${key}`, small ? lines : [], async () => {
    const image = small ? await labelled(graph, alt) : dotted(graph, alt);
    const scale = scaleFor(image.width, image.height, 1.3);
    return { rows: [[image]], html: [img(image, scale)], key: [] };
  });
  return Picture.stack([picture, ...warningPictures(graph)]);
}
