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

/** KaTeX's style sheet, fonts and licence: where each goes in the site, and where it is now. */
export function mathAssets(): [to: string, from: string][] {
  const sheet = createRequire(import.meta.url).resolve("katex/dist/katex.min.css");
  const fonts = join(dirname(sheet), "fonts");
  return [
    ["katex/katex.min.css", sheet],
    ["katex/LICENSE", join(dirname(sheet), "..", "LICENSE")],
    ...[...Deno.readDirSync(fonts)].filter(({ name }) => name.endsWith(".woff2"))
      .map(({ name }): [string, string] => [`katex/fonts/${name}`, join(fonts, name)]),
  ];
}
