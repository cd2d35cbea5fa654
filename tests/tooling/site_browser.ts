/** The static site of a copy of the course, read from disk in Chromium. */
import { assert, assertEquals, assertFalse, assertNotEquals } from "@std/assert";
import { afterAll, beforeAll, describe, it } from "@std/testing/bdd";
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { findChapters } from "../../lib/tools/notebook/chapters.ts";
import { launchChromium } from "./support/chromium.ts";
import { assertFolds, assertPictures, assertSteps } from "./support/figures.ts";
import { COURSE, Project } from "./support/project.ts";

describe("the site in a browser", () => {
  const resources = new AsyncDisposableStack();
  const pageOf = (name: string) => name.replace(/ipynb$/, "html");
  const chapters = findChapters().map(pageOf);
  let project: Project, browser: Browser, build: { ok: boolean; output: string };

  beforeAll(async () => {
    project = resources.use(await Project.withoutLab(...COURSE));
    build = await project.task(["site"]);
    browser = resources.use(await launchChromium());
  });
  afterAll(() => resources.disposeAsync());

  /** Opens a page with the network off, and asserts that it asked only for files that exist. */
  async function open(name: string, width = 1280): Promise<Page> {
    const page = await browser.newPage({ viewport: { width, height: 800 }, offline: true });
    const requests: URL[] = [];
    page.on("request", (request) => requests.push(new URL(request.url())));
    await page.goto(pathToFileURL(project.path(`.site/${name}`)).href);
    await page.evaluate("document.fonts.ready");
    const missing = requests.filter((url) => url.protocol !== "file:" || !existsSync(url));
    assertEquals(missing.map(String), []);
    return page;
  }

  it("is built with no dead link or broken formula", () => assert(build.ok, build.output));

  it("leads from the contents through every chapter, and back", async () => {
    await using page = await open("index.html");
    const visited: string[] = [];
    for (let link = page.locator(".contents li > a").first(); await link.count() > 0;) {
      await link.click();
      await page.waitForLoadState();
      visited.push(page.url().split("/").at(-1)!);
      link = page.locator('a[rel="next"]');
    }
    assertEquals(visited, chapters);
    assertEquals(await page.locator('a[rel="prev"]').getAttribute("href"), chapters.at(-2));
  });

  it("follows the reader's choice of light or dark", async () => {
    await using page = await open("index.html");
    const paper = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
    const light = await paper();
    await page.emulateMedia({ colorScheme: "dark" });
    assertNotEquals(await paper(), light);
  });

  it("has pictures that follow it too", async () => {
    await using page = await open(chapters[1]);
    const image = page.locator("img.course-frame").first();
    await page.addStyleTag({ content: "body { background: gray }" });
    const light = await image.screenshot();
    await page.emulateMedia({ colorScheme: "dark" });
    assertFalse(light.equals(await image.screenshot()));
  });

  for (const reducedMotion of ["no-preference", "reduce"] as const) {
    it(`lets copies fly unless motion is reduced: ${reducedMotion}`, async () => {
      await using page = await open(chapters[0]);
      await page.emulateMedia({ reducedMotion });
      const stepper = page.locator("figure.course-stepper").first();
      for (const _ of ["produce", "forward"]) {
        await stepper.getByRole("button", { name: "Next" }).click();
      }
      const address = await stepper.locator("img:visible").first().getAttribute("src");
      await page.goto(address!);
      const flying = await page.evaluate(
        '[...document.querySelectorAll(".flies")].map((copy) => getComputedStyle(copy).animationName)',
      );
      assertEquals(flying, Array(2).fill(reducedMotion === "reduce" ? "none" : "fly"));
    });
  }

  for (const [device, width] of [["a desktop", 1280], ["a phone", 360]] as const) {
    for (const name of ["index.html", ...chapters]) {
      it(`fits ${name} on ${device}, with its pictures and no network`, async () => {
        await using page = await open(name, width);
        assertEquals(await page.evaluate("document.documentElement.scrollWidth"), width);
        const cut = await page.locator(".katex-display, .output > pre:not(.code)").evaluateAll((
          all,
        ) =>
          all.filter((one) => one.scrollWidth > one.clientWidth + 1).map((one) => one.textContent)
        );
        assertEquals(cut, []);
        if (chapters.includes(name)) await assertPictures(page.locator("main"));
      });
    }

    it(`has mathematics, a stepper and folded solutions on ${device}`, async () => {
      await using page = await open(pageOf(findChapters(["05"])[0]), width);
      assert(await page.locator(".katex-html").first().isVisible());
      assert(await page.evaluate('[...document.fonts].some((font) => font.status === "loaded")'));
      await assertSteps(page.locator("figure.course-stepper").first());
      assertFalse(await page.locator("details.source pre").first().isVisible());
      await assertFolds(page.locator("main"));
      const fold = page.locator(".exercise + .prose").first().locator("details").last();
      assertFalse(await fold.locator("pre.code").last().isVisible());
      await fold.locator("summary").click();
      assert(await fold.locator("pre.code").last().isVisible());
    });
  }
});
