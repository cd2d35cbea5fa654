/** Works out formulas on a state space, from the inside out: each `A` or `E` becomes a set of states. */
import { Automaton } from "./automaton.ts";
import { type Lasso, satisfies, shortened, type Word } from "./lasso.ts";
import { type Literal, looksAhead, type Normal } from "./normal_form.ts";
import { Product } from "./product.ts";
import type { StateSpace } from "./state_space.ts";

export class Evaluator<S> {
  readonly #space: StateSpace<S>;
  readonly #truths = new Map<Literal, Uint8Array>();
  readonly #satisfiable = new Map<Normal, Uint8Array>();

  constructor(space: StateSpace<S>) {
    this.#space = space;
  }

  /** For each state, 1 if some fair run from it satisfies `formula`. */
  satisfiable(formula: Normal): Uint8Array {
    if (!this.#satisfiable.has(formula)) this.#satisfiable.set(formula, this.#search(formula));
    return this.#satisfiable.get(formula)!;
  }

  /** A short fair run from one of `starts` that satisfies `formula`, if there is one. */
  witness(formula: Normal, starts: readonly number[]): Lasso | undefined {
    const found = new Product(this.#space, this.#automatonOf(formula), starts).lasso();
    if (!found) return undefined;
    return shortened(found, this.#space, (lasso) => satisfies(this.wordOf(lasso), formula));
  }

  wordOf({ states, labels, loopStart }: Lasso): Word {
    const isTrue = (literal: Literal, i: number): boolean => this.#truth(literal)[states[i]] === 1;
    return { length: labels.length, loopStart, isTrue };
  }

  /** For each state, 1 if `literal` is known to be true there. */
  #truth(literal: Literal): Uint8Array {
    if (!this.#truths.has(literal)) this.#truths.set(literal, this.#workOut(literal));
    return this.#truths.get(literal)!;
  }

  #each(test: (state: number) => boolean): Uint8Array {
    return new Uint8Array(this.#space.size).map((_, state) => Number(test(state)));
  }

  #workOut(literal: Literal): Uint8Array {
    if (literal.kind === "fact") {
      return this.#each((state) => this.#space.values[state][literal.name] === literal.isTrue);
    }
    if (literal.exists) return this.satisfiable(literal.body);
    // In a part of the state space, a run that is found is real, but one that is not may lie beyond.
    if (!this.#space.isComplete) return this.#each(() => false);
    const satisfiable = this.satisfiable(literal.body);
    return this.#each((state) => !satisfiable[state]);
  }

  #automatonOf(formula: Normal): Automaton {
    return new Automaton(formula, (literal) => this.#truth(literal), this.#space.size);
  }

  #search(formula: Normal): Uint8Array {
    const automaton = this.#automatonOf(formula);
    if (looksAhead(formula)) {
      return new Product(this.#space, automaton, this.#space.values.keys()).satisfiable();
    }
    // Every state has some fair run, so the state itself decides.
    return this.#each((state) => automaton.after(automaton.start, state).length > 0);
  }
}
