/** The pieces of a refinement claim, any of which a student may replace. */
import { expectBoolean, expectFunction } from "../base/expect.ts";
import { broadcastnet } from "../models/broadcastnet/model.ts";
import type { BroadcastState } from "../models/broadcastnet/state.ts";
import { blame } from "../models/errors.ts";
import { isGood } from "../models/floodnet/good.ts";
import { type Model, workings } from "../models/model.ts";
import { committed, f2b, F2B_FIELDS } from "./f2b.ts";

/** What an implementation with states `S` is compared with, and how. The defaults are the paper's. */
export interface RefinementOptions<S, W = BroadcastState> {
  /** The specification. Default: `broadcastnet`. */
  readonly spec?: Model<W>;
  /** The refinement map. Default: `f2b`. */
  readonly map?: (s: S) => W;
  /** What an observer sees of an implementation state. Default: the map. */
  readonly label?: (s: S) => W;
  /** The states that count. Default: `isGood` if peers have `nsubs` and `seen`, or else all. */
  readonly good?: (s: S) => boolean;
}

export const REFINEMENT_OPTIONS = ["spec", "map", "label", "good"];

export interface Setting<S, W> extends Required<RefinementOptions<S, W>> {
  readonly model: Model<S>;
  /** Whether the map is the paper's, so that pictures may call it f2b. */
  readonly mapIsF2b: boolean;
}

/** Fills in the defaults. The functions that come back name themselves and the state if they throw. */
export function resolve<S, W>(
  caller: string,
  model: Model<S>,
  options: RefinementOptions<S, W>,
): Setting<S, W> {
  workings(`${caller}: the model`, model);
  const has = (fields: string[]): boolean => fields.every((field) => model.peer?.[field]);
  if (options.map === undefined && !has(F2B_FIELDS)) {
    throw new TypeError(
      `${caller}: f2b cannot map ${model.name}, since it needs peers with pubs, subs, pending ` +
        "and seen. Give your own map as the option { map }.",
    );
  }
  const {
    spec = broadcastnet as unknown as Model<W>,
    map = committed as unknown as (s: S) => W,
    label = map,
    good = has(["nsubs", "seen"]) ? isGood as unknown as (s: S) => boolean : () => true,
  } = options;
  workings(`${caller}: spec`, spec);

  for (const [option, f] of Object.entries({ map, label, good })) {
    expectFunction(`${caller}: ${option}`, f);
  }

  function named<T>(option: string, f: (s: S) => T): (s: S) => T {
    return (s) => {
      try {
        return f(s);
      } catch (error) {
        throw blame(`The function given as ${option}`, error, s);
      }
    };
  }
  const namedMap = named("map", map);
  return {
    model,
    spec,
    map: namedMap,
    label: label === map ? namedMap : named("label", label),
    good: named("good", (s) => expectBoolean("Its result", good(s))),
    mapIsF2b: options.map === undefined || (map as unknown) === f2b,
  };
}
