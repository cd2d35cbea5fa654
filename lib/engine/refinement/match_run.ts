/** Lays one run beside its image, and finds the first place where it breaks a theorem. */
import { report } from "../../base/report.ts";
import { list } from "../../base/text.ts";
import { equal } from "../../base/values.ts";
import { internalsOf } from "../rules/model.ts";
import type { Action } from "../rules/rule.ts";
import type { Trace } from "../rules/trace.ts";
import type { Universe } from "../rules/universe.ts";
import { inOwnWords } from "../states/describe.ts";
import type { Setting } from "./setting.ts";
import { specRun } from "./spec_runs.ts";
import { type Found, specSteps } from "./spec_steps.ts";

/** The first place where a run breaks a theorem. */
export interface Violation {
  /** What fails. Only a check with the option `rank` can find the last of these. */
  readonly theorem: "WFS1" | "WFS2" | "WFS3" | "The rank";
  /** The index of the state that fails, or for WFS3 the state that the failing step leads to. */
  readonly at: number;
  /** Why it fails, in a sentence. */
  readonly reason: string;
}

/**
 * A run beside its image.
 *
 * @internal
 */
export interface MatchedRun<S, W> {
  /** What sort of result this is. */
  readonly kind: "matched run";
  /** The run of the implementation. */
  readonly trace: Trace<S>;
  /** The name of the specification. */
  readonly spec: string;
  /** The name of the map. */
  readonly map: string;
  /** The image of each state. Where the map gives no state of the specification, undefined. */
  readonly images: readonly (W | undefined)[];
  /** Each image in the specification's own words, if it has any. */
  readonly described?: readonly unknown[];
  /** For each step, the actions of the specification that lead from image to image. */
  readonly matches: readonly (readonly Action[])[];
  /** The indexes in `matches` whose actions are taken one after another, which `maxSteps` allows. */
  readonly several?: readonly number[];
  /** Undefined if WFS1 to 3 hold all along the run. */
  readonly violation: Violation | undefined;
  /** If WFS2 is what fails: the label of the state at which it does. */
  readonly mislabel?: unknown;
}

/** Once a run is known to fail, how many actions of one rule are still tried for each step. */
const ACTIONS_AFTER_VIOLATION = 200;

/** Goes along a run, state by state. */
class RunMatcher<S, W> {
  readonly images: (W | undefined)[] = [];
  readonly matches: Action[][] = [];
  readonly several: number[] = [];
  violation: Violation | undefined;
  mislabel: { mislabel: unknown } | undefined;

  constructor(
    readonly setting: Setting<S, W>,
    readonly trace: Trace<S>,
    readonly universe: Universe | undefined,
  ) {}

  /** Maps state number `at`, and checks WFS1 and WFS2 on it. */
  addImage(at: number): void {
    const { spec, map, label, good, wording } = this.setting;
    const { states } = internalsOf("spec", spec);
    const s = this.trace.states[at];
    if (!good(s)) this.#fail("WFS1", at, wording.whyNotGood(s));
    const image = states.complete(map(s));
    try {
      // Most steps leave the image as it is, and then this is the very same object.
      const before = states.is(image) ? this.images[at - 1] ?? spec.initial : undefined;
      this.images.push(states.accept("The image", image, before));
    } catch (error) {
      this.images.push(undefined);
      this.#fail("WFS1", at, `The map gives no ${spec.name} state. ${(error as Error).message}`);
    }
    if (label === map || equal(label(s), image)) return;
    if (!this.violation) this.mislabel = { mislabel: label(s) };
    this.#fail("WFS2", at, "The state's label differs from that of its image.");
  }

  /** The actions that match the step to state number `at`. If there is none, WFS3 fails. */
  matchStepTo(at: number): Action[] {
    const { spec, maxSteps } = this.setting;
    const { states, actions } = this.trace;
    const w = this.images[at - 1];
    const v = this.images[at];
    if (w === undefined || v === undefined) return [];
    const repeatsTheLast = v === w && this.images[at - 2] === w;
    if (repeatsTheLast && this.matches[at - 2].length > 0) return this.matches[at - 2];

    const hints = {
      action: actions[at - 1],
      universe: this.universe ?? [states[at - 1], states[at]],
      most: this.violation ? ACTIONS_AFTER_VIOLATION : undefined,
    };
    const found = specSteps(spec, w, v, hints);
    if (found.actions.length > 0 || this.violation) return found.actions;
    const longer = specRun(spec, w, v, hints, maxSteps);
    if (longer) {
      this.several.push(at - 1);
      return longer;
    }
    this.#fail("WFS3", at, this.#whyUnmatched(w, v, found));
    return [];
  }

  #whyUnmatched(w: W, v: W, { untried, thrown }: Found): string {
    const { spec, maxSteps, wording } = this.setting;
    const sentences = [wording.whyNoMatch(spec, w, v)];
    if (maxSteps > 1) sentences.push(`No run of up to ${maxSteps} steps does it either.`);
    if (untried.length > 0) {
      const rules = list(untried);
      sentences.push(
        `(For ${rules}, not every action could be listed, so that rests on its witness finder.)`,
      );
    }
    if (thrown) sentences.push(`An action that was tried failed: ${(thrown as Error).message}`);
    return sentences.join(" ");
  }

  #fail(theorem: Violation["theorem"], at: number, reason: string): void {
    this.violation ??= { theorem, at, reason };
  }
}

/** Maps every state of a run, and finds the steps of the specification that match each step. */
export function matchIn<S, W>(
  setting: Setting<S, W>,
  trace: Trace<S>,
  universe?: Universe,
): MatchedRun<S, W> {
  const matcher = new RunMatcher(setting, trace, universe);
  for (const at of trace.states.keys()) {
    matcher.addImage(at);
    if (at > 0) matcher.matches.push(matcher.matchStepTo(at));
  }
  const { spec, wording } = setting;
  const { images, matches, several, violation, mislabel } = matcher;
  return report({
    kind: "matched run",
    trace,
    spec: spec.name,
    map: wording.map,
    images,
    ...spec.describe && { described: images.map((w) => inOwnWords(spec, w!)) },
    matches,
    ...several.length > 0 && { several },
    violation,
    ...mislabel,
  });
}
