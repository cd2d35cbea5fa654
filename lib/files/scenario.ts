/** What a scenario holds once it is loaded, and the sentences that are shown with it. */
import { count, show } from "../base/text.ts";
import type { MatchedRun } from "../engine/refinement/match_run.ts";
import type { AnyRules } from "../engine/rules/rule_types.ts";
import type { Trace } from "../engine/rules/trace.ts";
import type { Verdict } from "../engine/search/checks.ts";
import type { BroadcastState } from "../paper/broadcastnet.ts";
import type { FloodState } from "../paper/floodnet.ts";

/** The check whose counterexample or example a run is. */
export interface CheckSummary {
  /** The `kind` of its result, or "rank" for a refinement whose squares close and whose rank fails. */
  readonly kind: Verdict<unknown>["kind"] | "temporal" | "rank";
  /** If the run ends in a loop: its last state is the one at this index again. */
  readonly loopStart?: number;
  /** The formula that a temporal check found violated. */
  readonly formula?: string;
}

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
  /** The check that found the run, unless `matched` shows what it found. */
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
  deadlock: "the last state is a deadlock",
  rank: "a check with a rank fails at the end of this run",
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
  const { kind, loopStart, formula = "" } = check;
  const sentences = [];
  if (loopStart !== undefined) {
    const loop = `a loop of ${trace.actions.length - loopStart}`;
    sentences.push(
      `${trace.model.name} can run forever: after ${count(loopStart, "step")}, ${loop}.`,
    );
  }
  if (kind !== "termination") {
    const subject = loopStart === undefined
      ? "this is the way to a state at fault for"
      : "this run violates";
    const found = kind === "temporal" ? `${subject} ${show(formula)}` : FINDINGS[kind];
    sentences.push(`Recorded, not rerun: ${found}. The file has no code for it.`);
  }
  return { text: sentences.join(" "), bad: kind !== "sometimes" };
}
