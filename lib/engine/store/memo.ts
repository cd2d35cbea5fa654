/**
 * Remembers the results of a function of the state, by only the fields that it looks at.
 *
 * A rule that never reads the field `seen` does the same thing to all states that differ only in
 * `seen`, so one call answers for all of them. Nobody has to declare this. The function is called
 * with each list that it has not read so far behind a proxy. If it touches one, that field counts
 * from then on, and all that was remembered is dropped.
 */
import { ambient } from "../../base/ambient.ts";
import { isRecord } from "../../base/values.ts";
import { IntList } from "./int_list.ts";
import { PairTable } from "./pair_table.ts";
import type { Part } from "./state_store.ts";
import { Trie } from "./trie.ts";

/** A part as the function gets it, and the fields in it on which the result must not depend. */
export interface WatchedPart {
  readonly value: unknown;
  readonly unread: readonly string[];
}

/** A part with no field behind a proxy. */
export function unwatched({ value }: Part): WatchedPart {
  return { value, unread: [] };
}

/** How many results to hold at most. */
const CAPACITY = 100_000;

const NO_VIEW = -1;

/** What is remembered for as long as the function reads no further field. */
class Memory<T> {
  /** A part's view is the part without its unread fields. It has the number of its first part. */
  readonly views = new Trie<number>();
  readonly viewOfPart = new IntList();
  readonly watchedParts = new Map<Part, WatchedPart>();
  /** A state's key is the number of its row of views. */
  readonly keys = new PairTable();
  readonly results: (T | undefined)[] = [];
  hits = 0;
}

export class Memo<T> {
  readonly #compute: (parts: readonly WatchedPart[]) => T;
  readonly #fieldsRead = new Set<string>();
  #memory = new Memory<T>();
  /** False once remembering has turned out not to pay, or not to work. */
  #isWorthwhile = true;

  constructor(compute: (parts: readonly WatchedPart[]) => T) {
    this.#compute = compute;
  }

  /** The result for the state with these parts. */
  of(row: readonly Part[]): T {
    if (!this.#isWorthwhile) return this.#compute(row.map(unwatched));
    const memory = this.#memory;
    let key = 0;
    for (let i = 0; i < row.length; i++) key = 1 + memory.keys.id(key, this.#viewOf(row[i]));
    while (memory.results.length <= key) memory.results.push(undefined);
    const known = memory.results[key];
    if (known === undefined) return this.#learn(row, key);
    memory.hits++;
    return known;
  }

  /** Calls the function, and keeps its result. If that cannot be kept, it starts afresh. */
  #learn(row: readonly Part[], key: number): T {
    const readBefore = this.#fieldsRead.size;
    const hasReadMore = (): boolean => this.#fieldsRead.size > readBefore;
    const { failedClones } = ambient;
    try {
      const result = this.#compute(row.map((part) => this.#watch(part)));
      if (ambient.failedClones > failedClones) {
        this.#isWorthwhile = false; // A clone fails on a proxy without touching it.
      } else if (key >= CAPACITY) {
        this.#isWorthwhile = this.#memory.hits > CAPACITY;
      } else if (!hasReadMore()) {
        this.#memory.results[key] = result;
        return result;
      }
    } catch {
      // It is asked again with fewer proxies, or none. If they were not to blame, it will throw again.
      this.#isWorthwhile = hasReadMore();
    }
    this.#memory = new Memory();
    return this.of(row);
  }

  #unreadIn(value: unknown): string[] {
    if (!isRecord(value)) return [];
    return Object.keys(value)
      .filter((field) => Array.isArray(value[field]) && !this.#fieldsRead.has(field));
  }

  #viewOf(part: Part): number {
    const { viewOfPart } = this.#memory;
    viewOfPart.padTo(part.id + 1, NO_VIEW);
    if (viewOfPart.items[part.id] === NO_VIEW) viewOfPart.items[part.id] = this.#findView(part);
    return viewOfPart.items[part.id];
  }

  #findView({ id, value }: Part): number {
    const unread = this.#unreadIn(value);
    if (unread.length === 0) return id;
    let node = this.#memory.views;
    for (const [field, item] of Object.entries(value as object)) {
      node = node.to(field).to(unread.includes(field) ? undefined : item);
    }
    node.value ??= id;
    return node.value;
  }

  #watch(part: Part): WatchedPart {
    const { watchedParts } = this.#memory;
    const known = watchedParts.get(part);
    if (known) return known;
    const unread = this.#unreadIn(part.value);
    if (unread.length === 0) return unwatched(part);
    const value = { ...part.value as Record<string, unknown[]> };
    for (const field of unread) {
      value[field] = reportingUse(value[field], () => void this.#fieldsRead.add(field));
    }
    const watched = { value: Object.freeze(value), unread };
    watchedParts.set(part, watched);
    return watched;
  }
}

/** A proxy for `list` that calls `report` on any use. */
function reportingUse(list: unknown[], report: () => undefined): unknown[] {
  // `Deno.inspect` looks straight through a proxy, but then asks for this tag.
  const target = Object.defineProperty([...list], Symbol.toStringTag, { get: report });
  // The handler has no traps. JavaScript looks for one on any operation at all.
  const handler = new Proxy({}, { get: report });
  return new Proxy(Object.freeze(target) as unknown[], handler);
}
