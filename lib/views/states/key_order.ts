/**
 * Gives all states of a picture one order of keys. A rule may return its fields in any order. That is
 * no change, so it must not move a row or mark it.
 */
import { isRecord } from "../../base/values.ts";
import { Network } from "../../engine/states/network.ts";

/** The keys met at one place of a state, in the order in which they were first met. */
export class KeyOrder {
  /** For each key, the order within its value. All items of a list share one order. */
  readonly #within = new Map<string, KeyOrder>();
  /** A state that stands in several panels stays one object. */
  readonly #arranged = new Map<unknown, unknown>();

  /** The order for the value under `key`. */
  under(key: string): KeyOrder {
    if (!this.#within.has(key)) this.#within.set(key, new KeyOrder());
    return this.#within.get(key)!;
  }

  /** A value that is `equal` to `value`, with the keys of every object in this order. */
  arrange<T>(value: T): T {
    if (!this.#arranged.has(value)) this.#arranged.set(value, this.#copy(value));
    return this.#arranged.get(value) as T;
  }

  #copy(value: unknown): unknown {
    if (value instanceof Network) return value.map((peer) => this.arrange(peer));
    if (Array.isArray(value)) return value.map((item) => this.arrange(item));
    if (!isRecord(value)) return value;
    const fields = new Map<string, unknown>();
    for (const key of Object.keys(value)) fields.set(key, this.under(key).arrange(value[key]));
    const keys = [...this.#within.keys()].filter((key) => fields.has(key));
    return Object.fromEntries(keys.map((key) => [key, fields.get(key)]));
  }
}
