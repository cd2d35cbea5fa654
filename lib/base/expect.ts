/**
 * Run-time checks of arguments. Notebook cells are not type-checked, so every entry point uses
 * these. `what` names the place, as in "explore: bounds.peers".
 */
import { at, placedAt } from "./place.ts";
import { show, suggest } from "./text.ts";
import { isRecord } from "./values.ts";

/** Throws the one form of error that all checks share. */
export function mismatch(what: string, expected: string, value: unknown, advice = ""): never {
  const problem = value === undefined
    ? `is missing: it must be ${expected}`
    : `must be ${expected}, but is ${show(value)}`;
  throw new TypeError(`${what} ${problem}. ${advice}`.trimEnd());
}

export function expectInteger(what: string, value: unknown, least: number, most?: number): number {
  const fits = Number.isSafeInteger(value) && (value as number) >= least &&
    (value as number) <= (most ?? Infinity);
  const span = most === undefined ? `${least} or more` : `from ${least} to ${most}`;
  if (!fits) mismatch(what, `a whole number, ${span}`, value);
  return (value as number) + 0; // -0 becomes 0.
}

export function expectString(what: string, value: unknown): string {
  return typeof value === "string" ? value : mismatch(what, "a string", value);
}

export function expectList(what: string, value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : mismatch(what, "a list", value);
}

/** Checks that `value` is a list, and gives what `read` makes of each item. */
export function readItems<T>(
  what: string,
  value: unknown,
  read: (what: string, item: unknown) => T,
): T[] {
  const items = expectList(what, value);
  const results: T[] = [];
  for (let i = 0; i < items.length; i++) {
    results.push(at(i, () => read(`${what}[${i}]`, items[i])));
  }
  return results;
}

export function expectFunction(what: string, value: unknown): void {
  if (typeof value !== "function") mismatch(what, "a function", value);
}

export function expectBoolean(what: string, value: unknown): boolean {
  return typeof value === "boolean" ? value : mismatch(what, "true or false", value);
}

export function expectChoice(what: string, value: unknown, choices: readonly string[]): string {
  const text = expectString(what, value);
  if (choices.includes(text)) return text;
  throw new TypeError(`${what} cannot be ${show(text)}. ${suggest(text, choices)}`);
}

/** Checks that `value` is an object, and that it has no field outside `fields`, if given. */
export function expectRecord(
  what: string,
  value: unknown,
  fields?: readonly string[],
): Record<string, unknown> {
  if (!isRecord(value)) {
    mismatch(what, fields?.length ? `an object { ${fields.join(", ")} }` : "an object", value);
  }
  const stray = fields && Object.keys(value).find((key) => !fields.includes(key));
  if (stray === undefined) return value;
  const problem = `${what} has an unknown field ${show(stray)}. ${suggest(stray, fields!)}`;
  throw placedAt(stray, new TypeError(problem));
}
