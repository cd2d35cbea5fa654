/** What `deno task replay` prints. */
import { describeAction } from "../../api/describe_action.ts";
import { matchRun } from "../../api/refinement.ts";
import { count } from "../../base/text.ts";
import type { Violation } from "../../engine/refinement/match_run.ts";
import type { Action } from "../../engine/rules/rule.ts";
import { Trace } from "../../engine/rules/trace.ts";
import { type AnyMatch, suitsF2b } from "../../files/built_ins.ts";
import { printable } from "../../files/errors.ts";
import { type AnyScenario, caveats, finding } from "../../files/scenario.ts";

/** How many steps are matched at a time. */
const PIECE = 32;

/** The match of a run, a piece at a time, so that a long run never holds all of its images. */
function* pieces({ trace, matched }: AnyScenario): Generator<AnyMatch> {
  if (matched) {
    yield matched;
    return;
  }
  const { model, states, actions } = trace;
  for (let i = 0; i === 0 || i < actions.length; i += PIECE) {
    const piece = new Trace(model, states.slice(i, i + PIECE + 1), actions.slice(i, i + PIECE));
    yield matchRun(piece);
  }
}

function describeMatch([first, ...others]: readonly Action[]): string {
  if (!first) return "no step fits";
  const also = new Set(others.map(({ type }) => type).filter((type) => type !== first.type));
  return [describeAction(first), ...also].join(", also ");
}

type Print = (line: string) => void;

/** Matches start in one column, unless a step is longer than this. */
const MAX_STEP_WIDTH = 48;

function numberedSteps(actions: readonly Action[]): string[] {
  const digits = String(actions.length).length;
  return actions.map((action, i) => {
    const number = String(i + 1).padStart(digits);
    return `${number}. ${printable(describeAction(action))}`;
  });
}

/** Prints each step beside its match, and returns the first violation. */
function printMatches(scenario: AnyScenario, print: Print): Violation | undefined {
  const steps = numberedSteps(scenario.trace.actions);
  const longest = steps.reduce((most, step) => Math.max(most, step.length), 0);
  const width = Math.min(MAX_STEP_WIDTH, longest);
  let violation: Violation | undefined;
  let done = 0;
  for (const piece of pieces(scenario)) {
    if (piece.violation) violation ??= { ...piece.violation, at: done + piece.violation.at };
    for (const [i, fits] of piece.matches.entries()) {
      const match = piece.several?.includes(i)
        ? fits.map((one) => describeAction(one)).join(", then ")
        : describeMatch(fits);
      print(`  ${steps[done].padEnd(width)}  =>  ${match}`);
      done++;
    }
  }
  return violation;
}

function conclusion({ matched }: AnyScenario, violation: Violation | undefined): string {
  if (violation) {
    const where = violation.at ? `at step ${violation.at}` : "in the start state";
    return `${violation.theorem} fails ${where}. ${violation.reason}`;
  }
  if (!matched?.several) return "No violation of WFS1, WFS2 or WFS3 in these steps.";
  const { spec = "Broadcastnet" } = matched;
  return `Every step is matched, though not always by one step of ${spec}: this is skipping.`;
}

/** Gives each line of a replay to `output`, and tells whether the run is free of violations. */
export function replay(scenario: AnyScenario, output: Print): boolean {
  const print: Print = (line) => output(printable(line));
  const { title, trace: { model, actions }, matched } = scenario;
  const length = `${count(actions.length, "step")} of ${model.name}`;
  let violation: Violation | undefined;

  if (title) print(title);
  caveats(scenario).forEach(print);
  if (matched || suitsF2b(model)) {
    const { spec = "Broadcastnet", map = "f2b" } = matched ?? {};
    const mapName = map === "f2b" ? map : "another map than f2b";
    print(`${length}, matched in ${spec} under ${mapName}:`);
    violation = printMatches(scenario, print);
    print(conclusion(scenario, violation));
  } else {
    print(`${length}, which f2b does not map, so no steps are matched:`);
    for (const step of numberedSteps(actions)) print(`  ${step}`);
  }
  const found = finding(scenario);
  if (found) print(found.text);
  return !violation && !found?.bad;
}
