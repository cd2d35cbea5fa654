/** Keeps one copy of each distinct value, so that a search can compare values with `===`. */
import { mismatch } from "../../base/expect.ts";
import { isRecord } from "../../base/values.ts";
import { isMessage, theMessage } from "../states/message.ts";
import { Trie } from "./trie.ts";

type Container = unknown[] | Record<string, unknown>;

/**
 * Keeps one frozen copy of each distinct value that stands in one place, built from the copies of
 * its items (hash consing). Each place within has an interner of its own, so the copies share
 * exactly what `sharing.ts` says. Records with their keys in another order are distinct.
 */
export class Interner {
  /** For each copy, the first that is `equal` to it. */
  readonly #firsts = new Map<unknown, unknown>();
  readonly #places = new Map<unknown, Interner>();
  /** The copies, by their keys and items. */
  readonly #lists = new Trie<object>();
  readonly #records = new Trie<object>();
  /** The first copies, by their sorted keys and the firsts of their items. */
  readonly #byContent = new Trie<object>();

  /** The interner for a place within this one: an index, a key or a peer's id. */
  at(place: unknown): Interner {
    let inner = this.#places.get(place);
    if (!inner) {
      inner = new Interner();
      this.#places.set(place, inner);
    }
    return inner;
  }

  /** The first copy that is `equal` to `copy`. */
  first(copy: unknown): unknown {
    return this.#firsts.get(copy) ?? copy;
  }

  /** The one copy of `value`. Throws if it is not plain data. */
  intern(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return scalar(value);
    if (this.#firsts.has(value)) return value;
    if (!Array.isArray(value) && !isRecord(value)) return scalar(value);
    if (isMessage(value)) return theMessage(value);
    const node = this.#nodeOf(value);
    node.value ??= this.#add(value);
    return node.value;
  }

  #nodeOf(value: Container): Trie<object> {
    if (Array.isArray(value)) {
      let node = this.#lists;
      for (let i = 0; i < value.length; i++) node = this.#follow(node, i, value[i]);
      return node;
    }
    let node = this.#records;
    for (const key in value) node = this.#follow(node.to(key), key, value[key]);
    return node;
  }

  /** Branches are labelled with copies, so an item that is a copy already is found at once. */
  #follow(node: Trie<object>, place: unknown, item: unknown): Trie<object> {
    return node.find(item) ?? node.to(this.#internAt(place, item));
  }

  #internAt(place: unknown, item: unknown): unknown {
    return typeof item === "object" ? this.at(place).intern(item) : scalar(item);
  }

  #add(value: Container): object {
    const copy = this.#copyOf(value);
    const places = Array.isArray(copy) ? copy.keys() : Object.keys(copy).sort();
    let node = this.#byContent.to(Array.isArray(copy));
    for (const place of places) {
      const item = Reflect.get(copy, place);
      node = node.to(place).to(this.#places.get(place)?.first(item) ?? item);
    }
    node.value ??= copy;
    this.#firsts.set(copy, node.value);
    return Object.freeze(copy);
  }

  #copyOf(value: Container): Container {
    if (Array.isArray(value)) return Array.from(value, (item, i) => this.#internAt(i, item));
    const record = { ...value };
    for (const key in record) record[key] = this.#internAt(key, record[key]);
    return record;
  }
}

/** `value`, if it is plain data that has no parts. */
function scalar(value: unknown): unknown {
  if (value === 0) return 0; // -0 too.
  const type = typeof value;
  if (value === null || type === "string" || type === "boolean" || Number.isFinite(value)) {
    return value;
  }
  mismatch("A value in the state", "a string, number, boolean, list or plain object", value);
}
