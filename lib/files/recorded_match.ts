/**
 * Writes and reads the field `match`: a run's image under a map or a specification whose code is
 * not in the file.
 */
import {
  expectChoice,
  expectInteger,
  expectRecord,
  expectString,
  mismatch,
  readItems,
} from "../base/expect.ts";
import { at } from "../base/place.ts";
import { report } from "../base/report.ts";
import type { Violation } from "../engine/refinement/match_run.ts";
import type { Action } from "../engine/rules/rule.ts";
import type { Trace } from "../engine/rules/trace.ts";
import type { Fields } from "../engine/states/fields.ts";
import { Network } from "../engine/states/network.ts";
import type { AnyMatch } from "./built_ins.ts";
import { fieldsOfAnyValue, readOutline, readRecordedAction } from "./recorded_model.ts";
import { expectOneEach, readChange, writeChange } from "./recorded_states.ts";

const FIELDS = ["spec", "map", "images", "steps", "several", "violation"];
const THEOREMS = ["WFS1", "WFS2", "WFS3"];

/** The fields of the peers in `images`, or undefined if these are not networks. */
function peerFieldsIn(images: readonly unknown[]): Fields | undefined {
  const networks = images.filter((image) => image instanceof Network);
  if (networks.length === 0) return undefined;
  const inhabited = networks.find(({ peers }) => peers.length > 0);
  const names = inhabited ? Object.keys(inhabited.peers[0]) : [];
  return fieldsOfAnyValue(names.filter((name) => name !== "id"));
}

/** The JSON of a match. A state that has no image gets null. */
export function writeMatch({ spec, map, images, matches, several, violation }: AnyMatch): object {
  const peer = peerFieldsIn(images);
  const changes = images.map((image, i) => {
    return image === undefined ? null : writeChange(peer, images[i - 1], image);
  });
  return { spec: { name: spec, peer }, map, images: changes, steps: matches, several, violation };
}

function readImages(json: unknown, peer: Fields | undefined, states: number): unknown[] {
  const changes = expectOneEach("match.images", json, states, "state");
  const images: unknown[] = [];
  for (const [i, change] of changes.entries()) {
    if (change === null) images.push(undefined);
    else images.push(at(i, () => readChange(`match.images[${i}]`, peer, images[i - 1], change)));
  }
  return images;
}

/** For each step of the run, the actions of the specification that match it. */
function readMatches(json: unknown, steps: number): Action[][] {
  expectOneEach("match.steps", json, steps, "action");
  return readItems("match.steps", json, (what, item) => readItems(what, item, readRecordedAction));
}

/** The indexes of the steps that are matched by several steps of the specification. */
function readSeveral(json: unknown, steps: number): number[] {
  const readIndex = (what: string, item: unknown): number =>
    expectInteger(what, item, 0, steps - 1);
  return readItems("match.several", json ?? [], readIndex);
}

/** `isMatched` says whether every state has an image and every step a match. */
function readViolation(json: unknown, steps: number, isMatched: boolean): Violation | undefined {
  const what = "match.violation";
  if (json === undefined) {
    if (isMatched) return undefined;
    mismatch(what, "given where a state has no image or a step no match", undefined);
  }
  const given = expectRecord(what, json, ["theorem", "at", "reason"]);
  const theorem = at("theorem", () => expectChoice(`${what}.theorem`, given.theorem, THEOREMS));
  // WFS3 is about a step, and no step leads to the start.
  const earliest = theorem === "WFS3" ? 1 : 0;
  return {
    theorem: theorem as Violation["theorem"],
    at: at("at", () => expectInteger(`${what}.at`, given.at, earliest, steps)),
    reason: at("reason", () => expectString(`${what}.reason`, given.reason)),
  };
}

/** The match of `trace` that `json` records. */
export function readMatch(json: unknown, trace: Trace<unknown>): AnyMatch {
  const given = expectRecord("match", json, FIELDS);
  const steps = trace.actions.length;
  const spec = at("spec", () => readOutline("match.spec", given.spec));
  const map = at("map", () => expectChoice("match.map", given.map, ["f2b", "map"]));
  const images = at("images", () => readImages(given.images, spec.peer, steps + 1));
  const matches = at("steps", () => readMatches(given.steps, steps));
  const isMatched = !images.includes(undefined) && matches.every((actions) => actions.length > 0);
  const violation = at("violation", () => readViolation(given.violation, steps, isMatched));
  const several = at("several", () => readSeveral(given.several, steps));
  const common = { kind: "matched run", trace, spec: spec.name, map, images, matches } as const;
  if (several.length === 0) return report({ ...common, violation });
  return report({ ...common, several, violation });
}
