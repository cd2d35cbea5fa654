/** Draws the arrow, line or equals sign between two panels, with its label. */
import type { Point, Scene } from "../canvas/scene.ts";
import { fillLines, LINE_HEIGHT, textWidth, widest, wrap } from "../canvas/text.ts";
import { COLORS } from "../canvas/theme.ts";
import type { Connector } from "./panel.ts";

/** The lines of a step's label: its name above the arrow, and its arguments below. */
export interface Label {
  readonly above: readonly string[];
  readonly below: readonly string[];
}

/** A name wraps at spaces, and if a line is still too wide, after hyphens. */
const NAME_WIDTH = { wrapped: 80, most: 90 };
/** Short arguments share a line, and a long one is wrapped. */
const ARGUMENTS_WIDTH = { least: 84, most: 130 };

const BEFORE_PARENTHESIS = /^[^(]*/;
const AFTER_HYPHEN = /(?<=-)/;
/** A space after a comma or a parenthesis, outside any set. */
const BETWEEN_ARGUMENTS = /(?<=,|\)) (?![^{]*\})/;

const EQUALS_SIZE = 34;
/** How far from the connector the next line of its label is centered. */
const LABEL_DISTANCE = { arrow: LINE_HEIGHT - 2, equation: LINE_HEIGHT + 6 };
const DROP_LABEL_INDENT = 10;

export function labelOf({ label }: Connector): Label {
  const [name] = label.match(BEFORE_PARENTHESIS)!;
  const above = wrap(name, NAME_WIDTH.wrapped)
    .flatMap((line) => textWidth(line) > NAME_WIDTH.most ? line.split(AFTER_HYPHEN) : line);
  const pieces = label.slice(name.length)
    .split(BETWEEN_ARGUMENTS)
    .flatMap((argument) => wrap(argument, ARGUMENTS_WIDTH.most));
  const below = fillLines(pieces, Math.max(ARGUMENTS_WIDTH.least, widest(pieces)));
  return { above, below };
}

function paintConnector(scene: Scene, from: Point, to: Point, { fails, kind }: Connector): void {
  const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  if (kind === "equation") {
    const fill = fails ? COLORS.wrong : COLORS.seen;
    scene.text(middle, fails ? "≠" : "=", { size: EQUALS_SIZE, bold: true, fill });
    return;
  }
  const paint = fails ? { stroke: COLORS.wrong, dash: "4 3" } : { stroke: COLORS.ink };
  if (kind === "relation") scene.line([from, to], { ...paint, width: 2.5 });
  else scene.arrow([from, to], paint);
  if (fails) scene.mark(middle, "cross", 5, { stroke: COLORS.wrong, width: 2.5 });
}

/** A connector from the left edge to `end`, with its label centered on `labelX`. */
export function paintVia(scene: Scene, via: Connector, end: Point, labelX: number): void {
  paintConnector(scene, { x: 0, y: end.y }, end, via);
  const { above, below } = labelOf(via);
  const fill = via.fails ? COLORS.wrong : COLORS.ink;
  const distance = via.kind === "equation" ? LABEL_DISTANCE.equation : LABEL_DISTANCE.arrow;
  const firstAbove = end.y - distance - LINE_HEIGHT * (above.length - 1);
  const firstBelow = end.y + LABEL_DISTANCE.arrow;
  for (const [i, line] of above.entries()) {
    scene.text({ x: labelX, y: firstAbove + LINE_HEIGHT * i }, line, { fill });
  }
  for (const [i, line] of below.entries()) {
    scene.text({ x: labelX, y: firstBelow + LINE_HEIGHT * i }, line, { fill });
  }
  if (via.number) {
    const at = { x: labelX, y: firstAbove - LINE_HEIGHT };
    scene.text(at, `${via.number}.`, { fill: COLORS.muted });
  }
}

/** A connector that comes down `length` pixels to `end`, with its label at its right. */
export function paintDrop(scene: Scene, drop: Connector, end: Point, length: number): void {
  paintConnector(scene, { x: end.x, y: end.y - length }, end, drop);
  const at = { x: end.x + DROP_LABEL_INDENT, y: end.y - length / 2 };
  scene.text(at, drop.label, { align: "start", fill: drop.fails ? COLORS.wrong : COLORS.muted });
}
