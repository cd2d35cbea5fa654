/** `draw` and its relatives, which check what they are given and choose the picture for it. */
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
import type { TemporalVerdict } from "../engine/temporal/check_temporal.ts";
import { type AnyScenario, caveats, finding } from "../files/scenario.ts";
import { notice, Picture } from "./canvas/picture.ts";
import { refinementPicture, verdictPicture } from "./results/checks.ts";
import { explorationPicture } from "./results/coverage.ts";
import { graphPicture } from "./results/graph.ts";
import { temporalPicture } from "./results/temporal.ts";
import { instancePicture } from "./results/theorems.ts";
import { matchedRunPicture } from "./runs/matched_runs.ts";
import { guessedLane } from "./runs/panel.ts";
import { diagram, loopHighlights, statePicture, type Style, tracePicture } from "./runs/runs.ts";

const MAX_GALLERY_STATES = 40;

type Result =
  | Exploration
  | StateGraph<unknown>
  | Verdict<unknown, Outcome>
  | RefinementVerdict<unknown, unknown>
  | TemporalVerdict<unknown>
  | MatchedRun<unknown, unknown>
  | Instance<unknown>
  | AnyScenario;

function scenarioPicture(scenario: AnyScenario, given: Style): Picture {
  const { title, trace, matched, check } = scenario;
  const style = title ? { caption: title, ...given } : given;
  const pictures = caveats(scenario).map((caveat) => notice("open", caveat));
  if (matched) pictures.push(matchedRunPicture(matched, style));
  else pictures.push(tracePicture(trace, style, loopHighlights(trace, check?.loopStart)));
  const found = finding(scenario);
  if (found) pictures.push(notice(found.bad ? "bad" : "good", found.text));
  return Picture.stack(pictures);
}

/** The pictures of results that layers above this one define, by their `kind`. */
export const morePictures = new Map<string, (result: never, style: Style) => Picture>();

function resultPicture(result: Result, style: Style): Picture {
  const pictureOf = morePictures.get(result.kind);
  if (pictureOf) return pictureOf(result as never, style);
  switch (result.kind) {
    case "exploration":
      return explorationPicture(result);
    case "graph":
      return graphPicture(result, style);
    case "refinement":
      return refinementPicture(result, style);
    case "temporal":
      return temporalPicture(result, style);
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

/** The style with the caption that `caller` was given, if it was given one. */
function styleWith(caller: string, caption: string | undefined): Style {
  if (caption === undefined) return {};
  return { caption: expectString(`${caller}: the caption`, caption) };
}

function canBeState(value: unknown): boolean {
  const isScalar = ["number", "string", "boolean"].includes(typeof value);
  return isScalar || isRecord(value) || Array.isArray(value);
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
  const style = styleWith("draw", caption);
  if (value instanceof Picture) return value;
  if (value instanceof Network) return statePicture(value, style);
  if (value instanceof Trace) return tracePicture(value, style);
  if (value instanceof Report) return resultPicture(value as Result, style);
  if (!canBeState(value)) {
    mismatch("draw: the first argument", "a state, a trace or the result of a check", value);
  }
  expectIntact("draw: the state", value);
  return statePicture(readValue("draw: the state", value), style);
}

/**
 * What `draw` shows of `value`, or a sentence, hidden until the reader asks. For the answer to a
 * prediction.
 *
 * ```ts
 * import { assertStringIncludes } from "@std/assert";
 * const picture = folded("Peer 2 gets it twice.", "Show the answer");
 * assertStringIncludes(await picture.toHtml(), "Show the answer</summary>");
 * ```
 */
export function folded(value: unknown, summary = "Show what happens"): Picture {
  const picture = typeof value === "string" ? notice("plain", value) : draw(value);
  return picture.folded(expectString("folded: the summary", summary));
}

/**
 * A trace or a matched run, one frame at a time. Where scripts may not run, all frames show.
 *
 * ```ts
 * import { assertStringIncludes } from "@std/assert";
 * import { flood, floodnet, network } from "../mod.ts";
 * const trace = flood(floodnet, network([[1, 2]]), { payload: "m", topic: "a", origin: 1 });
 * assertStringIncludes(await stepper(trace).toHtml(), "Step 1 of 3");
 * ```
 */
export function stepper<S, W>(run: Trace<S> | MatchedRun<S, W>, caption?: string): Picture {
  const style = { ...styleWith("stepper", caption), stepper: true };
  if (run instanceof Trace) return tracePicture(run as Trace<unknown>, style);
  if (run?.kind === "matched run") {
    return matchedRunPicture(run as MatchedRun<unknown, unknown>, style);
  }
  mismatch("stepper: the first argument", "a trace, or the result of matchRun", run);
}

/**
 * States side by side, each under its name, with every peer in the same place.
 *
 * ```ts
 * import { assertStringIncludes } from "@std/assert";
 * import { f2b, network } from "../mod.ts";
 * const s = network([[1, 2]]);
 * const picture = gallery({ "s": s, "its image": f2b(s) });
 * assertStringIncludes(picture.text, "its image: peer 1");
 * ```
 */
export function gallery(states: Readonly<Record<string, unknown>>, caption?: string): Picture {
  const named = Object.entries(expectRecord("gallery: the states by name", states));
  if (named.length === 0 || named.length > MAX_GALLERY_STATES) {
    mismatch("gallery: the states", `1 to ${MAX_GALLERY_STATES}`, named.length);
  }
  const style = styleWith("gallery", caption);
  const panels = named.map(([title, state]) => ({ title, state, lane: guessedLane(state) }));
  // Among states of one model, the titles are enough.
  const models = new Set(panels.map(({ lane }) => lane.name));
  const columns = panels.map((panel) => {
    const name = models.size > 1 ? panel.lane.name : "";
    return [{ ...panel, lane: { name, color: panel.lane.color } }];
  });
  return diagram([columns], style.caption ?? "States side by side.");
}
