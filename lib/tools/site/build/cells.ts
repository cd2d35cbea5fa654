/** A notebook's cells as HTML, with their saved outputs. */
import { stripVTControlCharacters } from "node:util";
import { renderOutput } from "../browser/chapter/outputs.ts";
import { highlight } from "../browser/editor/highlight.ts";
import type { LiveOutput } from "../browser/kernel/messages.ts";
import { isFolded } from "../../notebook/folds.ts";
import type { Cell, Notebook } from "../../notebook/format.ts";
import { joined, type Output, type Text } from "../../notebook/outputs.ts";
import { codeHtml } from "./code.ts";
import { escapeHtml } from "./html.ts";
import { markdownHtml } from "./markdown.ts";
import type { ReportProblem } from "./math.ts";

/** Saved text in one piece, without a terminal's colors. */
function plain(text: Text): string {
  return stripVTControlCharacters(joined(text));
}

/** A saved output, as the page's own kernel would have sent it. */
function asSent(output: Output): LiveOutput {
  if (output.output_type === "stream") {
    return { kind: "printed", text: plain(output.text).replace(/\n$/, "") };
  }
  if (output.output_type === "error") {
    return { kind: "error", text: plain(`${output.ename}: ${output.evalue}`) };
  }
  const forms = Object.entries(output.data).map(([type, form]) => {
    const isText = /^(text|image)\//.test(type);
    return [type, isText ? plain(form as Text) : form];
  });
  return { kind: "display", data: Object.fromEntries(forms) };
}

function outputHtml(output: Output): string {
  const { className, innerHTML } = renderOutput(asSent(output), highlight);
  return `<div class="${className}">${innerHTML}</div>`;
}

/** A cell's code. If the notebook hides it, it is folded under its first line. */
function sourceHtml(cell: Cell): string {
  const source = joined(cell.source);
  const code = codeHtml(source, "ts");
  if (!isFolded(cell)) return code;
  const summary = source.split("\n")[0].replace(/^[/ ]+/, "");
  return `<details class="source"><summary>${escapeHtml(summary)}</summary>${code}</details>`;
}

function codeCellHtml(cell: Cell): string {
  const className = cell.metadata.tags?.includes("exercise") ? "cell exercise" : "cell";
  const outputs = (cell.outputs ?? []).map(outputHtml).join("");
  // The comment tells sections.ts where the outputs end, whatever markup they hold.
  return `<div class="${className}">${sourceHtml(cell)}
<div class="outputs">${outputs}</div><!-- outputs --></div>`;
}

/** Every cell but the raw ones, which are not meant for a reader. */
export function cellsHtml(notebook: Notebook, report: ReportProblem): string {
  return notebook.cells.map((cell) => {
    if (cell.cell_type === "code") return codeCellHtml(cell);
    if (cell.cell_type !== "markdown") return "";
    return `<div class="prose">${markdownHtml(joined(cell.source), report)}</div>`;
  }).join("\n");
}
