/** Plain values that are often nearly equal, and an independent judge of their equality. */
import * as fc from "fast-check";

const key = fc.constantFrom("a", "b", "0", "1", "length", "__proto__", "constructor");

export const plainValue: fc.Arbitrary<unknown> = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom<unknown>(0, -0, 1, "1", "0", "", "a", true, "true", false, null, "null", 0.5),
    fc.array(tie("value"), { maxLength: 2 }),
    fc.array(fc.tuple(key, tie("value")), { maxLength: 2 }).map(Object.fromEntries),
  ),
})).value;

/** JSON with the keys of every object sorted. */
export function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical)}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return `{${Object.entries(value).map(([name, x]) => `"${name}":${canonical(x)}`).sort()}}`;
}

/** A copy with the keys of every object in the opposite order. */
export function mirrored(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(mirrored);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).reverse().map(([k, x]) => [k, mirrored(x)]));
}

/** No two of these are equal. */
export const LOOKALIKES: readonly unknown[] = JSON.parse(`[
  1, "1", true, "true", null, "null", 0, "", false, [], {}, [[]], [{}], [1], {"0": 1}, ["a", 1],
  {"a": 1}, {"a": "1"}, {"a": {}}, {"a": null}, {"__proto__": {}}, {"__proto__": 1},
  {"constructor": 1}, [1, 2], [2, 1], [[1], 2], [[1, 2]], {"a": 1, "b": 2}, {"a": 2, "b": 1}
]`);
