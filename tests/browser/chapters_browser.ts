/** Every cell of every chapter, run on the built site. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { afterAll, beforeAll, describe, it } from "@std/testing/bdd";
import { findChapters, readChapter } from "../../lib/tools/notebook/chapters.ts";
import { findExercises } from "../../lib/tools/notebook/exercises.ts";
import { codeCells } from "../../lib/tools/notebook/format.ts";
import { BuiltSite } from "./built_site.ts";
import { ChapterPage } from "./chapter_page.ts";

const WITH_Z3 = ["12", "13"];

describe("chapters on the site", () => {
  let site: BuiltSite;
  beforeAll(async () => void (site = await BuiltSite.start()));
  afterAll(() => site[Symbol.asyncDispose]());

  for (const name of findChapters()) {
    const number = name.slice(0, 2), isServed = WITH_Z3.includes(number);

    it(`${name} gives its saved outputs and accepts its solutions`, async () => {
      await using reader = await site.reader();
      await reader.setOffline(!isServed);
      const chapter = await ChapterPage.open(
        reader,
        isServed ? site.served(number) : site.onDisk(number),
      );
      const { notebook } = await readChapter(name), cells = codeCells(notebook);
      const saved = await chapter.takeOutputs();
      assertEquals(
        saved.map(Boolean),
        cells.map(({ index }) => notebook.cells[index].outputs!.length > 0),
      );
      await chapter.press("Run All");
      assertEquals(await chapter.idle(), "Done.");
      assertEquals(await chapter.takeOutputs(), saved);

      for (const { solution } of findExercises(notebook)) {
        const position = cells.findIndex(({ index }) => index === solution.index);
        assertMatch(await chapter.run(position, solution.source), /^Correct\./m, solution.label);
      }
    });
  }

  it("gives the same outputs when each cell runs after only those that it needs", async () => {
    await using reader = await site.reader();
    const chapter = await ChapterPage.open(reader, site.onDisk("07"));
    const saved = await chapter.takeOutputs();
    for (const position of [...saved.keys()].reverse()) {
      await chapter.press("Run", chapter.cell(position));
      assertEquals(await chapter.idle(), "Done.");
    }
    assertEquals(await chapter.takeOutputs(), saved);
  });

  it("fetches Z3 only for a proof, with progress, and again after a failure", async () => {
    await using reader = await site.reader();
    const chapter = await ChapterPage.open(reader, site.served("13"));
    let fetches = 0;
    await reader.route(
      "**/z3.*",
      (route) => fetches++ ? route.continue() : route.fulfill({ status: 503 }),
    );
    const imports = 'import { logicalFloodnet, proveRefinement } from "../lib/proof/mod.ts";';
    assertEquals([await chapter.run(1, `${imports} logicalFloodnet.name.length > 0`), fetches], [
      "true\n",
      0,
    ]);
    await chapter.start(1, `${imports} proveRefinement(logicalFloodnet).verdict`);
    assertMatch(await chapter.idle(), /Z3 could not be fetched.*503/);

    const said = await chapter.page.evaluateHandle(() => {
      const texts: string[] = [], status = document.querySelector(".bar .status")!;
      new MutationObserver(() => texts.push(status.textContent)).observe(status, {
        childList: true,
      });
      return texts;
    });
    await chapter.press("Run", chapter.cell(1));
    await chapter.idle();
    assertEquals([await chapter.outputs(1), fetches], ['"proved"\n', 2]);
    assert(
      (await said.jsonValue()).some((text) => /^Fetching Z3: [\d.]+ of [\d.]+ MB$/.test(text)),
    );
  });

  it("says that Z3 needs a server, on a page that is a file", async () => {
    await using reader = await site.reader();
    const chapter = await ChapterPage.open(reader, site.onDisk("12"));
    await chapter.press("Run All");
    assertMatch(await chapter.idle(), /needs Z3.*deno task site --serve/);
  });

  it("can be read without scripts", async () => {
    await using reader = await site.browser.newContext({ javaScriptEnabled: false });
    const { page } = await ChapterPage.open(reader, site.onDisk("05"));
    assert(await page.locator(".outputs img").first().isVisible());
    assertEquals(await page.getByRole("button").count(), 0);
    await page.getByText("Sections", { exact: true }).click();
    await page.getByRole("navigation", { name: "Sections" }).getByText("Exercises").click();
    assertMatch(page.url(), /#Exercises$/);
  });

  it("can be searched from disk, with the query as text and solutions left out", async () => {
    await using reader = await site.reader();
    const { page } = await ChapterPage.open(reader, site.onDisk("05"));
    await page.getByRole("searchbox").fill("skipping refinement");
    await page.keyboard.press("Enter");
    assertMatch(
      await page.locator(".contents a").first().innerText(),
      /^14 .*: Skipping refinement$/,
    );
    await page.getByRole("searchbox").fill("stuttering");
    assertMatch(await page.locator(".contents").innerText(), /^07 /m);
    for (const words of ["<img src=x>", "mayDrop inFlight difference"]) {
      await page.getByRole("searchbox").fill(words);
      assertEquals(await page.locator(".lead").innerText(), `Sections with “${words}”: none.`);
    }
  });
});
