/**
 * Sets as sorted lists without repeats, as in the paper, so that equal sets are equal lists.
 * A member is any plain data. No function changes its arguments. The loops use indexes because V8
 * runs `filter`, `slice` and `for...of` several times slower on frozen lists.
 *
 * @module
 */
import { expectFunction, mismatch } from "../../base/expect.ts";
import { compare } from "./order.ts";

function expectSet(name: string, set: unknown): void {
  if (!Array.isArray(set)) mismatch(`sets.${name}: the set`, "a list", set, "The set comes first.");
}

function expectMember(name: string, set: unknown, x: unknown): void {
  expectSet(name, set);
  if (x === undefined) mismatch(`sets.${name}: the member`, "plain data", x);
}

/**
 * The set of `members`, which may come in any order and more than once.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * assertEquals(of([3, 1, 3]), [1, 3]);
 * ```
 */
export function of<T>(members: readonly T[]): readonly T[] {
  expectSet("of", members);
  for (const x of members) expectMember("of", members, x);
  return members.toSorted(compare).filter((x, i, all) => i === 0 || compare(all[i - 1], x) !== 0);
}

/**
 * Whether `x` is in `set`: the paper's `in`. Members are compared by content.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * assertEquals(has([{ n: 1 }], { n: 1 }), true);
 * ```
 */
export function has<T>(set: readonly T[], x: T): boolean {
  expectMember("has", set, x);
  for (let i = 0; i < set.length; i++) if (compare(set[i], x) === 0) return true;
  return false;
}

/**
 * `set` with `x` in its place: the paper's `insert-unique`.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * assertEquals(insert([1, 3], 2), [1, 2, 3]);
 * ```
 */
export function insert<T>(set: readonly T[], x: T): readonly T[] {
  expectMember("insert", set, x);
  let at = 0;
  while (at < set.length && compare(set[at], x) < 0) at++;
  if (at < set.length && compare(set[at], x) === 0) return set;
  const result = new Array<T>(set.length + 1);
  for (let i = 0; i < set.length; i++) result[i < at ? i : i + 1] = set[i];
  result[at] = x;
  return result;
}

/**
 * The members of `set` that pass `test`.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * assertEquals(where([1, 2, 3], (n) => n !== 2), [1, 3]);
 * ```
 */
export function where<T>(set: readonly T[], test: (x: T) => boolean): readonly T[] {
  expectSet("where", set);
  if (typeof test !== "function") expectFunction("sets.where: the test", test);
  const kept: T[] = [];
  for (let i = 0; i < set.length; i++) {
    if (test(set[i])) kept.push(set[i]);
  }
  return kept.length === set.length ? set : kept;
}

/**
 * `set` without `x`: the paper's `remove-equal`.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * assertEquals(remove([1, 2], 1), [2]);
 * ```
 */
export function remove<T>(set: readonly T[], x: T): readonly T[] {
  expectMember("remove", set, x);
  return where(set, (y) => compare(x, y) !== 0);
}

/**
 * All that is in `a` or in `b`: the paper's `union-equal` and `union-set`.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * assertEquals(union([1, 3], [2, 3]), [1, 2, 3]);
 * ```
 */
export function union<T>(a: readonly T[], b: readonly T[]): readonly T[] {
  expectSet("union", a);
  expectSet("union", b);
  let all = a;
  for (let i = 0; i < b.length; i++) all = insert(all, b[i]);
  return all;
}

/**
 * All that is in `a` but not in `b`: the paper's `set-difference-equal`.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * assertEquals(difference([1, 2, 3], [2]), [1, 3]);
 * ```
 */
export function difference<T>(a: readonly T[], b: readonly T[]): readonly T[] {
  expectSet("difference", a);
  expectSet("difference", b);
  return b.length === 0 ? a : where(a, (x) => !has(b, x));
}
