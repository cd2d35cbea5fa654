/**
 * The HTML of pictures. An untrusted notebook strips inline SVG, styles and scripts, so a picture
 * is an `<img>` with inline styles only, and its text takes the theme's color.
 */
import { type Sign, signHtml } from "./key.ts";
import { type Image, toSvg } from "./scene.ts";
import { escape } from "./text.ts";

/** The classes that keep MathJax away from a dollar sign in someone's topic. */
export const LITERAL = "mathjax_ignore tex2jax_ignore";

/** The width of a notebook's or the site's column in a window of 1280 pixels, less a margin. */
export const COLUMN = 824;

/** How much to enlarge something of this size, so that it fills the column but no screen. */
export function scaleFor(width: number, height: number, most: number): number {
  return Math.max(1, Math.min((COLUMN - 24) / width, 560 / height, most));
}

/** Wider than this, an image would be too small to read on a phone. It scrolls instead. */
export const SHRINKS = 470;

/** `scale` enlarges the image where the window has room. `extra` is more attributes. */
export function img(image: Image, scale = 1, extra = 'class="course-frame"', style = ""): string {
  const bytes = new TextEncoder().encode(toSvg(image));
  const { width } = image;
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const large = Math.floor(width * scale);
  const vw = (large / 12).toFixed(2);
  const sizes = (scale > 1 ? `width:clamp(${width}px,${vw}vw,${large}px);` : "") +
    (width > SHRINKS ? `min-width:${Math.round(0.85 * width)}px;` : "");
  return `<img ${extra} src="data:image/svg+xml;base64,${base64}" width="${large}" ` +
    `alt="${escape(image.alt)}" style="${sizes}max-width:100%;height:auto;margin:0${style}">`;
}

/** Items side by side. Where they do not fit, they break in half, and so on, so lines stay even. */
export function row(items: readonly string[]): string {
  if (items.length === 1) return items[0];
  const half = Math.ceil(items.length / 2);
  return `<div style="display:flex;flex-wrap:wrap;align-items:flex-start;gap:6px 0">${
    row(items.slice(0, half))
  }${row(items.slice(half))}</div>`;
}

/** `items` in as few rows as fit the column, of lengths that differ by one at most. */
export function evenRows<T>(items: readonly T[], widthOf: (item: T) => number): T[][] {
  for (let n = 1;; n++) {
    const start = (i: number): number =>
      i * Math.floor(items.length / n) + Math.min(i, items.length % n);
    const rows = Array.from({ length: n }, (_, i) => items.slice(start(i), start(i + 1)));
    const fits = (row: T[]): boolean =>
      row.length < 2 || row.reduce((sum, x) => sum + widthOf(x), 0) <= COLUMN;
    if (rows.every(fits)) return rows;
  }
}

/** Rows of HTML over a caption and a key. */
export function figure(
  rows: readonly string[],
  caption: string,
  key: readonly Sign[],
  kind = "",
): string {
  const body = rows.map((row) => `<div style="display:flex;margin-bottom:6px">${row}</div>`).join(
    "",
  );
  return `<figure class="course-figure ${kind}${LITERAL}" style="margin:6px 0;display:block">` +
    `<div style="overflow-x:auto">${body}</div>` +
    `<figcaption style="font-size:13px;line-height:1.6;text-align:left;overflow-wrap:anywhere">` +
    `${escape(caption)}${
      key.length > 0 ? `<br>${key.map(signHtml).join(" ")}` : ""
    }</figcaption></figure>`;
}

/** A bold sentence and some plain ones, behind a colored bar. */
export function note(color: string, headline: string, details: readonly string[]): string {
  const lines = details.map((line) => `<br>${escape(line).replaceAll("\n", "<br>")}`).join("");
  return `<div class="${LITERAL}" style="border-left:4px solid ${color};padding:3px 10px;margin:6px 0;` +
    `line-height:1.5;overflow-wrap:anywhere"><strong>${escape(headline)}</strong>${lines}</div>`;
}

/** A verdict's mark, which reads on any page. */
export function badge({ glyph, color }: { glyph: string; color: string }): string {
  return `<b style="display:inline-block;width:20px;line-height:20px;border-radius:10px;` +
    `text-align:center;color:#fff;background-color:${color}">${glyph}</b>`;
}

/** A table of HTML cells, under `head`. */
export function grid(
  head: readonly string[],
  body: readonly (readonly string[])[],
  aligns: readonly string[],
  caption = "",
): string {
  const line = (tag: string, cells: readonly string[]): string =>
    `<tr>${
      cells.map((html, i) =>
        `<${tag} style="text-align:${aligns[i]};padding:4px 9px">${html}</${tag}>`
      ).join("")
    }</tr>`;
  return `<div class="${LITERAL}" style="overflow-x:auto">` +
    `<table style="margin:4px 0;font-size:13px;table-layout:auto"><thead>${
      line("th", head)
    }</thead>` +
    `<tbody>${body.map((cells) => line("td", cells)).join("")}</tbody></table></div>` +
    (caption && `<div class="${LITERAL}" style="font-size:13px">${escape(caption)}</div>`);
}
