/** Turns a run, or the result of a check, into the text of a scenario file. */
import type { MatchedRun, RefinementVerdict } from "../api/refinement.ts";
import { expectRecord, expectString, mismatch } from "../base/expect.ts";
import { Report } from "../base/report.ts";
import { Trace } from "../engine/rules/trace.ts";
import type { Verdict } from "../engine/search/checks.ts";
import type { Outcome } from "../engine/search/coverage.ts";
import { Network } from "../engine/states/network.ts";
import type { TemporalVerdict } from "../engine/temporal/check_temporal.ts";
import { type AnyMatch, MAPS, MODELS, nameIn, optionsThatGive, SPECS } from "./built_ins.ts";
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
  | RefinementVerdict<S, W, Outcome>
  | TemporalVerdict<S>
  | Scenario<S, W>;

/** What goes into a file. */
type Contents = Pick<AnyScenario, "trace" | "matched" | "check"> & { readonly title?: string };

function contentsOf(caller: string, value: Savable<unknown, unknown>): Contents {
  if (value instanceof Trace) return { trace: value };
  if (!(value instanceof Report)) refuse(caller, value);
  if (value.kind === "scenario") return value;
  if (value.kind === "matched run") return { trace: value.trace, matched: value };
  if (!("verdict" in value)) refuse(caller, value);
  const { loopStart } = value;
  if (value.kind === "refinement") {
    const { matched, rankFailure } = value;
    if (matched && rankFailure) return { trace: matched.trace, check: { kind: "rank", loopStart } };
    if (matched) return contentsOf(caller, matched);
  } else if (value.kind === "temporal") {
    const { kind, formula, counterexample: trace } = value;
    if (trace) return { trace, check: { kind, loopStart, formula } };
  } else {
    const trace = value.counterexample ?? value.example;
    if (trace) return { trace, check: { kind: value.kind, loopStart } };
  }
  throw new TypeError(
    `${caller}: this check has no counterexample or example to save. ` +
      `Its verdict is "${value.verdict}".`,
  );
}

function refuse(caller: string, value: unknown): never {
  const expected = "a trace, a scenario, or the result of matchRun or of a check";
  const advice = value instanceof Network ? "To save one state, give run(model, state, [])." : "";
  mismatch(`${caller}: what to save`, expected, value, advice);
}

/** The fields for the run. Its states are recorded only if the reader will lack the model. */
function runFields({ model, states, actions }: Trace<unknown>): object {
  const start = model.toJson(states[0]);
  const builtIn = nameIn(MODELS, model);
  if (builtIn) return { model: builtIn, start, actions };
  const { name, peer } = model;
  const changes = actions.map((_, i) => writeChange(peer, states[i], states[i + 1]));
  return { model: { name, peer }, start, actions, states: changes };
}

/** The fields for the match. It is recorded only if no built-in specification and map give it. */
function matchFields(matched: AnyMatch | undefined): object {
  if (!matched) return {};
  const options = optionsThatGive(matched);
  if (!options) return { match: writeMatch(matched) };
  return { spec: nameIn(SPECS, options.spec), map: nameIn(MAPS, options.map) };
}

/** The text of a file. It is read back first, so that nothing is saved that would not load. */
export function writeScenario<S, W>(
  caller: string,
  value: Savable<S, W>,
  newTitle?: unknown,
): string {
  const contents = contentsOf(caller, value as Savable<unknown, unknown>);
  const title = newTitle === undefined
    ? contents.title
    : expectString(`${caller}: title`, newTitle);
  const json = {
    version: VERSION,
    title: title === "" ? undefined : title,
    ...runFields(contents.trace),
    ...matchFields(contents.matched),
    check: contents.check,
  };
  const text = `${formatJson(json)}\n`;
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
