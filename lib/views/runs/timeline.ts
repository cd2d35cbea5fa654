/** A run as a row of numbered states, with an arrow back to its loop, over a row for each fact. */
import { list, shorten } from "../../base/text.ts";
import { range } from "../../base/values.ts";
import * as sets from "../../engine/states/sets.ts";
import { img, scaleFor } from "../canvas/html.ts";
import type { Sign } from "../canvas/key.ts";
import { captioned, type Picture } from "../canvas/picture.ts";
import { type Image, Scene } from "../canvas/scene.ts";
import { widest } from "../canvas/text.ts";
import { COLORS } from "../canvas/theme.ts";

/** A run of `length` states. After the last it goes back to `loopStart`, if it has one. */
export interface Timeline {
  readonly length: number;
  readonly loopStart?: number;
  /** For each fact, its value in each state. */
  readonly facts: Readonly<Record<string, readonly boolean[]>>;
}

const MAX_COLUMNS = 18;
const MAX_NAME = 24;

/** In pixels: a column, a row, the circle of a state, the height of their line, and the margin. */
const COLUMN = 42;
const ROW = 22;
const RADIUS = 11;
const STATES_Y = 44;
const MARGIN = 8;

const TRUE: Sign = { glyph: "●", color: COLORS.subscribed, words: "true" };
const FALSE: Sign = { glyph: "○", color: COLORS.line, words: "false" };

/** The states to show: all of a short run, and of a long one its ends and where a fact changes. */
function columnsOf({ length, loopStart = 0, facts }: Timeline): readonly number[] {
  if (length <= MAX_COLUMNS) return range(length);
  const rows = Object.values(facts);
  const changes = range(length).filter((i) => i > 0 && rows.some((row) => row[i] !== row[i - 1]));
  const half = (MAX_COLUMNS - 4) / 2;
  return sets.of([0, loopStart, length - 1, ...changes.slice(0, half), ...changes.slice(-half)]);
}

/** Shades the loop from the column at `left` to that at `right`, and draws the arrow back. */
function paintLoop(scene: Scene, left: number, right: number, bottom: number): void {
  const corner = { x: left - COLUMN / 2, y: MARGIN / 2 };
  scene.rect(corner, right - left + COLUMN, bottom - MARGIN, { fill: COLORS.model });
  const paint = { stroke: COLORS.wrong, width: 2 };
  const top = STATES_Y - RADIUS;
  const arch = top - 20;
  const from = right + 6;
  const to = left - 6;
  scene.line([{ x: from, y: top + 2 }, { x: from, y: arch }], paint);
  scene.line([{ x: from + 1, y: arch }, { x: to - 1, y: arch }], paint);
  scene.arrow([{ x: to, y: arch }, { x: to, y: top + 1 }], paint);
}

function imageOf(timeline: Timeline, alt: string): Image {
  const { loopStart, facts } = timeline;
  const columns = columnsOf(timeline);
  const names = Object.keys(facts).map((name) => shorten(name, MAX_NAME));
  const nameWidth = widest(["state", ...names]) + 2 * MARGIN;
  const xOf = (column: number): number => nameWidth + COLUMN * (column + 0.5);
  const yOf = (row: number): number => STATES_Y + 6 + ROW * (row + 1);
  const height = yOf(names.length - 1) + RADIUS + MARGIN;

  const scene = new Scene();
  if (loopStart !== undefined) {
    paintLoop(scene, xOf(columns.indexOf(loopStart)), xOf(columns.length - 1), height);
  }
  const label = { align: "end" } as const;
  scene.text({ x: nameWidth - MARGIN, y: STATES_Y }, "state", { ...label, fill: COLORS.muted });
  names.forEach((name, row) => scene.text({ x: nameWidth - MARGIN, y: yOf(row) }, name, label));

  columns.forEach((state, column) => {
    const at = { x: xOf(column), y: STATES_Y };
    if (column > 0) {
      const dash = state - columns[column - 1] > 1 ? "2 2" : "";
      scene.arrow([{ ...at, x: xOf(column - 1) + RADIUS }, { ...at, x: at.x - RADIUS }], { dash });
    }
    scene.mark(at, "circle", RADIUS, { fill: COLORS.card, stroke: COLORS.ink });
    scene.text(at, String(state), { size: state < 100 ? undefined : 9 });
    Object.values(facts).forEach((values, row) => {
      const paint = values[state] ? { fill: TRUE.color } : { stroke: FALSE.color, width: 1.5 };
      scene.mark({ x: at.x, y: yOf(row) }, "circle", 6, paint);
    });
  });
  const width = Math.ceil(nameWidth + COLUMN * columns.length + MARGIN);
  return { markup: scene.markup, width, height, alt };
}

/** "3", or "3 to 5", for each stretch of states in which a fact is true. */
function stretchesOf(values: readonly boolean[]): string[] {
  const firsts = [...values.keys()].filter((i) => values[i] && !values[i - 1]);
  const lasts = [...values.keys()].filter((i) => values[i] && !values[i + 1]);
  return firsts.map((first, i) => first === lasts[i] ? `${first}` : `${first} to ${lasts[i]}`);
}

function captionOf({ length, loopStart }: Timeline): string {
  const last = length - 1;
  if (loopStart === undefined) return "The facts in each state.";
  if (loopStart === last) return `The run stays in state ${last} forever.`;
  return `After state ${last} the run returns to state ${loopStart}, and goes round forever.`;
}

export function timelinePicture(timeline: Timeline): Picture {
  const lines = Object.entries(timeline.facts).map(([name, values]) => {
    const stretches = stretchesOf(values.slice(0, timeline.length));
    return stretches.length > 0
      ? `${name}: true only at ${list(stretches)}`
      : `${name}: never true`;
  });
  const isWhole = timeline.length <= MAX_COLUMNS;
  const caption = captionOf(timeline) + (isWhole ? "" : " A dashed arrow leaves states out.");
  return captioned(caption, lines, () => {
    const image = imageOf(timeline, [caption, ...lines].join(" "));
    const html = img(image, { scale: scaleFor(image.width, image.height, 1.2) });
    const key = lines.length > 0 ? [TRUE, FALSE] : [];
    return Promise.resolve({ rows: [[image]], html: [html], key });
  });
}
