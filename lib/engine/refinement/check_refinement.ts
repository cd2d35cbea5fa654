/** Searches a model for a state or a step that breaks WFS1, WFS2 or WFS3. */
import { report } from "../../base/report.ts";
import { equal } from "../../base/values.ts";
import { internalsOf, withSkip } from "../rules/model.ts";
import type { Trace } from "../rules/trace.ts";
import { type Coverage, type Outcome, outcome } from "../search/coverage.ts";
import type { Judge, ModelSearch } from "../search/model_search.ts";
import { describeState, inOwnWords } from "../states/describe.ts";
import { IntList } from "../store/int_list.ts";
import { Images, NO_IMAGE } from "./images.ts";
import { type MatchedRun, matchIn, type Violation } from "./match_run.ts";
import { type Setting, withNamedErrors } from "./setting.ts";
import {
  type FoundRank,
  type Rank,
  RankCheck,
  type RankFailure,
  type Stall,
  whyStalled,
} from "./ranks.ts";
import { specRun } from "./spec_runs.ts";
import { specSteps } from "./spec_steps.ts";

/**
 * The result of a search for a violation of WFS1, WFS2 or WFS3.
 *
 * @internal
 */
export interface RefinementVerdict<S, W, V = Outcome> extends Coverage, Partial<FoundRank<S>> {
  /** What sort of result this is. */
  readonly kind: "refinement";
  /** What the search found. */
  readonly verdict: V;
  /** The name of the specification. */
  readonly spec: string;
  /** If more than 1: how many steps of the specification were allowed to match one step. */
  readonly maxSteps?: number;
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
  /** Whether the option `rank` gave a rank, or asked for one to be found. */
  readonly ranked?: "given" | "found";
  /** What is wrong with the counterexample, if its squares close and it is the rank that fails. */
  readonly rankFailure?: RankFailure;
  /** Where no rank exists: the counterexample's last state is the one at this index again. */
  readonly loopStart?: number;
}

/** A theorem fails at the end of a shortest run to state `at` that then goes on by `onward`. */
type Failure = Omit<Stall, "rankFailure"> & { readonly rankFailure?: RankFailure };

/**
 * A state s is related to itself, which can copy any step, and to its image. So WFS3 comes down
 * to this: the specification can step from the image of s to the image of u, and u is good.
 */
export function searchRefinement<S, W>(
  search: ModelSearch<S>,
  given: Setting<S, W>,
  rank?: Rank<S>,
): RefinementVerdict<S, W> {
  const { purity, store } = search;
  const { universe, starts } = search.bounded;
  const ranks = rank === undefined ? undefined : new RankCheck(search, given.spec, rank);
  const setting = withNamedErrors(
    { ...given, spec: purity.watchModel(ranks ? withSkip(given.spec) : given.spec) },
    (who, f) => purity.watch(who, f),
  );
  const { spec, map, label, good, maxSteps } = setting;
  const images = new Images(spec, (w, v, action) => {
    const { actions } = specSteps(spec, w, v, { action, universe });
    if (actions.length > 0) return actions;
    return specRun(spec, w, v, { action, universe }, maxSteps) ?? [];
  });
  const goodness = search.memoOf(good);
  const image = search.memoOf((s) => images.id(map(s)));
  // The label of an image is the image. Unless a label is given, so is that of s, by definition.
  const sameLabel = label === map ? undefined : search.memoOf((s) => equal(label(s), map(s)));

  /** For each state, the number of its image. */
  const imageOf = new IntList();
  let failure: Failure | undefined;

  const judge: Judge<S> = {
    state(id) {
      const s = store.row(id);
      const w = goodness.of(s) ? image.of(s) : NO_IMAGE;
      imageOf.push(w);
      const wfs1 = w !== NO_IMAGE;
      const wfs2 = sameLabel?.of(s) ?? true;
      if (wfs1 && wfs2) ranks?.state(id);
      else failure = { at: id, onward: [] };
      return failure !== undefined;
    },
    step(from, action, to, isCounted) {
      const w = imageOf.items[from];
      const v = imageOf.items[to];
      const wfs3 = images.match(w, v, action, isCounted);
      if (!wfs3) {
        failure = { at: from, onward: [{ action, to }] };
      } else if (ranks && images.areEqual(w, v) && search.changes(from, to)) {
        failure = ranks.stutter(from, { action, to });
      }
      return failure !== undefined;
    },
    done(id) {
      if (ranks && search.isStuck(id)) {
        failure = ranks.standstill(id, images.get(imageOf.items[id]));
      }
      return failure !== undefined;
    },
    analyze() {
      failure ??= ranks?.loop();
    },
    passes(step) {
      const { violation, images: [w, v] } = matchIn(setting, step, universe);
      const [s, u] = step.states;
      const needsRank = ranks !== undefined && equal(w, v) && !equal(s, u);
      return !violation && (!needsRank || ranks.falls(s, u));
    },
  };

  function findings(coverage: Coverage): Findings<S, W> {
    if (failure) return { verdict: "violated", ...evidenceOf(search, setting, failure) };
    const warnings = [...strayStartWarnings(setting, starts), ...coverage.warnings];
    if (rank === "find" && !coverage.complete) {
      return { verdict: "incomplete", warnings, advice: coverage.advice ?? LOOP_BEYOND };
    }
    return { verdict: outcome(false, coverage), warnings, ...ranks?.found() };
  }

  return search.cover(judge, (coverage) =>
    report({
      kind: "refinement",
      ...coverage,
      spec: spec.name,
      ...maxSteps > 1 && { maxSteps },
      ...ranks && { ranked: rank === "find" ? "found" : "given" },
      matches: images.tally(),
      ...findings(coverage),
    }));
}

/** The parts of a result that depend on how the search ended. */
type Findings<S, W> = Partial<RefinementVerdict<S, W>> & { readonly verdict: Outcome };

const LOOP_BEYOND = "Steps that keep the image may go on forever beyond the constraint.";

/** The counterexample, replayed and matched again, and what is wrong with it. */
function evidenceOf<S, W>(
  search: ModelSearch<S>,
  setting: Setting<S, W>,
  { at, onward, rankFailure }: Failure,
): Partial<RefinementVerdict<S, W>> {
  const counterexample = search.traceTo(at, onward);
  const matched = matchIn(setting, counterexample, search.bounded.universe);
  const squaresClose = matched.violation === undefined;
  search.confirm(squaresClose === (rankFailure !== undefined), counterexample.last);
  if (!rankFailure) return { counterexample, matched, violation: matched.violation };
  const reason = whyStalled(rankFailure, search.model.name, setting.spec.name);
  const violation = { theorem: "The rank", at: counterexample.actions.length, reason } as const;
  const loop = rankFailure.kind === "loop" && { loopStart: rankFailure.loopStart };
  return { counterexample, matched, violation, rankFailure, ...loop };
}

/** The paper's theorems say nothing of start states, so one that maps astray is only a warning. */
function strayStartWarnings<S, W>({ spec, map }: Setting<S, W>, starts: readonly S[]): string[] {
  const { states } = internalsOf("spec", spec);
  const images = starts.map((s) => states.complete(map(s)));
  const stray = images.find((w) => !spec.starts.some((start) => equal(start, w)));
  if (stray === undefined) return [];
  const words = describeState(inOwnWords(spec, stray), "; ", 4);
  return [
    `The image of a start state is no start state of ${spec.name}, so what holds of all its ` +
    `runs need not carry over. That image is ${words}.`,
  ];
}
