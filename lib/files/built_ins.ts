/** The models and maps that a file may name. Files depend on these names: add, but never rename. */
import { f2b } from "../api/maps.ts";
import { F2B_FIELDS } from "../api/expect_states.ts";
import { matchRun, type RefinementOptions } from "../api/refinement.ts";
import * as variants from "../api/variants.ts";
import { equal } from "../base/values.ts";
import type { MatchedRun } from "../engine/refinement/match_run.ts";
import type { Model } from "../engine/rules/model.ts";
import type { FieldKind } from "../engine/states/fields.ts";
import { linknet } from "../links/linknet.ts";
import { looseFloodnet } from "../links/loose_floodnet.ts";
import { artifactFloodnet } from "../paper/artifact.ts";
import { broadcastnet } from "../paper/broadcastnet.ts";
import { floodnet } from "../paper/floodnet.ts";

// A file may hold a run of any model, so its reader cannot know the types of the states.
// deno-lint-ignore no-explicit-any
export type AnyModel = Model<any>;
export type AnyMatch = MatchedRun<unknown, unknown>;
export type AnyOptions = RefinementOptions<unknown, unknown>;

/** What a file may give as its `spec`. */
export const SPECS: Readonly<Record<string, AnyModel>> = {
  "broadcastnet": broadcastnet,
  "variants.allOrNothing": variants.allOrNothing,
};

/** What a file may give as its `model`. */
export const MODELS: Readonly<Record<string, AnyModel>> = {
  "floodnet": floodnet,
  "artifactFloodnet": artifactFloodnet,
  "linknet": linknet,
  "looseFloodnet": looseFloodnet,
  "variants.forgetful": variants.forgetful,
  "variants.crashing": variants.crashing,
  "variants.localNewness": variants.localNewness,
  "variants.silent": variants.silent,
  "variants.shouting": variants.shouting,
  "variants.echoing": variants.echoing,
  ...SPECS,
};

type AnyMap = (s: unknown) => unknown;

/** What a file may give as its `map`. */
export const MAPS: Readonly<Record<string, AnyMap>> = {
  "f2b": f2b as AnyMap,
  "variants.obviousMap": variants.obviousMap as AnyMap,
};

/** The name of this very object in `table`. A look-alike has none. */
export function nameIn<T>(table: Readonly<Record<string, T>>, value: T): string | undefined {
  return Object.keys(table).find((name) => table[name] === value);
}

/** The kind of a field of the model's peers. To f2b, a list of messages is as good as a set. */
function kindForF2b(model: AnyModel, field: string): FieldKind | undefined {
  const kind = model.peer?.[field];
  return kind === "message list" ? "messages" : kind;
}

/** Whether the peers of `model` have what f2b reads, and any `nsubs`, of Floodnet's kinds. */
export function suitsF2b(model: AnyModel): boolean {
  // Where copies are on a wire, f2b alone would take their message for committed.
  if (model.peer?.wire) return false;
  const fields = model.peer?.nsubs ? [...F2B_FIELDS, "nsubs"] : F2B_FIELDS;
  return fields.every((field) => kindForF2b(model, field) === kindForF2b(floodnet, field));
}

/** The only built-in map that can have made `matched`. */
function builtInMapFor(matched: AnyMatch): AnyMap | undefined {
  if (!suitsF2b(matched.trace.model)) return undefined;
  return matched.map === "f2b" ? MAPS.f2b : MAPS["variants.obviousMap"];
}

function isSameMatch(a: AnyMatch, b: AnyMatch): boolean {
  return equal(a.images, b.images) &&
    equal(a.matches, b.matches) &&
    a.violation?.theorem === b.violation?.theorem &&
    a.violation?.at === b.violation?.at;
}

/** Options under which `matchRun` gives exactly `matched`. Built-ins fill in what is not `given`. */
export function optionsThatGive(matched: AnyMatch, given: AnyOptions = {}): AnyOptions | undefined {
  const spec = given.spec ?? Object.values(SPECS).find(({ name }) => name === matched.spec);
  const map = given.map ?? builtInMapFor(matched);
  if (!spec || !map) return undefined;
  const options = { ...given, spec, map };
  const again = matchRun(matched.trace, options);
  return isSameMatch(again, matched) ? options : undefined;
}
