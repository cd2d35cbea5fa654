/** Saves scenarios to disk and loads them. The format is described in data/README.md. */
import { fileURLToPath } from "node:url";
import { expectBoolean, expectRecord, mismatch } from "../base/expect.ts";
import type { AnyRules } from "../engine/rules/rule_types.ts";
import type { BroadcastState } from "../paper/broadcastnet.ts";
import type { FloodState } from "../paper/floodnet.ts";
import { readBytes, writeWhole } from "./disk.ts";
import { expectLoadOptions, type LoadOptions, readScenario } from "./read.ts";
import type { Scenario } from "./scenario.ts";
import { type Savable, writeScenario } from "./write.ts";

function readPath(caller: string, path: unknown): string {
  if (path instanceof URL && path.protocol === "file:") return fileURLToPath(path);
  const isText = typeof path === "string" && path !== "";
  if (isText && !path.includes("\n")) return path;
  const advice = isText ? "parseScenario reads the text of a scenario." : "The path comes first.";
  mismatch(`${caller}: the path`, 'a file name, such as "run.json"', path, advice);
}

/** The options of {@link saveScenario}. */
export interface SaveOptions {
  /** A heading for the run. A loaded scenario keeps its own unless this is given. */
  readonly title?: string;
  /** Whether to replace a file that exists. Default false. */
  readonly overwrite?: boolean;
}

/**
 * Saves a trace, a matched run, a loaded scenario, or the counterexample or example of a check.
 * The file appears whole or not at all, and replaces another only with `{ overwrite: true }`.
 * Of your own model, specification or map it holds the states, never the code.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { floodnet, loadScenario, network, run } from "../mod.ts";
 * const path = Deno.makeTempFileSync({ suffix: ".json" });
 * const trace = run(floodnet, network([[1, 2]]), [{ type: "leave", peer: 2 }]);
 * saveScenario(path, trace, { title: "A peer leaves", overwrite: true });
 * assertEquals(loadScenario(path).title, "A peer leaves");
 * Deno.removeSync(path);
 * ```
 */
export function saveScenario<S, W>(
  path: string | URL,
  value: Savable<S, W>,
  options: SaveOptions = {},
): void {
  const file = readPath("saveScenario", path);
  const given = expectRecord("saveScenario: options", options, ["title", "overwrite"]);
  const overwrite = expectBoolean("saveScenario: overwrite", given.overwrite ?? false);
  const text = writeScenario("saveScenario", value, given.title);
  writeWhole(file, text, overwrite, "give the option { overwrite: true }");
}

/**
 * Loads a scenario and reruns its actions. An error starts with the file, line and column; that of
 * a refused step is a `Refusal`. `parseScenario` does the same with text.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { floodnet, network, run, saveScenario } from "../mod.ts";
 * const path = Deno.makeTempFileSync({ suffix: ".json" });
 * const trace = run(floodnet, network([[1, 2]]), [{ type: "leave", peer: 2 }]);
 * saveScenario(path, trace, { overwrite: true });
 * assertEquals(loadScenario(path).trace.last.ids, [1]);
 * Deno.removeSync(path);
 * ```
 */
export function loadScenario<S = FloodState, W = BroadcastState, A = AnyRules>(
  path: string | URL,
  options: LoadOptions<S, W, A> = {},
): Scenario<S, W, A> {
  const file = readPath("loadScenario", path);
  expectLoadOptions("loadScenario", options);
  return readScenario(file, readBytes(file), options);
}
