import { report } from "../base/report.ts";
import { equal } from "../base/values.ts";
import { IntList } from "../checker/int_list.ts";
import type { BroadcastState } from "../models/broadcastnet/state.ts";
import type { Model } from "../models/model.ts";
import type { Trace } from "../models/trace.ts";
import type { Bounds } from "../models/universe.ts";
import {
  type Coverage,
  ModelSearch,
  type Outcome,
  outcome,
  type SearchOptions,
} from "../properties/model_search.ts";
import { Images, NO_IMAGE } from "./images.ts";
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
  const images = new Images(spec), imageOf = new IntList();
  const goodness = search.memo(good), image = search.memo((s) => images.id(map(s)));
  // The label of an image is the image. Unless a label is given, so is that of s, by definition.
  const sameLabel = label === map ? () => true : search.memo((s) => equal(label(s), map(s)));
  let counterexample: Trace<S> | undefined;

  const coverage = search.cover({
    state(id) {
      const s = search.store.row(id), w = goodness(s) ? image(s) : NO_IMAGE;
      imageOf.push(w);
      const wfs1 = w !== NO_IMAGE, wfs2 = sameLabel(s);
      if (!wfs1 || !wfs2) counterexample = search.traceTo(id);
      return counterexample !== undefined;
    },
    step(from, action, to) {
      const wfs3 = images.match(imageOf.items[from], imageOf.items[to]);
      if (!wfs3) counterexample = search.traceTo(from, [action]);
      return !wfs3;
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
