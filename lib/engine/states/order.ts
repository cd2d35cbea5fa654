/** The order in which sets are kept. */
import { mismatch } from "../../base/expect.ts";
import { isRecord } from "../../base/values.ts";

type PlainRecord = Record<string, unknown>;

/**
 * The paper's `<<`, a total order on plain data: negative if `a` comes first, 0 if they are equal.
 * Null comes first, then booleans, numbers, strings (by code unit), lists and records. Messages go
 * by origin, payload and topic, and table entries by peer and topic.
 */
export function compare(a: unknown, b: unknown): number {
  if (a === b) return 0;
  const kind = kindOf(a);
  const gap = kind - kindOf(b);
  if (gap !== 0) return gap;
  if (kind === RECORD) return compareRecords(a as PlainRecord, b as PlainRecord);
  if (kind === LIST) return compareLists(a as unknown[], b as unknown[]);
  return a! < b! ? -1 : 1;
}

const LIST = 5;
const RECORD = 6;

/** The place of a value's kind in the order. */
function kindOf(x: unknown): number {
  if (typeof x === "string") return 4;
  if (typeof x === "number" && !Number.isNaN(x)) return 3;
  if (Array.isArray(x)) return LIST;
  if (isRecord(x)) return RECORD;
  if (typeof x === "boolean") return 2;
  if (x === null || x === undefined) return x === null ? 1 : 0;
  mismatch("A member of a set", "made of strings, numbers, booleans, lists and plain objects", x);
}

function compareLists(a: readonly unknown[], b: readonly unknown[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compare(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function compareRecords(a: PlainRecord, b: PlainRecord): number {
  const order = compare(a.origin, b.origin) ||
    (a.origin === undefined ? compare(a.peer, b.peer) : compare(a.payload, b.payload)) ||
    compare(a.topic, b.topic);
  if (order !== 0) return order;
  const names = Object.keys(a).sort();
  return compareLists(names, Object.keys(b).sort()) ||
    compareLists(names.map((name) => a[name]), names.map((name) => b[name]));
}

/** The paper's `orderedp`: each member comes strictly before the next. */
export function isOrdered<T>(members: readonly T[]): boolean {
  for (let i = 1; i < members.length; i++) {
    if (compare(members[i - 1], members[i]) >= 0) return false;
  }
  return true;
}
