/** Colors for TypeScript, in the editor and in the built pages. style.css has the classes. */
import { typescriptLanguage } from "@codemirror/lang-javascript";
import { highlightCode, type Highlighter, tagHighlighter, tags } from "@lezer/highlight";
import { escape } from "../../../../views/canvas/text.ts";

export const highlighter: Highlighter = tagHighlighter([
  { tag: tags.comment, class: "comment" },
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.typeName, class: "type" },
  { tag: [tags.string, tags.regexp], class: "string" },
  { tag: [tags.number, tags.bool, tags.null], class: "constant" },
]);

/** `source` as HTML, line for line: no element spans a line break. */
export function highlight(source: string): string {
  let html = "";
  function addText(text: string, className: string): void {
    html += className ? `<span class="${className}">${escape(text)}</span>` : escape(text);
  }
  function addBreak(): void {
    html += "\n";
  }
  highlightCode(source, typescriptLanguage.parser.parse(source), highlighter, addText, addBreak);
  return html;
}
