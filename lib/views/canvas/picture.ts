/** What a notebook shows: HTML, a static image for viewers that want one, and plain text. */
import { figure, LITERAL, note } from "./html.ts";
import type { Sign } from "./key.ts";
import { type Image, toSvg } from "./scene.ts";
import { keyImage, sheet, words } from "./sheet.ts";
import { escape } from "./text.ts";
import { COLORS } from "./theme.ts";

export const DISPLAY: unique symbol = Symbol.for("Jupyter.display");
export const INSPECT: unique symbol = Symbol.for("Deno.customInspect");

/** A picture, once drawn. */
export interface Drawn {
  readonly html: string;
  /** All that the HTML shows, as rows of images. */
  readonly rows: readonly (readonly Image[])[];
  /** Whether it is more than words. */
  readonly isFigure?: boolean;
}

/** Something to look at. It draws itself as a cell's last expression, and not before. */
export class Picture {
  readonly #draw: () => Drawn | Promise<Drawn>;

  /** `text` is the picture in plain text. */
  constructor(readonly text: string, draw: () => Drawn | Promise<Drawn>) {
    this.#draw = draw;
  }

  /** One under the other. */
  static stack(pictures: readonly Picture[]): Picture {
    return new Picture(pictures.map((picture) => picture.text).join("\n"), async () => {
      const parts = await Promise.all(pictures.map((picture) => picture.#draw()));
      return {
        html: parts.map(({ html }) => html).join(""),
        rows: parts.flatMap(({ rows }) => rows),
        isFigure: parts.some(({ isFigure }) => isFigure),
      };
    });
  }

  /** The picture behind a line on which to click. A notebook gets no SVG of it, which would show it. */
  folded(summary: string): Picture {
    return new Picture(this.text, async () => {
      const drawn = await this.#draw();
      const style = "cursor:pointer;font-weight:bold";
      const html = `<details class="course-fold"><summary class="${LITERAL}" style="${style}">${
        escape(summary)
      }</summary>${drawn.html}</details>`;
      return { ...drawn, html, isFigure: false };
    });
  }

  /** The picture as a fragment of HTML that needs no other file. */
  async toHtml(): Promise<string> {
    return (await this.#draw()).html;
  }

  /** The picture as one SVG file, with its verdict, caption and key. */
  async toSvg(): Promise<string> {
    return toSvg(sheet((await this.#draw()).rows), this.text);
  }

  toString(): string {
    return this.text;
  }

  [INSPECT](): string {
    return this.text;
  }

  async [DISPLAY](): Promise<Record<string, string>> {
    const { html, rows, isFigure } = await this.#draw();
    const image = isFigure && { "image/svg+xml": toSvg(sheet(rows), this.text) };
    return { "text/html": html, ...image, "text/plain": this.text };
  }
}

/** Rows of images, their HTML, and the key to their marks. `kind` is a class for the figure. */
export interface Figure {
  readonly rows: readonly (readonly Image[])[];
  readonly html: readonly string[];
  readonly key: readonly Sign[];
  readonly kind?: string;
}

/** A figure over its caption. `lines` say in words what it shows. */
export function captioned(
  caption: string,
  lines: readonly string[],
  make: () => Promise<Figure>,
): Picture {
  return new Picture([caption, ...lines].join("\n"), async () => {
    const { rows, html, key, kind } = await make();
    const below = [[words(caption)], ...key.length > 0 ? [[keyImage(key)]] : []];
    return { html: figure(html, caption, key, kind), rows: [...rows, ...below], isFigure: true };
  });
}

/** Words that have their own HTML, such as a table. */
export function written(text: string, html: string, bar?: string): Picture {
  return new Picture(text, () => ({ html, rows: [[words(text, bar)]] }));
}

export const TONES = {
  good: COLORS.seen,
  bad: COLORS.wrong,
  open: COLORS.pending,
  plain: COLORS.line,
};

export type Tone = keyof typeof TONES;

/** A headline and some sentences. */
export function notice(tone: Tone, headline: string, ...details: string[]): Picture {
  return written(
    [headline, ...details].join("\n"),
    note(TONES[tone], headline, details),
    TONES[tone],
  );
}
