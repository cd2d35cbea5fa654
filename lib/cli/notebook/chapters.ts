/** The chapters on disk. */
import { isUtf8 } from "node:buffer";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { NOTEBOOKS } from "../paths.ts";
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
 * "5" means "05". A student's own notebooks, whose names have no number, are not chapters.
 */
export function findChapters(prefixes: readonly string[] = []): string[] {
  const all = (existsSync(NOTEBOOKS) ? readdirSync(NOTEBOOKS) : [])
    .filter((name) => /^\d\d-.+\.ipynb$/.test(name)).sort();
  if (all.length === 0) throw new TaskError(`There is no NN-title.ipynb in ${NOTEBOOKS}.`);
  const chosen = prefixes.flatMap((prefix) => {
    if (prefix.startsWith("-")) throw new TaskError(`Unknown option ${prefix}. Try --help.`);
    const start = prefix.replace(/^(\.[\\/])?notebooks[\\/]/, "").replace(/^\d$/, "0$&");
    const matches = all.filter((name) => name.startsWith(start));
    if (matches.length > 0) return matches;
    throw new TaskError(`No chapter starts with "${prefix}". There are:\n  ${all.join("\n  ")}`);
  });
  return prefixes.length === 0 ? all : all.filter((name) => chosen.includes(name));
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
