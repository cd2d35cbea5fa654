/** From a run or a result to the text of a file. */
import { expectRecord, expectString, mismatch } from "../base/expect.ts";
import { Report } from "../base/report.ts";
import type { RefinementVerdict } from "../engine/refinement/check_refinement.ts";
import type { MatchedRun } from "../engine/refinement/match_run.ts";
import { Trace } from "../engine/rules/trace.ts";
import type { Verdict } from "../engine/search/checks.ts";
import type { Outcome } from "../engine/search/coverage.ts";
import { Network } from "../engine/states/network.ts";
import { type AnyMatch, MAPS, MODELS, nameIn, reproduce, SPECS } from "./built_ins.ts";
import { ScenarioError } from "./errors.ts";
import { formatJson } from "./format_json.ts";
import { VERSION } from "./limits.ts";
import { readScenario } from "./read.ts";
import { writeMatch } from "./recorded_match.ts";
import { writeChange } from "./recorded_states.ts";
import type { AnyScenario, Scenario } from "./scenario.ts";

/** What can be saved. The result of a check must have a counterexample or an example. */
export type Savable<S, W> =
  | Trace<S>
  | MatchedRun<S, W>
  | Verdict<S, Outcome>
  | RefinementVerdict<S, W>
  | Scenario<S, W>;

type Contents = Pick<AnyScenario, "trace" | "matched" | "check"> & { title?: string };

function contentsOf(caller: string, value: Savable<unknown, unknown>): Contents {
  if (value instanceof Trace) return { trace: value };
  const kind = value instanceof Report ? value.kind : undefined;
  if (kind === "scenario") return value as AnyScenario;
  if (kind === "matched run") {
    return { trace: (value as AnyMatch).trace, matched: value as AnyMatch };
  }
  if (!kind || !("verdict" in value)) {
    const advice = value instanceof Network ? "To save one state, give run(model, state, [])." : "";
    const expected = "a trace, a scenario, or the result of matchRun or of a check";
    mismatch(`${caller}: what to save`, expected, value, advice);
  }
  if (value.kind === "refinement") {
    if (value.matched) return contentsOf(caller, value.matched);
  } else {
    const trace = value.counterexample ?? value.example;
    if (trace) return { trace, check: { kind: value.kind, loopStart: value.loopStart } };
  }
  throw new TypeError(
    `${caller}: this check has no counterexample or example to save. ` +
      `Its verdict is "${value.verdict}".`,
  );
}

function runFields({ model, states, actions }: Trace<unknown>): object {
  const builtIn = nameIn(MODELS, model);
  const { name, peer } = model;
  return {
    model: builtIn ?? { name, peer },
    start: model.toJson(states[0]),
    actions,
    states: builtIn
      ? undefined
      : actions.map((_, i) => writeChange(peer, states[i], states[i + 1])),
  };
}

function matchFields(matched: AnyMatch): object {
  const options = reproduce(matched);
  if (!options) return { match: writeMatch(matched) };
  return { spec: nameIn(SPECS, options.spec), map: nameIn(MAPS, options.map) };
}

/** The text of a file. It is read back first, so that nothing is saved that would not load. */
export function writeScenario<S, W>(caller: string, value: Savable<S, W>, given?: unknown): string {
  const { trace, matched, check, title } = contentsOf(caller, value as Savable<unknown, unknown>);
  const text = formatJson({
    version: VERSION,
    title: (given === undefined ? title : expectString(`${caller}: title`, given)) || undefined,
    ...runFields(trace),
    ...matched && matchFields(matched),
    check,
  }) + "\n";
  try {
    readScenario("its text", text);
  } catch (error) {
    throw new ScenarioError(`${caller}: this run does not fit a file. ${(error as Error).message}`);
  }
  return text;
}

/**
 * The text that `saveScenario` writes.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { checkRefinement, parseScenario, variants } from "../mod.ts";
 * const result = checkRefinement(variants.forgetful, { peers: 1, topics: 1, messages: 1 });
 * const text = stringifyScenario(result, { title: "A peer forgets" });
 * assertEquals(parseScenario(text).matched?.violation?.theorem, "WFS3");
 * ```
 */
export function stringifyScenario<S, W>(
  value: Savable<S, W>,
  options: { readonly title?: string } = {},
): string {
  const { title } = expectRecord("stringifyScenario: options", options, ["title"]);
  return writeScenario("stringifyScenario", value, title);
}
