/** Renders the chapters, and every file of the checkout that their links lead to. */
import { readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { parseNotebook } from "../../notebook/format.ts";
import { ROOT } from "../../paths.ts";
import { cellsHtml } from "./cells.ts";
import { listingHtml } from "./code.ts";
import { isPage, relink } from "./links.ts";
import { markdownHtml } from "./markdown.ts";
import type { ReportProblem } from "./math.ts";
import type { Page } from "./page.ts";

/** What the site holds. Paths are relative to the checkout and use "/". */
export interface Collection {
  /** The files that were asked for come first, in order. */
  pages: Page[];
  /** Pictures and other files to copy as they are. */
  assets: string[];
  /** Dead links and broken formulas. */
  problems: string[];
}

/** Starts from `files` and follows links until there are no new ones. */
export function collect(files: readonly string[]): Collection {
  const known = new Set(files);
  const pages: Page[] = [];
  const problems: string[] = [];
  // A loop over a set also visits what is added on the way.
  for (const file of known) {
    if (!isPage(file)) continue;
    const report: ReportProblem = (problem) => problems.push(`${file}: ${problem}`);
    const body = relink(render(file, report), file, (target) => {
      const found = publishable(target);
      if (found) known.add(found);
      else report(`the link to ${target} leads to no file of the course.`);
      return found;
    });
    pages.push({ file, body });
  }
  return { pages, assets: [...known].filter((file) => !isPage(file)), problems };
}

/** The file that a link shows. For a folder that is its README. */
function publishable(target: string): string | undefined {
  if (/^(\.\.|\.git|\.lab|\.site)(\/|$)/.test(target)) return undefined;
  const entry = statSync(join(ROOT, target), { throwIfNoEntry: false });
  if (!entry) return undefined;
  return entry.isDirectory() ? publishable(posix.join(target, "README.md")) : target;
}

function render(file: string, report: ReportProblem): string {
  const text = readFileSync(join(ROOT, file), "utf8").replace(/^\uFEFF/, "");
  const extension = posix.extname(file).slice(1);
  if (extension === "ipynb") return cellsHtml(parseNotebook(text, file), report);
  if (extension === "md") return markdownHtml(text, report);
  return listingHtml(text, extension);
}
