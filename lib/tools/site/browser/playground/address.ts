/** Puts a run in a link, and reads it back: `#run=`, then its scenario file, deflated, in base64url. */
import { MAX_BYTES } from "./limits.ts";
import type { PlayedRun } from "./played_run.ts";
import { expectSize, fromScenario, toScenario } from "./scenario.ts";

const PREFIX = "#run=";
const NAME = "The address";

export function isRunAddress(hash: string): boolean {
  return hash.startsWith(PREFIX);
}

/** The address that holds `text`. */
export async function pack(text: string): Promise<string> {
  const deflated = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** What an address holds. A short one can unpack to any size, so this stops once past the limit. */
async function unpack(hash: string): Promise<Uint8Array> {
  const binary = atob(hash.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
  const deflated = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
  const reader = deflated.stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const parts: BlobPart[] = [];
  let size = 0;
  while (size <= MAX_BYTES) {
    const { done, value } = await reader.read();
    if (done) break;
    parts.push(value);
    size += value.length;
  }
  await reader.cancel();
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

export function toAddress(run: PlayedRun): Promise<string> {
  return pack(JSON.stringify(toScenario(run)));
}

export async function fromAddress(hash: string): Promise<PlayedRun> {
  expectSize(NAME, hash.length);
  const content = await unpack(hash).catch(() => undefined);
  if (content?.length) return fromScenario(NAME, content);
  throw new Error(`${NAME} is damaged or cut short. Check that all of it was copied.`);
}
