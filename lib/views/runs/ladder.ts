/**
 * Every diagram of states is a ladder: lanes from top to bottom, and in each column a state for
 * each lane. A run has one lane, a run beside its image has two, and a square has two columns.
 */
import { evenRows, img, row, scaleFor, SHRINKS } from "../canvas/html.ts";
import type { Figure } from "../canvas/picture.ts";
import { type Image, type Point, Scene } from "../canvas/scene.ts";
import { LINE, pack, textWidth, widest, wrap } from "../canvas/text.ts";
import { COLORS } from "../canvas/theme.ts";
import { type Stage, stageFor } from "../states/state_painter.ts";
import { cellText, type Link, type Panel } from "./panel.ts";

/** States from top to bottom. */
export type Column = readonly Panel[];

/** The strip over a state that has its names, the room between lanes, and the rim of a lane. */
export const BAND = 23;
export const RIM = 4;
const DROP = 26;

/** A step's label: its name above the arrow, and its arguments below. */
function labelOf(link?: Link): { above: string[]; below: string[] } {
  if (!link) return { above: [], below: [] };
  const [, name, rest = ""] = link.label.match(/^([^(]*)([^]*)$/)!;
  const above = wrap(name, 80).flatMap((line) =>
    textWidth(line) > 90 ? line.split(/(?<=-)/) : line
  );
  // Arguments break after a comma that is outside any set.
  const parts = rest.split(/(?<=,|\)) (?![^{]*\})/).flatMap((part) => wrap(part, 130));
  return { above, below: pack(parts, Math.max(84, widest(parts))) };
}

function paintLink(scene: Scene, from: Point, to: Point, { fails, kind }: Link): void {
  const stroke = fails ? COLORS.wrong : COLORS.ink;
  const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  if (kind === "equation") {
    return scene.text(middle, fails ? "≠" : "=", {
      size: 34,
      bold: true,
      fill: fails ? stroke : COLORS.seen,
    });
  }
  scene[kind ? "line" : "arrow"]([from, to], {
    stroke,
    dash: fails ? "4 3" : "",
    width: kind ? 2.5 : 1.4,
  });
  if (fails) scene.mark(middle, "cross", 5, { stroke, width: 2.5 });
}

function paintVia(scene: Scene, link: Link, gap: number, y: number): void {
  const { above, below } = labelOf(link);
  const fill = link.fails ? COLORS.wrong : COLORS.ink;
  const x = gap / 2;
  const top = y + (link.kind === "equation" ? -6 : 2) - LINE * above.length;
  paintLink(scene, { x: 0, y }, { x: gap + RIM - 1, y }, link);
  above.forEach((line, i) => scene.text({ x, y: top + LINE * i }, line, { fill }));
  below.forEach((line, i) => scene.text({ x, y: y - 2 + LINE * (i + 1) }, line, { fill }));
  if (link.number) {
    scene.text({ x, y: top - LINE }, `${link.number}.`, {
      fill: COLORS.muted,
    });
  }
}

/** A state in its frame, which has the color of its flag. */
export function paintFrame(
  scene: Scene,
  stage: Stage,
  cell: Panel,
  width: number,
  height: number,
): void {
  const tone = cell.flag && (cell.flag.good ? COLORS.seen : COLORS.wrong);
  scene.rect({ x: 0, y: 0 }, width, height, {
    fill: COLORS.paper,
    stroke: tone ?? COLORS.outline,
    width: tone ? 2.5 : 1,
  }, 6);
  scene.at(
    { x: (width - stage.width) / 2, y: (height - stage.height) / 2 },
    () => stage.paint(scene, cell),
  );
}

const headOf = ({ title, flag }: Panel): string => [title, flag?.text].filter(Boolean).join("  ");

class Ladder {
  /** The size of a frame. */
  readonly width: number;
  readonly height: number;
  readonly #bands: boolean;

  constructor(readonly stage: Stage, cells: readonly Panel[]) {
    const labels = cells.map(({ via }) => labelOf(via));
    const lines = Math.max(
      0,
      ...labels.flatMap(({ above, below }) => [above.length, below.length]),
    );
    this.width = Math.max(stage.width, Math.ceil(1.08 * widest(cells.map(headOf))));
    this.height = Math.max(stage.height, 2 * LINE * lines + 8, 58);
    this.#bands = cells.some((cell) => cell.lane.name || headOf(cell));
  }

