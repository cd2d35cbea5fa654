import { Interner } from "./interner.ts";
import { PairTable } from "./pair_table.ts";
import type { Parts } from "./system.ts";

const NONE = -1;

/**
 * Numbers states 0, 1, 2, ... in the order in which they are first added. A state is a row of
 * parts, and is kept as two integers: one for its last part and one for the row before that.
 */
export class StateStore<S> {
  readonly #parts: Parts<S>;
  readonly #interner = new Interner();
  readonly #checked: boolean[] = [];
  readonly #prefixes = new PairTable();
  readonly #states = new PairTable();

  constructor(parts: Parts<S>) {
    this.#parts = parts;
  }

  get size(): number {
    return this.#states.lefts.length;
  }

  /** The number of `state`, which is the next one if the state is new. */
  add(state: S): number {
    const parts = this.#parts.split(state), last = parts.length - 1;
    let prefix = NONE;
    for (let i = 0; i < last; i++) prefix = this.#prefixes.id(prefix, this.#partId(parts[i]));
    return this.#states.id(prefix, last < 0 ? NONE : this.#partId(parts[last]));
  }

  /** State number `id`. */
  get(id: number): S {
    const parts = [];
    for (let table = this.#states; id !== NONE; table = this.#prefixes) {
      const part = table.rights.items[id];
      if (part !== NONE) parts.push(this.#interner.values[part]);
      id = table.lefts.items[id];
    }
    return this.#parts.join(parts.reverse());
  }

  #partId(part: unknown): number {
    const id = this.#interner.id(part);
    if (this.#checked[id] !== true) {
      this.#parts.check?.(part);
      while (this.#checked.length < id) this.#checked.push(false);
      this.#checked[id] = true;
    }
    return id;
  }
}
