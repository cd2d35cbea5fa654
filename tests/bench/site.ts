/** The part of the benchmark that reads the built site in Chromium. */
import { gzipSync } from "node:zlib";
import { TaskError } from "../../lib/tools/task.ts";
import { BuiltSite } from "../browser/built_site.ts";
import { ChapterPage } from "../browser/chapter_page.ts";
import { markdown, spread } from "./report.ts";

/** The size of the scripts that a new reader has fetched, once `act` is done on that page. */
async function weigh(
  site: BuiltSite,
  address: URL,
  act?: (chapter: ChapterPage) => Promise<unknown>,
): Promise<Record<string, number>> {
  await using reader = await site.reader();
  const bodies: Promise<Uint8Array>[] = [];
  reader.on("response", (got) => /^http.*\/scripts\//.test(got.url()) && bodies.push(got.body()));
  const chapter = await ChapterPage.open(reader, address);
  await act?.(chapter);
  const scripts = await Promise.all(bodies);
  const total = (all: Uint8Array[]): number => all.reduce((n, { length }) => n + length, 0) / 1000;
  return { "kB": total(scripts), "kB gzipped": total(scripts.map((one) => gzipSync(one))) };
}

/** The seconds from a new reader's press of Run on chapter 05's first picture to its end. */
async function firstRun(site: BuiltSite): Promise<number> {
  await using reader = await site.reader();
  const chapter = await ChapterPage.open(reader, site.served("05"));
  await chapter.takeOutputs();
  const start = performance.now();
  await chapter.press("Run", chapter.cell(1));
  await chapter.cell(1).locator(".outputs img").first().waitFor();
  const seconds = (performance.now() - start) / 1000, ending = await chapter.idle();
  if (ending !== "Done.") throw new TaskError(`The first run of chapter 05 ended with: ${ending}`);
  return seconds;
}

export async function site(runs: number): Promise<string> {
  await using built = await BuiltSite.start();
  const [landing, chapter] = [built.server.url, built.served("05")];
  const rows = [
    { "after": "opening the landing page", ...await weigh(built, landing) },
    { "after": "opening chapter 05", ...await weigh(built, chapter) },
    {
      "after": "a click on its code",
      ...await weigh(built, chapter, async (page) => {
        await page.cell(1).locator("pre.code").click();
        await page.cell(1).locator(".cm-focused").waitFor();
      }),
    },
    {
      "after": "Run All",
      ...await weigh(built, chapter, (page) => page.press("Run All").then(() => page.idle())),
    },
  ];
  const times: number[] = [];
  while (times.length < runs) times.push(await firstRun(built));
  return `### Scripts that the site has loaded\n\n${markdown(rows)}\n\n` +
    `From a press of Run to the first picture of chapter 05 takes ${spread(times, (s) => s)} s, ` +
    `in Chromium ${built.browser.version().split(".")[0]} on loopback with an empty cache.`;
}
