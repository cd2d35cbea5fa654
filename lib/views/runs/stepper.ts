/**
 * Shows a run one slide at a time. Wherever scripts are stripped or blocked, there are no controls,
 * and the slides are a row that scrolls.
 */
import { evenRows, img } from "../canvas/html.ts";
import type { Figure } from "../canvas/picture.ts";
import { type Image, ORIGIN, Scene } from "../canvas/scene.ts";
import { BOLD_FACTOR, escape, LINE_HEIGHT, widest, wrap } from "../canvas/text.ts";
import { COLORS } from "../canvas/theme.ts";
import { type StatePainter, statePainterFor } from "../states/state_painter.ts";
import { type Column, HEADING_HEIGHT, LANE_NAME_AT, paintFrame, RIM } from "./ladder.ts";
import { type Panel, panelText } from "./panel.ts";
import { STEPPER_SCRIPT } from "./stepper_script.ts";

const MIN_FRAME_WIDTH = 160;
const BETWEEN_SLIDES = 6;

/** The step that leads to a panel, and its flag, in lines that fit over its frame. */
function titleLines({ via, flag }: Panel, frameWidth: number): string[] {
  const number = via?.number && `${via.number}.`;
  const title = [number, via?.label ?? "start", flag?.text].filter(Boolean).join(" ");
  return wrap(title, frameWidth - RIM);
}

function panelImage(
  panel: Panel,
  painter: StatePainter,
  frameWidth: number,
  frameTop: number,
): Image {
  const width = frameWidth + 2 * RIM;
  const height = frameTop + painter.height + RIM;
  const scene = new Scene();
  scene.rect(ORIGIN, width, height, { fill: panel.lane.color }, 0);
  scene.text(LANE_NAME_AT, panel.lane.name, { align: "start", bold: true });
  const fill = panel.via?.fails || panel.flag ? COLORS.wrong : COLORS.ink;
  for (const [i, line] of titleLines(panel, frameWidth).entries()) {
    const at = { x: LANE_NAME_AT.x, y: LANE_NAME_AT.y + LINE_HEIGHT * (i + 1) };
    scene.text(at, line, { align: "start", fill });
  }
  const corner = { x: RIM, y: frameTop };
  scene.at(corner, () => paintFrame(scene, painter, panel, frameWidth, painter.height));
  return { markup: scene.markup, width, height, alt: panelText(panel) };
}

/** The last image of the last slide runs the script, so that every slide is there by then. */
function slideHtml(column: Column, images: Image[], title: string, isLast: boolean): string {
  let html = "";
  for (const [lane, image] of images.entries()) {
    const { drop } = column[lane];
    if (drop) {
      html += `<span style="font-size:13px;text-align:center">${escape(drop.label)} ↓</span>`;
    }
    let attributes = `data-height="${image.height}"`;
    if (isLast && lane === images.length - 1) attributes += ` onload="${escape(STEPPER_SCRIPT)}"`;
    html += img(image, { attributes });
  }
  const style = "display:flex;flex-direction:column;" +
    `margin-right:${BETWEEN_SLIDES}px;min-width:${images[0].width}px`;
  return `<div class="course-frame" title="${title}" style="${style}">${html}</div>`;
}

/** A slide for each column. `steps` has the number of the step that each shows. */
export async function slides(
  columns: readonly Column[],
  steps: readonly number[],
): Promise<Figure> {
  const panels = columns.flat();
  const painter = await statePainterFor(panels);
  const nameWidth = Math.ceil(BOLD_FACTOR * widest(panels.map(({ lane }) => lane.name)));
  const frameWidth = Math.max(painter.width, MIN_FRAME_WIDTH, nameWidth);
  const lineCounts = panels.map((panel) => titleLines(panel, frameWidth).length);
  const frameTop = HEADING_HEIGHT + LINE_HEIGHT * Math.max(...lineCounts);
  const imagesByColumn = columns.map((column) =>
    column.map((panel) => panelImage(panel, painter, frameWidth, frameTop))
  );

  const html = columns.map((column, i) => {
    const title = i === 0 ? "Start" : `Step ${steps[i]} of ${steps.at(-1)}`;
    return slideHtml(column, imagesByColumn[i], title, i === columns.length - 1);
  });

  // As one SVG, the slides stand side by side, with a row of images for each lane.
  const rows = [];
  for (const row of evenRows(imagesByColumn, ([top]) => top.width + BETWEEN_SLIDES)) {
    for (const lane of columns[0].keys()) rows.push(row.map((images) => images[lane]));
  }
  return { rows, html: [html.join("")], key: painter.key.signs, className: "course-stepper" };
}
