/** Follows the names in a user's function to its helpers and data, and reads each source on the way. */
import { isRecord } from "../../base/values.ts";
import { HOST_NAMES, type Names } from "./names.ts";
import { readSource } from "./read_source.ts";

/** What a function and its helpers could compare an element with. */
export interface WithinReach {
  /** The numbers, strings and other plain values that they hold. */
  readonly values: unknown[];
  /** The names whose values cannot be had. */
  readonly unresolved: string[];
}

/** The items of a collection, a record or a model. */
function partsOf(value: object): unknown[] {
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return [...value];
  if (isRecord(value) || "rules" in value) return Object.values(value);
  return [];
}

/** Follows the names in `f` as far as they can be found. Throws at a slip in any source. */
export function readWithHelpers(
  f: unknown,
  modelNames: readonly string[],
  names: Names,
): WithinReach {
  const reach: WithinReach = { values: [], unresolved: [] };
  /** Each value with the name that led to it, which for `f` is empty. */
  const queue = new Map<unknown, string>([[f, ""]]);

  function enqueue(value: unknown, via: string): void {
    if (!queue.has(value)) queue.set(value, via);
  }

  function readFunction(value: unknown, via: string): void {
    const role = via ? "helper" : "entry";
    const { literals, outside, usedAsKeys, slip } = readSource(value, modelNames, role);
    if (slip) throw new TypeError(via ? `In ${via}, ${slip}` : slip);
    reach.values.push(...literals);
    for (const name of outside) {
      if (HOST_NAMES.includes(name)) continue;
      const found = names.lookUp(name);
      if (found) enqueue(found.value, name);
      else if (!usedAsKeys.includes(name)) {
        reach.unresolved.push(via ? `${name} (in ${via})` : name);
      }
    }
  }

  for (const [value, via] of queue) {
    if (typeof value === "function") {
      readFunction(value, via);
    } else if (typeof value === "object" && value !== null) {
      for (const part of partsOf(value)) enqueue(part, via);
    } else {
      reach.values.push(value);
    }
  }
  return reach;
}
