/** Finds the least situation that satisfies a script, whichever one the solver thinks of first. */
import { range } from "../../base/values.ts";
import type { Field, Vocabulary } from "../logic/checked.ts";
import {
  type FieldValues,
  type FiniteElement,
  type FiniteState,
  tuples,
  type World,
} from "../logic/finite.ts";
import * as smt from "../translate/smt.ts";
import type { Situation } from "./goal.ts";
import { elementName, ground } from "./ground.ts";
import { type Answer, ask, type Solver, withSolver, WORK } from "./z3.ts";

/** What the solver has said of a script that it did not refute. */
export type Unrefuted = Exclude<Answer, "unsat">;

/** A question without quantifiers always has an answer, so it may take more work. */
const GROUND_WORK = 10 * WORK;

/** The most elements of a sort that are tried: if there is a situation, and if that is not known. */
export const LARGEST: Record<Unrefuted, number> = { sat: 8, unknown: 3 };

/**
 * The fewest elements of each sort, in the order of the sorts; then everyone present, and as few
 * facts as can be. `answer` is what the solver said of the whole script. The caller checks the result.
 */
export function leastSituation(
  script: string,
  vocabulary: Vocabulary,
  fields: readonly Field[],
  answer: Unrefuted,
): Situation | undefined {
  const sorts = Object.keys(vocabulary.sorts);
  const sizes = leastSizes(script, sorts, answer);
  if (!sizes) return undefined;
  let sized = script;
  const elements: Record<string, FiniteElement[]> = {};
  for (const [i, sort] of sorts.entries()) {
    sized = ground(sized, sort, sizes[i]);
    elements[sort] = range(sizes[i]).map((place) => ({ $: place }));
  }
  return withSolver(
    sized,
    GROUND_WORK,
    (solver) => new Chooser(solver, vocabulary, elements).situation(fields),
  );
}

/** The least sizes at which `script` can be satisfied, earlier sorts first. */
function leastSizes(script: string, sorts: string[], answer: Unrefuted): number[] | undefined {
  if (sorts.length === 0) return [];
  const [sort, ...later] = sorts;
  for (let size = 1; size <= LARGEST[answer]; size++) {
    const sized = ground(script, sort, size);
    if (later.length === 0) {
      if (ask(sized, GROUND_WORK) === "sat") return [size];
      continue;
    }
    // While a sort is unbounded, a question that had no answer would have none again.
    const sizedAnswer = answer === "sat" ? ask(sized, WORK) : answer;
    if (sizedAnswer === "unsat") continue;
    const laterSizes = leastSizes(sized, later, sizedAnswer);
    if (laterSizes) return [size, ...laterSizes];
  }
  return undefined;
}

/** Builds a situation by one choice after another, each the first that the solver allows. */
class Chooser {
  readonly #constants: Record<string, FiniteElement> = {};
  readonly #world: World;

  constructor(
    readonly solver: Solver,
    readonly vocabulary: Vocabulary,
    elements: World["elements"],
  ) {
    this.#world = { elements, constants: this.#constants };
  }

  situation(fields: readonly Field[]): Situation {
    const { presence, relations } = this.vocabulary;
    const before: Record<string, FiniteState[string]> = {};
    if (presence) before[presence] = this.#relation(`s.${presence}`, relations[presence], true);
    this.#chooseConstantsAndFunctions();
    for (const name of Object.keys(relations).reverse()) {
      before[name] ??= this.#relation(`s.${name}`, relations[name], false);
    }
    const values = Object.fromEntries(fields.map((field) => [field.name, this.#value(field)]));
    return { world: this.#world, before, values };
  }

  #chooseConstantsAndFunctions(): void {
    const { constants, sorts } = this.vocabulary;
    for (const [name, sort] of Object.entries(constants)) {
      this.#constants[name] = this.#element(smt.constantName(name), sort);
    }
    for (const [sort, functions] of Object.entries(sorts)) {
      for (const [name, resultSort] of Object.entries(functions)) {
        for (const element of this.#world.elements[sort]) {
          const term = smt.apply(smt.functionName(sort, name), elementName(sort, element.$));
          element[name] = this.#element(term, resultSort);
        }
      }
    }
  }

  #value({ name, sort, isSet }: Field): FieldValues[string] {
    if (!isSet) return this.#element(`a.${name}`, sort);
    const isMember = this.#relation(`a.${name}`, [sort], false);
    return this.#world.elements[sort].filter((_, i) => isMember[i]);
  }

  #element(term: string, sort: string): FiniteElement {
    const all = this.#world.elements[sort];
    const options = all.map((_, i) => smt.apply("=", term, elementName(sort, i)));
    return all[this.#first(options)];
  }

  /** The facts of a relation, each of them `preferred` if it can be. */
  #relation(symbol: string, sorts: readonly string[], preferred: boolean): boolean[] {
    const wishes = tuples(this.#world, sorts).map((tuple) => {
      const names = tuple.map((element, i) => elementName(sorts[i], element.$));
      const fact = smt.apply(symbol, ...names);
      return preferred ? fact : smt.not(fact);
    });
    if (this.#grant(smt.and(...wishes))) return wishes.map(() => preferred);
    return wishes.map((wish) => this.#grant(wish) ? preferred : !preferred);
  }

  /** Commits to `wish` if it is possible, or else to its opposite. Returns whether it was. */
  #grant(wish: string): boolean {
    return this.#first([wish, smt.not(wish)]) === 0;
  }

  /** Commits to the first of `options` that is possible, and gives its index. One of them must be. */
  #first(options: readonly string[]): number {
    let i = 0;
    while (i < options.length - 1 && this.solver.check(options[i]) !== "sat") i++;
    this.solver.tell(smt.assert(options[i]));
    return i;
  }
}
