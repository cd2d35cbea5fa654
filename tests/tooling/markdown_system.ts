/** The site's rendering of Markdown, code and saved outputs. Lezer needs to read the environment. */
import { assertEquals, assertFalse, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import type { Output } from "../../lib/tools/notebook/outputs.ts";
import { cellsHtml } from "../../lib/tools/site/build/cells.ts";
import { listingHtml } from "../../lib/tools/site/build/code.ts";
import { unescapeHtml } from "../../lib/tools/site/build/html.ts";
import { relink } from "../../lib/tools/site/build/links.ts";
import { markdownHtml } from "../../lib/tools/site/build/markdown.ts";
import { chapter, code } from "./support/fixtures.ts";

function refuse(problem: string): never {
  throw new Error(problem);
}

const render = (markdown: string): string => markdownHtml(markdown, refuse);

/** The TeX of each formula that was typeset. */
function formulasIn(markdown: string): string[] {
  const annotations = render(markdown).matchAll(/<annotation [^>]*>([^<]*)</g);
  return [...annotations].map(([, tex]) => unescapeHtml(tex).trim());
}

describe("a formula on the site", () => {
  const found: [where: string, markdown: string, formulas: string[]][] = [
    ["a sentence", "$a_1 * b$ and $c_2 * d < e$", ["a_1 * b", "c_2 * d < e"]],
    ["a table", "| a | b |\n|---|---|\n| $|x|$ | $y$ |", ["|x|", "y"]],
    ["a list", "- $a$\n  1. $$b$$", ["a", "b"]],
    ["a heading", "## On $f$", ["f"]],
    ["a fold", "<details><summary>$a$</summary>\n\n$b$\n\n</details>", ["a", "b"]],
    ["lines that look like Markdown", "$$\na\n- b\n=\nc\n$$", ["a\n- b\n=\nc"]],
    ["an environment", "\\begin{matrix}a\\\\b\\end{matrix}", [
      "\\begin{matrix}a\\\\b\\end{matrix}",
    ]],
    ["text with other dollars", "`$` and \\$ and $a\\$$", ["a\\$"]],
  ];
  for (const [where, markdown, formulas] of found) {
    it(`is found in ${where}`, () => assertEquals(formulasIn(markdown), formulas));
  }

  const notFound: [where: string, markdown: string, kept: string][] = [
    ["code in a line", "``a ` $x$``", "<code>a ` $x$</code>"],
    ["fenced code", "```\n$x$\n\n$y$\n```", "$x$\n\n$y$"],
    ["code fenced with tildes", "~~~\n$x$\n~~~", "$x$"],
    ["indented code", "    $x < y$", "$x &lt; y$"],
    ["a code element", "<code>$x$</code>", "<code>$x$</code>"],
    ["an attribute", "![$x$](a.svg)", 'alt="$x$"'],
    ["escaped dollars", "\\$1 or \\$2", "$1 or $2"],
    ["two paragraphs", "$1\n\n$2", "<p>$1</p>\n<p>$2</p>"],
  ];
  for (const [where, markdown, kept] of notFound) {
    it(`is not found in ${where}`, () => assertStringIncludes(render(markdown), kept));
  }

  it("has a line of its own unless it is between single dollars", () => {
    const isDisplayed = (markdown: string) => render(markdown).includes("katex-display");
    const formulas = ["$a$", "$$a$$", "\\begin{matrix}a\\end{matrix}"];
    assertEquals(formulas.map(isDisplayed), [false, true, true]);
  });

  it("is reported and left as text if it is broken", () => {
    const problems: string[] = [];
    const html = markdownHtml("$\\nonsense<b>$", (problem) => problems.push(problem));
    assertEquals(html, "<p><code>\\nonsense&lt;b></code></p>\n");
    assertMatch(problems.join(), /^the formula \\nonsense<b> cannot be typeset/);
  });
});

describe("Markdown on the site", () => {
  const idsIn = (markdown: string) =>
    [...render(markdown).matchAll(/ id="([^"]*)"/g)].map(([, id]) => unescapeHtml(id));

  it("gives a heading Jupyter's anchor and GitHub's", () => {
    assertEquals(idsIn('## É\'s "`f`" & $g$'), ['É\'s-"f"-&-g', "és-f--g"]);
    assertEquals(idsIn("## same"), ["same"]);
  });

  it("colors TypeScript, and keeps all code as text", () => {
    assertStringIncludes(render("```ts\nconst a = 1;\n```"), '<span class="keyword">const</span>');
    assertFalse(render('```ts\n"<b>" // <b>\n```\n\n```lisp\n<b>\n```').includes("<b>"));
  });

  it("has links that can be followed to a name with an apostrophe", () => {
    const html = relink(render("[a](it's.md#b)"), "README.md", (target) => target);
    assertStringIncludes(html, `href="it's.md.html#b"`);
  });
});

describe("a listing on the site", () => {
  it("has an anchor for each line, also inside a comment", () => {
    assertEquals(
      listingHtml("/* a\r\nb */\r\n", "ts"),
      '<pre class="code listing"><code>' +
        '<span class="line" id="L1"><span class="comment">/* a</span></span>\n' +
        '<span class="line" id="L2"><span class="comment">b */</span></span></code></pre>',
    );
  });
});

describe("a saved output on the site", () => {
  const shown = (output: Output) =>
    cellsHtml(chapter("00", { ...code("show();"), outputs: [output] }), refuse)
      .match(/<div class="outputs">([^]*)<\/div><!-- outputs -->/)![1];
  const displayed = (data: Record<string, unknown>) =>
    shown({ output_type: "display_data", data, metadata: {} });

  it("is text if it was printed or thrown, without a terminal's colors", () => {
    assertEquals(
      shown({ output_type: "stream", name: "stdout", text: ["\n", "\x1b[31m<b>\x1b[0m\n"] }),
      '<div class="output printed"><pre>\n\n&#60;b&#62;\n</pre></div>',
    );
    assertEquals(
      shown({ output_type: "error", ename: "Error", evalue: "<b>", traceback: [] }),
      '<div class="output error"><pre>\nError: &#60;b&#62;\n</pre></div>',
    );
  });

  it("takes its richest form", () => {
    assertEquals(
      displayed({ "text/html": ["<b>\n", "</b>"], "image/svg+xml": "<svg/>", "text/plain": "b" }),
      '<div class="output display"><b>\n</b></div>',
    );
    assertStringIncludes(
      displayed({ "image/png": "AAAA", "text/plain": '"' }),
      '<img src="data:image/png;base64,AAAA" alt="&#34;">',
    );
    assertStringIncludes(displayed({ "text/markdown": "```ts\n1\n```" }), '"constant">1<');
  });
});
