/**
 * Refuses what JavaScript lets a list or an object carry, but a copy of it would lose. A state is
 * copied and compared by the items of its lists and the fields of its objects. Anything else, such
 * as `list["ann"]` or `list[-1]`, would vanish, and a check would then be about another system.
 */
import { shorten, show } from "../../base/text.ts";
import { isRecord } from "../../base/values.ts";
import { Network } from "./network.ts";
import * as trees from "./peer_tree.ts";

/** No state is nested more deeply than this. */
export const MAX_DEPTH = 500;

/** What is wrong, and where: `path` leads there from the value that was looked at. */
interface Fault {
  readonly path: string;
  readonly problem: string;
}

/**
 * Throws, with its path, if `value` has a part that a state cannot hold. `before` is an intact value
 * that it was made from. What the two share is not looked at, which is quick and reads nothing.
 */
export function expectIntact(what: string, value: unknown, before?: unknown): void {
  if (value instanceof Network) return expectIntactNetwork(what, value, before);
  const fault = faultIn(value, before, 0);
  if (fault) throw new TypeError(`${shorten(what + fault.path, 100)} ${fault.problem}`);
}

function expectIntactNetwork(
  what: string,
  network: Network<trees.Identified>,
  before: unknown,
): void {
  const extra = Reflect.ownKeys(network).find((key) => key !== "tree");
  if (extra !== undefined) {
    throw new TypeError(
      `${what} is a network with the key ${show(extra)}, which a state cannot hold. ` +
        "A network holds only its peers, so make that a field of a peer.",
    );
  }
  const oldTree = before instanceof Network ? before.tree : null;
  for (const peer of trees.unshared(network.tree, oldTree)) {
    const fault = faultIn(peer, trees.find(oldTree, peer.id), 0);
    if (fault) throw new TypeError(`${what}: peer ${peer.id}${fault.path} ${fault.problem}`);
  }
}

function faultIn(value: unknown, before: unknown, depth: number): Fault | undefined {
  if (typeof value !== "object" || value === before) return undefined;
  if (depth > MAX_DEPTH) return here(`contains itself or is over ${MAX_DEPTH} levels deep.`);
  if (Array.isArray(value)) return faultInList(value, Array.isArray(before) ? before : [], depth);
  if (isRecord(value)) return faultInRecord(value, isRecord(before) ? before : {}, depth);
  return undefined; // A Set, a Date and the like are refused where a state is read.
}

function faultInList(list: unknown[], before: unknown[], depth: number): Fault | undefined {
  if (Object.getPrototypeOf(list) !== Array.prototype) {
    return here("is a list of a class of its own, which a state cannot hold. Use a plain list.");
  }
  // A list's own keys are its positions, then "length", and then any others.
  const lastKey = Reflect.ownKeys(list).at(-1);
  if (lastKey !== "length") {
    return here(
      `is a list with the key ${show(lastKey)}, which a state cannot hold. ` +
        "A list has only the positions 0, 1, 2 and so on. For other keys, use an object { }.",
    );
  }
  for (let i = 0; i < list.length; i++) {
    const fault = faultIn(list[i], before[i], depth + 1);
    if (fault) return { ...fault, path: `[${i}]${fault.path}` };
  }
}

function faultInRecord(
  record: Record<string, unknown>,
  before: Record<string, unknown>,
  depth: number,
): Fault | undefined {
  const prototype = Object.getPrototypeOf(record);
  if (prototype !== Object.prototype && prototype !== null) {
    return here("inherits from another object, which a state cannot hold. Copy it: { ...other }.");
  }
  for (const key of Reflect.ownKeys(record)) {
    if (typeof key === "symbol" || !Object.prototype.propertyIsEnumerable.call(record, key)) {
      return here(`has the hidden key ${show(key)}, which a state cannot hold. Use a plain field.`);
    }
    const fault = faultIn(record[key], before[key], depth + 1);
    if (fault) return { ...fault, path: `.${key}${fault.path}` };
  }
}

function here(problem: string): Fault {
  return { path: "", problem };
}
