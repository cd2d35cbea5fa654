/** Mathematics, typeset while the site is built so that a page needs no script for it. */
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import katex from "katex";
import { unescapeHtml } from "./html.ts";

/** Typesets the formulas that render.py marked. A broken one is reported and left as text. */
export function typeset(html: string, report: (problem: string) => void): string {
  return html.replace(/<x-math( display)?>([^<]*)<\/x-math>/g, (_, display, escaped) => {
    const formula = unescapeHtml(escaped);
    try {
      return katex.renderToString(formula, { displayMode: Boolean(display), strict: false });
    } catch (error) {
      report(`the formula ${formula.trim()} cannot be typeset. ${(error as Error).message}`);
      return `<code>${escaped}</code>`;
    }
  });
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
