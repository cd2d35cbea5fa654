/** Tests what `deno task site` builds from a small course. */
import { assert, assertFalse, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { existsSync } from "node:fs";
import type { Cell } from "../../lib/tools/notebook/format.ts";
import { chapter, code, markdown } from "./support/fixtures.ts";
import { Project } from "./support/project.ts";

const shown = (data: Record<string, string>): Cell => ({
  ...code("show();"),
  outputs: [{ output_type: "display_data", data, metadata: {} }],
});

describe("deno task site", () => {
  it("renders chapters and the files that their links lead to", async () => {
    await using project = await Project.withoutLab();
    await project.write("README.md", "# Top\n\n![A picture](data/a%20b.svg) [code](lib/x.ts#L2)");
    await project.write("data/a b.svg", "<svg/>");
    await project.write("lib/x.ts", '// <a href="gone.ts">\nexport const x = 1;');
    await project.write(
      "notebooks/00-a.ipynb",
      chapter(
        "00",
        markdown("## A part\n\n[on](01-b.ipynb#End), [top](../), $a_1 < b_1$, `$c$`\n\n$$x^2$$"),
        shown({ "text/markdown": "```ts\nconst rule = 1;\n```", "text/plain": "unused" }),
        shown({ "text/plain": "<b>$text$</b>" }),
      ),
    );
    await project.write(
      "notebooks/01-b.ipynb",
      chapter("01", markdown("## End\n\n---\n\nPrevious: [the start](00-a.ipynb)")),
    );
    await project.write(".site/stale.html", "");
    // No program but Deno can be found.
    const { ok, output } = await project.task(["site"], { PATH: project.path("nowhere") });
    assert(ok, output);

    const first = await project.read(".site/00-a.html");
    assertStringIncludes(first, '<a href="01-b.html#End">on</a>');
    assertStringIncludes(first, '<a href="files/README.md.html">top</a>');
    assertStringIncludes(first, '<a rel="next" href="01-b.html">');
    assertMatch(first, /class="katex".*a_1 &lt; b_1.*<code>\$c\$<\/code>[^]*katex-display/);
    assertStringIncludes(first, '<span class="keyword">const</span>');
    assertStringIncludes(first, "<pre>\n&#60;b&#62;$text$&#60;/b&#62;</pre>");
    assertFalse(first.includes("unused") || first.includes('rel="prev"'));
    assertFalse((await project.read(".site/01-b.html")).includes(">the start</a>"));
    assertStringIncludes(await project.read(".site/index.html"), '"00-a.html#A-part">A part<');
    assertMatch(
      await project.read(".site/files/README.md.html"),
      /"data\/a%20b\.svg".*"lib\/x\.ts\.html#L2"/,
    );
    assertStringIncludes(await project.read(".site/files/lib/x.ts.html"), 'id="L2"');
    assert(existsSync(project.path(".site/files/data/a b.svg")));
    assertFalse(existsSync(project.path(".site/stale.html")));
    assertFalse(existsSync(project.path(".lab")));
  });

  it("fails on a dead link, a link out of the checkout and a broken formula", async () => {
    await using project = await Project.withoutLab();
    await project.write("../outside.md", "private");
    const text = "[a](02-gone.ipynb) [b](../../outside.md) $\\nonsense$";
    await project.write("notebooks/00-a.ipynb", chapter("00", markdown(text)));
    const { ok, output } = await project.task(["site"]);
    assertFalse(ok);
    assertStringIncludes(
      output,
      "00-a.ipynb: the link to notebooks/02-gone.ipynb leads to no file",
    );
    assertStringIncludes(output, "the link to ../outside.md leads to no file");
    assertStringIncludes(output, "the formula \\nonsense cannot be typeset");
  });
});
