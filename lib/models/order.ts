/** The order in which sets are kept. */
import type { Entry, Message } from "./message.ts";

/**
 * The paper's `<<`: negative if `a` comes first, 0 if they are equal. Strings go by code unit,
 * messages by origin, payload and topic, and table entries by peer and topic.
 */
export function compare<T>(a: T, b: T): number {
  if (a === b) return 0;
  if (typeof a !== "object" || typeof b !== "object") return a < b ? -1 : 1;
  const x = a as unknown as Message & Entry, y = b as unknown as Message & Entry;
  if (x.origin === undefined) return compare(x.peer, y.peer) || compare(x.topic, y.topic);
  return compare(x.origin, y.origin) || compare(x.payload, y.payload) || compare(x.topic, y.topic);
}

/** The paper's `orderedp`: each member comes strictly before the next. */
export function isOrdered<T>(members: readonly T[]): boolean {
  for (let i = 1; i < members.length; i++) {
    if (compare(members[i - 1], members[i]) >= 0) return false;
  }
  return true;
}
