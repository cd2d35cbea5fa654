/** The ways in to the pictures. */
import type { Instance } from "../api/theorems.ts";
import { expectRecord, expectString, mismatch } from "../base/expect.ts";
import { Report } from "../base/report.ts";
import { isRecord } from "../base/values.ts";
import type { RefinementVerdict } from "../engine/refinement/check_refinement.ts";
import type { MatchedRun } from "../engine/refinement/match_run.ts";
import { Trace } from "../engine/rules/trace.ts";
import type { Verdict } from "../engine/search/checks.ts";
import type { Outcome } from "../engine/search/coverage.ts";
import type { Exploration, StateGraph } from "../engine/search/explore.ts";
import { readValue } from "../engine/states/fields.ts";
import { expectIntact } from "../engine/states/intact.ts";
import { Network } from "../engine/states/network.ts";
import { type AnyScenario, caveats, finding } from "../files/scenario.ts";
import { notice, Picture } from "./canvas/picture.ts";
import { graphPicture } from "./results/graph.ts";
import {
  explorationPicture,
  matchedRunPicture,
  refinementPicture,
  verdictPicture,
} from "./results/results.ts";
import { instancePicture } from "./results/theorems.ts";
import { guessedLane } from "./runs/panel.ts";
import { diagram, loopMarks, statePicture, type Style, tracePicture } from "./runs/runs.ts";

type Result =
  | Exploration
  | StateGraph<unknown>
  | Verdict<unknown, Outcome>
  | RefinementVerdict<unknown, unknown>
  | MatchedRun<unknown, unknown>
  | Instance<unknown>
  | AnyScenario;

function scenarioPicture(scenario: AnyScenario, given: Style): Picture {
  const { title, trace, matched, check } = scenario;
  const found = finding(scenario);
  const style = title ? { caption: title, ...given } : given;
  return Picture.stack([
    ...caveats(scenario).map((caveat) => notice("open", caveat)),
    matched
      ? matchedRunPicture(matched, style)
      : tracePicture(trace, style, loopMarks(trace, check?.loopStart)),
    ...found ? [notice(found.bad ? "bad" : "good", found.text)] : [],
  ]);
}

/** The pictures of results that layers above this one define, by their `kind`. */
export const morePictures = new Map<string, (result: never, style: Style) => Picture>();

function resultPicture(result: Result, style: Style): Picture {
  const more = morePictures.get(result.kind);
  if (more) return more(result as never, style);
  switch (result.kind) {
    case "exploration":
      return explorationPicture(result);
    case "graph":
      return graphPicture(result, style);
    case "refinement":
      return refinementPicture(result, style);
    case "matched run":
      return matchedRunPicture(result, style);
    case "instance":
      return instancePicture(result, style);
    case "scenario":
      return scenarioPicture(result, style);
    default:
      return verdictPicture(result, style);
  }
}

function styled(caller: string, caption: string | undefined): Style {
  return caption === undefined ? {} : { caption: expectString(`${caller}: the caption`, caption) };
}

/**
 * The picture of a state, a trace or the result of a check. These draw themselves in a notebook;
 * call this to give a caption, or to get a file.
 *
 * ```ts
 * import { assertStringIncludes } from "@std/assert";
 * import { network } from "../mod.ts";
 * const picture = draw(network([[1, 2]]), "Two linked peers.");
 * assertStringIncludes(picture.text, "peer 1: pubs {a}, subs {a}, nsubs {a:2}");
 * ```
 */
export function draw(value: unknown, caption?: string): Picture {
  const style = styled("draw", caption);
  if (value instanceof Picture) return value;
  if (value instanceof Network) return statePicture(value, style);
  if (value instanceof Trace) return tracePicture(value, style);
  if (value instanceof Report) return resultPicture(value as Result, style);
  if (
    isRecord(value) || Array.isArray(value) ||
    ["number", "string", "boolean"].includes(typeof value)
  ) {
    expectIntact("draw: the state", value);
    return statePicture(readValue("draw: the state", value), style);
  }
  mismatch("draw: the first argument", "a state, a trace or the result of a check", value);
}

/** What `draw` shows of `value`, or a sentence, hidden until the reader asks. For a prediction's answer. */
export function folded(value: unknown, summary = "Show what happens"): Picture {
  const picture = typeof value === "string" ? notice("plain", value) : draw(value);
  return picture.folded(expectString("folded: the summary", summary));
}

/** A trace or a matched run, one frame at a time. Where scripts may not run, all frames show. */
export function stepper<S, W>(run: Trace<S> | MatchedRun<S, W>, caption?: string): Picture {
  const style = { ...styled("stepper", caption), stepper: true };
  if (run instanceof Trace) return tracePicture(run as Trace<unknown>, style);
  if (run?.kind === "matched run") {
    return matchedRunPicture(run as MatchedRun<unknown, unknown>, style);
  }
  mismatch("stepper: the first argument", "a trace, or the result of matchRun", run);
}

/** States side by side, each under its name, with every peer in the same place. */
export function gallery(states: Readonly<Record<string, unknown>>, caption?: string): Picture {
  const named = Object.entries(expectRecord("gallery: the states by name", states));
  if (named.length === 0 || named.length > 40) {
    mismatch("gallery: the states", "1 to 40", named.length);
  }
  const { caption: text = "States side by side." } = styled("gallery", caption);
  const lanes = named.map(([, state]) => guessedLane(state));
  const isMixed = lanes.some(({ name }) => name !== lanes[0].name); // If not, the titles are enough.
  const columns = named.map((
    [title, state],
    i,
  ) => [{ title, state, lane: isMixed ? lanes[i] : { ...lanes[i], name: "" } }]);
  return diagram([columns], text);
}
