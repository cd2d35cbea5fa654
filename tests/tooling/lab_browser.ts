/** The real lab in Chromium, on a copy of the course. */
import { assert, assertEquals, assertFalse, assertStringIncludes } from "@std/assert";
import { afterAll, beforeAll, describe, it } from "@std/testing/bdd";
import type { Browser, Page } from "playwright-core";
import { type Chapter, findChapters, readChapter } from "../../lib/tools/notebook/chapters.ts";
import { launchChromium } from "./support/chromium.ts";
import { assertFolds, assertPictures, assertSteps, visibleFrames } from "./support/figures.ts";
import { chapter, code, markdown } from "./support/fixtures.ts";
import { kernelIdle, menu, notebook, openLab, runAll } from "./support/lab_page.ts";
import { type Server, startLab } from "./support/servers.ts";
import { Project } from "./support/project.ts";

const SCRATCH = chapter(
  "99",
  markdown("[the code](../lib/mod.ts) and [the manual](../README.md)"),
  code("const kept = 6 * 7;"),
  code('console.log("looping");\nwhile (true);'),
  code("kept;"),
  // An import is an await, and the kernel cannot stop what follows one in the same cell.
  code('import { checkRefinement, floodnet } from "../lib/mod.ts";'),
  code("checkRefinement(floodnet, { peers: 5, topics: 1, messages: 1 });"),
  code(`const vandal = floodnet.with("Vandal", {
  leave: { apply: (s, { peer }) => (s.get(peer).seen = [], s) },
});
checkRefinement(vandal, { peers: 1, topics: 1, messages: 1 });`),
  code("0;"),
  code('import { logicalFloodnet, proveRefinement } from "../lib/proof/mod.ts";'),
  code('console.log("proving");\nwhile (proveRefinement(logicalFloodnet).verdict === "proved");'),
  code("proveRefinement(logicalFloodnet);"),
);

