/** Reading and writing whole files, safely. */
import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ScenarioError } from "./errors.ts";
import { expectSize } from "./limits.ts";

/** The bytes of a file. Reading stops at the limit, even if the file has no end. */
export function readBytes(path: string): Uint8Array {
  try {
    const { size, isDirectory } = Deno.statSync(path);
    if (isDirectory) throw new ScenarioError(`${path}: this is a folder, not a scenario file.`);
    expectSize(path, size);
    using file = Deno.openSync(path);
    const chunks: Uint8Array[] = [];
    const buffer = new Uint8Array(2 ** 16);
    for (let total = 0, n; (n = file.readSync(buffer)) !== null;) {
      expectSize(path, total += n);
      chunks.push(buffer.slice(0, n));
    }
    return Buffer.concat(chunks);
  } catch (error) {
    if (error instanceof ScenarioError) throw error;
    const absent = error instanceof Deno.errors.NotFound;
    throw new ScenarioError(`${path}: ${absent ? "no such file." : (error as Error).message}`);
  }
}

/** Gives `draft` the name `path`, in one step that fails if the name is taken. */
function claim(draft: string, path: string): void {
  try {
    Deno.linkSync(draft, path);
  } catch (error) {
    if (error instanceof Deno.errors.AlreadyExists) throw error;
    // Some drives have no hard links. There, an empty file holds the name for a moment.
    Deno.openSync(path, { write: true, createNew: true }).close();
    try {
      Deno.renameSync(draft, path);
    } catch (error) {
      Deno.removeSync(path);
      throw error;
    }
  }
}

/** The file that overwriting `path` replaces, which a symbolic link only points to, and its mode. */
function existing(path: string): { target: string; mode?: number } {
  try {
    const { isFile, mode } = Deno.statSync(path);
    if (!isFile) throw new Error("That is not an ordinary file.");
    return { target: Deno.realPathSync(path), mode: mode === null ? undefined : mode & 0o777 };
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return { target: path };
    throw error;
  }
}

/** Writes all of `text` or nothing. `consent` tells the user how to allow overwriting. */
export function writeWhole(path: string, text: string, overwrite: boolean, consent: string): void {
  let draft: string | undefined;
  try {
    const { target, mode } = overwrite ? existing(path) : { target: path, mode: undefined };
    draft = join(dirname(target), `.${crypto.randomUUID()}.tmp`);
    writeFileSync(draft, text, { flag: "wx", mode, flush: true });
    if (overwrite) Deno.renameSync(draft, target);
    else claim(draft, target);
  } catch (error) {
    const cause = error instanceof Deno.errors.AlreadyExists
      ? `It exists already. To replace it, ${consent}.`
      : (error as { code?: string }).code === "ENOENT"
      ? `There is no folder ${dirname(path)}.`
      : (error as Error).message.replaceAll(draft ?? path, dirname(path));
    throw new ScenarioError(`${path} was not written. ${cause}`);
  } finally {
    try {
      if (draft) Deno.removeSync(draft);
    } catch {
      // The draft was renamed, or was never made.
    }
  }
}
