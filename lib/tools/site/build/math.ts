/** Mathematics, typeset while the site is built so that a page needs no script for it. */
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import katex from "katex";
import { isDisplayed, texOf } from "./formulas.ts";
import { escapeHtml } from "./html.ts";

/** Is told of a fault in a file, which does not keep the rest of it from being shown. */
export type ReportProblem = (problem: string) => void;

/** A formula, given with its dollars, as HTML. A broken one is reported and left as text. */
export function typeset(formula: string, report: ReportProblem): string {
  const tex = texOf(formula);
  try {
    return katex.renderToString(tex, { displayMode: isDisplayed(formula), strict: false });
  } catch (error) {
    report(`the formula ${tex.trim()} cannot be typeset. ${(error as Error).message}`);
    return `<code>${escapeHtml(tex)}</code>`;
  }
}

/** A file that the site has as it is. */
export interface Asset {
  /** Where it is now. */
  readonly from: string;
  /** Its path in the site. */
  readonly to: string;
}

/** KaTeX's style sheet, fonts and licence. */
export function mathAssets(): Asset[] {
  const sheet = createRequire(import.meta.url).resolve("katex/dist/katex.min.css");
  const fontFolder = join(dirname(sheet), "fonts");
  const fonts = [...Deno.readDirSync(fontFolder)].filter(({ name }) => name.endsWith(".woff2"));
  return [
    { from: sheet, to: "katex/katex.min.css" },
    { from: join(dirname(sheet), "..", "LICENSE"), to: "katex/LICENSE" },
    ...fonts.map(({ name }) => ({ from: join(fontFolder, name), to: `katex/fonts/${name}` })),
  ];
}
