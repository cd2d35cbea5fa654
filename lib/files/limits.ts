/** The version of the format, and how large a file may be. */
import { digits } from "../base/text.ts";
import { ScenarioError } from "./errors.ts";

/** The version that is written, and the newest that can be read. */
export const VERSION = 1;

const MEBIBYTE = 2 ** 20;

/** A flood of 20,000 peers takes about 5 MB. */
const MAX_BYTES = 64 * MEBIBYTE;

/** A Floodnet scenario nests 5 deep. */
export const MAX_DEPTH = 64;

/** Refuses the file `name` if it is too large. */
export function expectSize(name: string, bytes: number): void {
  if (bytes <= MAX_BYTES) return;
  throw new ScenarioError(
    `${name}: too large. A scenario may have ${MAX_BYTES / MEBIBYTE} MiB, ` +
      `which is ${digits(MAX_BYTES)} bytes.`,
  );
}
