/**
 * The "well-founded" in well-founded simulation. With a rank, neither model may skip. A step that
 * keeps the image must lower the rank, so that the implementation cannot stall the specification
 * forever; and where the implementation cannot move, the specification must not be able to either.
 */
import { expectInteger, mismatch } from "../../base/expect.ts";
import { show } from "../../base/text.ts";
import { Components } from "../graph/components.ts";
import { Graph } from "../graph/graph.ts";
import { mergeEqualStates, shortestLoop } from "../graph/loops.ts";
import { blame } from "../rules/errors.ts";
import { internalsOf, type Model } from "../rules/model.ts";
import type { Action } from "../rules/rule.ts";
import { merge, SORTS, universeOf, universeWithin } from "../rules/universe.ts";
import { withEveryAction } from "../search/left_out.ts";
import type { ModelSearch } from "../search/model_search.ts";
import type { Exit } from "../search/search.ts";
import { plainText } from "../states/changes.ts";
import { inOwnWords } from "../states/describe.ts";
import { compare } from "../states/order.ts";
import type { Memo } from "../store/memo.ts";

/** A natural number, or a list of them, of the same length in every state. Lists compare from the left. */
export type RankValue = number | readonly number[];

/** A function of the state, or "find", which asks whether there is any. */
export type Rank<S> = ((s: S) => RankValue) | "find";

/** How a check with a rank fails, although every square closes. */
export type RankFailure =
  /** The last step keeps the image, and takes the rank from `before` to `after`. */
  | { readonly kind: "step"; readonly before: RankValue; readonly after: RankValue }
  /** A loop of steps that keep the image begins at the state with this index. */
  | { readonly kind: "loop"; readonly loopStart: number }
  /** The implementation cannot move from the last state, and the specification can take `action`. */
  | { readonly kind: "stuck"; readonly action: Action };

/** A failure, at the end of a shortest run to state `at` that then goes on by `onward`. */
export interface Stall {
  readonly at: number;
  readonly onward: readonly Exit[];
  readonly rankFailure: RankFailure;
}

/**
 * The least rank: the most steps that keep the image and can follow each other from a state.
 *
 * @internal
 */
export interface FoundRank<S> {
  /** Its value in a state that the search has reached. */
  readonly rank: (s: S) => number;
  /** Its greatest value. */
  readonly longestStretch: number;
}

/** A failure in a sentence, for an implementation and a specification with these names. */
export function whyStalled(failure: RankFailure, model: string, spec: string): string {
  switch (failure.kind) {
    case "step":
      return "The last step keeps the image, so it must lower the rank, but that goes from " +
        `${plainText(failure.before)} to ${plainText(failure.after)}.`;
    case "loop":
      return `No rank exists: ${model} can go round a loop forever while its image stays the same.`;
    case "stuck":
      return `${model} cannot move, but from its image ${spec} can still ${failure.action.type}.`;
  }
}

/** A check of a rank's values. It refuses lists of different lengths, which could fall forever. */
function valueCheck(): (what: string, value: unknown) => void {
  let first: unknown;
  const lengthOf = (value: unknown): number => Array.isArray(value) ? value.length : -1;
  return (what, value) => {
    if (!Array.isArray(value)) expectInteger(what, value, 0);
    else for (const [i, item] of value.entries()) expectInteger(`${what}[${i}]`, item, 0);
    first ??= value;
    if (lengthOf(value) === lengthOf(first)) return;
    mismatch(what, `of the same form in every state, such as ${show(first)}`, value);
  };
}

/** Watches the steps that keep the image, for a rank that is given or is to be found. */
export class RankCheck<S, W> {
  readonly #search: ModelSearch<S>;
  readonly #spec: Model<W>;
  /** The rank that is given: as it is, and remembered. */
  readonly #given: { readonly of: (s: S) => RankValue; readonly memo: Memo<RankValue> } | undefined;
  /** Without one, the steps that keep the image. */
  readonly #stutters = new Graph();

