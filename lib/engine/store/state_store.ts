/** Holds the millions of states of a search, in a few bytes each. */
import { markAccepted, type Parts } from "../states/state_kind.ts";
import { Interner } from "./interner.ts";
import { PairTable } from "./pair_table.ts";

const NONE = -1;

/** The one copy of a part of a state, with its number. */
export interface Part {
  readonly id: number;
  readonly value: unknown;
  /** The number of the first part that differs from it at most in the order of keys. */
  readonly first: number;
}

/** Makes one part of the next state from the parts of the state before. */
export type PartMaker = (row: readonly Part[]) => Part;

/**
 * Numbers states 0, 1, 2, ... in the order in which they are first added. A state is a row of
 * parts, and is kept as two integers: one for its last part and one for the row before that.
 */
export class StateStore<S> {
  readonly #kind: Parts<S>;
  readonly #interner = new Interner();
  /** Every distinct part, by its number and by its copy. */
  readonly #parts: Part[] = [];
  readonly #partOfCopy = new Map<unknown, Part>();
  readonly #prefixes = new PairTable();
  readonly #states = new PairTable();
  /** Until two parts differ only in the order of their keys, no two states are `equal`. */
  #hasEqualParts = false;
  /** From then on: numbers for states that ignore that order, and the first state that has each. */
  readonly #contents = new PairTable();
  readonly #firstWithContent: number[] = [];
  #statesCompared = 0;

  constructor(kind: Parts<S>) {
    this.#kind = kind;
  }

  get size(): number {
    return this.#states.size;
  }

  /** The number of `state`, which is the next one if the state is new. */
  add(state: S): number {
    const row = this.#kind.split(state).map((value) => this.part(value));
    return this.addMade(row.map((part) => () => part), row);
  }

  /** Likewise for the state whose parts the `makers` make of `row`. */
  addMade(makers: readonly PartMaker[], row: readonly Part[]): number {
    if (makers.length === 0) return this.#states.id(NONE, NONE);
    const last = makers.length - 1;
    let prefix = NONE;
    for (let i = 0; i < last; i++) prefix = this.#prefixes.id(prefix, makers[i](row).id);
    return this.#states.id(prefix, makers[last](row).id);
  }

  /** State number `id`. */
  get(id: number): S {
    return markAccepted(this.#kind.join(this.row(id).map(({ value }) => value)));
  }

  /** The parts of state number `id`. */
  row(id: number): Part[] {
    const last = this.#states.right(id);
    if (last === NONE) return [];
    const row = [this.#parts[last]];
    let prefix = this.#states.left(id);
    while (prefix !== NONE) {
      row.push(this.#parts[this.#prefixes.right(prefix)]);
      prefix = this.#prefixes.left(prefix);
    }
    return row.reverse();
  }

  /** The number of the first state that is `equal` to state `id`: its keys may be in another order. */
  first(id: number): number {
    if (!this.#hasEqualParts) return id;
    while (this.#statesCompared <= id) {
      this.#firstWithContent[this.#contentOf(this.#statesCompared)] ??= this.#statesCompared;
      this.#statesCompared++;
    }
    return this.#firstWithContent[this.#contentOf(id)];
  }

  #contentOf(id: number): number {
    let content = 0;
    for (const part of this.row(id)) content = 1 + this.#contents.id(content, part.first);
    return content;
  }

  /** The one copy of something that is shaped like a part. */
  copyOf(value: unknown): unknown {
    return this.#internerFor(value).intern(value);
  }

  #internerFor(value: unknown): Interner {
    return this.#interner.at(this.#kind.place(value));
  }

  /** The one copy of a part. Throws if the part is malformed. */
  part(value: unknown): Part {
    const copy = this.copyOf(value);
    const known = this.#partOfCopy.get(copy);
    if (known) return known;

    this.#kind.check(copy);
    const id = this.#parts.length;
    const firstCopy = this.#internerFor(value).first(copy);
    const first = this.#partOfCopy.get(firstCopy)?.id ?? id;
    if (first !== id) this.#hasEqualParts = true;
    const part = { id, value: copy, first };
    this.#parts.push(part);
    this.#partOfCopy.set(copy, part);
    return part;
  }
}
