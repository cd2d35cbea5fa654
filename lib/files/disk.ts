/** Reads a file up to the limit on its size, and writes one so that it is never half there. */
import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ScenarioError } from "./errors.ts";
import { expectSize } from "./limits.ts";

const CHUNK_BYTES = 2 ** 16;

/** The bytes of a file. */
export function readBytes(path: string): Uint8Array {
  try {
    const { size, isDirectory } = Deno.statSync(path);
    if (isDirectory) throw new ScenarioError(`${path}: this is a folder, not a scenario file.`);
    expectSize(path, size);
    return readInChunks(path);
  } catch (error) {
    if (error instanceof ScenarioError) throw error;
    if (error instanceof Deno.errors.NotFound) throw new ScenarioError(`${path}: no such file.`);
    throw new ScenarioError(`${path}: ${(error as Error).message}`);
  }
}

/** Stops at the limit, even if the file has no end, as a pipe may not. */
function readInChunks(path: string): Uint8Array {
  using file = Deno.openSync(path);
  const chunks: Uint8Array[] = [];
  const buffer = new Uint8Array(CHUNK_BYTES);
  let total = 0;
  while (true) {
    const length = file.readSync(buffer);
    if (length === null) return Buffer.concat(chunks);
    total += length;
    expectSize(path, total);
    chunks.push(buffer.slice(0, length));
  }
}

/** Gives `draft` the name `path`, in one step that fails if the name is taken. */
function nameIfFree(draft: string, path: string): void {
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

/** The file to write, and the permissions that it must keep. */
interface Target {
  readonly path: string;
  readonly mode?: number;
}

const PERMISSION_BITS = 0o777;

/** The file that overwriting `path` replaces, which a symbolic link only points to. */
function fileToReplace(path: string): Target {
  try {
    const { isFile, mode } = Deno.statSync(path);
    if (!isFile) throw new Error("That is not an ordinary file.");
    const permissions = mode === null ? undefined : mode & PERMISSION_BITS;
    return { path: Deno.realPathSync(path), mode: permissions };
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return { path };
    throw error;
  }
}

/** Writes all of `text` or nothing. `howToOverwrite` tells the user how to allow overwriting. */
export function writeWhole(
  path: string,
  text: string,
  overwrite: boolean,
  howToOverwrite: string,
): void {
  let draft: string | undefined;
  try {
    const target: Target = overwrite ? fileToReplace(path) : { path };
    draft = join(dirname(target.path), `.${crypto.randomUUID()}.tmp`);
    writeFileSync(draft, text, { flag: "wx", mode: target.mode, flush: true });
    if (overwrite) Deno.renameSync(draft, target.path);
    else nameIfFree(draft, target.path);
  } catch (error) {
    const cause = error instanceof Deno.errors.AlreadyExists
      ? `It exists already. To replace it, ${howToOverwrite}.`
      : describeFailure(error as Error, path, draft);
    throw new ScenarioError(`${path} was not written. ${cause}`);
  } finally {
    if (draft) discard(draft);
  }
}

/** Why a write failed. It names the folder, since the user has never heard of the draft. */
function describeFailure(error: Error & { code?: string }, path: string, draft = path): string {
  const folder = dirname(path);
  if (error.code === "ENOENT") return `There is no folder ${folder}.`;
  return error.message.replaceAll(draft, folder);
}

function discard(draft: string): void {
  try {
    Deno.removeSync(draft);
  } catch {
    // The draft was renamed, or was never made.
  }
}
