/** Plain data: what every state and action is made of. */

/** Whether `value` is an object written `{ ... }`, and not a list, a Map or a class instance. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  if (value.constructor === Object) return true;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/**
 * Whether two states, actions or other plain values have the same content: the paper's `==`.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * assert(equal({ subs: ["a"], id: 1 }, { id: 1, subs: ["a"] }));
 * ```
 */
export function equal(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (!equal(a[i], b[i])) return false;
    return true;
  }
  // A Set or a Map has no fields to compare, so it equals only itself.
  if (Symbol.iterator in a || Symbol.iterator in b) return false;
  const [x, y] = [a, b] as Record<string, unknown>[];
  let fields = 0;
  for (const key in x) {
    if (!Object.hasOwn(y, key) || !equal(x[key], y[key])) return false;
    fields++;
  }
  for (const _ in y) fields--;
  return fields === 0;
}

/** Freezes `value` and all that it holds. A part that is frozen already is taken as done. */
export function deepFreeze<T>(value: T): T {
  if (typeof value !== "object" || value === null || Object.isFrozen(value)) return value;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) deepFreeze(value[i]);
  } else {
    for (const key in value) deepFreeze(value[key]);
  }
  return Object.freeze(value);
}

/** The numbers `first`, `first + 1`, ..., `count` of them. */
export function range(count: number, first = 0): number[] {
  return Array.from({ length: count }, (_, i) => first + i);
}
