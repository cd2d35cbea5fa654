/** Builds an SVG drawing out of rectangles, lines, marks and text. Lengths are in pixels. */
import { escape, FONT, FONT_SIZE } from "./text.ts";
import { COLORS, darkStyle } from "./theme.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export const ORIGIN: Point = { x: 0, y: 0 };

/** A finished drawing. */
export interface Image {
  /** Its SVG elements. */
  readonly markup: string;
  /** Its width, in pixels. */
  readonly width: number;
  /** Its height, in pixels. */
  readonly height: number;
  /** What it shows, in words. */
  readonly alt: string;
}

/** How to fill and outline a shape. `width` and `dash` are those of its stroke. */
export interface Paint {
  readonly fill?: string;
  readonly stroke?: string;
  readonly width?: number;
  readonly dash?: string;
}

interface Lettering {
  readonly fill?: string;
  readonly size?: number;
  readonly bold?: boolean;
  readonly struck?: boolean;
  readonly align?: "start" | "middle" | "end";
}

function toTenths(n: number): number {
  return Math.round(n * 10) / 10;
}

function coordinates({ x, y }: Point): string {
  return `${toTenths(x)},${toTenths(y)}`;
}

/** XML attributes, each after a space. Those that are false, empty or 0 are left out. */
function attributes(values: Record<string, string | number | false | undefined>): string {
  let text = "";
  for (const [name, value] of Object.entries(values)) {
    if (!value) continue;
    const shown = typeof value === "number" ? toTenths(value) : value;
    text += ` ${name}="${shown}"`;
  }
  return text;
}

function paintAttributes({ fill = "none", stroke, width, dash }: Paint): string {
  return attributes({ fill, stroke, "stroke-width": width, "stroke-dasharray": dash });
}

/** The marks of a peer or a message, as paths of radius `r` around the current point. */
const SHAPES = {
  diamond: (r: number) => `m0,${-r}l${r},${r} ${-r},${r} ${-r},${-r}z`,
  square: (r: number) => `m${-r},${-r}h${2 * r}v${2 * r}h${-2 * r}z`,
  circle: (r: number) => `m${-r},0a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`,
  cross: (r: number) => `m${-r},${-r}l${2 * r},${2 * r}m0,${-2 * r}l${-2 * r},${2 * r}`,
};

/** The length of an arrowhead's sides, their angle to the shaft, and how short the shaft stops. */
const ARROWHEAD = { side: 9, angle: 0.45, overlap: 6 };

/** How far the baseline of text lies under its middle, in ems. */
const BASELINE = 0.35;

/** A drawing in the making. What is drawn later lies on top. */
export class Scene {
  markup = "";

  /** A rectangle from its top left corner. */
  rect({ x, y }: Point, width: number, height: number, paint: Paint, rounding = 4): void {
    const shape = attributes({ x, y, width, height, rx: rounding });
    this.markup += `<rect${shape}${paintAttributes(paint)}/>`;
  }

  /** A line through `points`, or with three of them a curve that bends toward the second. */
  line([first, ...rest]: readonly Point[], paint: Paint): void {
    const command = rest.length === 2 ? "Q" : "L";
    const path = `M${coordinates(first)}${command}${rest.map(coordinates).join(" ")}`;
    this.#path(path, { stroke: COLORS.ink, width: 1.4, ...paint });
  }

  /** A line with a head at its last point. */
  arrow(points: readonly Point[], paint: Paint = {}): void {
    const [from, tip] = points.slice(-2);
    const direction = Math.atan2(tip.y - from.y, tip.x - from.x);
    const behindTip = (distance: number, angle: number): Point => ({
      x: tip.x - distance * Math.cos(direction + angle),
      y: tip.y - distance * Math.sin(direction + angle),
    });
    const { side, angle, overlap } = ARROWHEAD;
    this.line([...points.slice(0, -1), behindTip(overlap, 0)], paint);
    const corners = [tip, behindTip(side, angle), behindTip(side, -angle)];
    this.#path(`M${corners.map(coordinates).join(" ")}z`, { fill: paint.stroke ?? COLORS.ink });
  }

  /** A small shape around `at`. */
  mark(at: Point, shape: keyof typeof SHAPES, radius: number, paint: Paint): void {
    const toHalves = Math.round(2 * radius) / 2;
    this.#path(`M${coordinates(at)}${SHAPES[shape](toHalves)}`, paint);
  }

  /** Text, centered on `at` in height. */
  text(at: Point, text: string, lettering: Lettering = {}): void {
    const { fill = COLORS.ink, size, bold, struck, align = "middle" } = lettering;
    const onBaseline = { x: at.x, y: at.y + BASELINE * (size ?? FONT_SIZE) };
    const settings = attributes({
      "transform": `translate(${coordinates(onBaseline)})`,
      fill,
      "text-anchor": align !== "start" && align,
      "font-size": size,
      "font-weight": bold && "bold",
      "text-decoration": struck && "line-through",
    });
    this.markup += `<text${settings}>${escape(text)}</text>`;
  }

  /** A finished drawing, from its top left corner. */
  image(corner: Point, image: Image): void {
    this.at(corner, () => {
      this.markup += image.markup;
    });
  }

  /** What `draw` adds has its origin at `origin`. */
  at(origin: Point, draw: () => void): void {
    this.#group(`transform="translate(${coordinates(origin)})"`, draw);
  }

  /** What `draw` adds stands at `to`. When a stepper plays, it comes flying in from `from`. */
  flying(from: Point, to: Point, draw: () => void): void {
    const x = toTenths(from.x - to.x);
    const y = toTenths(from.y - to.y);
    this.#group(`class="flies" style="--x:${x}px;--y:${y}px"`, draw);
  }

  #path(path: string, paint: Paint): void {
    this.markup += `<path d="${path}"${paintAttributes(paint)}/>`;
  }

  #group(attributes: string, draw: () => void): void {
    this.markup += `<g ${attributes}>`;
    draw();
    this.markup += "</g>";
  }
}

const FLIGHT_STYLE = "#play:target .flies{animation:fly .9s ease-out}" +
  "@keyframes fly{from{transform:translate(var(--x),var(--y))}}";

const FORBIDDEN_IN_XML = /(?!\n)\p{Cc}|[\uFFFE\uFFFF]/gu;

/** An image as a file. Its copies fly if its address ends in #play. */
export function toSvg({ markup, width, height }: Image, title = ""): string {
  const flies = markup.includes('class="flies"');
  const size = `width="${width}" height="${height}"`;
  const font = `font-family="${FONT}" font-size="${FONT_SIZE}"`;
  const id = flies ? ' id="play"' : "";
  const body = `<rect ${size} fill="${COLORS.paper}"/>${markup}`;
  const style = darkStyle(body) + (flies ? FLIGHT_STYLE : "");

  let svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size} `;
  svg += `viewBox="0 0 ${width} ${height}" ${font}${id}>`;
  if (title) svg += `<title>${escape(title)}</title>`;
  svg += `<style>${style}</style>${body}</svg>`;
  return svg.replace(FORBIDDEN_IN_XML, "\uFFFD").toWellFormed();
}
