/** What the tests of scenario files share. */
import { assert, assertEquals } from "@std/assert";
import { Ajv } from "ajv";
import { parse } from "jsonc-parser";
import schema from "../../data/scenario.schema.json" with { type: "json" };
import { replay } from "../../lib/tools/tasks/replay_lines.ts";
import type { AnyScenario } from "../../lib/files/scenario.ts";
import type { Savable } from "../../lib/files/write.ts";
import { parseScenario, stringifyScenario } from "../../lib/mod.ts";

export const BOUNDS = { peers: 2, topics: 1, messages: 1 };

const ajv = new Ajv({ strictTypes: false });
const validate = ajv.compile(schema);

export function fitsSchema(json: unknown): boolean {
  return validate(json);
}

export function assertFitsSchema(text: string): void {
  const json = text.startsWith("//") ? parse(text) : JSON.parse(text);
  assert(fitsSchema(json), ajv.errorsText(validate.errors));
}

/** Saves and loads `value`. On the way, checks the schema and that saving again changes nothing. */
export function roundTrip<S, W>(value: Savable<S, W>, title?: string): AnyScenario {
  const text = stringifyScenario(value, { title });
  assertFitsSchema(text);
  const loaded = parseScenario<unknown, unknown>(text);
  assertEquals(stringifyScenario(loaded), text);
  return loaded;
}

/** What a replay prints, and whether it found no violation. */
export function replayed(scenario: AnyScenario): { text: string; sound: boolean } {
  const lines: string[] = [];
  const sound = replay(scenario, (line) => lines.push(line));
  return { text: lines.join("\n"), sound };
}