  /** The room for a column's arrows, or for the names of its lanes if it has none. */
  gap(column: Column): number {
    if (!column.some(({ via }) => via)) return 0;
    return Math.max(
      44,
      widest(column.flatMap(({ via }) => Object.values(labelOf(via)).flat())) + 6,
    );
  }

  /** A column is named if it starts a row, or its model is not that of the one before. */
  outer(column: Column, named: (cell: Panel, lane: number) => boolean): number {
    const heads = column.map((cell, i) =>
      named(cell, i) ? 1.08 * textWidth(`${cell.lane.name}     ${headOf(cell)}`) : 0
    );
    return Math.ceil(Math.max(this.gap(column) + this.width, ...heads)) + 2 * RIM;
  }

  image(column: Column, previous?: Column): Image {
    const named = (cell: Panel, i: number): boolean => cell.lane.name !== previous?.[i]?.lane.name;
    const scene = new Scene();
    const gap = this.gap(column);
    const outer = this.outer(column, named);
    const width = outer - gap - 2 * RIM;
    const band = this.#bands ? BAND : RIM;
    const tall = band + this.height + RIM + 2;
    const middle = gap + RIM + width / 2;
    column.forEach((cell, i) =>
      scene.at({ x: 0, y: i * (tall + DROP) }, () => {
        const { lane, via, drop, flag } = cell;
        scene.rect({ x: 0, y: 0 }, outer, tall, { fill: lane.color }, 0);
        if (named(cell, i)) {
          scene.text({ x: RIM + 2, y: 12 }, lane.name, { align: "start", bold: true });
        }
        const fill = flag ? flag.good ? COLORS.seen : COLORS.wrong : COLORS.ink;
        if (headOf(cell)) {
          scene.text({ x: outer - RIM - 3, y: 12 }, headOf(cell), {
            align: "end",
            bold: true,
            fill,
          });
        }
        if (via) paintVia(scene, via, gap, band + this.height / 2);
        scene.at({ x: gap + RIM, y: band }, () =>
          paintFrame(scene, this.stage, cell, width, this.height));
        if (!drop) {
          return;
        }
        paintLink(scene, { x: middle, y: -DROP }, { x: middle, y: 0 }, drop);
        scene.text({ x: middle + 10, y: -DROP / 2 }, drop.label, {
          align: "start",
          fill: drop.fails ? COLORS.wrong : COLORS.muted,
        });
      })
    );
    const alt = column.map(cellText).join(". Below, ");
    return {
      markup: scene.markup,
      width: outer,
      height: column.length * (tall + DROP) - DROP,
      alt,
    };
  }
}

function joined(images: readonly Image[]): Image {
  const scene = new Scene();
  let width = 0;
  for (const image of images) {
    scene.at({ x: width, y: 0 }, () => scene.markup += image.markup);
    width += image.width;
  }
  return {
    markup: scene.markup,
    width,
    height: images[0].height,
    alt: images.map(({ alt }) => alt).join(". "),
  };
}

/** Sentences beside a row. */
function remark(text: string, height: number): Image {
  const scene = new Scene();
  const lines = wrap(text, 230);
  const tall = Math.max(height, LINE * (lines.length + 1));
  lines.forEach((line, i) =>
    scene.text({ x: 12, y: tall / 2 + LINE * (i + 0.5 - lines.length / 2) }, line, {
      align: "start",
    })
  );
  return { markup: scene.markup, width: 254, height: tall, alt: text };
}

/** Each of `groups` starts a new row, and wraps evenly. `remarks` has a sentence for each, if any. */
export async function ladder(
  groups: readonly (readonly Column[])[],
  remarks: readonly string[] = [],
): Promise<Figure> {
  const cells = groups.flat(2);
  const stage = await stageFor(cells);
  const ladder = new Ladder(stage, cells);
  const rows = groups.flatMap((columns, g) => {
    const widthOf = (column: Column): number => ladder.outer(column, () => column === columns[0]);
    return evenRows(columns, widthOf).map((part) => {
      const images = part.map((column, i) => ladder.image(column, part[i - 1]));
      const whole = joined(images);
      const said = remarks[g] && part.at(-1) === columns.at(-1)
        ? [remark(remarks[g], whole.height)]
        : [];
      return [...whole.width <= SHRINKS ? [whole] : images, ...said];
    });
  });
  const across = Math.max(
    ...rows.map((images) => images.reduce((sum, { width }) => sum + width, 0)),
  );
  const scale = scaleFor(across, rows[0][0].height, 1.4);
  return {
    rows,
    html: rows.map((images) => row(images.map((image) => img(image, scale)))),
    key: stage.key.signs,
  };
}
