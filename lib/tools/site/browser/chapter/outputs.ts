/** A cell's outputs as HTML: the saved ones when the site is built, and new ones on the page. */
import { escape } from "../../../../views/canvas/text.ts";
import type { Bundle } from "../../../notebook/outputs.ts";
import { element } from "../dom.ts";
import type { LiveOutput } from "../kernel/messages.ts";

/** Turns TypeScript into colored HTML. It is handed in, since a page loads it only when needed. */
export type Highlight = (code: string) => string;

function textHtml(text: string): string {
  // HTML drops a line break that follows <pre>. This one is dropped in place of the text's own.
  return `<pre>\n${escape(text)}</pre>`;
}

function richestHtml(data: Bundle, highlight: Highlight): string {
  // As in a trusted notebook, markup that a cell displays is part of the page.
  const markup = data["text/html"] ?? data["image/svg+xml"];
  if (markup !== undefined) return String(markup);
  const text = String(data["text/markdown"] ?? data["text/plain"] ?? Object.keys(data));
  if (data["image/png"] !== undefined) {
    const address = `data:image/png;base64,${data["image/png"]}`;
    return `<img src="${escape(address)}" alt="${escape(text)}">`;
  }
  const code = text.match(/^```ts\n([^]*)\n```$/)?.[1];
  if (code === undefined) return textHtml(text);
  return `<pre class="code"><code>${highlight(code)}</code></pre>`;
}

/** The class and the content of the `<div>` that shows `output`. */
export function renderOutput(
  output: LiveOutput,
  highlight: Highlight,
): { className: string; innerHTML: string } {
  const innerHTML = output.kind === "display"
    ? richestHtml(output.data, highlight)
    : textHtml(`${output.text}\n`);
  return { className: `output ${output.kind}`, innerHTML };
}

/** Adds `output` to the end of `area`. Printed lines run together. */
export function append(area: HTMLElement, output: LiveOutput, highlight: Highlight): void {
  const last = area.lastElementChild;
  if (output.kind === "printed" && last?.classList.contains("printed")) {
    last.firstElementChild!.append(`${output.text}\n`);
  } else {
    area.append(element("div", renderOutput(output, highlight)));
  }
}
