/** The playground on the landing page, read from disk in Chromium. */
import { assert, assertEquals, assertFalse, assertMatch, assertStringIncludes } from "@std/assert";
import { afterAll, afterEach, beforeAll, describe, it } from "@std/testing/bdd";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { pack } from "../../lib/tools/site/browser/playground/address.ts";
import { filesUnder } from "../../lib/tools/files.ts";
import { ROOT } from "../../lib/tools/paths.ts";
import { launchChromium } from "./support/chromium.ts";
import { chapter, markdown } from "./support/fixtures.ts";
import { Project } from "./support/project.ts";

const peer = (page: Page, id: number) => page.locator(`.board button[value="${id}"]`);
const named = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const item = (page: Page, name: string) => page.getByRole("dialog").getByRole("button", { name });
const steps = (page: Page) => page.locator(".step").allTextContents();
const shows = (page: Page, selector: string, hasText: string | RegExp) =>
  page.locator(selector, { hasText }).first().waitFor();
const OPENING = ["2. forward(1, m1)", "skip"];

/** Does `work`, and waits until the address has the new run. */
async function recorded(page: Page, work: () => Promise<unknown>): Promise<void> {
  const before = page.url();
  await work();
  await page.waitForURL(({ href }) => href !== before);
}

function act(page: Page, id: number, name: string): Promise<void> {
  return recorded(page, async () => {
    await peer(page, id).click();
    await item(page, name).click();
  });
}

async function openFile(page: Page, path: string): Promise<void> {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    named(page, "Open…").click(),
  ]);
  await chooser.setFiles(path);
}

