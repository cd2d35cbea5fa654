/** Reads what a file holds around its run: the version, the title, the match and the check. */
import { matchRun } from "../api/refinement.ts";
import {
  expectChoice,
  expectInteger,
  expectRecord,
  expectString,
  mismatch,
} from "../base/expect.ts";
import { at, placedAt } from "../base/place.ts";
import { report } from "../base/report.ts";
import { equal, isRecord } from "../base/values.ts";
import type { Trace } from "../engine/rules/trace.ts";
import {
  type AnyMatch,
  type AnyOptions,
  MAPS,
  optionsThatGive,
  SPECS,
  suitsF2b,
} from "./built_ins.ts";
import { VERSION } from "./limits.ts";
import type { FileFields, Run } from "./read_run.ts";
import { readMatch } from "./recorded_match.ts";
import type { AnyScenario, CheckSummary } from "./scenario.ts";

const FIELDS = "$schema version title model start actions states spec map match check".split(" ");
const REQUIRED_FIELDS = ["version", "model", "start", "actions"];
/** For each kind of check, the fields that it may have besides `kind`. */
const CHECK_FIELDS: Readonly<Record<CheckSummary["kind"], readonly string[]>> = {
  invariant: [],
  steps: [],
  sometimes: [],
  deadlock: [],
  termination: ["loopStart"],
  rank: ["loopStart"],
  temporal: ["loopStart", "formula"],
};

/** Refuses JSON that was never meant as a scenario, of which a list of faults would not help. */
function expectScenario(fields: FileFields): void {
  const present = REQUIRED_FIELDS.filter((name) => name in fields);
  if (present.length >= 2 || Number.isInteger(fields.version)) return;
  const isItf = "#meta" in fields || "vars" in fields;
  const kind = isItf ? "an ITF trace, as Quint writes" : "JSON";
  throw new TypeError(
    `The file is ${kind}, but not a scenario. A scenario is an object with a version, a model, ` +
      "a start and actions, as saveScenario writes it.",
  );
}

function expectVersion(json: unknown): void {
  const version = expectInteger("version", json, 1);
  if (version <= VERSION) return;
  throw new TypeError(
    `version is ${version}, which is newer than this copy of the course can read ` +
      `(version ${VERSION}). Update the course to open the file.`,
  );
}

/** Checks that `json` is a scenario in a version that can be read, and gives its fields. */
export function readHeader(json: unknown): FileFields {
  const fields = isRecord(json) ? json : {};
  expectScenario(fields);
  at("version", () => expectVersion(fields.version));
  expectRecord("The scenario", fields, FIELDS);
  for (const name of ["$schema", "title"]) {
    if (name in fields) at(name, () => expectString(name, fields[name]));
  }
  return fields;
}

function readLoopStart(json: unknown, { states, actions, last }: Trace<unknown>): number {
  const what = "check.loopStart";
  const loopStart = expectInteger(what, json, 0);
  if (loopStart < actions.length && equal(states[loopStart], last)) return loopStart;
  mismatch(what, "the number of an earlier state that equals the last", loopStart);
}

function readCheck(json: unknown, trace: Trace<unknown>): CheckSummary {
  const given = expectRecord("check", json, ["kind", "loopStart", "formula"]);
  const kinds = Object.keys(CHECK_FIELDS);
  const kind = at(
    "kind",
    () => expectChoice("check.kind", given.kind, kinds),
  ) as CheckSummary["kind"];
  expectRecord("check", json, ["kind", ...CHECK_FIELDS[kind]]);
  let check: CheckSummary = { kind };
  if (kind === "termination" || given.loopStart !== undefined) {
    check = { ...check, loopStart: at("loopStart", () => readLoopStart(given.loopStart, trace)) };
  }
  if (kind === "temporal") {
    check = {
      ...check,
      formula: at("formula", () => expectString("check.formula", given.formula)),
    };
  }
  return check;
}

function isEmpty(options: AnyOptions): boolean {
  return Object.keys(options).length === 0;
}

/** The match that the file names or the caller asks for. */
function namedMatch(
  fields: FileFields,
  trace: Trace<unknown>,
  given: AnyOptions,
): AnyMatch | undefined {
  const namingField = ["spec", "map"].find((name) => fields[name] !== undefined);
  if (!namingField && isEmpty(given)) return undefined;
  const { spec = "broadcastnet", map = "f2b" } = fields;
  const specName = at("spec", () => expectChoice("spec", spec, Object.keys(SPECS)));
  const mapName = at("map", () => expectChoice("map", map, Object.keys(MAPS)));
  if (!given.map && !suitsF2b(trace.model)) {
    const field = namingField ?? "model";
    const problem =
      `${field} cannot be used for a match: ${mapName} needs peers with pubs, subs, ` +
      `pending and seen as in Floodnet, which ${trace.model.name} lacks.`;
    throw placedAt(field, new TypeError(problem));
  }
  return matchRun(trace, { spec: SPECS[specName], map: MAPS[mapName], ...given });
}

/** The match that the file has recorded, rerun if any code is `given`. */
function recordedMatch(fields: FileFields, trace: Trace<unknown>, given: AnyOptions): AnyMatch {
  for (const name of ["spec", "map"]) {
    if (fields[name] === undefined) continue;
    at(name, () => mismatch(name, "left out where match is given", fields[name]));
  }
  const matched = at("match", () => readMatch(fields.match, trace));
  if (isEmpty(given)) return matched;
  const options = optionsThatGive(matched, given);
  if (options) return matchRun(trace, options);
  const problem =
    "match is not what this code gives. Give the options of the author's comparison " +
    `with ${matched.spec}: all of spec, map, label, good and maxSteps that were not built in.`;
  throw placedAt("match", new TypeError(problem));
}

/** The scenario of a file whose run has been read. `given` are the caller's options for the match. */
export function scenarioOf(fields: FileFields, run: Run, given: AnyOptions): AnyScenario {
  const { trace } = run;
  // What was found about the whole run of one model says nothing about a part, or another model.
  const isAsSaved = !run.refusal && !run.hasOtherModel;
  const hasRecordedMatch = isAsSaved && fields.match !== undefined;
  const hasCheck = isAsSaved && fields.check !== undefined;
  const matched = hasRecordedMatch
    ? recordedMatch(fields, trace, given)
    : namedMatch(fields, trace, given);
  const check = hasCheck ? at("check", () => readCheck(fields.check, trace)) : undefined;
  return report({
    kind: "scenario",
    title: (fields.title ?? "") as string,
    trace,
    matched,
    check,
    recorded: { steps: run.isRecorded, match: hasRecordedMatch && isEmpty(given) },
  });
}
