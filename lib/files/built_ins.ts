/** The models and maps that a file may name. Files depend on these names: add, but never rename. */
import { f2b } from "../api/maps.ts";
import { F2B_FIELDS } from "../api/expect_states.ts";
import { matchRun, type RefinementOptions } from "../api/refinement.ts";
import * as variants from "../api/variants.ts";
import { equal } from "../base/values.ts";
import type { MatchedRun } from "../engine/refinement/match_run.ts";
import type { Model } from "../engine/rules/model.ts";
import { linknet } from "../links/linknet.ts";
import { looseFloodnet } from "../links/loose_floodnet.ts";
import { artifactFloodnet } from "../paper/artifact.ts";
import { broadcastnet } from "../paper/broadcastnet.ts";
import { floodnet } from "../paper/floodnet.ts";

// deno-lint-ignore no-explicit-any
export type AnyModel = Model<any>;
export type AnyMatch = MatchedRun<unknown, unknown>;
export type AnyOptions = RefinementOptions<unknown, unknown>;

export const SPECS: Readonly<Record<string, AnyModel>> = {
  "broadcastnet": broadcastnet,
  "variants.allOrNothing": variants.allOrNothing,
};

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

export const MAPS = { f2b, "variants.obviousMap": variants.obviousMap } as Readonly<
  Record<string, (s: unknown) => unknown>
>;

/** The name of this very object in `table`. A look-alike has none. */
export function nameIn<T>(table: Readonly<Record<string, T>>, value: T): string | undefined {
  return Object.keys(table).find((name) => table[name] === value);
}

/** Whether the peers of `model` have what f2b reads, and any `nsubs`, of Floodnet's kinds. */
export function suitsF2b(model: AnyModel): boolean {
  const kind = (of: AnyModel, field: string): unknown =>
    of.peer?.[field] === "message list" ? "messages" : of.peer?.[field];
  const fields = model.peer?.nsubs ? [...F2B_FIELDS, "nsubs"] : F2B_FIELDS;
  // Where copies are on a wire, f2b alone would take their message for committed.
  return !model.peer?.wire && fields.every((field) => kind(model, field) === kind(floodnet, field));
}

/** Options under which `matchRun` gives exactly `matched`. Built-ins fill in what is not `given`. */
export function reproduce(matched: AnyMatch, given: AnyOptions = {}): AnyOptions | undefined {
  const { trace } = matched;
  const spec = given.spec ?? Object.values(SPECS).find(({ name }) => name === matched.spec);
  const builtIn = matched.map === "f2b" ? MAPS.f2b : MAPS["variants.obviousMap"];
  const map = given.map ?? (suitsF2b(trace.model) ? builtIn : undefined);
  if (!spec || !map) return undefined;
  const options = { ...given, spec, map };
  const again = matchRun(trace, options);
  const same = equal(again.images, matched.images) && equal(again.matches, matched.matches) &&
    again.violation?.theorem === matched.violation?.theorem &&
    again.violation?.at === matched.violation?.at;
  return same ? options : undefined;
}
