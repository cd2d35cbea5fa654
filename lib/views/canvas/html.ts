/**
 * The HTML of pictures. An untrusted notebook strips inline SVG, styles and scripts, so a picture
 * is an `<img>` with inline styles only, and its text takes the theme's color.
 */
import { range } from "../../base/values.ts";
import { type Sign, signHtml } from "./key.ts";
import { type Image, toSvg } from "./scene.ts";
import { escape } from "./text.ts";

/** The classes that keep MathJax away from a dollar sign in someone's topic. */
const NO_MATH = "mathjax_ignore tex2jax_ignore";

/** The width of a notebook's or the site's column in a window of 1280 pixels, less a margin. */
export const PAGE_WIDTH = 824;

/** Wider than this, an image would be too small to read on a phone. It scrolls instead. */
export const MAX_PHONE_WIDTH = 470;
/** How far such an image shrinks before it scrolls. */
const LEAST_SCALE = 0.85;

/** An image is enlarged up to this size, which it has in a window of `ROOMY_WINDOW` pixels. */
const MAX_ENLARGED = { width: PAGE_WIDTH - 24, height: 560 };
const ROOMY_WINDOW = 1200;

/** How much to enlarge something of this size, so that it fills the page but no screen. */
export function scaleFor(width: number, height: number, maxScale: number): number {
  const fitting = Math.min(MAX_ENLARGED.width / width, MAX_ENLARGED.height / height, maxScale);
  return Math.max(1, fitting);
}

interface ImgOptions {
  /** Enlarges the image where the window has room. */
  readonly scale?: number;
  /** As HTML. */
  readonly attributes?: string;
  readonly isHidden?: boolean;
}

function dataAddress(image: Image): string {
  const bytes = new TextEncoder().encode(toSvg(image));
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return `data:image/svg+xml;base64,${btoa(binary)}`;
}

/** An `<img>` that holds the image itself. */
export function img(image: Image, options: ImgOptions = {}): string {
  const { scale = 1, attributes = 'class="course-frame"', isHidden = false } = options;
  const { width } = image;
  const enlarged = Math.floor(width * scale);
  const styles = [];
  if (scale > 1) {
    const percentOfWindow = (enlarged / (ROOMY_WINDOW / 100)).toFixed(2);
    styles.push(`width:clamp(${width}px,${percentOfWindow}vw,${enlarged}px)`);
  }
  if (width > MAX_PHONE_WIDTH) styles.push(`min-width:${Math.round(LEAST_SCALE * width)}px`);
  styles.push("max-width:100%", "height:auto", "margin:0");
  if (isHidden) styles.push("display:none");
  return `<img ${attributes} src="${dataAddress(image)}" width="${enlarged}" ` +
    `alt="${escape(image.alt)}" style="${styles.join(";")}">`;
}

/** Items side by side. Where they do not fit, they break in half, and so on, so lines stay even. */
export function sideBySide(items: readonly string[]): string {
  if (items.length === 1) return items[0];
  const half = Math.ceil(items.length / 2);
  const left = sideBySide(items.slice(0, half));
  const right = sideBySide(items.slice(half));
  const style = "display:flex;flex-wrap:wrap;align-items:flex-start;gap:6px 0";
  return `<div style="${style}">${left}${right}</div>`;
}

/** `items` in `rowCount` rows, of lengths that differ by one at most. The longer come first. */
function splitEvenly<T>(items: readonly T[], rowCount: number): T[][] {
  const shortLength = Math.floor(items.length / rowCount);
  const longRows = items.length % rowCount;
  const startOf = (row: number): number => row * shortLength + Math.min(row, longRows);
  return range(rowCount).map((row) => items.slice(startOf(row), startOf(row + 1)));
}

/** `items` in as few rows as fit the page, of lengths that differ by one at most. */
export function evenRows<T>(items: readonly T[], widthOf: (item: T) => number): T[][] {
  function fits(row: T[]): boolean {
    if (row.length < 2) return true;
    return row.reduce((sum, item) => sum + widthOf(item), 0) <= PAGE_WIDTH;
  }
  for (let rowCount = 1;; rowCount++) {
    const rows = splitEvenly(items, rowCount);
    if (rows.every(fits)) return rows;
  }
}

/** Rows of HTML over a caption and a key. */
export function figure(
  rows: readonly string[],
  caption: string,
  key: readonly Sign[],
  className?: string,
): string {
  const classes = ["course-figure", className, NO_MATH].filter(Boolean).join(" ");
  const body = rows.map((row) => `<div style="display:flex;margin-bottom:6px">${row}</div>`);
  const signs = key.length > 0 ? `<br>${key.map(signHtml).join(" ")}` : "";
  const captionStyle = "font-size:13px;line-height:1.6;text-align:left;overflow-wrap:anywhere";
  return `<figure class="${classes}" style="margin:6px 0;display:block">` +
    `<div style="overflow-x:auto">${body.join("")}</div>` +
    `<figcaption style="${captionStyle}">${escape(caption)}${signs}</figcaption></figure>`;
}

/** `html` behind a line on which to click. */
export function fold(summary: string, html: string): string {
  const style = "cursor:pointer;font-weight:bold";
  const line = `<summary class="${NO_MATH}" style="${style}">${escape(summary)}</summary>`;
  return `<details class="course-fold">${line}${html}</details>`;
}

/** A bold sentence and some plain ones, behind a colored bar. */
export function noticeHtml(color: string, headline: string, details: readonly string[]): string {
  const style = `border-left:4px solid ${color};padding:3px 10px;margin:6px 0;` +
    "line-height:1.5;overflow-wrap:anywhere";
  const lines = details.flatMap((detail) => escape(detail).split("\n"));
  const body = [`<strong>${escape(headline)}</strong>`, ...lines].join("<br>");
  return `<div class="${NO_MATH}" style="${style}">${body}</div>`;
}

/** A verdict's mark, which reads on any page. */
export function badge({ glyph, color }: { glyph: string; color: string }): string {
  const style = "display:inline-block;width:20px;line-height:20px;border-radius:10px;" +
    `text-align:center;color:#fff;background-color:${color}`;
  return `<b style="${style}">${glyph}</b>`;
}

/** A table. The entries of `head` and `body` are HTML, and the caption is text. */
export function grid(
  head: readonly string[],
  body: readonly (readonly string[])[],
  aligns: readonly string[],
  caption = "",
): string {
  function rowHtml(tag: "th" | "td", entries: readonly string[]): string {
    const tagged = entries.map((html, i) =>
      `<${tag} style="text-align:${aligns[i]};padding:4px 9px">${html}</${tag}>`
    );
    return `<tr>${tagged.join("")}</tr>`;
  }
  const rows = body.map((entries) => rowHtml("td", entries));
  const table = `<div class="${NO_MATH}" style="overflow-x:auto">` +
    '<table style="margin:4px 0;font-size:13px;table-layout:auto">' +
    `<thead>${rowHtml("th", head)}</thead><tbody>${rows.join("")}</tbody></table></div>`;
  if (!caption) return table;
  return `${table}<div class="${NO_MATH}" style="font-size:13px">${escape(caption)}</div>`;
}