  constructor(search: ModelSearch<S>, spec: Model<W>, rank: Rank<S>) {
    this.#search = search;
    this.#spec = search.purity.watchModel(withEveryAction(spec));
    if (rank === "find") return;
    if (typeof rank !== "function") {
      mismatch("checkRefinement: rank", 'a function of the state, or "find"', rank);
    }
    const of = search.stateFunction("rank", rank, valueCheck());
    // A list is copied, which reads it, in case it is one of the state's own.
    const memo = search.memoOf((s) => {
      const value = of(s);
      return typeof value === "number" ? value : [...value];
    });
    this.#given = { of, memo };
  }

  /** Asks a state for its rank, which must be one in every state, even where no step tests it. */
  state(id: number): void {
    if (!this.#given) return;
    const { store, model } = this.#search;
    const value = this.#given.memo.of(store.row(id));
    const first = store.first(id);
    if (first === id || compare(value, this.#given.memo.of(store.row(first))) === 0) return;
    // A step between the two changes nothing, so it could raise the rank unseen.
    const problem = new Error("it tells equal states apart by the order of their keys.");
    throw blame("The rank", problem, inOwnWords(model, store.get(id)));
  }

  /** Judges a step that changes the state and keeps the image. */
  stutter(from: number, exit: Exit): Stall | undefined {
    if (!this.#given) {
      this.#stutters.add(from, exit.to);
      return undefined;
    }
    const { store } = this.#search;
    const before = this.#given.memo.of(store.row(from));
    const after = this.#given.memo.of(store.row(exit.to));
    if (compare(after, before) < 0) return undefined;
    return { at: from, onward: [exit], rankFailure: { kind: "step", before, after } };
  }

  /** Whether the rank that is given falls from `s` to `u`, asked anew. True if none is given. */
  falls(s: S, u: S): boolean {
    return !this.#given || compare(this.#given.of(u), this.#given.of(s)) < 0;
  }

  /** Judges a state from which the implementation cannot move, and whose image is `w`. */
  standstill(id: number, w: W): Stall | undefined {
    const { universe, needed } = this.#search.bounded;
    // The implementation's bounds say nothing of a sort that it has no use for, so it gets one member.
    const least = { ...universeWithin("", { peers: 1 }) };
    for (const sort of SORTS) {
      if (needed.includes(sort) || universe[sort].length > 0) least[sort] = [];
    }
    const values = merge([this.#search.planner.searched(), universeOf(w), least]);
    for (const transition of internalsOf("spec", this.#spec).transitions.values()) {
      const action = transition.firstChange(w, values);
      if (action) return { at: id, onward: [], rankFailure: { kind: "stuck", action } };
    }
  }

  /** For "find": a shortest run that ends in a loop of steps that keep the image, if there is one. */
  loop(): Stall | undefined {
    if (this.#given) return undefined;
    const search = this.#search;
    const depthOf = (id: number): number => search.pathTo(id).length - 1;
    const states = shortestLoop(this.#stutters, search.store, depthOf, () => search.pulse());
    if (!states) return undefined;
    const rankFailure = { kind: "loop", loopStart: depthOf(states[0]) } as const;
    return { at: states[0], onward: search.exitsAlong(states), rankFailure };
  }

  /** For "find", after a complete search without such a loop: the least rank. */
  found(): FoundRank<S> | undefined {
    if (this.#given) return undefined;
    const { store, model, bounded } = this.#search;
    const graph = mergeEqualStates(this.#stutters, store);
    if (!graph) {
      throw new Error(
        `checkRefinement cannot find a rank, as a rule of ${model.name} tells equal states apart ` +
          "by the order of their keys.",
      );
    }
    const ranks = new Int32Array(store.size);
    new Components(graph, store.size).splitAll(([id]) => {
      for (const to of graph.targetsOf(id)) ranks[id] = Math.max(ranks[id], ranks[to] + 1);
    });
    function rank(state: S): number {
      const id = store.first(store.add(bounded.states.accept("The found rank: the state", state)));
      if (id < ranks.length) return ranks[id];
      throw new RangeError(
        "The found rank has no value in this state: its search did not reach it.",
      );
    }
    return { rank, longestStretch: ranks.reduce((most, n) => Math.max(most, n), 0) };
  }
}
