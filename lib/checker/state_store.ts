import { type Interned, Interner } from "./interner.ts";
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
  /** The parts of the state last visited. Its successors are mostly made of the same. */
  #recent: Interned[] = [];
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
    for (let i = 0; i < last; i++) prefix = this.#prefixes.id(prefix, this.#partId(parts[i], i));
    return this.#states.id(prefix, last < 0 ? NONE : this.#partId(parts[last], last));
  }

  /** State number `id`. */
  get(id: number): S {
    return this.#join(this.#row(id));
  }

  /** Like `get`, and a hint that the next states to be added resemble this one. */
  visit(id: number): S {
    return this.#join(this.#recent = this.#row(id));
  }

  #row(id: number): Interned[] {
    const row = [];
    for (let table = this.#states; id !== NONE; table = this.#prefixes) {
      const part = table.rights.items[id];
      if (part !== NONE) row.push(this.#interner.all[part]);
      id = table.lefts.items[id];
    }
    return row;
  }

  #join(row: Interned[]): S {
    const parts = [];
    for (let i = row.length - 1; i >= 0; i--) parts.push(row[i].value);
    return this.#parts.join(parts);
  }

  #partId(part: unknown, place: number): number {
    const recent = this.#recent;
    for (let i = 0; i < recent.length; i++) if (recent[i].value === part) return recent[i].id;
    const interned = place < recent.length
      ? this.#interner.internEdit(part, recent[recent.length - 1 - place])
      : this.#interner.intern(part);
    if (!interned.checked) this.#parts.check?.(part);
    interned.checked = true;
    return interned.id;
  }
}
