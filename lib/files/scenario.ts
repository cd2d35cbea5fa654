/** What a scenario holds once it is loaded, and the sentences that are shown with it. */
import { count } from "../base/text.ts";
import type { MatchedRun } from "../engine/refinement/match_run.ts";
import type { AnyRules } from "../engine/rules/rule_types.ts";
import type { Trace } from "../engine/rules/trace.ts";
import type { Verdict } from "../engine/search/checks.ts";
import type { BroadcastState } from "../paper/broadcastnet.ts";
import type { FloodState } from "../paper/floodnet.ts";

/** The check whose counterexample or example a run is. */
export type CheckSummary = Pick<Verdict<unknown>, "kind" | "loopStart">;

/** A loaded run. It draws itself, and can be saved again. */
export interface Scenario<S = FloodState, W = BroadcastState, A = AnyRules> {
  /** What tells it from other results. */
  readonly kind: "scenario";
  /** Empty if the file has none. */
  readonly title: string;
  /** The run. */
  readonly trace: Trace<S, A>;
  /** The run beside its image, if the file or the options name a specification or a map. */
  readonly matched?: MatchedRun<S, W>;
  /** The check that found the run, unless that was `checkRefinement`. */
  readonly check?: CheckSummary;
  /** Which parts were copied from the file, because the code to compute them is not at hand. */
  readonly recorded: {
    /** The states of the run. */
    readonly steps: boolean;
    /** Their images, and the steps of the specification between those. */
    readonly match: boolean;
  };
}

/** A scenario of any model. */
export type AnyScenario = Scenario<unknown, unknown>;

function caveat(what: string, missingCode: string): string {
  return `${what} are recorded, not rerun: the file has no code for ${missingCode}.`;
}

/** What a reader has to take on trust, in sentences. */
export function caveats({ trace, matched, recorded }: AnyScenario): string[] {
  const sentences: string[] = [];
  if (recorded.steps) {
    sentences.push(caveat("These steps", `its author's model, ${trace.model.name}`));
  }
  if (recorded.match) {
    const comparison = `its author's comparison with ${matched!.spec}`;
    sentences.push(caveat("The images and matching steps", comparison));
  }
  return sentences;
}

const FINDINGS = {
  invariant: "the last state violates an invariant",
  steps: "the last step violates a property",
  sometimes: "the last state has a property that was searched for",
};

/** What a check found. */
interface Finding {
  /** In a sentence. */
  readonly text: string;
  /** Whether it is a violation, and not an example that was searched for. */
  readonly bad: boolean;
}

/** What the scenario's check found, if it has one. */
export function finding({ trace, check }: AnyScenario): Finding | undefined {
  if (!check) return undefined;
  const { kind, loopStart = 0 } = check;
  if (kind === "termination") {
    const loopLength = trace.actions.length - loopStart;
    const text = `${trace.model.name} can run forever: after ${count(loopStart, "step")}, ` +
      `a loop of ${loopLength}.`;
    return { text, bad: true };
  }
  const text = `Recorded, not rerun: ${FINDINGS[kind]}. The file has no code for it.`;
  return { text, bad: kind !== "sometimes" };
}
