/** What a refinement check is about: two models, the map between them, and the words for a failure. */
import { expectBoolean } from "../../base/expect.ts";
import { blame, type ResultCheck } from "../rules/errors.ts";
import type { Model } from "../rules/model.ts";
import { inOwnWords } from "../states/describe.ts";
import { expectIntact } from "../states/intact.ts";

/** That `model`, with states `S`, refines `spec`, with states `W`. */
export interface Setting<S, W> {
  readonly model: Model<S>;
  readonly spec: Model<W>;
  /** The refinement map. */
  readonly map: (s: S) => W;
  /** What an observer sees of an implementation state. */
  readonly label: (s: S) => W;
  /** The states that count. */
  readonly good: (s: S) => boolean;
  /** How many steps of the specification may match one step. */
  readonly maxSteps: number;
  readonly wording: Wording;
}

/** How to put a result in words. */
export interface Wording {
  /** What pictures call the map. */
  readonly map: string;
  whyNotGood(s: unknown): string;
  whyNoMatch<W>(spec: Model<W>, w: W, v: W): string;
}

export const REFINEMENT_OPTIONS = ["spec", "map", "label", "good", "maxSteps"];

/** `setting`, with functions that name themselves and the state if they throw. Each is put through `watch`. */
export function withNamedErrors<S, W>(
  setting: Setting<S, W>,
  watch = <T>(_who: string, f: (s: S) => T) => f,
): Setting<S, W> {
  function wrap<T>(option: string, given: (s: S) => T, check: ResultCheck): (s: S) => T {
    const who = `The function given as ${option}`;
    const f = watch(who, given);
    return (s: S): T => {
      try {
        const result = f(s);
        check("Its result", result, s);
        return result;
      } catch (error) {
        throw blame(who, error, inOwnWords(setting.model, s));
      }
    };
  }
  const map = wrap("map", setting.map, expectIntact);
  const good = wrap("good", setting.good, expectBoolean);
  return {
    ...setting,
    map,
    good,
    label: setting.label === setting.map ? map : wrap("label", setting.label, expectIntact),
  };
}
