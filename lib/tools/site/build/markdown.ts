/** Jupyter's Markdown as HTML: GitHub's dialect, with formulas. */
import { Marked } from "marked";
import { codeHtml } from "./code.ts";
import { Formulas, texOf } from "./formulas.ts";
import { escapeHtml, unescapeHtml } from "./html.ts";
import { type ReportProblem, typeset } from "./math.ts";

/** A heading that answers to two kinds of link: Jupyter's "#A-part" and GitHub's "#a-part". */
function headingHtml(level: number, content: string, words: string): string {
  const inJupyter = words.replaceAll(" ", "-");
  const onGitHub = inJupyter.toLowerCase().replace(/[^\p{L}\p{N}_-]/gu, "");
  const alias = onGitHub === inJupyter ? "" : `<span id="${onGitHub}"></span>`;
  return `<h${level} id="${escapeHtml(inJupyter)}">${alias}${content}</h${level}>\n`;
}

/** `markdown` as HTML. Any HTML in it is kept, as in a trusted notebook. */
export function markdownHtml(markdown: string, report: ReportProblem): string {
  const formulas = new Formulas();
  const marked = new Marked({
    renderer: {
      code: ({ text, lang = "" }) => codeHtml(text, lang.split(" ")[0]),
      heading({ tokens, depth }) {
        const content = this.parser.parseInline(tokens);
        const text = unescapeHtml(content.replace(/<[^>]*>/g, ""));
        return headingHtml(depth, content, formulas.putBack(text, texOf));
      },
    },
  });
  const html = marked.parse(formulas.setAside(markdown), { async: false });
  // In indented code, or in an attribute such as a picture's description, a formula is only text.
  const codeOrTag = /<code\b[^]*?<\/code>|<[^>]*>/g;
  const withText = html.replace(codeOrTag, (part) => formulas.putBack(part, escapeHtml));
  return formulas.putBack(withText, (formula) => typeset(formula, report));
}
