/**
 * Which values are the same object. `===`, `includes`, `Set` and `structuredClone` can all tell, so
 * steps and searches keep to one rule. Equal messages are one object. A value that a step left as
 * it was is the object that stood in its place before. Nothing else is shared.
 */
import { isRecord } from "../../base/values.ts";
import { MAX_DEPTH } from "./intact.ts";
import { isMessage, theMessage } from "./message.ts";

type Container = Record<string, unknown>;

function isContainer(value: unknown): value is Container {
  return Array.isArray(value) || isRecord(value);
}

/** What becomes of an item, given the one that stood in its place. */
type ItemChange = (item: unknown, oldItem: unknown) => unknown;

/** `value` with `change` made to each item, or else `old`, if that has exactly those items. */
function rebuild(value: Container, old: unknown, change: ItemChange): unknown {
  return Array.isArray(value) ? rebuildList(value, old, change) : rebuildRecord(value, old, change);
}

function rebuildList(list: unknown[], old: unknown, change: ItemChange): unknown {
  const oldItems = Array.isArray(old) ? old : [];
  const items = new Array(list.length);
  let isSame = oldItems === old && oldItems.length === list.length;
  for (let i = 0; i < list.length; i++) {
    items[i] = change(list[i], oldItems[i]);
    if (items[i] !== oldItems[i]) isSame = false;
  }
  return isSame ? old : Object.freeze(items);
}

function rebuildRecord(value: Container, old: unknown, change: ItemChange): unknown {
  const oldRecord = isRecord(old) ? old : {};
  const oldKeys = Object.keys(oldRecord);
  const record = { ...value };
  const keys = Object.keys(record);
  let isSame = oldRecord === old && oldKeys.length === keys.length;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    const oldItem = Object.hasOwn(oldRecord, key) ? oldRecord[key] : undefined;
    record[key] = change(record[key], oldItem);
    if (key !== oldKeys[i] || record[key] !== oldItem) isSame = false;
  }
  return isSame ? old : Object.freeze(record);
}

/** A frozen copy of plain data that keeps to the rule. `old` does so, and stood in its place. */
export function share<T>(value: T, old?: unknown): T {
  if (value === 0) return 0 as T; // -0 too.
  if (value === old || !isContainer(value)) return value;
  return (isMessage(value) ? theMessage(value) : rebuild(value, old, share)) as T;
}

/** A value of an action's field: the very object that its rule offers, but for messages. */
export function shareMessages<T>(value: T): T {
  if (!isContainer(value)) return value;
  return (isMessage(value) ? theMessage(value) : rebuild(value, value, shareMessages)) as T;
}

/** Like `equal`, but the order of keys counts, as a rule can read it. */
export function identical(a: unknown, b: unknown, depth = 0): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) {
    return Object.is(a, b) || (typeof a === "function" && typeof b === "function");
  }
  if (depth > MAX_DEPTH) return true; // No state is this deep, and the check of states will say so.
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (!identical(a[i], b[i], depth + 1)) return false;
    return true;
  }
  const names = Object.keys(a);
  const otherNames = Object.keys(b);
  if (Array.isArray(b) || names.length !== otherNames.length) return false;
  for (let i = 0; i < names.length; i++) {
    const name = names[i];
    if (name !== otherNames[i]) return false;
    if (!identical((a as Container)[name], (b as Container)[name], depth + 1)) return false;
  }
  return true;
}
