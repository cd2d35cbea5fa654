/** A drawing, as SVG. What is drawn later lies on top. */
import { escape, SIZE } from "./text.ts";
import { COLORS, darkStyle } from "./theme.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A finished drawing. `alt` says in words what it shows. */
export interface Image {
  readonly markup: string;
  readonly width: number;
  readonly height: number;
  readonly alt: string;
}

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

const round = (n: number): number => Math.round(n * 10) / 10;
export const xy = ({ x, y }: Point): string => `${round(x)},${round(y)}`;

function attributes(all: Record<string, string | number | false | undefined>): string {
  return Object.entries(all).filter(([, value]) => value)
    .map(([name, value]) => ` ${name}="${typeof value === "number" ? round(value) : value}"`).join(
      "",
    );
}

function painted({ fill = "none", stroke, width, dash }: Paint): string {
  return attributes({ fill, stroke, "stroke-width": width, "stroke-dasharray": dash });
}

/** The marks of a peer or a message, as paths of radius `r` around the current point. */
const SHAPES = {
  diamond: (r: number) => `m0,${-r}l${r},${r} ${-r},${r} ${-r},${-r}z`,
  square: (r: number) => `m${-r},${-r}h${2 * r}v${2 * r}h${-2 * r}z`,
  circle: (r: number) => `m${-r},0a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`,
  cross: (r: number) => `m${-r},${-r}l${2 * r},${2 * r}m0,${-2 * r}l${-2 * r},${2 * r}`,
};

export class Scene {
  markup = "";

  /** A rectangle from its top left corner. */
  rect({ x, y }: Point, width: number, height: number, paint: Paint, rx = 4): void {
    this.markup += `<rect${attributes({ x, y, width, height, rx })}${painted(paint)}/>`;
  }

  /** A line through `points`, or with three of them a curve that bends toward the second. */
  line([first, ...rest]: readonly Point[], paint: Paint): void {
    const d = `M${xy(first)}${rest.length === 2 ? "Q" : "L"}${rest.map(xy).join(" ")}`;
    this.markup += `<path d="${d}"${painted({ stroke: COLORS.ink, width: 1.4, ...paint })}/>`;
  }

  arrow(points: readonly Point[], paint: Paint = {}): void {
    const [from, tip] = points.slice(-2);
    const turn = Math.atan2(tip.y - from.y, tip.x - from.x);
    const back = (by: number, angle: number): Point => ({
      x: tip.x - by * Math.cos(turn + angle),
      y: tip.y - by * Math.sin(turn + angle),
    });
    this.line([...points.slice(0, -1), back(6, 0)], paint);
    const head = [tip, back(9, 0.45), back(9, -0.45)].map(xy).join(" ");
    this.markup += `<path d="M${head}z" fill="${paint.stroke ?? COLORS.ink}"/>`;
  }

  mark(at: Point, shape: keyof typeof SHAPES, radius: number, paint: Paint): void {
    this.markup += `<path d="M${xy(at)}${SHAPES[shape](Math.round(2 * radius) / 2)}"${
      painted(paint)
    }/>`;
  }

  /** Text, centered on `at` in height. */
  text(
    at: Point,
    text: string,
    { fill = COLORS.ink, size, bold, struck, align = "middle" }: Lettering = {},
  ): void {
    this.markup += `<text${
      attributes({
        "transform": `translate(${xy({ x: at.x, y: at.y + 0.35 * (size ?? SIZE) })})`,
        fill,
        "text-anchor": align !== "start" && align,
        "font-size": size,
        "font-weight": bold && "bold",
        "text-decoration": struck && "line-through",
      })
    }>${escape(text)}</text>`;
  }

  /** What `draw` adds has its origin at `at`. */
  at(at: Point, draw: () => void): void {
    this.#group(`transform="translate(${xy(at)})"`, draw);
  }

  /** When a stepper plays, what `draw` adds comes flying in from this far away. */
  flying({ x, y }: Point, draw: () => void): void {
    this.#group(`class="flies" style="--x:${round(x)}px;--y:${round(y)}px"`, draw);
  }

  #group(attributes: string, draw: () => void): void {
    this.markup += `<g ${attributes}>`;
    draw();
    this.markup += "</g>";
  }
}

const FLIGHT = "#play:target .flies{animation:fly .9s ease-out}" +
  "@keyframes fly{from{transform:translate(var(--x),var(--y))}}";

/** An image as a file. Its copies fly if its address ends in #play. */
export function toSvg({ markup, width, height }: Image, title = ""): string {
  const flies = markup.includes('class="flies"');
  const body = `<rect width="${width}" height="${height}" fill="${COLORS.paper}"/>${markup}`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ` +
    `viewBox="0 0 ${width} ${height}" font-family="Arial,Helvetica,Liberation Sans,sans-serif" ` +
    `font-size="${SIZE}"${flies ? ' id="play"' : ""}>${
      title && `<title>${escape(title)}</title>`
    }` +
    `<style>${darkStyle(body)}${flies ? FLIGHT : ""}</style>${body}</svg>`;
  return svg.replace(/(?!\n)\p{Cc}|[\uFFFE\uFFFF]/gu, "\uFFFD").toWellFormed(); // XML forbids these.
}
