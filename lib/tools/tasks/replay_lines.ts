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

const PIECE = 32;

/** The match of a run, a piece at a time, so that a long run never holds all of its images. */
function* pieces({ trace, matched }: AnyScenario): Generator<AnyMatch> {
  if (matched) return yield matched;
  const { model, states, actions } = trace;
  for (let i = 0; i === 0 || i < actions.length; i += PIECE) {
    yield matchRun(new Trace(model, states.slice(i, i + PIECE + 1), actions.slice(i, i + PIECE)));
  }
}

function describeMatch([first, ...others]: readonly Action[]): string {
  if (!first) return "no step fits";
  const also = new Set(others.map(({ type }) => type).filter((type) => type !== first.type));
  return [describeAction(first), ...also].join(", also ");
}

/** Gives each line of a replay to `output`, and tells whether the run is free of violations. */
export function replay(scenario: AnyScenario, output: (line: string) => void): boolean {
  const print = (line: string): void => output(printable(line));
  const { title, trace: { model, actions }, matched } = scenario;
  const digits = String(actions.length).length;
  const steps = actions.map((action, i) =>
    `${String(i + 1).padStart(digits)}. ${printable(describeAction(action))}`
  );
  const length = `${count(actions.length, "step")} of ${model.name}`;
  let violation: Violation | undefined;

  if (title) print(title);
  caveats(scenario).forEach(print);
  if (matched || suitsF2b(model)) {
    const { spec = "Broadcastnet", map = "f2b" } = matched ?? {};
    print(`${length}, matched in ${spec} under ${map === "f2b" ? map : "another map than f2b"}:`);
    const width = Math.min(48, steps.reduce((most, step) => Math.max(most, step.length), 0));
    let done = 0;
    for (const piece of pieces(scenario)) {
      violation ??= piece.violation && { ...piece.violation, at: done + piece.violation.at };
      for (const [i, fits] of piece.matches.entries()) {
        const match = piece.several?.includes(i)
          ? fits.map((one) => describeAction(one)).join(", then ")
          : describeMatch(fits);
        print(`  ${steps[done++].padEnd(width)}  =>  ${match}`);
      }
    }
    const where = violation?.at ? `at step ${violation.at}` : "in the start state";
    print(
      violation
        ? `${violation.theorem} fails ${where}. ${violation.reason}`
        : matched?.several
        ? `Every step is matched, though not always by one step of ${spec}: this is skipping.`
        : "No violation of WFS1, WFS2 or WFS3 in these steps.",
    );
  } else {
    print(`${length}, which f2b does not map, so no steps are matched:`);
    for (const step of steps) print(`  ${step}`);
  }
  const found = finding(scenario);
  if (found) print(found.text);
  return !violation && !found?.bad;
}
