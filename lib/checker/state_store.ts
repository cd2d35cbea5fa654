import { IntList } from "./int_list.ts";
import { Interner } from "./interner.ts";
import type { Parts } from "./system.ts";

/**
 * Numbers states 0, 1, 2, ... in the order in which they are first added. A state is kept as the
 * row of its parts' numbers. A hash only picks where to look; rows are then compared in full.
 */
export class StateStore<S> {
  size = 0;
  readonly #parts: Parts<S>;
  readonly #interner = new Interner();
  readonly #checked: boolean[] = [];
  /** All rows, end to end. Row `id` runs from `starts[id]` to `starts[id + 1]`. */
  readonly #rows = new IntList();
  readonly #starts = new IntList();
  /** An open-addressing hash table of `id + 1`, with 0 for a free slot. */
  #slots = new Int32Array(1024);

  constructor(parts: Parts<S>) {
    this.#parts = parts;
    this.#starts.push(0);
  }

  /** The number of `state`. It is new if that number is `size - 1` and `size` just grew. */
  add(state: S): number {
    const parts = this.#parts.split(state);
    const start = this.#rows.length = this.#starts.items[this.size];
    for (let i = 0; i < parts.length; i++) this.#rows.push(this.#partId(parts[i]));
    const slot = this.#slotFor(start, this.#rows.length);
    if (this.#slots[slot] !== 0) return this.#slots[slot] - 1;
    this.#starts.push(this.#rows.length);
    this.#slots[slot] = ++this.size;
    if (2 * this.size > this.#slots.length) this.#grow();
    return this.size - 1;
  }

  /** State number `id`, frozen. */
  get(id: number): S {
    const parts = [];
    for (let i = this.#starts.items[id]; i < this.#starts.items[id + 1]; i++) {
      parts.push(this.#interner.values[this.#rows.items[i]]);
    }
    return this.#parts.join(parts);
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

  /** The slot that holds the row from `start` to `end`, or the free slot where it belongs. */
  #slotFor(start: number, end: number): number {
    const rows = this.#rows.items, starts = this.#starts.items, slots = this.#slots;
    let hash = end - start;
    for (let i = start; i < end; i++) {
      hash = Math.imul(hash ^ rows[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & (slots.length - 1);; slot = (slot + 1) & (slots.length - 1)) {
      const id = slots[slot] - 1;
      if (id < 0) return slot;
      if (starts[id + 1] - starts[id] !== end - start) continue;
      let i = start, j = starts[id];
      while (i < end && rows[i] === rows[j]) i++, j++;
      if (i === end) return slot;
    }
  }

  #grow(): void {
    this.#slots = new Int32Array(2 * this.#slots.length);
    const starts = this.#starts.items;
    for (let id = 0; id < this.size; id++) {
      this.#slots[this.#slotFor(starts[id], starts[id + 1])] = id + 1;
    }
  }
}
