import { report } from "../base/report.ts";
import { deepFreeze, equal } from "../base/values.ts";
import { IntList } from "../checker/int_list.ts";
import { PairTable } from "../checker/pair_table.ts";
import { StateStore } from "../checker/state_store.ts";
import type { BroadcastState } from "../models/broadcastnet/state.ts";
import { type Model, workings } from "../models/model.ts";
import type { Trace } from "../models/trace.ts";
import type { Bounds } from "../models/universe.ts";
import {
  type Coverage,
  ModelSearch,
  type Outcome,
  outcome,
  type SearchOptions,
} from "../properties/model_search.ts";
import { type MatchedRun, matchIn, type Violation } from "./match_run.ts";
import { REFINEMENT_OPTIONS, type RefinementOptions, resolve } from "./setting.ts";

/** The result of {@link checkRefinement}. */
export interface RefinementVerdict<S, W = BroadcastState> extends Coverage {
  readonly kind: "refinement";
  readonly verdict: Outcome;
  /** The name of the specification. */
  readonly spec: string;
  /**
   * How many steps each relation of the specification matched. A step counts for every relation
   * that fits it, so a full broadcast counts as a partial one too.
   */
  readonly matches: Readonly<Record<string, number>>;
  /** A shortest run that breaks a theorem. */
  readonly counterexample?: Trace<S>;
  /** Which theorem it breaks, and why. */
  readonly violation?: Violation;
  /** The counterexample beside its image. */
  readonly matched?: MatchedRun<S, W>;
}

/** Many steps have the same two images, so the specification is asked once about each pair. */
class Images<W> {
  readonly #spec: Model<W>;
  readonly #store: StateStore<W>;
  readonly #imageOf = new IntList();
  readonly #pairs = new PairTable();
  /** For each pair of images: the relations between them, and how many steps have that pair. */
  readonly #relations: string[][] = [];
  readonly #uses: number[] = [];
  /** Each distinct image, frozen. */
  readonly #images: W[] = [];

  constructor(spec: Model<W>) {
    this.#spec = spec;
    this.#store = new StateStore(workings("spec", spec).states.parts);
  }

  /** Records the image of the next state. False if it is no state of the specification. */
  add(image: W): boolean {
    try {
      const id = this.#store.add(image);
      if (id === this.#images.length) this.#images.push(deepFreeze(this.#store.get(id)));
      this.#imageOf.push(id);
      return true;
    } catch {
      return false;
    }
  }

  /** Whether a step of the specification leads between the images of two states. */
  match(from: number, to: number): boolean {
    const w = this.#imageOf.items[from], v = this.#imageOf.items[to];
    const pair = this.#pairs.id(w, v);
    if (pair === this.#uses.length) {
      this.#relations.push(this.#spec.relations(this.#images[w], this.#images[v]));
      this.#uses.push(0);
    }
    this.#uses[pair]++;
    return this.#relations[pair].length > 0;
  }

  tally(): Record<string, number> {
    const tally = Object.fromEntries(Object.keys(this.#spec.rules).map((type) => [type, 0]));
    this.#relations.forEach((types, pair) => types.forEach((t) => tally[t] += this.#uses[pair]));
    return tally;
  }
}

/**
 * Checks WFS1 and WFS2 on every reachable state, and WFS3 on every reachable step, whether or not
 * the printed relation covers that step.
 *
 * A state s is related to itself, which can copy any step, and to its image. So WFS3 comes down
 * to this: the specification can step from the image of s to the image of u, and u is good.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { floodnet, variants } from "../mod.ts";
 * const bounds = { peers: 2, topics: 1, messages: 1 };
 * assertEquals(checkRefinement(floodnet, bounds).verdict, "holds");
 * assertEquals(checkRefinement(variants.forgetful, bounds).counterexample?.actions.length, 4);
 * ```
 */
export function checkRefinement<S, W = BroadcastState>(
  model: Model<S>,
  bounds?: Bounds,
  options: RefinementOptions<S, W> & SearchOptions<S> = {},
): RefinementVerdict<S, W> {
  const search = new ModelSearch("checkRefinement", model, bounds, options, REFINEMENT_OPTIONS);
  const setting = resolve("checkRefinement", model, options), { spec, map, label, good } = setting;
  const images = new Images(spec);
  let counterexample: Trace<S> | undefined;

  const coverage = search.cover({
    state(s, id) {
      const w = map(s);
      const wfs1 = good(s) && images.add(w);
      // The label of w is w. Unless a label is given, that of s is w as well, by definition.
      const wfs2 = label === map || equal(label(s), w);
      if (!wfs1 || !wfs2) counterexample = search.traceTo(id);
      return counterexample !== undefined;
    },
    step(_before, action, from, to) {
      if (!images.match(from, to)) counterexample = search.traceTo(from, [action]);
      return counterexample !== undefined;
    },
  });

  const matched = counterexample && matchIn(setting, counterexample);
  if (matched && !matched.violation) {
    throw new Error("The map gave two results for one state. It must depend on the state alone.");
  }
  return report({
    kind: "refinement",
    ...coverage,
    verdict: outcome(matched !== undefined, coverage),
    spec: spec.name,
    matches: images.tally(),
    counterexample,
    violation: matched?.violation,
    matched,
  });
}