describe("the lab in a browser", () => {
  const resources = new AsyncDisposableStack();
  let saved: Chapter, project: Project, lab: Server, browser: Browser, page: Page;
  const hosts = new Set<string>();
  const stepper = () => notebook(page).locator("figure.course-stepper").first();

  const cell = (position: number) => notebook(page).locator(".jp-CodeCell").nth(position);
  const run = async (position: number) => {
    await cell(position).locator(".cm-content").click();
    await page.keyboard.press("Control+Enter");
  };
  const stop = async () => {
    await notebook(page).locator('[data-command="notebook:interrupt-kernel"]').click();
    await kernelIdle(page);
  };

  beforeAll(async () => {
    saved = await readChapter(findChapters(["05"])[0]);
    project = resources.use(await Project.course());
    await project.write("notebooks/scratch.ipynb", SCRATCH);
    await project.write("README.md", `# The manual\n\n[05](notebooks/${saved.name})`);
    await project.write(`notebooks/${saved.name.replace(".ipynb", "-Copy1.ipynb")}`, SCRATCH);
    lab = resources.use(await startLab(project, ["05"]));
    browser = resources.use(await launchChromium());
    page = await browser.newPage({ viewport: { width: 1400, height: 1000 } });
    page.on("request", (request) => hosts.add(new URL(request.url()).host));
    await openLab(page, lab.url);
  });
  afterAll(() => resources.disposeAsync());

  it("shows every saved picture of chapter 05 while it is untrusted", async () => {
    assertStringIncludes(lab.log(), "is not trusted");
    const outputs = JSON.stringify(saved.notebook.cells.map((cell) => cell.outputs));
    const expected = outputs.match(/<img [^>]*?src=\\"data:image\/svg\+xml/g)!.length;
    await notebook(page).locator("figure.course-figure img").nth(expected - 1).waitFor({
      state: "attached",
    });
    assertEquals(await assertPictures(notebook(page)), expected);
  });

  it("shows all frames of an untrusted stepper, and no buttons", async () => {
    await stepper().scrollIntoViewIfNeeded();
    const frames = await stepper().locator(".course-frame").count();
    assert(frames > 1);
    assertEquals((await visibleFrames(stepper())).length, frames);
    assertEquals(await stepper().getByRole("button").count(), 0);
  });

  const save = async (name: string) => {
    const [request] = await Promise.all([
      page.waitForRequest((request) => request.method() === "PUT" && request.url().includes(name)),
      menu(page, "File", "Save Notebook"),
    ]);
    assert((await request.response())?.ok());
    return await project.read(`notebooks/${name}`);
  };

  it("gives the saved outputs on Run All, so that saving leaves the file as it was", async () => {
    for (const _ of ["on a fresh kernel", "with higher execution counts"]) {
      await runAll(page);
      assertEquals(await save(saved.name), saved.text);
    }
    await assertPictures(notebook(page));
  });

  it("still hides imports and the answers to predictions", async () => {
    assert(
      await notebook(page).locator(".jp-InputPlaceholder").getByText("// Imports").isVisible(),
    );
    await assertFolds(notebook(page));
  });

  it("steps through frames once the cells have run", () => assertSteps(stepper()));

  it("asks a visitor without the token to log in", async () => {
    await using visitor = await browser.newPage();
    await visitor.goto(lab.url.origin + lab.url.pathname);
    assertEquals(new URL(visitor.url()).pathname, "/login");
    assertEquals((await visitor.goto(`${lab.url.origin}/api/kernels`))?.status(), 403);
  });

  it("shows no news or update pop-up, and loads nothing from elsewhere", async () => {
    assertFalse(await page.locator(".jp-Notification-Toast-default, .jp-toast-message").count());
    assertEquals([...hosts].filter(Boolean), [lab.url.host]);
  });

  it("stops a loop with the stop button, and keeps the kernel's state", async () => {
    await openLab(page, new URL("/lab/workspaces/scratch/tree/notebooks/scratch.ipynb", lab.url));
    await run(0);
    await run(1);
    await cell(1).locator(".jp-OutputArea").getByText("looping").waitFor();
    await stop();
    await run(2);
    const output = cell(2).locator(".jp-OutputArea-output").filter({ hasText: /\S/ });
    assertEquals((await output.innerText()).trim(), "42");
  });

  it("shows a search's progress live, and stops it with the kernel alive", async () => {
    await run(3);
    await run(4);
    const line = cell(4).locator(".jp-OutputArea").getByText(/^Searching: /);
    const first = await line.innerText();
    await line.filter({ hasNotText: first }).waitFor();
    await stop();
    await cell(4).getByText(/^Stopped, with no verdict, at [\d,]+ states/).waitFor();
    await run(5);
    await cell(5).getByText(/"leave" of Vandal tried to change a state/).first().waitFor();
  });

  it("saves new outputs of cells that are not edited", async () => {
    assertStringIncludes(await save("scratch.ipynb"), "tried to change a state");
  });

  it("survives Tab and Shift+Tab after text that is not ASCII, and still completes", async () => {
    const editor = cell(6).locator(".cm-content");
    const type = async (text: string) => {
      await editor.click();
      await page.keyboard.press("Control+a");
      await page.keyboard.insertText(text);
    };
    for (const text of ["const é", '"📨"; x', "// 你好\nk", "é.", "kept\u00a0+ ñ"]) {
      await type(text);
      for (const key of ["Tab", "Escape"]) await page.keyboard.press(key);
      await type(text);
      for (const key of ["Shift+Tab", "Escape"]) await page.keyboard.press(key);
    }
    await type('// 你好\n"📨é"; Math.hyp');
    await page.keyboard.press("Tab");
    await page.locator(".jp-Completer-item").getByText("hyp").first().waitFor();
    await page.keyboard.press("Enter");
    await editor.getByText("hypot").waitFor();
    assertEquals(await editor.innerText(), '// 你好\n"📨é"; Math.hypot');
    await type("kept + 1;");
    await run(6);
    await cell(6).locator(".jp-OutputArea").getByText("43").waitFor();
  });

  it("stops the prover, which then proves again", async () => {
    await run(7);
    await run(8);
    await cell(8).locator(".jp-OutputArea").getByText("proving").waitFor();
    await stop();
    await run(9);
    await cell(9).getByText("Proved: Floodnet refines Broadcastnet").waitFor();
  });

  it("follows a notebook's links to the code and the manual", async () => {
    await notebook(page).getByRole("link", { name: "the code" }).click();
    const source = page.locator(".jp-FileEditor .cm-line").filter({ hasText: /\w/ }).first();
    assertStringIncludes(await project.read("lib/mod.ts"), await source.innerText());
    await page.getByRole("tab", { name: "scratch.ipynb" }).click();
    await notebook(page).getByRole("link", { name: "the manual" }).click();
    assertStringIncludes(await page.locator(".jp-MarkdownViewer h1").innerText(), "The manual");
  });
});
