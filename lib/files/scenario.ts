/** A scenario as it comes out of a file. */
import { count } from "../base/text.ts";
import type { MatchedRun } from "../engine/refinement/match_run.ts";
import type { Trace } from "../engine/rules/trace.ts";
import type { Verdict } from "../engine/search/checks.ts";
import type { BroadcastState } from "../paper/broadcastnet.ts";
import type { FloodState } from "../paper/floodnet.ts";

/** The check whose counterexample or example a run is. */
export type CheckSummary = Pick<Verdict<unknown>, "kind" | "loopStart">;

/** A loaded run. It draws itself, and can be saved again. */
export interface Scenario<S = FloodState, W = BroadcastState> {
  readonly kind: "scenario";
  /** Empty if the file has none. */
  readonly title: string;
  readonly trace: Trace<S>;
  /** The run beside its image, if the file or the options name a specification or a map. */
  readonly matched?: MatchedRun<S, W>;
  /** The check that found the run, unless that was `checkRefinement`. */
  readonly check?: CheckSummary;
  /** Which parts were copied from the file, because the code to compute them is not at hand. */
  readonly recorded: { readonly steps: boolean; readonly match: boolean };
}

export type AnyScenario = Scenario<unknown, unknown>;

/** What a reader has to take on trust, in sentences. */
export function caveats({ trace, matched, recorded }: AnyScenario): string[] {
  const caveat = (what: string, code: string): string =>
    `${what} are recorded, not rerun: the file has no code for ${code}.`;
  return [
    ...recorded.steps ? [caveat("These steps", `its author's model, ${trace.model.name}`)] : [],
    ...recorded.match
      ? [caveat("The images and matching steps", `its author's comparison with ${matched!.spec}`)]
      : [],
  ];
}

const FINDINGS = {
  invariant: "the last state violates an invariant",
  steps: "the last step violates a property",
  sometimes: "the last state has a property that was searched for",
};

/** What the check found, in a sentence, and whether that is a violation. */
export function finding({ trace, check }: AnyScenario): { text: string; bad: boolean } | undefined {
  if (!check) return undefined;
  const { kind, loopStart = 0 } = check;
  const text = kind === "termination"
    ? `${trace.model.name} can run forever: after ${count(loopStart, "step")}, ` +
      `a loop of ${trace.actions.length - loopStart}.`
    : `Recorded, not rerun: ${FINDINGS[kind]}. The file has no code for it.`;
  return { text, bad: kind !== "sometimes" };
}
