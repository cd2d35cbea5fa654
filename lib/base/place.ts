/**
 * Lets the error of a check say where in a nested value the fault is, so that the reader of a file
 * can point to its line. The error learns one key of its place from each {@link at} that it leaves.
 */

/** The name of a field, or a position in a list. */
export type Key = string | number;

/** Kept beside the errors, which thus print as any other `TypeError` does. */
const places = new WeakMap<TypeError, readonly Key[]>();

/** The keys that lead to the fault. There are none if it is in the value as a whole. */
export function placeOf(error: TypeError): readonly Key[] {
  return places.get(error) ?? [];
}

/** Notes that `error` is about the part `key` of a value, and returns it. */
export function placedAt(key: Key, error: TypeError): TypeError {
  places.set(error, [key, ...placeOf(error)]);
  return error;
}

/** Runs `read`, which reads the part `key` of a value. */
export function at<T>(key: Key, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof TypeError ? placedAt(key, error) : error;
  }
}
