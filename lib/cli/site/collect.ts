/** Renders the chapters, and every file of the checkout that their links lead to. */
import { statSync } from "node:fs";
import { join, posix } from "node:path";
import { JUPYTER_ENV } from "../jupyter/setup.ts";
import { PYTHON } from "../jupyter/venv.ts";
import { ROOT } from "../paths.ts";
import { capture } from "../process.ts";
import { indent, TaskError } from "../task.ts";
import { isPage, relink } from "./links.ts";
import { typeset } from "./math.ts";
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
export async function collect(files: readonly string[]): Promise<Collection> {
  const known = new Set(files);
  const pages: Page[] = [];
  const problems: string[] = [];
  const waiting = () => [...known].filter(isPage).slice(pages.length);
  for (let batch = waiting(); batch.length > 0; batch = waiting()) {
    for (const [n, html] of (await render(batch)).entries()) {
      const file = batch[n];
      const linked = relink(html, file, (target) => {
        const found = publishable(target);
        if (found) known.add(found);
        else problems.push(`${file}: the link to ${target} leads to no file of the course.`);
        return found;
      });
      pages.push({ file, body: typeset(linked, (text) => problems.push(`${file}: ${text}`)) });
    }
  }
  return { pages, assets: [...known].filter((file) => !isPage(file)), problems };
}

/** The file that a link shows. For a folder that is its README. */
function publishable(target: string): string | undefined {
  if (/^(\.\.|\.git|\.lab|\.site)(\/|$)/.test(target)) return undefined;
  const entry = statSync(join(ROOT, target), { throwIfNoEntry: false });
  return entry?.isDirectory() ? publishable(posix.join(target, "README.md")) : entry && target;
}

async function render(files: readonly string[]): Promise<string[]> {
  const { ok, stdout, stderr } = await capture([PYTHON, join(import.meta.dirname!, "render.py")], {
    env: JUPYTER_ENV,
    input: JSON.stringify(files.map((file) => join(ROOT, file))),
  });
  if (!ok) throw new TaskError(`nbconvert failed:\n${indent(stderr.trim())}`);
  return JSON.parse(stdout);
}
