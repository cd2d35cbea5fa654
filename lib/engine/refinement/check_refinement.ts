/** Searches a model for a state or a step that breaks WFS1, WFS2 or WFS3. */
import { report } from "../../base/report.ts";
import { equal } from "../../base/values.ts";
import { internalsOf } from "../rules/model.ts";
import type { Trace } from "../rules/trace.ts";
import { type Coverage, type Outcome, outcome } from "../search/coverage.ts";
import type { Judge, ModelSearch } from "../search/model_search.ts";
import type { Exit } from "../search/search.ts";
import { describeState, inOwnWords } from "../states/describe.ts";
import { IntList } from "../store/int_list.ts";
import { Memo } from "../store/memo.ts";
import { Images, NO_IMAGE } from "./images.ts";
import { type MatchedRun, matchIn, type Violation } from "./match_run.ts";
import { type Setting, withNamedErrors } from "./setting.ts";
import { specRun } from "./spec_runs.ts";
import { specSteps } from "./spec_steps.ts";

/**
 * The result of a search for a violation of WFS1, WFS2 or WFS3.
 *
 * @internal
 */
export interface RefinementVerdict<S, W, V = Outcome> extends Coverage {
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
}

/**
 * A state s is related to itself, which can copy any step, and to its image. So WFS3 comes down
 * to this: the specification can step from the image of s to the image of u, and u is good.
 */
export function searchRefinement<S, W>(
  search: ModelSearch<S>,
  given: Setting<S, W>,
): RefinementVerdict<S, W> {
  const { purity, store } = search;
  const { universe, starts, states } = search.bounded;
  const setting = withNamedErrors(
    { ...given, spec: purity.watchModel(given.spec) },
    (who, f) => purity.watch(who, f),
  );
  const { spec, map, label, good, maxSteps } = setting;
  const images = new Images(spec, (w, v, action) => {
    const { actions } = specSteps(spec, w, v, { action, universe });
    if (actions.length > 0) return actions;
    return specRun(spec, w, v, { action, universe }, maxSteps) ?? [];
  });

  /** `f`, to be called once for all states that look the same to it. */
  function memoOf<T>(f: (s: S) => T): Memo<T> {
    return new Memo((parts) => f(states.parts.join(parts.map(({ value }) => value))));
  }
  const goodness = memoOf(good);
  const image = memoOf((s) => images.id(map(s)));
  // The label of an image is the image. Unless a label is given, so is that of s, by definition.
  const sameLabel = label === map ? undefined : memoOf((s) => equal(label(s), map(s)));

  /** For each state, the number of its image. */
  const imageOf = new IntList();
  /** The state at which a theorem fails, and for WFS3 the step from there. */
  let failure: { at: number; onward: Exit[] } | undefined;

  const judge: Judge<S> = {
    state(id) {
      const s = store.row(id);
      const w = goodness.of(s) ? image.of(s) : NO_IMAGE;
      imageOf.push(w);
      const wfs1 = w !== NO_IMAGE;
      const wfs2 = sameLabel?.of(s) ?? true;
      if (!wfs1 || !wfs2) failure = { at: id, onward: [] };
      return failure !== undefined;
    },
    step(from, action, to, isCounted) {
      const wfs3 = images.match(imageOf.items[from], imageOf.items[to], action, isCounted);
      if (!wfs3) failure = { at: from, onward: [{ action, to }] };
      return failure !== undefined;
    },
    passes: (step) => !matchIn(setting, step, universe).violation,
  };

  return search.cover(judge, (coverage) => {
    const counterexample = failure && search.traceTo(failure.at, failure.onward);
    const matched = counterexample && matchIn(setting, counterexample, universe);
    if (matched) search.confirm(matched.violation !== undefined, matched.trace.last);
    const startWarnings = matched ? [] : strayStartWarnings(setting, starts);
    return report({
      kind: "refinement",
      ...coverage,
      warnings: [...startWarnings, ...coverage.warnings],
      verdict: outcome(matched !== undefined, coverage),
      spec: spec.name,
      ...maxSteps > 1 && { maxSteps },
      matches: images.tally(),
      counterexample,
      violation: matched?.violation,
      matched,
    });
  });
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