describe("the playground in a browser", () => {
  const resources = new AsyncDisposableStack(), errors: Error[] = [];
  let project: Project, browser: Browser, home: string;

  beforeAll(async () => {
    project = resources.use(await Project.create());
    await project.write("notebooks/00-a.ipynb", chapter("00", markdown("## A part")));
    const { ok, output } = await project.task(["site"]);
    assert(ok, output);
    home = pathToFileURL(project.path(".site/index.html")).href;
    browser = resources.use(await launchChromium());
  });
  afterEach(() => assertEquals(errors.splice(0), []));
  afterAll(() => resources.disposeAsync());

  async function open(options: BrowserContextOptions = {}): Promise<Page> {
    const page = await browser.newPage({ offline: true, ...options });
    page.on("pageerror", (error) => errors.push(error));
    await page.goto(home);
    return page;
  }

  it("has a script of under 200 kB", async () => {
    const { size } = await Deno.stat(project.path(".site/scripts/playground.js"));
    assert(size < 200_000, `It has ${size} bytes.`);
  });

  it("is a picture without scripts", async () => {
    await using page = await open({ javaScriptEnabled: false });
    assert(await page.getByRole("img", { name: /^Floodnet: .*pending \{m1\}/ }).isVisible());
    assert(await page.getByRole("img", { name: /^Broadcastnet: / }).isVisible());
    assertEquals(await steps(page), OPENING);
    assertEquals(await page.locator(".playground").getByRole("button").count(), 0);
  });

  for (const reducedMotion of ["no-preference", "reduce"] as const) {
    it(`sends copies flying unless motion is reduced: ${reducedMotion}`, async () => {
      await using page = await open({ reducedMotion });
      await act(page, 3, "Forward m1");
      assertEquals(await steps(page), ["3. forward(3, m1)", "skip"]);
      await page.goto((await page.locator(".board img").first().getAttribute("src"))!);
      const flying = await page.evaluate(
        '[...document.querySelectorAll(".flies")].map((copy) => getComputedStyle(copy).animationName)',
      );
      assertEquals(flying, Array(3).fill(reducedMotion === "reduce" ? "none" : "fly"));
    });
  }

  it("floods to a broadcast, which one Undo takes back", async () => {
    await using page = await open();
    await named(page, "Let it flood").click();
    await shows(page, ".step", "broadcast(m1)");
    await named(page, "Undo").click();
    assertEquals(await steps(page), OPENING);
  });

  it("says why an action is refused", async () => {
    await using page = await open();
    await peer(page, 2).click();
    await item(page, "Leave").click();
    await shows(page, ".notices", "it requires that the peer has no pending messages");
    assertEquals(await steps(page), OPENING);
  });

  it("is broken by hand and by the checker, and undoes each change", async () => {
    await using page = await open();
    await named(page, "Ask the checker").click();
    await shows(page, ".notices", /9,988 states.*not a proof/);
    await recorded(page, () => page.getByLabel("Variant").selectOption("Crashing"));
    for (const id of [2, 3, 5]) await act(page, id, "Leave");
    await shows(page, ".notices", "WFS3 fails at step 5. In the image peer 5 leaves");
    await named(page, "Ask the checker").click();
    await shows(page, ".title", "A shortest counterexample");
    assertEquals(await steps(page), ["5. leave(2)", "✗ no step fits"]);
    await named(page, "Replay").click();
    await shows(page, ".step", "1. join(1");
    await named(page, "Undo").click();
    assertEquals(await steps(page), ["5. leave(5)", "✗ no step fits"]);
    for (let i = 0; i < 4; i++) await named(page, "Undo").click();
    assertEquals(await page.getByLabel("Variant").inputValue(), "As in the paper");
  });

  it("works by keyboard", async () => {
    await using page = await open();
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await page.getByLabel("Variant").focus();
    await press("Tab", "Tab", "Tab", "Enter", "Escape", "Enter", "Enter");
    assertEquals((await steps(page))[0], "3. forward(2, m1)");
    await press("Space", "ArrowUp", "Enter");
    assertEquals(await steps(page), ["4. leave(2)", "leave(2)"]);
    await press("Control+z");
    assertEquals((await steps(page))[0], "3. forward(2, m1)");
    await named(page, "Save").focus();
    await press("Tab", "Home", "ArrowRight");
    assertEquals((await steps(page))[0], "1. produce(m1)");
  });

  it("adds a peer on a phone, where everything fits and no peer moves", async () => {
    await using page = await open({ viewport: { width: 360, height: 640 }, hasTouch: true });
    const offset = () => peer(page, 1).evaluate((one) => [one.style.left, one.style.top]);
    const before = await offset();
    await named(page, "Add a peer").tap();
    const { x, y, width, height } = (await page.getByRole("dialog").boundingBox())!;
    assert(x >= 0 && y >= 0 && x + width <= 360 && y + height <= 640);
    await page.getByRole("checkbox", { name: "6" }).tap();
    await item(page, "Join").tap();
    assertEquals(await steps(page), ["3. join(11, subs {a}, neighbors {8})", "join(11, subs {a})"]);
    assertEquals(await offset(), before);
    assertEquals(await page.evaluate("document.documentElement.scrollWidth"), 360);
  });

  it("keeps the run through a reload, Back, a pasted address and a plain anchor", async () => {
    await using page = await open();
    await act(page, 2, "Forward");
    await act(page, 4, "Unsubscribe");
    const address = page.url();
    await page.goBack();
    await shows(page, ".step", "3. forward(2, m1)");
    await page.goBack();
    await shows(page, ".step", OPENING[0]);
    await page.goto(address);
    await shows(page, ".step", "4. unsubscribe");
    for (const url of [address, `${home}#something`]) {
      await page.goto(url);
      await page.reload();
      await shows(page, ".step", "4. unsubscribe");
      assertEquals([page.url(), await page.getByRole("status").textContent()], [url, ""]);
    }
    await named(page, "Undo").click();
    assertEquals((await steps(page))[0], "3. forward(2, m1)");
  });

  it("keeps the run and its address when another address or a file is bad", async () => {
    await using page = await open();
    await act(page, 2, "Forward");
    const address = page.url();
    await page.goto(address.slice(0, -20));
    await shows(page, ".notices", "damaged or cut short");
    await project.write("bad.json", { version: 1, model: "<b>x</b>", start: [], actions: [] });
    await openFile(page, project.path("bad.json"));
    await shows(page, ".notices", 'model cannot be "<b>x</b>"');
    assertEquals([page.url(), (await steps(page))[0]], [address, "3. forward(2, m1)"]);
  });

  it("shows markup in an address as text", async () => {
    await using page = await open();
    const text = '"></text><u id=x>&lt;', message = { payload: text, topic: text, origin: 1 };
    const actions = [
      { type: "join", peer: 1, pubs: [text], subs: [text], neighbors: [] },
      { type: "produce", message },
    ];
    const scenario = { version: 1, title: text, model: "floodnet", start: [], actions };
    await page.goto(home + await pack(JSON.stringify(scenario)));
    await shows(page, ".title", text);
    await peer(page, 1).click();
    assertStringIncludes((await item(page, "Forward").textContent())!, "<u id=x>");
    assertEquals(await page.locator("u").count(), 0);
    await page.evaluate('document.querySelector(".board img").decode()'); // Fails on broken SVG.
  });

  it("opens every scenario of the course, and can undo that", async () => {
    await using page = await open();
    for (const path of filesUnder(join(ROOT, "data", "scenarios"))) {
      const { title, actions, spec } = JSON.parse(await Deno.readTextFile(path));
      await openFile(page, path);
      await shows(page, ".title", title);
      assertEquals(await page.locator(".steps button").count(), actions.length + 1);
      assertEquals(await page.locator(".notices .bad").count(), spec ? 1 : 0, path);
      await named(page, "Undo").click();
      assertEquals(await steps(page), OPENING);
    }
  });

  it("saves a file that deno task replay accepts", async () => {
    await using page = await open();
    await act(page, 8, "Publish m2");
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      named(page, "Save").click(),
    ]);
    await download.saveAs(project.path(download.suggestedFilename()));
    const { ok, output } = await project.task(["replay", project.path("playground.json")]);
    assert(ok, output);
    assertMatch(output, /3\. produce\(m2\) +=> +skip/);
    assertFalse(output.includes("recorded"));
  });
});
