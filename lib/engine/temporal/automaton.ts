/**
 * A formula as an automaton, built only as far as a search needs it. In each state of a run it owes
 * a set of formulas. It settles what it can with the literals that are true there, and passes the
 * rest on to the next state: `p U q` is settled by q, or by p now and `p U q` from the next state.
 * A run satisfies the formula if this can go on forever, with no "until" awaited forever.
 */
import { digits } from "../../base/text.ts";
import { PairTable } from "../store/pair_table.ts";
import { isLiteral, type Literal, type Normal, partsOf } from "./normal_form.ts";

/** One way to settle what is owed in a state. Both are sets of parts of the formula, as bits. */
interface Settlement {
  /** What is owed from the next state on. */
  readonly owed: bigint;
  /** The "until"s among those whose right side is still awaited. */
  readonly awaited: bigint;
}

/** A settlement with its number: a state of the automaton. */
export interface Move extends Settlement {
  readonly id: number;
}

/** For each state of a model, 1 if `literal` is true there and otherwise 0. */
export type Truth = (literal: Literal) => Uint8Array;

const SETTLED: Settlement = { owed: 0n, awaited: 0n };

/** A formula with more ways than this to settle one state would take too long to check. */
const MAX_WAYS = 256;

function isSubset(a: bigint, b: bigint): boolean {
  return (a & b) === a;
}

/** `ways`, without those that ask for all that another does. */
function leastDemanding(ways: readonly Settlement[]): Settlement[] {
  const asksNoMore = (a: Settlement, b: Settlement): boolean =>
    isSubset(a.owed, b.owed) && isSubset(a.awaited, b.awaited);
  let kept: Settlement[] = [];
  for (const way of ways) {
    if (kept.some((other) => asksNoMore(other, way))) continue;
    kept = [...kept.filter((other) => !asksNoMore(way, other)), way];
    if (kept.length > MAX_WAYS) {
      throw new RangeError(
        `The formula is too intricate: there are over ${digits(MAX_WAYS)} ways for it to go on ` +
          "from one state. Check its parts one at a time.",
      );
    }
  }
  return kept;
}

/** The ways to settle two things at once. */
function both(first: readonly Settlement[], second: readonly Settlement[]): Settlement[] {
  const combined = first.flatMap((a) =>
    second.map((b) => ({ owed: a.owed | b.owed, awaited: a.awaited | b.awaited }))
  );
  return leastDemanding(combined);
}

export class Automaton {
  /** Where a run begins: it owes the whole formula. */
  readonly start: Move;
  /** Every move so far, by its number. */
  readonly moves: Move[] = [];

  readonly #parts: readonly Normal[];
  readonly #truth: Truth;
  readonly #movesByKey = new Map<string, Move>();
  /** For each state, a number that it shares with all in which the same literals are true. */
  readonly #valuations: Int32Array;
  /** What was worked out for each pair of a move and a valuation. */
  readonly #questions = new PairTable();
  readonly #answers: (readonly Move[])[] = [];

  /** `size` is the number of the model's states. */
  constructor(formula: Normal, truth: Truth, size: number) {
    this.#parts = [...partsOf(formula)];
    this.#truth = truth;
    this.start = this.#numbered({ owed: formula.bit, awaited: 0n });
    this.#valuations = new Int32Array(size);
    for (const values of this.#parts.filter(isLiteral).map(truth)) {
      const refined = new PairTable();
      this.#valuations = this.#valuations.map((old, state) => refined.id(old, values[state]));
    }
  }

  /** The moves that can follow `move` when the run goes on to `state`. */
  after(move: Move, state: number): readonly Move[] {
    const question = this.#questions.id(move.id, this.#valuations[state]);
    this.#answers[question] ??= this.#settle(move.owed, state).map((way) => this.#numbered(way));
    return this.#answers[question];
  }

  /** The ways to settle all that is `owed` in `state`. */
  #settle(owed: bigint, state: number): Settlement[] {
    const known = new Map<Normal, Settlement[]>();
    const waysFor = (part: Normal): Settlement[] => {
      if (!known.has(part)) known.set(part, this.#settleOne(part, state, waysFor));
      return known.get(part)!;
    };
    let ways = [SETTLED];
    for (const part of this.#parts) {
      if (isSubset(part.bit, owed)) ways = both(ways, waysFor(part));
    }
    return ways;
  }

  #settleOne(part: Normal, state: number, waysFor: (part: Normal) => Settlement[]): Settlement[] {
    switch (part.kind) {
      case "constant":
        return part.value ? [SETTLED] : [];
      case "fact":
      case "run":
        return this.#truth(part)[state] ? [SETTLED] : [];
      case "and":
        return both(waysFor(part.left), waysFor(part.right));
      case "or":
        return leastDemanding([...waysFor(part.left), ...waysFor(part.right)]);
      case "until":
      case "weak until": {
        const later = { owed: part.bit, awaited: part.kind === "until" ? part.bit : 0n };
        return leastDemanding([...waysFor(part.right), ...both(waysFor(part.left), [later])]);
      }
    }
  }

  #numbered(way: Settlement): Move {
    const key = `${way.owed} ${way.awaited}`;
    if (!this.#movesByKey.has(key)) {
      const move = { ...way, id: this.moves.length };
      this.moves.push(move);
      this.#movesByKey.set(key, move);
    }
    return this.#movesByKey.get(key)!;
  }
}
