/**
 * Remembers the results of a function of the state, by only the fields that it looks at.
 *
 * A rule that never reads the field `seen` does the same thing to all states that differ only in
 * `seen`, so one call answers for all of them. Nobody has to declare this. The function is called
 * with each list that it has not read so far behind a proxy. If it touches one, that field counts
 * from then on, and all that was remembered is dropped.
 */
import { isRecord } from "../../base/values.ts";
import { Trie } from "./interner.ts";
import { PairTable } from "./pair_table.ts";
import type { Part } from "./state_store.ts";

/** Is given a state's parts, and for each the names of the fields that it must not depend on. */
type Compute<T> = (parts: unknown[], unread: readonly (readonly string[])[]) => T;

/** `structuredClone` fails on a proxy without touching it, and the function may catch that. */
export const clones = { failed: 0 };

/** How many results to hold at most. */
const CAPACITY = 100_000;

/** A part as the function gets it, and the fields in it that the function has not read so far. */
interface Watched {
  readonly value: unknown;
  readonly unread: readonly string[];
}

export class Memo<T> {
  readonly #compute: Compute<T>;
  readonly #read = new Set<string>();
  /** False once remembering has turned out not to pay. */
  #worthwhile = true;
  #hits = 0;
  /** A part's view is the part without its unread fields. A state's key is its row of views. */
  #views = new Trie<number>();
  #viewOf: number[] = [];
  #watched = new Map<Part, Watched>();
  #keys = new PairTable();
  #results: (T | undefined)[] = [];

  constructor(compute: Compute<T>) {
    this.#compute = compute;
  }

  /** The result for the state with these parts. */
  of(row: readonly Part[]): T {
    if (!this.#worthwhile) return this.#compute(row.map(({ value }) => value), row.map(() => []));
    let key = 0;
    for (let i = 0; i < row.length; i++) key = 1 + this.#keys.id(key, this.#view(row[i]));
    while (this.#results.length <= key) this.#results.push(undefined);
    const known = this.#results[key];
    if (known === undefined) return this.#learn(row, key);
    this.#hits++;
    return known;
  }

  #learn(row: readonly Part[], key: number): T {
    const fieldsRead = this.#read.size, parts = row.map((part) => this.#watch(part));
    try {
      const { failed } = clones;
      const result = this.#compute(
        parts.map(({ value }) => value),
        parts.map(({ unread }) => unread),
      );
      if (clones.failed > failed) this.#worthwhile = false;
      else if (key >= CAPACITY) this.#worthwhile = this.#hits > CAPACITY;
      else if (this.#read.size === fieldsRead) return this.#results[key] = result;
    } catch {
      // It is asked again with fewer proxies, or none. If they were not to blame, it will throw again.
      if (this.#read.size === fieldsRead) this.#worthwhile = false;
    }
    [this.#views, this.#viewOf, this.#watched] = [new Trie(), [], new Map()];
    [this.#keys, this.#results, this.#hits] = [new PairTable(), [], 0];
    return this.of(row);
  }

  #unread(part: unknown): string[] {
    if (!isRecord(part)) return [];
    return Object.keys(part).filter((name) => Array.isArray(part[name]) && !this.#read.has(name));
  }

  #view({ id, value }: Part): number {
    while (this.#viewOf.length <= id) this.#viewOf.push(-1);
    if (this.#viewOf[id] >= 0) return this.#viewOf[id];
    const unread = this.#unread(value);
    if (unread.length === 0) return this.#viewOf[id] = id;
    let view = this.#views;
    for (const [name, item] of Object.entries(value as object)) {
      view = view.to(name).to(unread.includes(name) ? undefined : item);
    }
    return this.#viewOf[id] = view.end ??= id;
  }

  #watch(part: Part): Watched {
    let watched = this.#watched.get(part);
    if (watched) return watched;
    const unread = this.#unread(part.value);
    if (unread.length === 0) return { value: part.value, unread };
    const value = { ...part.value as Record<string, unknown[]> };
    for (const name of unread) value[name] = alarmed(value[name], () => void this.#read.add(name));
    this.#watched.set(part, watched = { value: Object.freeze(value), unread });
    return watched;
  }
}

/** A stand-in for `list` that sounds `alarm` on any use. */
function alarmed(list: unknown[], alarm: () => undefined): unknown[] {
  // `Deno.inspect` looks straight through a proxy, but then asks for this tag.
  const target = Object.defineProperty([...list], Symbol.toStringTag, { get: alarm });
  // The handler has no traps. JavaScript looks for one on any operation at all.
  return new Proxy(Object.freeze(target) as unknown[], new Proxy({}, { get: alarm }));
}
