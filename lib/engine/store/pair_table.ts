/** A hash table for pairs of integers, on which a search spends most of its memory. */
import { IntList } from "./int_list.ts";

/** A slot is three integers side by side, so that one read from memory finds them all. */
const SLOT = { size: 3, left: 0, right: 1, id: 2 } as const;
const EMPTY = -1;

/**
 * Numbers pairs of integers 0, 1, 2, ... in the order in which they are first seen. A hash only
 * picks where to look: pairs are compared in full, so two are never confused.
 */
export class PairTable {
  readonly #lefts = new IntList();
  readonly #rights = new IntList();
  /** The number of slots, a power of two. At most half of them are used. */
  #capacity = 256;
  #slots = new Int32Array(SLOT.size * this.#capacity).fill(EMPTY);

  get size(): number {
    return this.#lefts.length;
  }

  left(id: number): number {
    return this.#lefts.items[id];
  }

  right(id: number): number {
    return this.#rights.items[id];
  }

  /** The number of a pair, which is the next one if the pair is new. */
  id(left: number, right: number): number {
    const id = this.#slots[this.#find(left, right) + SLOT.id];
    return id === EMPTY ? this.#add(left, right) : id;
  }

  /** Where the pair's slot begins, or else the free slot where it belongs (open addressing). */
  #find(left: number, right: number): number {
    const slots = this.#slots;
    const mask = this.#capacity - 1;
    const hash = Math.imul(left, 0x9e3779b1) ^ Math.imul(right, 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & mask;; slot = (slot + 1) & mask) {
      const at = SLOT.size * slot;
      if (slots[at + SLOT.left] === left && slots[at + SLOT.right] === right) return at;
      if (slots[at + SLOT.id] === EMPTY) return at;
    }
  }

  #add(left: number, right: number): number {
    const id = this.size;
    this.#lefts.push(left);
    this.#rights.push(right);
    if (2 * this.size > this.#capacity) this.#grow();
    else this.#enter(id);
    return id;
  }

  #enter(id: number): void {
    const at = this.#find(this.left(id), this.right(id));
    this.#slots[at + SLOT.left] = this.left(id);
    this.#slots[at + SLOT.right] = this.right(id);
    this.#slots[at + SLOT.id] = id;
  }

  #grow(): void {
    this.#capacity *= 2;
    this.#slots = new Int32Array(SLOT.size * this.#capacity).fill(EMPTY);
    for (let id = 0; id < this.size; id++) this.#enter(id);
  }
}
