/** Editing and running cells on the built site, and all that can go wrong with that. */
import { assert, assertEquals, assertFalse, assertMatch, assertStringIncludes } from "@std/assert";
import { afterAll, afterEach, beforeAll, beforeEach, describe, it } from "@std/testing/bdd";
import type { BrowserContext } from "playwright-core";
import { codeCells, parseNotebook } from "../../lib/tools/notebook/format.ts";
import { setUpJupyter } from "../../lib/tools/lab/setup.ts";
import { PYTHON } from "../../lib/tools/lab/venv.ts";
import { capture } from "../../lib/tools/process.ts";
import { BuiltSite } from "./built_site.ts";
import { ChapterPage } from "./chapter_page.ts";

describe("cells on the site", () => {
  let site: BuiltSite, reader: BrowserContext, chapter: ChapterPage;
  const open = () => ChapterPage.open(reader, site.served("05"));
  const codeOf = (page: ChapterPage, i: number) =>
    page.cell(i).locator("pre.code, .cm-content").first();

  // A small heap lets memory run out soon.
  beforeAll(async () => void (site = await BuiltSite.start("--js-flags=--max-old-space-size=512")));
  afterAll(() => site[Symbol.asyncDispose]());
  beforeEach(async () => {
    reader = await site.reader();
    chapter = await open();
  });
  afterEach(() => reader.close());

  it("load one small script until they are used", async () => {
    const scripts = () =>
      chapter.page.evaluate(() =>
        [...document.scripts].flatMap(({ src }) => src.match(/\w+\.js$/) ?? []).sort()
      );
    assertEquals(await scripts(), ["chapter.js"]);
    await codeOf(chapter, 1).focus();
    await chapter.page.keyboard.press("Enter");
    await chapter.cell(1).locator(".cm-focused").waitFor();
    assertEquals(await scripts(), ["chapter.js", "editor.js"]);
  });

  it("mark what an edit has outdated, until it is run or reverted", async () => {
    await chapter.run(2, "const mine = 1;");
    assertEquals(await chapter.run(4, "mine + small.steps.length"), "4\n");
    await chapter.type(2, "const mine = 2;");
    const marked = await chapter.outdated();
    assert(marked.includes(4) && !marked.includes(1), String(marked));
    await chapter.press("Run", chapter.cell(4));
    await chapter.idle();
    assertEquals([await chapter.outputs(4), (await chapter.outdated()).includes(4)], [
      "5\n",
      false,
    ]);

    await chapter.press("Reset");
    await chapter.page.getByText("The saved outputs are back").waitFor();
    assertStringIncludes(await chapter.outputs(4), "function");
    assert((await chapter.outdated()).includes(4));
    for (const i of [2, 4]) await chapter.press("Revert", chapter.cell(i));
    assertEquals([await chapter.outdated(), await chapter.page.evaluate("localStorage.length")], [
      [],
      0,
    ]);
    await chapter.page.keyboard.press("Control+z");
    assertStringIncludes(await codeOf(chapter, 4).innerText(), "mine +");
    await chapter.press("Undo", chapter.cell(2));
    assertEquals(await codeOf(chapter, 2).innerText(), "const mine = 2;");
  });

  it("keep nothing of code that is gone, or of the cells below", async () => {
    await chapter.run(2, "const mine = [1];");
    assertEquals(await chapter.run(4, "mine.push(2); mine.length"), "2\n");
    assertEquals(await chapter.run(4, "const later = mine.length; later"), "1\n");
    assertMatch(await chapter.run(2, "later"), /^ReferenceError/);
  });

  it("let what is dragged over be typed over", async () => {
    const { mouse, keyboard } = chapter.page;
    await codeOf(chapter, 1).scrollIntoViewIfNeeded();
    const { x, y, width, height } = await codeOf(chapter, 1).evaluate((block) => {
      const text = [...block.firstChild!.childNodes]
        .find((node) => node.textContent!.includes("small"))!;
      const start = text.textContent!.indexOf("small");
      const word = new Range();
      word.setStart(text, start);
      word.setEnd(text, start + "small".length);
      return word.getBoundingClientRect().toJSON();
    });
    await mouse.move(x + 1, y + height / 2);
    await mouse.down();
    await mouse.move(x + width - 1, y + height / 2);
    await mouse.up();
    await chapter.cell(1).locator(".cm-focused").waitFor();
    await keyboard.type("tiny");
    assertStringIncludes(await codeOf(chapter, 1).innerText(), "const tiny = flood(");
  });

  it("show errors and printed text as text", async () => {
    assertEquals(
      (await chapter.run(4, 'console.log("<b>x</b>", { a: "b" });\nthrow new Error("<i>");')).split(
        /\n+/,
      ),
      ['<b>x</b> { a: "b" }', "Error: <i>", "at line 2 of this cell", ""],
    );
    assertMatch(await chapter.run(4, "const = 1"), /^SyntaxError.*\(1:7\)/);
    assertMatch(await chapter.run(4, 'import "npm:left-pad"'), /cannot import "npm:left-pad"/);
    assertMatch(
      await chapter.run(4, '(await import("../lib/mod.ts")).loadScenario("a.json")'),
      /cannot read or write files/,
    );
    await chapter.type(2, "const broken = null!.x;");
    await chapter.start(4, "broken");
    assertMatch(await chapter.idle(), /^Not run: a cell that it needs/);
    assertMatch(await chapter.outputs(2), /^TypeError/);
  });

  it("show the progress of a search, and give no verdict when it is stopped", async () => {
    await chapter.start(4, "checkRefinement(floodnet, { peers: 4, topics: 1, messages: 1 })");
    await chapter.cell(4).getByText(/Searching: [\d,]+ states/).waitFor();
    await chapter.press("Stop");
    assertEquals([await chapter.idle(), await chapter.outputs(4)], [
      "Stopped.",
      "Stopped before its end, so this cell has no result.\n",
    ]);
  });

  it("survive an endless loop, which does not run again unasked", async () => {
    await chapter.start(2, "while (true);");
    await chapter.cell(2).getByText("If it is in an endless loop, press Stop").waitFor();
    await chapter.press("Run", chapter.cell(1));
    await chapter.press("Stop");
    assertEquals(await chapter.idle(), "Stopped.");
    await chapter.page.reload();
    assertEquals([
      await codeOf(chapter, 2).innerText(),
      await chapter.page.locator("iframe").count(),
    ], ["while (true);", 0]);
    assertEquals(await chapter.run(4, "small.steps.length"), "3\n");
  });

  it("survive a flood of output", async () => {
    const output = await chapter.run(4, "for (let i = 1; i <= 1e6; i++) console.log(i);");
    assertMatch(output, /^1\n[^]*\n2000\n+Too much output/);
  });

  it("survive running out of memory", async () => {
    // Playwright gives a page up when one of its frames crashes, so this asks Chromium directly.
    const session = await reader.newCDPSession(chapter.page);
    const once = async (expression: string) =>
      (await session.send("Runtime.evaluate", {
        awaitPromise: true,
        expression:
          `new Promise((done) => setInterval(() => ${expression} && done(${expression}), 100))`,
      })).result.value;
    const [hungry, modest] = [4, 2].map((i) => `document.querySelectorAll("main > .cell")[${i}]`);
    await chapter.type(2, "6 * 7");
    await chapter.start(4, "const all = []; while (true) all.push(Array(1e5).fill(0.5));");
    assertMatch(await once(`${hungry}.querySelector(".notice")?.textContent`), /lack of memory/);
    await session.send("Runtime.evaluate", {
      expression: `${modest}.querySelector(".tools > :last-child").click()`,
    });
    assertEquals(await once(`${modest}.querySelector(".printed")?.textContent`), "42\n");
  });

  it("say so after a crash that took the page along, and not after a reload", async () => {
    const warning = chapter.page.getByText("This page was lost while a cell ran");
    await chapter.start(2, "while (true);");
    await chapter.cell(2).getByText("Running").waitFor();
    const left = await chapter.page.evaluate("JSON.stringify(sessionStorage)");
    await chapter.page.reload();
    assertFalse(await warning.isVisible());
    await chapter.page.addInitScript(`Object.assign(sessionStorage, ${left})`);
    await chapter.page.reload();
    assert(await warning.isVisible());
  });

  it("share edits between two tabs, and lose neither's", async () => {
    const second = await open();
    await chapter.type(2, "first;");
    await second.type(4, "second;");
    await codeOf(chapter, 4).getByText("second").waitFor();
    await codeOf(second, 2).getByText("first").waitFor();
    const third = await open();
    assertEquals([await codeOf(third, 2).innerText(), await codeOf(third, 4).innerText()], [
      "first;",
      "second;",
    ]);
    await third.cell(4).getByText("Outdated output").waitFor();
  });

  it("keep edits when the chapter is updated, and download them all as a valid notebook", async () => {
    await chapter.type(2, "changed; // </script>");
    await chapter.type(4, "removed;");
    await chapter.page.route(String(site.served("05")), async (route) => {
      const page = await site.project.read(`.site${site.served("05").pathname}`);
      const body = page.replace(/(?<=id="notebook"[^>]*>).*(?=<\/script>)/, (json) => {
        const notebook = parseNotebook(json, "05"),
          at = codeCells(notebook).map(({ index }) => notebook.cells[index]);
        Object.assign(at[2], { source: "newer;" });
        Object.assign(at[4], { id: "other", source: "other;" });
        return JSON.stringify(notebook);
      });
      await route.fulfill({ body, contentType: "text/html" });
    });
    await chapter.page.reload();
    assertStringIncludes(await codeOf(chapter, 2).innerText(), "changed;");
    assertMatch(
      (await chapter.cell(2).locator(".update").textContent())!,
      /has changed this cell.*newer;/,
    );
    assertMatch((await chapter.page.locator(".kept").textContent())!, /no longer has.*removed;/);

    const [download] = await Promise.all([
      chapter.page.waitForEvent("download"),
      chapter.press("Download"),
    ]);
    const path = await download.path(),
      notebook = parseNotebook(await Deno.readTextFile(path), "the download");
    assertEquals(
      [download.suggestedFilename(), codeCells(notebook)[2].source, notebook.cells.at(-1)!.source],
      ["my-05.ipynb", "changed; // </script>", "removed;"],
    );
    const validate = "import nbformat, sys; nbformat.validate(nbformat.read(sys.argv[1], 4))";
    await setUpJupyter();
    assertEquals((await capture([PYTHON, "-W", "error", "-c", validate, path])).stderr, "");
  });

  const faults = {
    blocked:
      'Object.defineProperty(window, "localStorage", { get() { throw new Error("denied") } })',
    full: 'Storage.prototype.setItem = (_, value) => { if (value) throw new Error("quota") }',
  };
  for (const [name, fault] of Object.entries(faults)) {
    it(`say when storage is ${name}, and still run`, async () => {
      await reader.addInitScript(fault);
      const page = await open();
      assertEquals(await page.run(4, "1 + 1"), "2\n");
      assertMatch(await page.page.getByRole("alert").innerText(), /edits are not being saved/);
    });
  }

  it("show type errors and complete names, from disk too", async () => {
    const page = await ChapterPage.open(reader, site.onDisk("05"));
    await page.type(4, "small.lats;\n");
    await page.cell(4).locator(".cm-lintRange-error").hover();
    await page.page.getByText("Property 'lats' does not exist").waitFor();
    await page.page.keyboard.type("floodnet.why");
    await page.page.getByRole("option", { name: "whyNot" }).click();
    assertMatch(await codeOf(page, 4).innerText(), /floodnet\.whyNot$/);
    await page.page.keyboard.type(", smal");
    await page.page.getByRole("option", { name: "small" }).waitFor();
    await page.page.keyboard.type("l");
    await page.page.getByRole("listbox").waitFor({ state: "detached" });
    await page.page.keyboard.type("\n1");
    assertMatch(await codeOf(page, 4).innerText(), /small\n\s*1$/);
    await page.page.keyboard.type(';floodnet.step(small.last, { type: "');
    await page.page.getByRole("option", { name: "forward" }).click();
    assertMatch(await codeOf(page, 4).innerText(), /\{ type: "forward"\}\)$/);
  });
});
