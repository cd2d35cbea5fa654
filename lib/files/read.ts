/** From the text of a file to a scenario. */
import { matchRun, type RefinementOptions } from "../api/refinement.ts";
import {
  expectChoice,
  expectFunction,
  expectInteger,
  expectRecord,
  expectString,
  mismatch,
} from "../base/expect.ts";
import { report } from "../base/report.ts";
import { equal, isRecord } from "../base/values.ts";
import { REFINEMENT_OPTIONS } from "../engine/refinement/setting.ts";
import { Refusal } from "../engine/rules/errors.ts";
import { internalsOf, type Model } from "../engine/rules/model.ts";
import type { Trace } from "../engine/rules/trace.ts";
import type { BroadcastState } from "../paper/broadcastnet.ts";
import type { FloodState } from "../paper/floodnet.ts";
import { type AnyMatch, type AnyOptions, MAPS, reproduce, SPECS, suitsF2b } from "./built_ins.ts";
import { decode } from "./decode.ts";
import { placed, ScenarioError } from "./errors.ts";
import { parseJson } from "./parse_json.ts";
import { VERSION } from "./limits.ts";
import { locate, WHOLE } from "./locate.ts";
import { readRun, type Run } from "./read_run.ts";
import { readMatch } from "./recorded_match.ts";
import type { AnyScenario, CheckSummary, Scenario } from "./scenario.ts";

/**
 * Code to use with a file: a model, and the options of `matchRun`. What the file has recorded is
 * rerun with it, and must agree. A built-in that the file names is replaced by it.
 */
export interface LoadOptions<S, W> extends RefinementOptions<S, W> {
  readonly model?: Model<S>;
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

const FIELDS = "$schema version title model start actions states spec map match check".split(" ");

type Json = Record<string, unknown>;

function readHeader(json: unknown): Json {
  const given = isRecord(json) ? json : {};
  const signs = ["version", "model", "start", "actions"].filter((name) => name in given);
  if (signs.length < 2 && !Number.isInteger(given.version)) {
    const kind = "#meta" in given || "vars" in given ? "an ITF trace, as Quint writes" : "JSON";
    throw new TypeError(
      `The file is ${kind}, but not a scenario. A scenario is an object with a version, a model, ` +
        "a start and actions, as saveScenario writes it.",
    );
  }
  const version = expectInteger("version", given.version, 1);
  if (version > VERSION) {
    throw new TypeError(
      `version is ${version}, which is newer than this copy of the course can read ` +
        `(version ${VERSION}). Update the course to open the file.`,
    );
  }
  const fields: Json = { $schema: "", title: "", ...expectRecord(WHOLE, json, FIELDS) };
  for (const name of ["$schema", "title"]) expectString(name, fields[name]);
  return fields;
}

function readCheck(json: unknown, { states, actions, last }: Trace<unknown>): CheckSummary {
  const given = expectRecord("check", json, ["kind", "loopStart"]);
  const what = "check.loopStart";
  const kinds = ["invariant", "steps", "sometimes", "termination"];
  const kind = expectChoice("check.kind", given.kind, kinds) as CheckSummary["kind"];
  if (kind !== "termination") {
    expectRecord("check", json, ["kind"]);
    return { kind };
  }
  const loopStart = expectInteger(what, given.loopStart, 0);
  if (loopStart < actions.length && equal(states[loopStart], last)) return { kind, loopStart };
  mismatch(what, "the number of an earlier state that equals the last", loopStart);
}

/** The match that the file names or the caller asks for. */
function namedMatch(json: Json, trace: Trace<unknown>, given: AnyOptions): AnyMatch | undefined {
  const field = ["spec", "map"].find((name) => json[name] !== undefined);
  if (!field && Object.keys(given).length === 0) return undefined;
  const { spec = "broadcastnet", map = "f2b" } = json;
  const named = {
    spec: SPECS[expectChoice("spec", spec, Object.keys(SPECS))],
    map: MAPS[expectChoice("map", map, Object.keys(MAPS))],
  };
  if (!given.map && !suitsF2b(trace.model)) {
    throw new TypeError(
      `${field ?? "model"} cannot be used for a match: ${map} needs peers with pubs, subs, ` +
        `pending and seen as in Floodnet, which ${trace.model.name} lacks.`,
    );
  }
  return matchRun(trace, { ...named, ...given });
}

/** The match that the file has recorded, rerun if any code is `given`. */
function recordedMatch(json: Json, trace: Trace<unknown>, given: AnyOptions): AnyMatch {
  for (const name of ["spec", "map"]) {
    if (json[name] !== undefined) mismatch(name, "left out where match is given", json[name]);
  }
  const matched = readMatch(json.match, trace);
  if (Object.keys(given).length === 0) return matched;
  const options = reproduce(matched, given);
  if (options) return matchRun(trace, options);
  throw new TypeError(
    `match is not what this code gives. Give the options of the author's comparison with ` +
      `${matched.spec}: all of spec, map, label, good and maxSteps that were not built in.`,
  );
}

function assemble(json: Json, run: Run, given: AnyOptions): AnyScenario {
  // What was found about the whole run of one model says nothing about a part, or another model.
  const { trace } = run;
  const intact = !run.refusal && !run.transplanted;
  const hasMatch = intact && json.match !== undefined;
  return report({
    kind: "scenario",
    title: json.title as string,
    trace,
    matched: (hasMatch ? recordedMatch : namedMatch)(json, trace, given),
    check: intact && json.check !== undefined ? readCheck(json.check, trace) : undefined,
    recorded: { steps: run.recorded, match: hasMatch && Object.keys(given).length === 0 },
  });
}

export function expectLoadOptions(caller: string, options: unknown): void {
  const given = expectRecord(`${caller}: options`, options, ["model", ...REFINEMENT_OPTIONS]);
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (name === "model" || name === "spec") {
      internalsOf(`${caller}: ${name}`, value as Model<never>);
    } else if (name === "maxSteps") expectInteger(`${caller}: ${name}`, value, 1);
    else expectFunction(`${caller}: ${name}`, value);
  }
}

/** The scenario in `content`. Errors call it `name`. */
export function readScenario<S, W>(
  name: string,
  content: string | Uint8Array,
  { model, ...options }: LoadOptions<S, W> = {},
): Scenario<S, W> {
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value));
  const source = decode(name, content);
  const json = parseJson(source);
  const place = (message: string): string =>
    placed(source, locate(source.text, json, message), message);
  let run: Run;
  let scenario: AnyScenario;
  try {
    const fields = readHeader(json);
    run = readRun(fields, model);
    scenario = assemble(fields, run, given);
  } catch (error) {
    // The checks throw TypeErrors. Any other error comes from the caller's own code.
    throw error instanceof TypeError ? new ScenarioError(place(error.message)) : error;
  }
  if (run.refusal) throw new RefusedStep(place(run.refusal), scenario);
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
export function parseScenario<S = FloodState, W = BroadcastState>(
  content: string | Uint8Array,
  options: LoadOptions<S, W> = {},
): Scenario<S, W> {
  if (typeof content !== "string" && !(content instanceof Uint8Array)) {
    mismatch("parseScenario: the content", "a string or a Uint8Array", content);
  }
  expectLoadOptions("parseScenario", options);
  return readScenario("scenario", content, options);
}
