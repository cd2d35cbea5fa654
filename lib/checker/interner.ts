import { mismatch } from "../base/expect.ts";
import { isRecord } from "../base/values.ts";

/** A node of a trie. The path to it spells out a list or a record, item by item. */
class Node {
  /** The first branch is kept inline, since most nodes never get a second. */
  key: unknown = this;
  child: Node | undefined = undefined;
  others: Map<unknown, Node> | undefined = undefined;
  /** The number of the value that the path spells. */
  id = -1;

  find(key: unknown): Node | undefined {
    return this.key === key ? this.child : this.others?.get(key);
  }

  grow(key: unknown): Node {
    const node = new Node();
    if (this.child) (this.others ??= new Map()).set(key, node);
    else [this.key, this.child] = [key, node];
    return node;
  }
}

/**
 * Numbers plain values, so that two get the same number exactly when their content is equal
 * (hash consing). It keeps one frozen copy of each, built from the copies of its items.
 */
export class Interner {
  /** The one copy of each value, by number. */
  readonly values: unknown[] = [];
  readonly #ids = new Map<unknown, number>();
  readonly #lists = new Node();
  readonly #records = new Node();

  id(value: unknown): number {
    return this.#ids.get(value) ?? this.#byContent(value);
  }

  #byContent(value: unknown): number {
    let node;
    if (Array.isArray(value)) {
      node = this.#lists;
      for (let i = 0; i < value.length; i++) node = this.#follow(node, value[i]);
    } else if (isRecord(value)) {
      node = this.#records;
      for (const key in value) node = this.#follow(this.#follow(node, key), value[key]);
    } else if (value === null || ["string", "boolean"].includes(typeof value)) {
      return this.#keep(value);
    } else if (Number.isFinite(value)) return this.#keep(value);
    else mismatch("A value in the state", "a string, number, boolean, list or plain object", value);
    return node.id >= 0 ? node.id : node.id = this.#add(value);
  }

  /** Branches are labelled with copies, so an item that a step left alone is found at once. */
  #follow(node: Node, item: unknown): Node {
    const known = node.find(item);
    if (known) return known;
    const copy = this.#copy(item);
    return node.find(copy) ?? node.grow(copy);
  }

  #copy(value: unknown): unknown {
    return this.values[this.id(value)];
  }

  #add(value: unknown[] | Record<string, unknown>): number {
    if (Array.isArray(value)) return this.#keep(Object.freeze(value.map((x) => this.#copy(x))));
    // The same fields in another order are the same record: the sorted spelling decides.
    let node = this.#records;
    for (const key of Object.keys(value).sort()) {
      node = this.#follow(this.#follow(node, key), value[key]);
    }
    if (node.id >= 0) return node.id;
    const fields = Object.entries(value).map(([key, item]) => [key, this.#copy(item)]);
    return node.id = this.#keep(Object.freeze(Object.fromEntries(fields)));
  }

  #keep(copy: unknown): number {
    this.#ids.set(copy, this.values.length);
    return this.values.push(copy) - 1;
  }
}
