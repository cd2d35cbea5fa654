/** Puts a picture's images, sentences and key on one SVG, for viewers that show no HTML. */
import type { Sign } from "./key.ts";
import { type Image, Scene } from "./scene.ts";
import { BOLD_FACTOR, LINE_HEIGHT, textWidth, widest, wrap } from "./text.ts";

const KEY_WIDTH = 780;
const TEXT_WIDTH = 720;
/** The room around a sheet's rows. */
const GAP = 8;
const LEFT = 2;
const LINE_PITCH = LINE_HEIGHT + 2;
const BAR = { width: 4, indent: 14 };
/** The box that stands for a marker or a ring in the key. */
const SWATCH = { width: 18, height: 12 };
const AFTER_GLYPH = 4;
const BETWEEN_SIGNS = 18;

/** Sentences as an image. With a bar at their left, the first is a headline. */
export function textImage(text: string, barColor?: string): Image {
  const paragraphs = text.split("\n").map((paragraph) => wrap(paragraph, TEXT_WIDTH));
  const lines = paragraphs.flat();
  const boldLines = barColor ? paragraphs[0].length : 0;
  const left = barColor ? BAR.indent : LEFT;
  const width = Math.ceil(left + BOLD_FACTOR * widest(lines));
  const height = lines.length * LINE_PITCH;

  const scene = new Scene();
  if (barColor) scene.rect({ x: LEFT, y: 0 }, BAR.width, height, { fill: barColor }, 0);
  for (const [i, line] of lines.entries()) {
    const at = { x: left, y: (i + 0.5) * LINE_PITCH };
    scene.text(at, line, { align: "start", bold: i < boldLines });
  }
  return { markup: scene.markup, width, height, alt: text };
}

/** A key as an image, with its signs in as many lines as they need. */
export function keyImage(signs: readonly Sign[]): Image {
  const scene = new Scene();
  let x = LEFT;
  let y = LINE_HEIGHT / 2;
  let width = 0;
  for (const { glyph, color, words, look } of signs) {
    const glyphWidth = look ? SWATCH.width : textWidth(glyph);
    const signWidth = glyphWidth + textWidth(words);
    if (x + signWidth > KEY_WIDTH) {
      x = LEFT;
      y += LINE_PITCH;
    }
    if (look) {
      const paint = look === "ring" ? { stroke: color, width: 2 } : { fill: color };
      scene.rect({ x, y: y - SWATCH.height / 2 }, SWATCH.width, SWATCH.height, paint);
    } else {
      scene.text({ x: x + glyphWidth / 2, y }, glyph, { fill: color });
    }
    scene.text({ x: x + glyphWidth + AFTER_GLYPH, y }, words, { align: "start" });
    x += signWidth + BETWEEN_SIGNS;
    width = Math.max(width, x);
  }
  return { markup: scene.markup, width, height: y + LINE_HEIGHT / 2, alt: "" };
}

/** Rows of images, one under the other. */
export function sheet(rows: readonly (readonly Image[])[]): Image {
  const scene = new Scene();
  let width = 0;
  let y = GAP;
  for (const row of rows) {
    let x = GAP;
    for (const image of row) {
      scene.image({ x, y }, image);
      x += image.width;
    }
    const rowHeight = Math.max(...row.map((image) => image.height));
    width = Math.max(width, x + GAP);
    y = y + rowHeight + GAP;
  }
  return { markup: scene.markup, width, height: y, alt: "" };
}
