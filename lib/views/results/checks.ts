/** Pictures of the results of checks: a verdict, and any run that shows it. */
import { describeAction } from "../../api/describe_action.ts";
import { count } from "../../base/text.ts";
import type { RefinementVerdict } from "../../engine/refinement/check_refinement.ts";
import type { MatchedRun } from "../../engine/refinement/match_run.ts";
import type { Trace } from "../../engine/rules/trace.ts";
import type { Verdict } from "../../engine/search/checks.ts";
import type { Outcome } from "../../engine/search/coverage.ts";
import { differing } from "../../engine/states/changes.ts";
import { notice, Picture } from "../canvas/picture.ts";
import { matchedSquare } from "../runs/matched_runs.ts";
import { diagram, loopHighlights, type Style, tracePicture } from "../runs/runs.ts";
import type { Blame } from "../states/state_painter.ts";
import { table } from "../table.ts";
import { claimPicture, incompletePicture, omissions, warningPictures } from "./coverage.ts";
import { rankFailurePicture } from "./ranks.ts";
import { failedStateColumns } from "./theorems.ts";

type AnyVerdict = Verdict<unknown, Outcome>;
type AnyRefinementVerdict = RefinementVerdict<unknown, unknown>;

/** What each kind of check has shown when it holds. */
const CLAIMS = {
  invariant: "No reachable state violates the invariant",
  steps: "No reachable step violates the property",
  termination: "The chosen actions cannot go on forever",
  deadlock: "No deadlock: every reachable state can move or is finished",
  sometimes: "Some reachable state has the property",
};

const COUNTEREXAMPLE_CAPTION = "A shortest counterexample.";

function examplePicture(result: AnyVerdict, example: Trace<unknown>, style: Style): Picture {
  const steps = example.actions.length;
  const caption = `A shortest run of ${result.model} that gets there: ${count(steps, "step")}.`;
  const highlights = { [steps]: { flag: { text: "✓ there", good: true } } };
  return Picture.stack([
    notice("good", `${CLAIMS[result.kind]}.`, ...omissions(result)),
    tracePicture(example, { caption, ...style }, highlights),
  ]);
}

function blameFor({ culprits = [] }: AnyVerdict, counterexample: Trace<unknown>): Blame {
  if (culprits.length > 0) return { peers: culprits, words: "at fault" };
  const peers = differing(counterexample.states.at(-2), counterexample.last);
  return { peers, words: "changed by the step that fails" };
}

function violationPicture(result: AnyVerdict, run: Trace<unknown>, style: Style): Picture {
  const steps = run.actions.length;
  const headline = `${result.model} violates the property after ${count(steps, "step")}.`;
  const highlights = { [steps]: { flag: { text: "✗ violation" }, blame: blameFor(result, run) } };
  return Picture.stack([
    notice("bad", headline, ...omissions(result)),
    ...warningPictures(result),
    tracePicture(run, { caption: COUNTEREXAMPLE_CAPTION, ...style }, highlights),
  ]);
}

function deadlockPicture(result: AnyVerdict, run: Trace<unknown>, style: Style): Picture {
  const steps = run.actions.length;
  const headline = `${result.model} reaches a deadlock after ${count(steps, "step")}.`;
  const reason =
    "No action changes its last state. If it is right to stop there, have the option finished accept it.";
  const highlights = { [steps]: { flag: { text: "✗ deadlock" } } };
  return Picture.stack([
    notice("bad", headline, reason, ...omissions(result)),
    tracePicture(run, { caption: COUNTEREXAMPLE_CAPTION, ...style }, highlights),
  ]);
}

