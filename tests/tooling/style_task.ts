/** Tests the check of the format, lint and types of cells. */
import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import type { TestResult } from "../../lib/tools/checks/results.ts";
import type { Cell } from "../../lib/tools/notebook/format.ts";
import { capture } from "../../lib/tools/process.ts";
import { chapter, CHECK, code, exercise } from "./support/fixtures.ts";
import { Project } from "./support/project.ts";

/** The problems with format, lint and types of a chapter, after `deno fmt` if `format` is set. */
async function problems(cells: Cell[], { format = false } = {}): Promise<(string | undefined)[]> {
  await using project = await Project.withoutLab();
  await project.write("lib/mod.ts", "export const six = 6, seven = 7;\nexport type N = number;");
  await project.write("notebooks/01-a.ipynb", chapter("01", ...cells));
  const deno = (...args: string[]) => capture([Deno.execPath(), ...args], { cwd: project.root });
  if (format) await deno("fmt", "--no-config", "--line-width", "100", "notebooks");
  const { stdout } = await deno(
    "eval",
    `import { checkCellStyle } from "./lib/tools/checks/style.ts";
     console.log(JSON.stringify(await checkCellStyle("01-a.ipynb")));`,
  );
  return (JSON.parse(stdout) as TestResult[]).map(({ problem }) => problem);
}

describe("format, lint and types of cells", () => {
  it("allow what the kernel allows", async () => {
    const found = await problems([
      code('import { type N, seven, six } from "../lib/mod.ts";\nconst a: N = six;\na;'),
      code(
        'import { six } from "../lib/mod.ts";\nconst a = await Promise.resolve(`${six}`);\n[a];',
      ),
      CHECK,
      ...exercise({
        starter: "const f = (unused) => undefined;\ncheck();",
        solution: "check(six * seven);",
      }),
    ], { format: true });
    assertEquals(found, [undefined, undefined, undefined]);
  });

  it("name the cell and line of each fault", async () => {
    const [format, lint, types] = await problems([
      code('import { eight } from "../lib/mod.ts";'),
      code("1  +  1;\nvar old = 1;"),
      CHECK,
      ...exercise({ solution: "\ncheck(String(6 * 7));" }),
    ]);
    assertMatch(format!, /^cell 3\b/);
    assertMatch(lint!, /^cell 3, line 2: .*\(no-var\)$/);
    assertMatch(types!, /'eight'[^]*at cell 2, line 1/);
    assertMatch(types!, /'string'[^]*at the solution to cell 5, line 2/);
  });
});
