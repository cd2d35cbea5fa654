/** Tests that each task stops a Deno that is too old. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import config from "../../deno.json" with { type: "json" };
import { capture } from "../../lib/tools/process.ts";

const SCRIPT = import.meta.resolve("../../lib/tools/tasks/needs_deno.ts");

/** What a Deno of this `version` does when a task needs 2.9. */
function asDeno(version: string): ReturnType<typeof capture> {
  const code = `Object.defineProperty(Deno, "version", { value: { deno: "${version}" } });
    await import("${SCRIPT}");`;
  return capture([Deno.execPath(), "eval", "--no-config", code, "2.9"]);
}

describe("the version of Deno", () => {
  it("is the first thing that every task checks", () => {
    const check = /^deno run --no-config lib\/tools\/tasks\/needs_deno\.ts \d+\.\d+ && /;
    const unchecked = Object.values(config.tasks).filter(({ command }) => !check.test(command));
    assertEquals(unchecked, []);
  });

  it("is refused if it is too old, with the one that is needed and the way out", async () => {
    for (const version of ["1.46.3", "2.8.3"]) {
      const { ok, stderr } = await asDeno(version);
      assert(!ok, version);
      assertStringIncludes(stderr, `needs Deno 2.9 or later, and this is Deno ${version}.`);
      assertStringIncludes(stderr, "deno upgrade");
    }
  });

  it("is accepted from the needed one on", async () => {
    for (const version of ["2.9.0", "2.10.1", "3.0.0-rc.1"]) {
      assertEquals(await asDeno(version), { ok: true, stdout: "", stderr: "" });
    }
  });
});
