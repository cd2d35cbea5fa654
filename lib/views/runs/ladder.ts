/**
 * Lays out a diagram of states as a ladder: lanes from top to bottom, and in each column a panel for
 * each lane. A run has one lane, a run above its image has two, and a square has two columns.
 */
import { evenRows, img, MAX_PHONE_WIDTH, scaleFor, sideBySide } from "../canvas/html.ts";
import type { Figure } from "../canvas/picture.ts";
import { type Image, ORIGIN, Scene } from "../canvas/scene.ts";
import { BOLD_FACTOR, LINE_HEIGHT, textWidth, widest, wrap } from "../canvas/text.ts";
import { COLORS } from "../canvas/theme.ts";
import { type StatePainter, statePainterFor } from "../states/state_painter.ts";
import { type Label, labelOf, paintDrop, paintVia } from "./connectors.ts";
import { type Flag, type Panel, panelText } from "./panel.ts";

/** Panels from top to bottom. */
export type Column = readonly Panel[];

/** The strip of a lane's color around a frame. */
export const RIM = 4;
const BOTTOM_RIM = RIM + 2;
/** The height of the strip over a frame that has its names. */
export const HEADING_HEIGHT = 23;
/** Where in that strip the lane's name starts. */
export const LANE_NAME_AT = { x: RIM + 2, y: 12 };
const TITLE_INSET = RIM + 3;
const BETWEEN_LANES = 26;

const FRAME = { minHeight: 58, rounding: 6 };
const MIN_ARROW_LENGTH = 44;
const LABEL_PADDING = { x: 6, y: 8 };
const REMARK = { textWidth: 230, padding: 12 };
const MAX_SCALE = 1.4;

function flagColor(flag: Flag): string {
  return flag.good ? COLORS.seen : COLORS.wrong;
}

/** A state in its frame, which has the color of its flag. */
export function paintFrame(
  scene: Scene,
  painter: StatePainter,
  panel: Panel,
  width: number,
  height: number,
): void {
  const border = panel.flag
    ? { stroke: flagColor(panel.flag), width: 2.5 }
    : { stroke: COLORS.outline, width: 1 };
  scene.rect(ORIGIN, width, height, { fill: COLORS.paper, ...border }, FRAME.rounding);
  const corner = { x: (width - painter.width) / 2, y: (height - painter.height) / 2 };
  scene.at(corner, () => painter.paint(scene, panel));
}

function titleAndFlag({ title, flag }: Panel): string {
  return [title, flag?.text].filter(Boolean).join("  ");
}

function labelsOf(panels: readonly Panel[]): Label[] {
  return panels.flatMap(({ via }) => via ? [labelOf(via)] : []);
}

/** The room at the left of a column for its arrows. */
function arrowRoom(column: Column): number {
  const labels = labelsOf(column);
  if (labels.length === 0) return 0;
  const lines = labels.flatMap(({ above, below }) => [...above, ...below]);
  return Math.max(MIN_ARROW_LENGTH, widest(lines) + LABEL_PADDING.x);
}

/** Draws the columns of one diagram, with frames that are large enough for any of its panels. */
class ColumnPainter {
  readonly #states: StatePainter;
  readonly #frameWidth: number;
  readonly #frameHeight: number;
  /** How far down in its lane a frame starts. */
  readonly #frameTop: number;
  readonly #laneHeight: number;

  constructor(states: StatePainter, panels: readonly Panel[]) {
    const titleWidth = Math.ceil(BOLD_FACTOR * widest(panels.map(titleAndFlag)));
    const numberLines = panels.some(({ via }) => via?.number) ? 1 : 0;
    const lineCounts = labelsOf(panels)
      .flatMap(({ above, below }) => [numberLines + above.length, below.length]);
    const labelHeight = 2 * LINE_HEIGHT * Math.max(0, ...lineCounts) + LABEL_PADDING.y;
    const hasHeadings = panels.some((panel) => panel.lane.name || titleAndFlag(panel));
    this.#states = states;
    this.#frameWidth = Math.max(states.width, titleWidth);
    this.#frameHeight = Math.max(states.height, labelHeight, FRAME.minHeight);
    this.#frameTop = hasHeadings ? HEADING_HEIGHT : RIM;
    this.#laneHeight = this.#frameTop + this.#frameHeight + BOTTOM_RIM;
  }

