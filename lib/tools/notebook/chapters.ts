/** The chapters on disk. */
import { isUtf8 } from "node:buffer";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { NOTEBOOKS, ROOT } from "../paths.ts";
import { TaskError } from "../task.ts";
import { type Notebook, parseNotebook } from "./format.ts";

/** A chapter, as it was when it was read. */
export interface Chapter {
  /** The file's name, as in "05-the-map-f2b.ipynb". */
  name: string;
  path: string;
  text: string;
  notebook: Notebook;
}

/**
 * The file names of the chapters that start with one of `prefixes`, or of all if there are none.
 * "5" means "05". A prefix that no chapter has may name a draft: a numbered notebook that the
 * README does not list yet.
 */
export function findChapters(prefixes: readonly string[] = []): string[] {
  const files = existsSync(NOTEBOOKS) ? readdirSync(NOTEBOOKS) : [];
  const numbered = files.filter((name) => /^\d\d-.+\.ipynb$/.test(name)).sort();
  const chapters = chaptersAmong(numbered);
  if (chapters.length === 0) throw new TaskError(`There is no NN-title.ipynb in ${NOTEBOOKS}.`);
  const named = prefixes.flatMap((prefix) => startingWith(prefix, chapters, numbered));
  const chosen = prefixes.length === 0 ? chapters : numbered.filter((name) => named.includes(name));
  for (const name of numbered) {
    if (chapters.includes(name) || chosen.includes(name)) continue;
    console.warn(`note: notebooks/${name} is left out, as README.md does not list it.`);
  }
  return chosen;
}

/** The `chapters` that start with `prefix`, or if there are none, the `numbered` notebooks that do. */
function startingWith(prefix: string, chapters: string[], numbered: string[]): string[] {
  if (prefix.startsWith("-")) throw new TaskError(`Unknown option ${prefix}. Try --help.`);
  const withoutFolder = prefix.replace(/^(\.[\\/])?notebooks[\\/]/, "");
  const start = withoutFolder.replace(/^\d$/, "0$&");
  for (const names of [chapters, numbered]) {
    const matches = names.filter((name) => name.startsWith(start));
    if (matches.length > 0) return matches;
  }
  throw new TaskError(`No chapter starts with "${prefix}". There are:\n  ${chapters.join("\n  ")}`);
}

/** The chapters are the notebooks that the README links to, if it links to any. */
function chaptersAmong(numbered: string[]): string[] {
  const path = join(ROOT, "README.md");
  const readme = existsSync(path) ? readFileSync(path, "utf8") : "";
  const links = readme.matchAll(/\]\(notebooks\/(\d\d-[^)#]+\.ipynb)/g);
  const listed = [...links].map(([, name]) => name);
  for (const name of listed.filter((name) => !numbered.includes(name))) {
    console.warn(`warning: notebooks/${name} is missing. git restore brings it back.`);
  }
  return numbered.filter((name) =>
    listed.length > 0 ? listed.includes(name) : /^[a-z\d-]+\.ipynb$/.test(name)
  );
}

/** Reads one of the files that `findChapters` names. */
export async function readChapter(name: string): Promise<Chapter> {
  const path = join(NOTEBOOKS, name);
  // Decoding another encoding as UTF-8 would lose characters, and a refresh would save the loss.
  if (!isUtf8(await Deno.readFile(path))) {
    throw new TaskError(`${name} is not UTF-8. Save it as UTF-8.`);
  }
  const text = await Deno.readTextFile(path);
  return { name, path, text, notebook: parseNotebook(text, name) };
}

/** The size of a text on disk, in bytes. */
export function byteSize(text: string): number {
  return new TextEncoder().encode(text).length;
}
