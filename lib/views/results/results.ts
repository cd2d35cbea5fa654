/** Pictures of the results of checks. */
import { describeAction } from "../../api/describe_action.ts";
import { count, list } from "../../base/text.ts";
import type { RefinementVerdict } from "../../engine/refinement/check_refinement.ts";
import type { MatchedRun } from "../../engine/refinement/match_run.ts";
import type { Verdict } from "../../engine/search/checks.ts";
import type { Coverage, Outcome } from "../../engine/search/coverage.ts";
import { differing } from "../../engine/states/changes.ts";
import { describeValue } from "../../engine/states/describe.ts";
import { notice, Picture, type Tone } from "../canvas/picture.ts";
import { diagram, loopMarks, type Style, tracePicture } from "../runs/runs.ts";
import { matchedPicture, matchedSquare } from "../runs/matched_runs.ts";
import { table } from "../table.ts";
import { failedState } from "./theorems.ts";

function within({ peers, topics, messages }: Coverage): string {
  const sizes = Object.entries({ peer: peers, topic: topics, message: messages })
    .flatMap(([noun, { length }]) => length > 0 ? [count(length, noun)] : []);
  return sizes.length > 0 ? ` within ${list(sizes)}` : "";
}

export function coverageText({ model, states, transitions, depth }: Coverage): string {
  return `${model}: ${count(states, "state")}, ${
    count(transitions, "transition")
  }, depth ${depth}.`;
}

/** Which actions the search did not try, if there are any: a line for each cause. */
export function omissions({ only, leftOut }: Coverage): string[] {
  const lines = only ? [`The only actions taken: ${list(only) || "none"}.`] : [];
  if (leftOut.length === 0) return lines;
  const kinds = leftOut.filter(({ field }) => field)
    .map(({ type, field }) => `${type} with fewer ${field}`);
  const passedOver = leftOut.filter(({ field }) => !field).map(({ type }) => type);
  if (passedOver.length > 0) kinds.push(`some ${list(passedOver)} actions`);
  return [...lines, `Left out: ${kinds.join("; ")}. To try them: { everyAction: true }.`];
}

/** The end of a sentence about all that a search covered. */
function scopeOf(result: Coverage): string {
  const tried = omissions(result).length > 0 ? ", by the actions tried" : "";
  const constrained = result.cut > 0 ? ", as far as the constraint allows" : "";
  return within(result) + tried + constrained;
}

/** The warnings of a result, each as a notice of its own. */
export function warningPictures({ warnings }: Coverage): Picture[] {
  return warnings.map((warning) => notice("open", `Warning: ${warning}`));
}

/** A finding about all that a search covered: the headline, what that was, and any warnings. */
function summary(tone: Tone, headline: string, result: Coverage, ...more: string[]): Picture {
  const { cut, messages, warnings } = result;
  const named = messages.map((m) =>
    `${describeValue(m)} (topic ${describeValue(m.topic)}, from peer ${m.origin})`
  );
  const details = [
    ...headline === coverageText(result) ? [] : [coverageText(result)],
    ...more,
    ...cut > 0
      ? [
        `The constraint cut the search short at ${
          count(cut, "state")
        }. Nothing beyond was visited.`,
      ]
      : [],
    ...omissions(result),
    ...named.length > 0 ? [`Messages searched: ${list(named)}.`] : [],
  ];
  const doubtful = tone === "good" && (cut > 0 || warnings.length > 0);
  return Picture.stack([
    notice(doubtful ? "open" : tone, headline, ...details),
    ...warningPictures(result),
  ]);
}

/** That `claim` is true of all that was searched. */
function pass(claim: string, result: Coverage, ...more: string[]): Picture {
  return summary("good", `${claim}${scopeOf(result)}.`, result, ...more);
}

function incomplete(result: Coverage): Picture {
  const headline =
    "Incomplete: the search did not visit every state, so it shows nothing either way.";
  return summary("open", headline, result, ...result.advice ? [result.advice] : []);
}

export function explorationPicture(result: Coverage): Picture {
  if (result.advice) return incomplete(result);
  const reached = omissions(result).length > 0 ? "that the actions tried" : "it";
  const all = result.complete ? [`That is every state ${reached} can reach${within(result)}.`] : [];
  return summary("plain", coverageText(result), result, ...all);
}

