/** What the playground says about a run. */
import { list, shorten } from "../../../../base/text.ts";
import { changeText } from "../../../../engine/states/changes.ts";
import { describer } from "../../../../engine/states/describe.ts";
import { printable } from "../../../../files/errors.ts";
import { type AnyScenario, finding } from "../../../../files/scenario.ts";
import { pendingMessages } from "../../../../paper/floodnet.ts";
import type { PlayedRun } from "./played_run.ts";
import { PAPER } from "./variants.ts";

export interface Notice {
  readonly tone: "plain" | "bad";
  readonly headline: string;
  readonly text: string;
}

/** What to do next in the state numbered `at`. */
export function hint(run: PlayedRun, at: number): string {
  const s = run.trace.states[at];
  if (at < run.length) return "This is an earlier state. Acting here replaces the later steps.";
  if (s.peers.length === 0) return "The network is empty. Add a peer.";
  return pendingMessages(s).length > 0
    ? "Click any peer. Those in an orange ring have a copy to forward."
    : "Nothing is pending. Click a peer to publish, subscribe or leave.";
}

/** Why the image of the state numbered `at` looks as it does. */
export function imageCaption(run: PlayedRun, at: number): string {
  const { state, before, via } = run.columns[at][1];
  const s = run.trace.states[at];
  const hidden = pendingMessages(s).map(describer(s));
  const { type } = run.matched.matches[at - 1]?.[0] ?? {};
  if (!state) return "The map gives no state of the specification.";
  if (via?.fails) return "No step of the specification makes this change.";
  if (type?.startsWith("broadcast")) {
    return run.variant.map === PAPER.map
      ? "The last copy is gone, so the whole flood shows as this one step."
      : "This map shows the message at once.";
  }
  if (run.variant.map === PAPER.map && hidden.length > 0) {
    return `The map f2b hides ${list(hidden)} for as long as a copy is pending.`;
  }
  if (at === 0) return "The image keeps only who subscribes to what, and who has seen what.";
  return shorten(`In the image, ${changeText(before, state)}.`, 120);
}

/** The first violation, if there is one up to the state numbered `at`. */
export function violationNotice(
  { matched: { violation } }: PlayedRun,
  at: number,
): Notice | undefined {
  if (!violation || violation.at > at) return undefined;
  const where = violation.at === 0 ? "at the start" : `at step ${violation.at}`;
  return { tone: "bad", headline: `${violation.theorem} fails ${where}.`, text: violation.reason };
}

/** The run's title, and what the check that found it says. */
export function heading({ notes: { title = "", check }, trace }: PlayedRun): string {
  const found = finding({ trace, check } as AnyScenario)?.text;
  return [printable(shorten(title, 200)), found].filter(Boolean).join(" · ");
}

/** The step that leads to the state numbered `at`, and the step that matches it. */
export function stepLabels(run: PlayedRun, at: number): { step: string; match: string } {
  const [{ via }, { via: match }] = run.columns[at];
  if (!via || !match) return { step: "start", match: "" };
  const mark = match.fails ? "✗ " : "";
  return { step: `${at}. ${via.label}`, match: mark + match.label };
}
