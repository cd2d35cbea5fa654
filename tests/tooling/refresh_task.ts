/** Tests `deno task refresh`. */
import { assert, assertEquals, assertFalse, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { parseNotebook } from "../../lib/tools/notebook/format.ts";
import { chapter, code } from "./support/fixtures.ts";
import { Project } from "./support/project.ts";

const FILE = "notebooks/01-a.ipynb";

const SLOW_SEARCH = `console.log("a");
for (const type of ["display_data", "update_display_data"]) {
  await Deno.jupyter.broadcast(type, {
    data: { "text/plain": String(Math.random()) },
    metadata: { course: { progress: true } },
    transient: { display_id: "bar" },
  });
}
console.log("b");
6   *   7`;

describe("deno task refresh", () => {
  it("saves the same file every time, without progress bars, and keeps the sources", async () => {
    await using project = await Project.create();
    await project.write(FILE, chapter("01", code(SLOW_SEARCH)));
    await project.write("notebooks/02-b.ipynb", "not chosen");
    const first = await project.task(["refresh", "1"]);
    assert(first.ok, first.output);
    assertMatch(first.output, /^01-a\.ipynb +[\d.]+ s +\d+ kB +saved\ntotal /);
    const saved = await project.read(FILE);
    const [, cell] = parseNotebook(saved, FILE).cells;
    assertEquals(cell.source, SLOW_SEARCH);
    assertEquals(cell.outputs, [
      { output_type: "stream", name: "stdout", text: ["a\n", "b\n"] },
      {
        output_type: "execute_result",
        data: { "text/plain": ["42"] },
        metadata: {},
        execution_count: 1,
      },
    ]);
    assertStringIncludes((await project.task(["refresh", "01"])).output, "unchanged");
    assertEquals(await project.read(FILE), saved);
  });

  const refusals: [string, string, RegExp][] = [
    ["throws", 'throw new RangeError("too far");', /cell 2 threw:[^]*RangeError: too far/],
    ["has a syntax error", "const = 1;", /cell 2 threw:\n +\| const = 1;/],
    ["kills the kernel", 'Deno.kill(Deno.pid, "SIGKILL");', /the kernel exited/],
    ["never ends", "while (true);", /still running after 3 s/],
  ];
  for (const [what, source, message] of refusals) {
    it(`leaves a chapter alone if a cell ${what}`, async () => {
      await using project = await Project.create();
      await project.write(FILE, chapter("01", code(source), code("1;")));
      const before = await project.read(FILE);
      const limit = { COURSE_CELL_TIMEOUT: what === "never ends" ? "3" : "" };
      const { ok, output } = await project.task(["refresh"], limit);
      assertFalse(ok);
      assertMatch(output, message);
      assertEquals(await project.read(FILE), before);
    });
  }

  it("keeps an edit that is made during the run", async () => {
    await using project = await Project.create();
    await project.write(FILE, chapter("01", code('Deno.writeTextFileSync("01-a.ipynb", "edit");')));
    const { ok, output } = await project.task(["refresh"]);
    assertFalse(ok);
    assertStringIncludes(output, "changed on disk");
    assertEquals(await project.read(FILE), "edit");
  });

  it("leaves alone a notebook that is not UTF-8", async () => {
    await using project = await Project.create();
    const path = project.path("notebooks/00-latin.ipynb");
    const latin1 = Uint8Array.from(JSON.stringify(chapter("00")), (c) => c.charCodeAt(0));
    await Deno.writeFile(path, latin1);
    const { ok, output } = await project.task(["refresh"]);
    assertEquals([ok, output.includes("is not UTF-8"), await Deno.readFile(path)], [
      false,
      true,
      latin1,
    ]);
  });
});