const HOLDS = {
  invariant: "No reachable state violates the invariant",
  steps: "No reachable step violates the property",
  termination: "The chosen actions cannot go on forever",
  sometimes: "Some reachable state has the property",
};

export function verdictPicture(result: Verdict<unknown, Outcome>, style: Style): Picture {
  const { kind, verdict, counterexample, example, loopStart, model } = result;
  if (verdict === "incomplete") return incomplete(result);
  if (example) {
    const caption = `A shortest run of ${model} that gets there: ${
      count(example.actions.length, "step")
    }.`;
    return Picture.stack([
      notice("good", `${HOLDS[kind]}.`, ...omissions(result)),
      tracePicture(example, { caption, ...style }, {
        [example.actions.length]: { flag: { text: "✓ there", good: true } },
      }),
    ]);
  }
  if (!counterexample) {
    return verdict === "violated"
      ? summary("bad", `No reachable state has the property${scopeOf(result)}.`, result)
      : pass(HOLDS[kind], result);
  }
  const steps = counterexample.actions.length;
  const last = counterexample.actions[steps - 1];
  const headline = loopStart === undefined
    ? `${model} violates the property after ${count(steps, "step")}.`
    : `${model} can run forever: after ${count(loopStart, "step")}, a loop of ${
      steps - loopStart
    }` +
      (steps - loopStart > 1 ? "." : `, ${describeAction(last)}, which changes nothing.`);
  const idle = loopStart === steps - 1
    ? [
      "If that is not the loop that you are after, let the rule require that there is something to do.",
    ]
    : [];
  const caption = "A shortest counterexample.";
  const { culprits = [] } = result;
  const peers = culprits.length > 0
    ? culprits
    : differing(counterexample.states[steps - 1], counterexample.last);
  const words = culprits.length > 0 ? "at fault" : "changed by the step that fails";
  const marks = loopStart === undefined
    ? { [steps]: { flag: { text: "✗ violation" }, blame: { peers, words } } }
    : loopMarks(counterexample, loopStart);
  return Picture.stack([
    notice("bad", headline, ...idle, ...omissions(result)),
    ...warningPictures(result),
    tracePicture(counterexample, { caption, ...style }, marks),
  ]);
}

export function matchedRunPicture(run: MatchedRun<unknown, unknown>, style: Style): Picture {
  const picture = matchedPicture(run, style);
  if (!run.violation) return picture;
  const { theorem, at, reason } = run.violation;
  return Picture.stack([picture, notice("bad", `${theorem} fails at step ${at}.`, reason)]);
}

export function refinementPicture(
  result: RefinementVerdict<unknown, unknown>,
  style: Style,
): Picture {
  const { verdict, matched, model } = result;
  if (verdict === "incomplete") return incomplete(result);
  if (!matched) {
    const claim = result.maxSteps
      ? `Every step is matched by up to ${result.maxSteps} steps of ${result.spec}`
      : "No violation of WFS1, WFS2 or WFS3";
    return Picture.stack([pass(claim, result), tally(result)]);
  }
  const { theorem, at, reason } = matched.violation!;
  const { trace } = matched;
  const { peer, message } = trace.actions[at - 1] ?? {};
  const peers = [peer ?? message?.origin].filter((id) => typeof id === "number");
  const marks = {
    [at]: { flag: { text: `✗ ${theorem}` }, blame: { peers, words: "takes the step that fails" } },
  };
  return Picture.stack([
    notice(
      "bad",
      `${theorem} fails for ${model} after ${count(at, "step")}.`,
      reason,
      ...omissions(result),
    ),
    tracePicture(trace, { caption: "A shortest counterexample.", ...style }, marks),
    theorem === "WFS3"
      ? matchedSquare(matched, at, "Its last step: the square that does not close.")
      : diagram([failedState(matched, at)], `Where ${theorem} fails.`),
  ]);
}

/** How many steps each rule of the specification matched, as a row of counts. */
function tally({ matches, spec, transitions }: RefinementVerdict<unknown, unknown>): Picture {
  const total = Object.values(matches).reduce((sum, n) => sum + n, 0);
  const overlap = total > transitions ? " A step counts for each rule that fits it." : "";
  return table([{ ...matches }], `Steps matched by each rule of ${spec}.${overlap}`);
}
