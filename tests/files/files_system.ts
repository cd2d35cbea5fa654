import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { filesUnder, withTempDir } from "../../lib/tools/files.ts";
import { ROOT } from "../../lib/tools/paths.ts";
import { draw, floodnet, loadScenario, network, run, saveScenario } from "../../lib/mod.ts";
import { assertFitsSchema, replayed, roundTrip } from "./support.ts";

const trace = run(floodnet, network([[1, 2]]), [{ type: "leave", peer: 1 }]);

function inFolder(body: (folder: string, path: string) => void): () => Promise<void> {
  return () => withTempDir((folder) => Promise.resolve(body(folder, join(folder, "my run.json"))));
}

/** Runs `body` while one of Deno's file operations fails. */
function withBroken(operation: "linkSync" | "renameSync", body: () => void): void {
  const original = Deno[operation];
  Reflect.set(Deno, operation, () => {
    throw new Error("The drive says no.");
  });
  try {
    body();
  } finally {
    Reflect.set(Deno, operation, original);
  }
}

function savesOnce(folder: string, path: string): void {
  saveScenario(path, trace, { title: "first" });
  assertThrows(() => saveScenario(path, trace), Error, "{ overwrite: true }");
  assertEquals(loadScenario(pathToFileURL(path)).title, "first");
  saveScenario(path, trace, { title: "second", overwrite: true });
  assertEquals([loadScenario(path).title, readdirSync(folder)], ["second", [basename(path)]]);
}

describe("saveScenario", () => {
  it("overwrites only when asked, and leaves no other file", inFolder(savesOnce));

  it(
    "does the same on a drive without hard links",
    inFolder((folder, path) => withBroken("linkSync", () => savesOnce(folder, path))),
  );

  it(
    "keeps the old file if writing fails",
    inFolder((folder, path) => {
      saveScenario(path, trace, { title: "old" });
      withBroken("renameSync", () => {
        assertThrows(
          () => saveScenario(path, trace, { overwrite: true }),
          Error,
          "was not written",
        );
      });
      assertEquals([loadScenario(path).title, readdirSync(folder)], ["old", [basename(path)]]);
    }),
  );

  it(
    "leaves nothing behind if a new file cannot be finished",
    inFolder((folder, path) => {
      const save = () => assertThrows(() => saveScenario(path, trace), Error, "The drive says no");
      withBroken("linkSync", () => withBroken("renameSync", save));
      assertEquals(readdirSync(folder), []);
    }),
  );

  it(
    "names a missing folder, a folder in the way, and swapped arguments",
    inFolder((folder, path) => {
      assertThrows(() => saveScenario(join(path, "a.json"), trace), Error, "There is no folder");
      assertThrows(() => saveScenario(folder, trace, { overwrite: true }), Error, "ordinary file");
      assertThrows(() => saveScenario(trace as never, path as never), TypeError, "comes first");
    }),
  );
});

describe("loadScenario", () => {
  it(
    "names the file that is absent, a folder, broken or too large",
    inFolder((folder, path) => {
      assertThrows(() => loadScenario(path), Error, `${path}: no such file`);
      assertThrows(() => loadScenario(folder), Error, "this is a folder");
      Deno.writeTextFileSync(path, "{\n  oops");
      assertThrows(() => loadScenario(path), Error, `${path}:2:3: `);
      Deno.truncateSync(path, 64 * 2 ** 20 + 1);
      assertThrows(() => loadScenario(path), Error, `${path}: too large`);
    }),
  );
});

describe("data/scenarios", () => {
  for (const path of filesUnder(join(ROOT, "data", "scenarios"))) {
    it(`has ${basename(path)}, which fits the schema, draws, replays and saves again`, async () => {
      assertFitsSchema(Deno.readTextFileSync(path));
      const scenario = loadScenario<unknown, unknown>(path);
      assert(scenario.title !== "", "A chapter's scenario needs a title.");
      assertStringIncludes(await draw(scenario).toSvg(), "<path");
      assertEquals(replayed(roundTrip(scenario)), replayed(scenario));
    });
  }
});
