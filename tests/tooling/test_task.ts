/** Tests `deno task test`. */
import { assert, assertEquals, assertFalse, assertMatch, assertStringIncludes } from "@std/assert";
import { afterAll, beforeAll, describe, it } from "@std/testing/bdd";
import { join } from "node:path";
import { chapter, CHECK, code, exercise, markdown } from "./support/fixtures.ts";
import { Project } from "./support/project.ts";

const MARKED = code("const size = 3; // try: 4\nnew Array(size).length;");

const SOUND = chapter("01", MARKED, CHECK, ...exercise(), ...exercise(), ...exercise());

/** Fails every check that needs the kernel, but the first. */
const FAULTY = chapter(
  "02",
  code("const size = 3; // try: 4 | -1\nsize;"),
  code("globalThis.runs = (globalThis.runs ?? 0) + 1;"),
  CHECK,
  ...exercise({ starter: "check(42);" }),
  ...exercise({ solution: "check(6 * later);", wrong: [{ replace: "later", with: "7" }] }),
  code("const later = 7, list = new Array(size);"),
);

/** Fails every check that only reads the file, and throws. */
const UNREADY = {
  ...chapter(
    "99",
    code('import * as fc from "fast-check";'),
    code("const p = fc.property(fc.nat(), () => true);\nfc.assert(p);"),
    code("missing;"),
    markdown("·".repeat(500_000)),
  ),
  metadata: { kernelspec: { name: "python3" } },
};

describe("deno task test, on chapters", () => {
  let project: Project;
  let run: { ok: boolean; output: string };
  beforeAll(async () => {
    project = await Project.create();
    await project.write("notebooks/01-sound.ipynb", SOUND);
    await project.write("notebooks/02-faulty.ipynb", FAULTY);
    await project.write("notebooks/03-unready.ipynb", UNREADY);
    await project.write("notebooks/04-broken.ipynb", "{");
    await project.task(["refresh", "01"]);
    run = await project.task(["test", "01", "02", "03", "04"]);
  });
  afterAll(() => project[Symbol.asyncDispose]());

  it("passes a sound chapter, in one line", () => {
    // 7 tests read the file, 5 run it, and each exercise has a starter, a solution and a wrong answer.
    assertMatch(run.output, /^ok +notebooks\/01-sound\.ipynb +21 of 21 /m);
    assertEquals(run.output.match(/01-sound/g)?.length, 1, run.output);
  });

  const failures: [string, RegExp][] = [
    ["02-faulty.ipynb: has at least 3 exercises", /: 2\./],
    ["02-faulty.ipynb: has the outputs of a fresh run saved", /fresh: 3[^]*deno task refresh 02/],
    ["02-faulty.ipynb: gives the same outputs when run again", /cell 3\s+first : 1\s+second: 2/],
    ["02-faulty.ipynb: runs with alternative 2 of its marked values", /size = -1[^]*RangeError/],
    ['02-faulty.ipynb: the starter in cell 5 gets "Not started"', /got: Correct/],
    ['02-faulty.ipynb: the solution to cell 7 gets "Correct"', /later is not defined/],
    ['02-faulty.ipynb: wrong answer 1 to cell 7 gets "Not yet"', /got: Correct/],
    ["02-faulty.ipynb: runs with its exercises answered", /the solution to cell 7 threw/],
    ["03-unready.ipynb: opens with its title", /# 03 · /],
    ["03-unready.ipynb: asks for the Deno kernel", /python3/],
    ["03-unready.ipynb: is under 1 MB", /100\d{4} bytes/],
    ["03-unready.ipynb: awaits fc.assert and fc.sample", /cell 3, line 2: fc\.assert/],
    ["03-unready.ipynb: marks a value worth changing", /try:/],
    ["03-unready.ipynb: has at least 3 exercises", /: 0\./],
    ["03-unready.ipynb: runs without an error", /cell 4 threw[^]*missing is not defined/],
    ["04-broken.ipynb: can be read and follows the conventions", /not valid JSON/],
  ];
  for (const [name, reason] of failures) {
    it(`fails and explains ${name}`, () => {
      const [, after = ""] = run.output.split(`${name} ... FAILED\n`);
      assertMatch(after.split(/^\S/m)[0], reason, run.output);
    });
  }

  it("ends with the total, and fails", () => {
    const lines = [...run.output.matchAll(/^(?:ok|FAIL) .* (\d+) of \d+ /gm)];
    const passed = lines.reduce((sum, [, count]) => sum + Number(count), 0);
    assertEquals(lines.length, 4, run.output);
    assert(run.output.endsWith(`\n${passed} passed, ${failures.length} failed\n`), run.output);
    assertFalse(run.ok);
  });
});

describe("deno task test, on code", () => {
  it("counts each test once, from every kind of file", async () => {
    await using project = await Project.create();
    const suite = (body: string) =>
      `import { describe, it } from "@std/testing/bdd";\ndescribe("group", () => { ${body} });`;
    await project.write("notebooks/00-a.ipynb", "{");
    await project.write(
      "tests/a_test.ts",
      suite('it("a", () => {}); it("b", () => { Deno.env.get("A"); });'),
    );
    await project.write("tests/deep/b_system.ts", suite('it("c", () => { Deno.env.get("A"); });'));
    await project.write("tests/c_browser.ts", "throw new Error();");
    await project.write("tests/d_task.ts", "throw new Error();");
    await project.write("tests/e_test.ts", 'throw new Error("before any test");');
    await project.write(
      "tests/helper.ts",
      'import * as fc from "fast-check";\nfc.sample(fc.nat());',
    );
    await project.write("README.md", "```ts\nconst mistyped: string = 1;\n```\n");
    const { ok, output } = await project.task(["test"]);
    assertFalse(ok);
    assertMatch(output, /helper\.ts:2: fc\.sample/);
    assertMatch(output, /^ok +tests.deep.b_system\.ts +1 of 1 /m);
    assertMatch(output, /^FAIL tests.a_test\.ts +1 of 2 .*\ngroup > b \.\.\. FAILED\n/m);
    assertStringIncludes(output, 'Requires env access to "A"');
    assertStringIncludes(output, "Error: before any test");
    assertStringIncludes(output, "TS2322");
    assertEquals(output.match(/^(FAILED: .*|\d+ passed, \d+ failed)$/gm), [
      "FAILED: examples in the documentation",
      "FAILED: 00-a.ipynb: can be read and follows the conventions",
      "FAILED: group > b",
      `FAILED: ${join("tests", "e_test.ts")}`,
      "FAILED: lib/ and tests/ await fc.assert and fc.sample",
      "2 passed, 5 failed",
    ]);
  });
});
