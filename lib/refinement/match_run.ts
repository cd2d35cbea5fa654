import { expectRecord } from "../base/expect.ts";
import { report } from "../base/report.ts";
import { equal } from "../base/values.ts";
import type { BroadcastState } from "../models/broadcastnet/state.ts";
import { workings } from "../models/model.ts";
import type { Action } from "../models/rule.ts";
import { expectTrace, type Trace } from "../models/trace.ts";
import { whyNoMatch, whyNotGood } from "./diagnosis.ts";
import { REFINEMENT_OPTIONS, type RefinementOptions, resolve, type Setting } from "./setting.ts";

/** The first place where a run breaks a theorem. */
export interface Violation {
  readonly theorem: "WFS1" | "WFS2" | "WFS3";
  /** The index of the state that fails, or for WFS3 the state that the failing step leads to. */
  readonly at: number;
  readonly reason: string;
}

/** A run beside its image. */
export interface MatchedRun<S, W = BroadcastState> {
  readonly kind: "matched run";
  readonly trace: Trace<S>;
  /** The name of the specification. */
  readonly spec: string;
  /** "f2b", or "map" for any other. */
  readonly map: string;
  /** The image of each state. Where the map gives no state of the specification, undefined. */
  readonly images: readonly (W | undefined)[];
  /** For each step, the actions of the specification that lead from image to image. */
  readonly matches: readonly (readonly Action[])[];
  /** Undefined if WFS1 to 3 hold all along the run. */
  readonly violation: Violation | undefined;
}

/**
 * Maps every state of a run, and finds the step of the specification that matches each step.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { flood, floodnet, network } from "../mod.ts";
 * const trace = flood(floodnet, network([[1, 2]]), { payload: "m", topic: "a", origin: 1 });
 * assertEquals(matchRun(trace).matches.map(([first]) => first.type), ["skip", "skip", "broadcast"]);
 * ```
 */
export function matchRun<S, W = BroadcastState>(
  trace: Trace<S>,
  options: RefinementOptions<S, W> = {},
): MatchedRun<S, W> {
  expectTrace("matchRun: the trace", trace);
  expectRecord("matchRun: options", options, REFINEMENT_OPTIONS);
  return matchIn(resolve("matchRun", trace.model, options), trace);
}

export function matchIn<S, W>(setting: Setting<S, W>, trace: Trace<S>): MatchedRun<S, W> {
  const { spec, map, label, good } = setting, { states } = workings("spec", spec);
  const images: (W | undefined)[] = [], matches: Action[][] = [];
  let violation: Violation | undefined;

  trace.states.forEach((s, at) => {
    const fail = (theorem: Violation["theorem"], reason: string): void => {
      violation ??= { theorem, at, reason };
    };
    if (!good(s)) fail("WFS1", whyNotGood(s));
    const image = map(s);
    // Most steps leave the image as it is. Keeping the one copy saves memory and work.
    const unchanged = images[at - 1] !== undefined && equal(image, images[at - 1]);
    try {
      images[at] = unchanged
        ? images[at - 1]
        : states.accept("The image", image, states.is(image) ? spec.initial : undefined);
    } catch (error) {
      images[at] = undefined;
      fail("WFS1", `The map gives no ${spec.name} state. ${(error as Error).message}`);
    }
    if (label !== map && !equal(label(s), image)) {
      fail("WFS2", "The state's label differs from that of its image.");
    }
    if (at === 0) return;
    const [w, v] = [images[at - 1], images[at]];
    if (unchanged && images[at - 2] === w) matches.push(matches[at - 2]);
    else matches.push(w === undefined || v === undefined ? [] : spec.explain(w, v));
    if (matches[at - 1].length === 0 && !violation) fail("WFS3", whyNoMatch(spec, w!, v!));
  });
  const names = { spec: spec.name, map: setting.mapIsF2b ? "f2b" : "map" };
  return report({ kind: "matched run", trace, ...names, images, matches, violation });
}
