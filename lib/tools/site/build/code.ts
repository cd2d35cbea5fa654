/** Source code as HTML. TypeScript and JavaScript get colors, and other languages stay plain. */
import { highlight } from "../browser/editor/highlight.ts";
import { escapeHtml } from "./html.ts";

const COLORED = ["ts", "typescript", "js", "javascript"];

function colored(source: string, language: string): string {
  return COLORED.includes(language) ? highlight(source) : escapeHtml(source);
}

/** A block of code. */
export function codeHtml(source: string, language: string): string {
  return `<pre class="code"><code>${colored(source, language)}</code></pre>\n`;
}

/** A whole file, whose lines have anchors such as L12. */
export function listingHtml(source: string, language: string): string {
  const text = source.replaceAll("\r\n", "\n").replace(/\n+$/, "");
  const lines = colored(text, language).split("\n")
    .map((line, index) => `<span class="line" id="L${index + 1}">${line}</span>`);
  return `<pre class="code listing"><code>${lines.join("\n")}</code></pre>`;
}
