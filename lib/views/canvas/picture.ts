/** What a notebook shows: HTML, a static image for viewers that want one, and plain text. */
import { figure, fold, noticeHtml } from "./html.ts";
import type { Sign } from "./key.ts";
import { type Image, toSvg } from "./scene.ts";
import { keyImage, sheet, textImage } from "./sheet.ts";
import { COLORS } from "./theme.ts";

/** The method that a notebook calls to show a value. */
export const DISPLAY: unique symbol = Symbol.for("Jupyter.display");
/** The method that `console.log` calls to show a value. */
export const INSPECT: unique symbol = Symbol.for("Deno.customInspect");

/** A picture, once drawn. */
export interface Drawn {
  /** The picture as a fragment of HTML. */
  readonly html: string;
  /** All that the HTML shows, as rows of images. */
  readonly rows: readonly (readonly Image[])[];
  /** Whether it is more than words. */
  readonly isFigure?: boolean;
}

/** Something to look at. It draws itself as a cell's last expression, and not before. */
export class Picture {
  /** The picture in plain text. */
  readonly text: string;
  readonly #draw: () => Drawn | Promise<Drawn>;

  /** `draw` is called each time that the picture is shown. */
  constructor(text: string, draw: () => Drawn | Promise<Drawn>) {
    this.text = text;
    this.#draw = draw;
  }

  /** One under the other. */
  static stack(pictures: readonly Picture[]): Picture {
    const text = pictures.map((picture) => picture.text).join("\n");
    return new Picture(text, async () => {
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
      const { html, rows } = await this.#draw();
      return { html: fold(summary, html), rows, isFigure: false };
    });
  }

  /** The picture as a fragment of HTML that needs no other file. */
  async toHtml(): Promise<string> {
    const { html } = await this.#draw();
    return html;
  }

  /** The picture as one SVG file, with its verdict, caption and key. */
  async toSvg(): Promise<string> {
    const { rows } = await this.#draw();
    return toSvg(sheet(rows), this.text);
  }

  /** The picture in plain text. */
  toString(): string {
    return this.text;
  }

  /** What `console.log` prints: the plain text. */
  [INSPECT](): string {
    return this.text;
  }

  /** What a notebook gets: each form of the picture, by its media type. */
  async [DISPLAY](): Promise<Record<string, string>> {
    const { html, rows, isFigure } = await this.#draw();
    const forms: Record<string, string> = { "text/html": html };
    if (isFigure) forms["image/svg+xml"] = toSvg(sheet(rows), this.text);
    forms["text/plain"] = this.text;
    return forms;
  }
}

/** Rows of images, the HTML of each row, and the key to their marks. */
export interface Figure {
  readonly rows: readonly (readonly Image[])[];
  readonly html: readonly string[];
  readonly key: readonly Sign[];
  /** A CSS class for the whole. */
  readonly className?: string;
}

/** A figure over its caption. `lines` say in words what it shows. */
export function captioned(
  caption: string,
  lines: readonly string[],
  drawFigure: () => Figure | Promise<Figure>,
): Picture {
  return new Picture([caption, ...lines].join("\n"), async () => {
    const { rows, html, key, className } = await drawFigure();
    const allRows = [...rows, [textImage(caption)]];
    if (key.length > 0) allRows.push([keyImage(key)]);
    return { html: figure(html, caption, key, className), rows: allRows, isFigure: true };
  });
}

/** Words that have their own HTML, such as a table. */
export function written(text: string, html: string, barColor?: string): Picture {
  return new Picture(text, () => ({ html, rows: [[textImage(text, barColor)]] }));
}

/** The colors of good news, bad news, an open question and a plain remark. */
export const TONES = {
  good: COLORS.seen,
  bad: COLORS.wrong,
  open: COLORS.pending,
  plain: COLORS.line,
};

export type Tone = keyof typeof TONES;

/** A headline and some sentences. */
export function notice(tone: Tone, headline: string, ...details: string[]): Picture {
  const color = TONES[tone];
  const text = [headline, ...details].join("\n");
  return written(text, noticeHtml(color, headline, details), color);
}
