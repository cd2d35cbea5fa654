/** The engine's checks of refinement, with the paper's defaults and wording. */
import type { AnyRules, NameOf } from "../engine/rules/rule_types.ts";
import { expectFunction, expectInteger, expectRecord } from "../base/expect.ts";
import * as engine from "../engine/refinement/check_refinement.ts";
import * as matching from "../engine/refinement/match_run.ts";
import { REFINEMENT_OPTIONS, type Setting, withNamedErrors } from "../engine/refinement/setting.ts";
import { internalsOf, type Model } from "../engine/rules/model.ts";
import { expectTrace, type Trace } from "../engine/rules/trace.ts";
import type { Outcome, PlainOutcome } from "../engine/search/coverage.ts";
import type { Rank } from "../engine/refinement/ranks.ts";
import { withEveryAction } from "../engine/search/left_out.ts";
import { ModelSearch } from "../engine/search/model_search.ts";
import {
  boundsAndOptions,
  type MaybeBounded,
  type SearchOptions,
  type Unconstrained,
} from "../engine/search/options.ts";
import { broadcastnet, type BroadcastState } from "../paper/broadcastnet.ts";
import { f2b } from "../paper/f2b.ts";
import { isGood } from "../paper/good.ts";
import { f2b as checkedF2b } from "./maps.ts";
import { F2B_FIELDS, GOOD_FIELDS } from "./expect_states.ts";
import { whyNoMatch, whyNotGood } from "./diagnosis.ts";

/** What an implementation with states `S` is compared with, and how. The defaults are the paper's. */
export interface RefinementOptions<S, W = BroadcastState> {
  /** The specification. Default: `broadcastnet`. */
  readonly spec?: Model<W>;
  /** The refinement map. Default: `f2b`. */
  readonly map?: (s: S) => W;
  /** What an observer sees of an implementation state. Default: the map. */
  readonly label?: (s: S) => W;
  /** The states that count. Default: `isGood` if peers have `nsubs` and `seen` and the map drops `nsubs`, or else all. */
  readonly good?: (s: S) => boolean;
  /** How many steps of the specification may match one step. Default 1. More is skipping refinement. */
  readonly maxSteps?: number;
}

/** The options of {@link checkRefinement}, besides those of every search. */
export interface RankedOptions<S, W = BroadcastState> extends RefinementOptions<S, W> {
  /**
   * Leaves skip out of both models. A step that keeps the image must then lower this rank, and where
   * the implementation cannot move, neither may the specification. "find" looks for the least rank.
   */
  readonly rank?: Rank<S>;
}

/** The result of {@link checkRefinement}. */
export type RefinementVerdict<S, W = BroadcastState, V = PlainOutcome> = engine.RefinementVerdict<
  S,
  W,
  V
>;

/** A run beside its image: the result of {@link matchRun}. */
export type MatchedRun<S, W = BroadcastState> = matching.MatchedRun<S, W>;

/** Fills in the defaults. */
export function resolve<S, W>(
  caller: string,
  model: Model<S>,
  options: RefinementOptions<S, W>,
): Setting<S, W> {
  internalsOf(`${caller}: the model`, model);
  const has = (fields: string[]): boolean => fields.every((field) => model.peer?.[field]);
  if (options.map === undefined && !has(F2B_FIELDS)) {
    throw new TypeError(
      `${caller}: f2b cannot map ${model.name}, since it needs peers with pubs, subs, pending ` +
        "and seen. Give your own map as the option { map }.",
    );
  }
  const { spec = broadcastnet as unknown as Model<W> } = options;
  internalsOf(`${caller}: spec`, spec);
  const {
    map = f2b as unknown as (s: S) => W,
    label = map,
    good = has(GOOD_FIELDS) && !spec.peer?.nsubs
      ? isGood as unknown as (s: S) => boolean
      : () => true,
  } = options;
  const isF2b = [f2b, checkedF2b].includes(map as never);
  const wording = { map: isF2b ? "f2b" : "map", whyNotGood, whyNoMatch };
  for (const [option, f] of Object.entries({ map, label, good })) {
    expectFunction(`${caller}: ${option}`, f);
  }
  const maxSteps = expectInteger(`${caller}: maxSteps`, options.maxSteps ?? 1, 1);
  return { model, spec, map, label, good, maxSteps, wording };
}

/**
 * Maps every state of a run, and finds the step of the specification that matches each step.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { flood, floodnet, network } from "../mod.ts";
 * const trace = flood(floodnet, network([[1, 2]]), { payload: "m", topic: "a", origin: 1 });
 * assertEquals(matchRun(trace).matches.map(([first]) => first.type), ["skip", "skip", "broadcast"]);
 * ```
 */
export function matchRun<S, W = BroadcastState>(
  trace: Trace<S>,
  options: RefinementOptions<S, W> = {},
): MatchedRun<S, W> {
  expectTrace("matchRun: the trace", trace);
  expectRecord("matchRun: options", options, REFINEMENT_OPTIONS);
  return matching.matchIn(withNamedErrors(resolve("matchRun", trace.model, options)), trace);
}

/**
 * Checks WFS1 and WFS2 on every reachable state, and WFS3 on every reachable step, whether or not
 * the printed relation covers that step.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { floodnet, variants } from "../mod.ts";
 * const bounds = { peers: 2, topics: 1, messages: 1 };
 * assertEquals(checkRefinement(floodnet, bounds).verdict, "holds");
 * assertEquals(checkRefinement(variants.forgetful, bounds).counterexample?.actions.length, 4);
 * ```
 */
export function checkRefinement<S, W = BroadcastState, A = AnyRules, Name extends string = string>(
  model: Model<S, A>,
  ...args: MaybeBounded<[options?: RankedOptions<S, W> & Unconstrained<S, NameOf<A, Name>>]>
): RefinementVerdict<S, W>;
/** With a constraint, the verdict may also be "holds within the constraint". */
export function checkRefinement<S, W = BroadcastState, A = AnyRules, Name extends string = string>(
  model: Model<S, A>,
  ...args: MaybeBounded<[options?: RankedOptions<S, W> & SearchOptions<S, NameOf<A, Name>>]>
): RefinementVerdict<S, W, Outcome>;
export function checkRefinement<S, W>(
  model: Model<S>,
  ...args: MaybeBounded<[options?: RankedOptions<S, W> & SearchOptions<S>]>
): RefinementVerdict<S, W, Outcome> {
  const own = [...REFINEMENT_OPTIONS, "rank"];
  const [bounds, options = {}] = boundsAndOptions(args, own);
  const search = new ModelSearch("checkRefinement", model, bounds, options, own);
  const setting = resolve("checkRefinement", model, options);
  const spec = options.everyAction ? withEveryAction(setting.spec) : setting.spec;
  return engine.searchRefinement(search, { ...setting, spec }, options.rank);
}
