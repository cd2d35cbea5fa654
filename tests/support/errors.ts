import { assertStringIncludes, assertThrows } from "@std/assert";

/** A value as a notebook cell sees it: unchecked. */
// deno-lint-ignore no-explicit-any
export type Unchecked = any;

export function unchecked(value: unknown): Unchecked {
  return value;
}

/** Checks that `call` throws an error whose message contains each of `phrases`. */
export function assertSays(call: () => unknown, ...phrases: [string, ...string[]]): void {
  const { message } = assertThrows(call, Error);
  for (const phrase of phrases) assertStringIncludes(message, phrase);
}
