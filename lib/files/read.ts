/** Turns the text of a file into a scenario, or into an error that says where the fault is. */
import type { RefinementOptions } from "../api/refinement.ts";
import { expectFunction, expectInteger, expectRecord, mismatch } from "../base/expect.ts";
import { type Key, placeOf } from "../base/place.ts";
import { REFINEMENT_OPTIONS } from "../engine/refinement/setting.ts";
import { Refusal } from "../engine/rules/errors.ts";
import { expectModel, type Model } from "../engine/rules/model.ts";
import type { AnyRules } from "../engine/rules/rule_types.ts";
import type { BroadcastState } from "../paper/broadcastnet.ts";
import type { FloodState } from "../paper/floodnet.ts";
import type { AnyOptions } from "./built_ins.ts";
import { decode } from "./decode.ts";
import { messageAt, ScenarioError } from "./errors.ts";
import { locate } from "./locate.ts";
import { parseJson } from "./parse_json.ts";
import { readHeader, scenarioOf } from "./read_fields.ts";
import { readRun, type Run } from "./read_run.ts";
import type { AnyScenario, Scenario } from "./scenario.ts";

/**
 * Code to use with a file: a model, and the options of `matchRun`. What the file has recorded is
 * rerun with it, and must agree. A built-in that the file names is replaced by it.
 */
export interface LoadOptions<S = FloodState, W = BroadcastState, A = AnyRules>
  extends RefinementOptions<S, W> {
  /** The model that takes the actions of the file. */
  readonly model?: Model<S, A>;
}

/** A step of a file that its model refuses. */
export class RefusedStep extends Refusal {
  readonly #before: AnyScenario;

  constructor(message: string, before: AnyScenario) {
    super(message);
    this.#before = before;
  }

  /** The scenario up to that step. */
  get before(): AnyScenario {
    return this.#before;
  }
}

export function expectLoadOptions(caller: string, options: unknown): void {
  const given = expectRecord(`${caller}: options`, options, ["model", ...REFINEMENT_OPTIONS]);
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    const what = `${caller}: ${name}`;
    if (name === "model" || name === "spec") expectModel(what, value as Model<never>);
    else if (name === "maxSteps") expectInteger(what, value, 1);
    else expectFunction(what, value);
  }
}

function withoutUndefined(options: object): AnyOptions {
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries);
}

/** The scenario in `content`. Errors call it `name`. */
export function readScenario<S, W>(
  name: string,
  content: string | Uint8Array,
  { model, ...matchOptions }: LoadOptions<S, W> = {},
): Scenario<S, W> {
  const source = decode(name, content);
  const json = parseJson(source);

  function messageAbout(place: readonly Key[], cause: string): string {
    return messageAt(source, locate(source.text, place), cause);
  }

  let run: Run;
  let scenario: AnyScenario;
  try {
    const fields = readHeader(json);
    run = readRun(fields, model);
    scenario = scenarioOf(fields, run, withoutUndefined(matchOptions));
  } catch (error) {
    // The checks throw TypeErrors. Any other error comes from the caller's own code.
    if (!(error instanceof TypeError)) throw error;
    throw new ScenarioError(messageAbout(placeOf(error), error.message));
  }
  if (run.refusal) {
    const refusedAction = ["actions", run.trace.actions.length];
    throw new RefusedStep(messageAbout(refusedAction, run.refusal), scenario);
  }
  return scenario as Scenario<S, W>;
}

/**
 * Reads a scenario from its text, or from the bytes of a file in UTF-8 or UTF-16.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const { trace } = parseScenario(`{
 *   "version": 1, "model": "floodnet", "start": [], // the empty network
 *   "actions": [{ "type": "join", "peer": 1, "pubs": [], "subs": ["a"], "neighbors": [] }],
 * }`);
 * assertEquals(trace.last.get(1).subs, ["a"]);
 * ```
 */
export function parseScenario<S = FloodState, W = BroadcastState, A = AnyRules>(
  content: string | Uint8Array,
  options: LoadOptions<S, W, A> = {},
): Scenario<S, W, A> {
  if (typeof content !== "string" && !(content instanceof Uint8Array)) {
    mismatch("parseScenario: the content", "a string or a Uint8Array", content);
  }
  expectLoadOptions("parseScenario", options);
  return readScenario("scenario", content, options);
}
