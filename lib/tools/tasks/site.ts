/** `deno task site`: builds the course as a static site. */
import { readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { findChapters, readChapter } from "../notebook/chapters.ts";
import { ROOT, SITE } from "../paths.ts";
import { collect } from "../site/build/collect.ts";
import { sitePath } from "../site/build/links.ts";
import { type Asset, mathAssets } from "../site/build/math.ts";
import { chapterHtml, fileHtml, landingHtml, searchHtml } from "../site/build/page.ts";
import { scripts } from "../site/build/scripts.ts";
import { portIn, serve } from "../site/build/serve.ts";
import { runTask } from "../task.ts";

const USAGE = `Usage: deno task site [--serve[=PORT]]

Builds the course in .site/ from the outputs saved in the notebooks, replacing what was there. No
cell is run. Files that a chapter links to become pages too. A dead link or a broken formula is
listed, and makes the task fail.

The site needs no server and no network, except that the cells that use Z3 need a server.

  --serve[=PORT]  then serve it on 127.0.0.1, at port 8000 or PORT, until Ctrl-C`;

const STYLES = join(import.meta.dirname!, "..", "site", "styles");

/** The full path of a file in the site, whose folder then exists. */
function place(path: string): string {
  Deno.mkdirSync(dirname(join(SITE, path)), { recursive: true });
  return join(SITE, path);
}

/** The style sheets, what formulas need, and these `files` of the checkout. */
function assetsWith(files: readonly string[]): Asset[] {
  return [
    ...readdirSync(STYLES).map((name) => ({ from: join(STYLES, name), to: name })),
    ...mathAssets(),
    ...files.map((file) => ({ from: join(ROOT, file), to: sitePath(file) })),
  ];
}

/** Writes the site, and returns its dead links and broken formulas. */
async function build(): Promise<string[]> {
  const saved = await Promise.all(findChapters().map(readChapter));
  const { pages, assets, problems } = collect(saved.map(({ name }) => `notebooks/${name}`));
  const chapters = pages.slice(0, saved.length);
  const built = await scripts();

  rmSync(SITE, { recursive: true, force: true });
  await Deno.writeTextFile(place("index.html"), landingHtml(chapters));
  await Deno.writeTextFile(place("search.html"), searchHtml(chapters));
  for (const [n, page] of pages.entries()) {
    const html = n < saved.length ? chapterHtml(page, chapters, saved[n].notebook) : fileHtml(page);
    await Deno.writeTextFile(place(sitePath(page.file)), html);
  }
  for (const { path, content } of built) await Deno.writeFile(place(path), content);
  for (const { from, to } of assetsWith(assets)) await Deno.copyFile(from, place(to));

  console.log(`Chapters: ${chapters.length}. Other pages: ${pages.length - chapters.length}.`);
  return problems;
}

await runTask(USAGE, async (args) => {
  const port = portIn(args);
  const problems = await build();
  for (const problem of new Set(problems)) console.error(`error: ${problem}`);
  if (problems.length > 0) return 1;
  if (port === undefined) {
    console.log(`Open ${pathToFileURL(join(SITE, "index.html"))}`);
  } else {
    const server = serve(SITE, port);
    console.log(`Serving the site at http://127.0.0.1:${server.addr.port}/ until Ctrl-C`);
    await server.finished;
  }
  return 0;
});