function loopPicture(
  result: AnyVerdict,
  run: Trace<unknown>,
  loopStart: number,
  style: Style,
): Picture {
  const loopLength = run.actions.length - loopStart;
  const leadIn = count(loopStart, "step");
  let headline = `${result.model} can run forever: after ${leadIn}, a loop of ${loopLength}`;
  const advice = [];
  if (loopLength === 1) {
    headline += `, ${describeAction(run.actions[loopStart])}, which changes nothing`;
    advice.push(
      "If that is not the loop that you are after, let the rule require that there is something to do.",
    );
  }
  const highlights = loopHighlights(run, loopStart);
  return Picture.stack([
    notice("bad", `${headline}.`, ...advice, ...omissions(result)),
    ...warningPictures(result),
    tracePicture(run, { caption: COUNTEREXAMPLE_CAPTION, ...style }, highlights),
  ]);
}

export function verdictPicture(result: AnyVerdict, style: Style): Picture {
  const { kind, verdict, counterexample, example, loopStart } = result;
  if (verdict === "incomplete") return incompletePicture(result);
  if (example) return examplePicture(result, example, style);
  if (counterexample) {
    if (kind === "deadlock") return deadlockPicture(result, counterexample, style);
    if (loopStart === undefined) return violationPicture(result, counterexample, style);
    return loopPicture(result, counterexample, loopStart, style);
  }
  if (verdict === "violated") {
    return claimPicture("bad", "No reachable state has the property", result);
  }
  return claimPicture("good", CLAIMS[kind], result);
}

/** How many steps each rule of the specification matched, as a row of counts. */
function tally({ matches, spec, transitions }: AnyRefinementVerdict): Picture {
  const total = Object.values(matches).reduce((sum, steps) => sum + steps, 0);
  let caption = `Steps matched by each rule of ${spec}.`;
  if (total > transitions) caption += " A step counts for each rule that fits it.";
  return table([{ ...matches }], caption);
}

function failedRefinementPicture(
  result: AnyRefinementVerdict,
  matched: MatchedRun<unknown, unknown>,
  style: Style,
): Picture {
  const { theorem, at, reason } = matched.violation!;
  const headline = `${theorem} fails for ${result.model} after ${count(at, "step")}.`;

  const { peer, message } = matched.trace.actions[at - 1] ?? {};
  const actor = peer ?? message?.origin;
  const peers = typeof actor === "number" ? [actor] : [];
  const blame = { peers, words: "takes the step that fails" };
  const highlights = { [at]: { flag: { text: `✗ ${theorem}` }, blame } };

  const closeUp = theorem === "WFS3"
    ? matchedSquare(matched, at, "Its last step: the square that does not close.")
    : diagram([failedStateColumns(matched, at)], `Where ${theorem} fails.`);
  return Picture.stack([
    notice("bad", headline, reason, ...omissions(result)),
    tracePicture(matched.trace, { caption: COUNTEREXAMPLE_CAPTION, ...style }, highlights),
    closeUp,
  ]);
}

/** What a check that passed has shown about a rank. */
function rankRemarks({ ranked, longestStretch = 0, spec }: AnyRefinementVerdict): string[] {
  if (!ranked) return [];
  const rank = ranked === "given"
    ? "Every step that keeps the image lowers the rank."
    : `A rank exists: the longest stretch of steps that keep the image is ${longestStretch}.`;
  return [`${rank} Where nothing can move, neither can ${spec}.`];
}

export function refinementPicture(result: AnyRefinementVerdict, style: Style): Picture {
  const { verdict, matched, maxSteps, spec, rankFailure } = result;
  if (verdict === "incomplete") return incompletePicture(result);
  if (rankFailure) return rankFailurePicture(result, rankFailure, style);
  if (matched) return failedRefinementPicture(result, matched, style);
  const claim = maxSteps
    ? `Every step is matched by up to ${maxSteps} steps of ${spec}`
    : "No violation of WFS1, WFS2 or WFS3";
  const summary = claimPicture("good", claim, result, rankRemarks(result));
  // The tally would credit steps to skip, which a check with a rank leaves out.
  return result.ranked ? summary : Picture.stack([summary, tally(result)]);
}
