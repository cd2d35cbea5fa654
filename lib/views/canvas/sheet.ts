/** The static form of an output: its images, sentences and keys on one SVG. */
import type { Sign } from "./key.ts";
import { type Image, Scene } from "./scene.ts";
import { LINE, textWidth, widest, wrap } from "./text.ts";

const WIDTH = 780;
const GAP = 8;

/** Sentences as an image. With a `bar` of some color, the first line is a headline. */
export function words(text: string, bar?: string): Image {
  const scene = new Scene();
  const left = bar ? 14 : 2;
  const lines = text.split("\n").flatMap((line, i) =>
    wrap(line, WIDTH - 60).map((part) => ({ part, bold: i === 0 && bar !== undefined }))
  );
  const height = lines.length * (LINE + 2);
  if (bar) scene.rect({ x: 2, y: 0 }, 4, height, { fill: bar }, 0);
  lines.forEach(({ part, bold }, i) =>
    scene.text({ x: left, y: (i + 0.5) * (LINE + 2) }, part, { align: "start", bold })
  );
  const width = Math.ceil(left + 1.08 * widest(lines.map(({ part }) => part)));
  return { markup: scene.markup, width, height, alt: text };
}

export function keyImage(signs: readonly Sign[]): Image {
  const scene = new Scene();
  let x = 2;
  let y = LINE / 2;
  let width = 0;
  for (const { glyph, color, words, look } of signs) {
    const room = look ? 18 : textWidth(glyph);
    if (x + room + textWidth(words) > WIDTH) [x, y] = [2, y + LINE + 2];
    const paint = look === "ring" ? { stroke: color, width: 2 } : { fill: color };
    if (look) scene.rect({ x, y: y - 6 }, room, 12, paint);
    else scene.text({ x: x + room / 2, y }, glyph, { fill: color });
    scene.text({ x: x + room + 4, y }, words, { align: "start" });
    width = Math.max(width, x += room + textWidth(words) + 18);
  }
  return { markup: scene.markup, width, height: y + LINE / 2, alt: "" };
}

/** Rows of images, one under the other. */
export function sheet(rows: readonly (readonly Image[])[]): Image {
  const scene = new Scene();
  let width = 0;
  let y = GAP;
  for (const row of rows) {
    let x = GAP;
    for (const image of row) {
      scene.at({ x, y }, () => scene.markup += image.markup);
      x += image.width;
    }
    width = Math.max(width, x + GAP);
    y = y + Math.max(...row.map(({ height }) => height)) + GAP;
  }
  return { markup: scene.markup, width, height: y, alt: "" };
}
