/** The field `match`: a run's image under a map or a specification whose code is not in the file. */
import {
  expectChoice,
  expectInteger,
  expectList,
  expectRecord,
  expectString,
  mismatch,
} from "../base/expect.ts";
import { report } from "../base/report.ts";
import { count } from "../base/text.ts";
import type { Violation } from "../engine/refinement/match_run.ts";
import type { Trace } from "../engine/rules/trace.ts";
import type { Fields } from "../engine/states/fields.ts";
import { Network } from "../engine/states/network.ts";
import type { AnyMatch } from "./built_ins.ts";
import { readChange, writeChange } from "./recorded_states.ts";
import { readOutline, readRecordedAction } from "./recorded_model.ts";

/** The fields of the peers in `images`, or undefined if these are not networks. */
function fieldsIn(images: readonly unknown[]): Fields | undefined {
  const networks = images.filter((image) => image instanceof Network);
  if (networks.length === 0) return undefined;
  const { id: _, ...fields } = networks.find(({ peers }) => peers.length)?.peers[0] ?? {};
  return Object.fromEntries(Object.keys(fields).map((name) => [name, "value"]));
}

export function writeMatch({ spec, map, images, matches, several, violation }: AnyMatch): object {
  const peer = fieldsIn(images);
  return {
    spec: { name: spec, peer },
    map,
    images: images.map((w, i) => w === undefined ? null : writeChange(peer, images[i - 1], w)),
    steps: matches,
    several,
    violation,
  };
}

/** Checks that `json` is a list with one item for each of `length` things. */
export function expectOneEach(
  what: string,
  json: unknown,
  length: number,
  thing: string,
): readonly unknown[] {
  const items = expectList(what, json);
  if (items.length === length) return items;
  throw new TypeError(
    `${what} has ${count(items.length, "item")} for ${count(length, thing)}. It needs one each.`,
  );
}

function readViolation(json: unknown, steps: number): Violation {
  const what = "match.violation";
  const given = expectRecord(what, json, ["theorem", "at", "reason"]);
  const theorem = expectChoice(`${what}.theorem`, given.theorem, ["WFS1", "WFS2", "WFS3"]);
  return {
    theorem: theorem as Violation["theorem"],
    at: expectInteger(`${what}.at`, given.at, theorem === "WFS3" ? 1 : 0, steps),
    reason: expectString(`${what}.reason`, given.reason),
  };
}

export function readMatch(json: unknown, trace: Trace<unknown>): AnyMatch {
  const given = expectRecord("match", json, [
    "spec",
    "map",
    "images",
    "steps",
    "several",
    "violation",
  ]);
  const { name: spec, peer } = readOutline("match.spec", given.spec);
  const steps = trace.actions.length;
  const map = expectChoice("match.map", given.map, ["f2b", "map"]);
  const images: unknown[] = [];
  expectOneEach("match.images", given.images, steps + 1, "state").forEach((change, i) => {
    const what = `match.images[${i}]`;
    images.push(change === null ? undefined : readChange(what, peer, images[i - 1], change));
  });
  const matches = expectOneEach("match.steps", given.steps, steps, "action").map((fits, i) =>
    expectList(`match.steps[${i}]`, fits)
      .map((action, j) => readRecordedAction(`match.steps[${i}][${j}]`, action))
  );
  const violation = given.violation === undefined
    ? undefined
    : readViolation(given.violation, steps);
  if (!violation && (images.includes(undefined) || matches.some((fits) => fits.length === 0))) {
    mismatch("match.violation", "given where a state has no image or a step no match", undefined);
  }
  const several = expectList("match.several", given.several ?? [])
    .map((index, i) => expectInteger(`match.several[${i}]`, index, 0, steps - 1));
  return report({
    kind: "matched run",
    trace,
    spec,
    map,
    images,
    matches,
    ...several.length > 0 && { several },
    violation,
  });
}