  /** The width of a column, of which the panels `named` show the name of their lane. */
  width(column: Column, named: readonly Panel[]): number {
    const headings = named.map((panel) => `${panel.lane.name}     ${titleAndFlag(panel)}`);
    const headingWidths = headings.map((heading) => BOLD_FACTOR * textWidth(heading));
    return Math.ceil(Math.max(arrowRoom(column) + this.#frameWidth, ...headingWidths)) + 2 * RIM;
  }

  /** A lane is named at the start of a row, and where its model is not that of the column before. */
  image(column: Column, previous: Column = []): Image {
    const named = column.filter((panel, i) => panel.lane.name !== previous[i]?.lane.name);
    const width = this.width(column, named);
    const pitch = this.#laneHeight + BETWEEN_LANES;
    const scene = new Scene();
    for (const [i, panel] of column.entries()) {
      scene.at({ x: 0, y: i * pitch }, () => {
        this.#paintLane(scene, panel, width, named.includes(panel));
        this.#paintPanel(scene, panel, width, arrowRoom(column));
      });
    }
    const height = column.length * pitch - BETWEEN_LANES;
    const alt = column.map(panelText).join(". Below, ");
    return { markup: scene.markup, width, height, alt };
  }

  /** The lane's color behind a panel, and the words above its frame. */
  #paintLane(scene: Scene, panel: Panel, width: number, isNamed: boolean): void {
    const { lane, flag } = panel;
    scene.rect(ORIGIN, width, this.#laneHeight, { fill: lane.color }, 0);
    if (isNamed) scene.text(LANE_NAME_AT, lane.name, { align: "start", bold: true });
    const title = titleAndFlag(panel);
    if (title) {
      const at = { x: width - TITLE_INSET, y: LANE_NAME_AT.y };
      const fill = flag ? flagColor(flag) : COLORS.ink;
      scene.text(at, title, { align: "end", bold: true, fill });
    }
  }

  /** The frame, and the connectors that lead to it. */
  #paintPanel(scene: Scene, panel: Panel, width: number, arrowRoom: number): void {
    const corner = { x: arrowRoom + RIM, y: this.#frameTop };
    const frameWidth = width - corner.x - RIM;
    if (panel.via) {
      const end = { x: corner.x - 1, y: corner.y + this.#frameHeight / 2 };
      paintVia(scene, panel.via, end, arrowRoom / 2);
    }
    scene.at(corner, () => paintFrame(scene, this.#states, panel, frameWidth, this.#frameHeight));
    if (panel.drop) {
      paintDrop(scene, panel.drop, { x: corner.x + frameWidth / 2, y: 0 }, BETWEEN_LANES);
    }
  }
}

function totalWidth(images: readonly Image[]): number {
  return images.reduce((sum, { width }) => sum + width, 0);
}

/** Images of one height, side by side, as one. */
function joined(images: readonly Image[]): Image {
  const scene = new Scene();
  let width = 0;
  for (const image of images) {
    scene.image({ x: width, y: 0 }, image);
    width += image.width;
  }
  const alt = images.map((image) => image.alt).join(". ");
  return { markup: scene.markup, width, height: images[0].height, alt };
}

/** Sentences to stand beside a row. */
function remarkImage(text: string, rowHeight: number): Image {
  const lines = wrap(text, REMARK.textWidth);
  const width = REMARK.textWidth + 2 * REMARK.padding;
  const height = Math.max(rowHeight, LINE_HEIGHT * (lines.length + 1));
  const scene = new Scene();
  for (const [i, line] of lines.entries()) {
    const y = height / 2 + LINE_HEIGHT * (i + 0.5 - lines.length / 2);
    scene.text({ x: REMARK.padding, y }, line, { align: "start" });
  }
  return { markup: scene.markup, width, height, alt: text };
}

/** A group of columns as rows of images that fit the page, with any remark after the last. */
function rowsOf(columns: readonly Column[], painter: ColumnPainter, remark?: string): Image[][] {
  function widthOf(column: Column): number {
    const named = column === columns[0] ? column : [];
    return painter.width(column, named);
  }
  const rows = evenRows(columns, widthOf).map((row) => {
    const images = row.map((column, i) => painter.image(column, row[i - 1]));
    // On a phone, a row breaks between its images. One that fits is kept whole.
    return totalWidth(images) <= MAX_PHONE_WIDTH ? [joined(images)] : images;
  });
  const lastRow = rows.at(-1)!;
  if (remark) lastRow.push(remarkImage(remark, lastRow[0].height));
  return rows;
}

/** Each of `groups` starts a new row, and wraps evenly. `remarks` has a sentence for each, if any. */
export async function ladder(
  groups: readonly (readonly Column[])[],
  remarks: readonly string[],
): Promise<Figure> {
  const panels = groups.flat(2);
  const states = await statePainterFor(panels);
  const painter = new ColumnPainter(states, panels);
  const rows = groups.flatMap((columns, i) => rowsOf(columns, painter, remarks[i]));
  const width = Math.max(...rows.map(totalWidth));
  const scale = scaleFor(width, rows[0][0].height, MAX_SCALE);
  const html = rows.map((images) => sideBySide(images.map((image) => img(image, { scale }))));
  return { rows, html, key: states.key.signs };
}
