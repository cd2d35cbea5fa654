/** The picture of a temporal check: its verdict and assumptions, or a lasso and why that is fair. */
import { describeAction } from "../../api/describe_action.ts";
import { count, list, shorten } from "../../base/text.ts";
import { skipTypeOf } from "../../engine/rules/model.ts";
import type { Trace } from "../../engine/rules/trace.ts";
import type { TemporalVerdict } from "../../engine/temporal/check_temporal.ts";
import type { FairTreatment } from "../../engine/temporal/counterexample.ts";
import { notice, Picture } from "../canvas/picture.ts";
import { loopHighlights, type Style, tracePicture } from "../runs/runs.ts";
import { timelinePicture } from "../runs/timeline.ts";
import { claimPicture, incompletePicture, omissions, warningPictures } from "./coverage.ts";

type Result = TemporalVerdict<unknown>;

function quoted(formula: string): string {
  return `“${shorten(formula.replace(/\s+/g, " ").trim(), 200)}”`;
}

function assumesFairness({ fair, stronglyFair }: Result): boolean {
  return fair.length + stronglyFair.length > 0;
}

/** What the verdict assumes, and of what the facts were asked. */
function assumptions(result: Result): string[] {
  const { fair, stronglyFair, isMapped } = result;
  const kinds = [];
  if (fair.length > 0) kinds.push(`weak fairness of ${list(fair)}`);
  if (stronglyFair.length > 0) kinds.push(`strong fairness of ${list(stronglyFair)}`);
  const sentences = [`Assumed: ${kinds.join("; ") || "no fairness"}.`];
  if (isMapped) sentences.push("The facts are asked of each state's image.");
  return [sentences.join(" ")];
}

function treatmentText({ to, isTaken, at }: FairTreatment): string {
  const subject = typeof to === "string" ? `the set ${to}` : describeAction(to);
  return isTaken
    ? `${subject} is taken at step ${at + 1}`
    : `${subject} is not enabled in state ${at}`;
}

function whyFairText(result: Result): string {
  const { whyFair = [] } = result;
  if (!assumesFairness(result)) return "No fairness is assumed, so every loop counts.";
  if (whyFair.length === 0) {
    return "The loop is fair: nothing that is assumed fair is enabled on it.";
  }
  const reasons = list(whyFair.map(treatmentText), "and", 8);
  return `The loop is fair: ${reasons}. Nothing else that is assumed fair is enabled on it.`;
}

function headlineOf({ model, formula, loopStart }: Result, run: Trace<unknown>): string {
  const violates = `${model} violates ${quoted(formula)}`;
  if (loopStart === undefined) return `${violates}.`;
  const loop = run.actions.slice(loopStart);
  const when = loopStart === 0 ? "from the start" : `after ${count(loopStart, "step")}`;
  const onlySkips = loop.length === 1 && loop[0].type === skipTypeOf(run.model);
  return `${violates}: ${when}, ${onlySkips ? "it skips forever" : `a loop of ${loop.length}`}.`;
}

function faultText({ atFault, loopStart }: Result): string[] {
  if (!atFault) return [];
  const { at, formula, value } = atFault;
  const fault = `In state ${at}, ${quoted(formula)} is ${value}. No single run can show that`;
  if (loopStart === undefined) return [`${fault}, so this is just the way to the state at fault.`];
  return [
    `${fault}, so this run shows the way to the state at fault, and the rest of the violation.`,
  ];
}

function violationPicture(result: Result, run: Trace<unknown>, style: Style): Picture {
  const { loopStart, atFault, timeline: facts = {} } = result;
  const isLasso = loopStart !== undefined;
  const fault = atFault && { [atFault.at]: { flag: { text: `✗ state ${atFault.at}` } } };
  const highlights = { ...loopHighlights(run, loopStart), ...fault };
  const caption = isLasso ? "Step n leads to state n." : "The way to the state at fault.";
  const length = isLasso ? run.actions.length : run.states.length;
  const details = [...faultText(result), ...assumptions(result), ...omissions(result)];
  const pictures = [
    notice("bad", headlineOf(result, run), ...details),
    ...warningPictures(result),
    tracePicture(run, { caption, ...style }, highlights),
    timelinePicture({ length, loopStart, facts }),
  ];
  if (isLasso) pictures.push(notice("plain", whyFairText(result)));
  return Picture.stack(pictures);
}

export function temporalPicture(result: Result, style: Style): Picture {
  const { verdict, counterexample, formula } = result;
  if (verdict === "incomplete") return incompletePicture(result);
  if (counterexample) return violationPicture(result, counterexample, style);
  const runs = assumesFairness(result) ? "fair run" : "run";
  return claimPicture(
    "good",
    `No ${runs} violates ${quoted(formula)}`,
    result,
    assumptions(result),
  );
}
