/** Tests how the site's kernel runs a cell and limits its output. */
import { assert, assertEquals, assertInstanceOf, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { evaluate } from "../../lib/tools/site/browser/kernel/evaluate.ts";
import type { LiveOutput } from "../../lib/tools/site/browser/kernel/messages.ts";
import { OutputLimit } from "../../lib/tools/site/browser/kernel/output_limit.ts";

const importer = (name: string) => Promise.resolve({ name, default: 7, "a-b": 8 });

/** The value of the last of `cells`. Each takes the place of the one that had its number before. */
async function valueOf(...cells: string[]) {
  let value: [unknown] = [undefined];
  for (const [i, source] of cells.entries()) value = await evaluate(i, source, importer);
  return value[0];
}

describe("a cell on the site", () => {
  const cases: [string, string[], unknown][] = [
    ["drops types", ["interface A { x: 1 }\nconst a = <T,>(x: T) => x;\na(1 as number)!"], 1],
    ["sees the cells above", ["const { b, c: [d = 2, ...e] } = { b: 1, c: [] }", "[b, d, e]"], [
      1,
      2,
      [],
    ]],
    ["shares a variable", ["let n = 0, up = () => n++", "up(); n += 10; up()", "n"], 12],
    ["redeclares for closures too", ["const k = 1; const get = () => k", "const k = 2; get()"], 2],
    ["hoists and redeclares functions", [
      "g(); function g() { return h() } function h() {}",
      "function h() { return 3 }\ng()",
    ], 3],
    ["has classes and enums", ["export class C { x = 4 } enum E { A, B }", "new C().x + E.B"], 5],
    ["imports", [
      'import z, { name as y, "a-b" as w, type T } from "m"; import * as v from "n"',
      "[z, y, w, v.name]",
    ], [7, "m", 8, "n"]],
    [
      "imports in a function",
      ['async function f() { return (await import("m")).name }\nawait f()'],
      "m",
    ],
    ["may be a bare object", ["{ p: 1, q: 2 }"], { p: 1, q: 2 }],
    ["may be a bare block", ["{ const p = 1; }"], undefined],
    ["needs no semicolons", ["const s = 1\nlet t\nt = 2 // two\ns + t // sum"], 3],
    ["shows its names to eval, as the prover needs", ["const u = 6", '(0, eval)("u")'], 6],
  ];
  for (const [name, cells, value] of cases) {
    it(name, async () => assertEquals(await valueOf(...cells), value));
  }

  it("does not wait for a final promise", async () => {
    assertInstanceOf((await evaluate(0, "new Promise(() => {})", importer))[0], Promise);
  });

  it("keeps a constant constant, and forgets a name that its cell has lost", async () => {
    await assertRejects(() => valueOf("const fixed = 1", "fixed = 2"), TypeError, "fixed");
    await assertRejects(() => valueOf("const other = 1", "fixed"), ReferenceError, "fixed");
  });

  it("keeps its lines in errors", async () => {
    const source = 'type A = 1;\nimport {\n  name,\n} from "m";\nfunction f() {\n  null!.x;\n}\n\n';
    for (const [last, line] of [["f();", 6], ["missing;", 9]] as const) {
      const error = await assertRejects(() => valueOf(source + last));
      assertInstanceOf(error, Error);
      assertEquals(error.stack!.match(/<anonymous>:(\d+)/)?.[1], String(line));
    }
    await assertRejects(() => valueOf("1;\nconst = 2"), SyntaxError, "(2:");
  });
});

describe("a cell's limit on output", () => {
  const floods: [LiveOutput, number][] = [
    [{ kind: "printed", text: "x" }, 2000],
    [{ kind: "printed", text: "x\n".repeat(1e6) }, 1],
    [{ kind: "printed", text: "x".repeat(1e6) }, 1],
    [{ kind: "display", data: { "text/html": "x" } }, 100],
    [{ kind: "display", data: { "text/html": "x".repeat(6e6) } }, 1],
  ];
  it("ends in one notice, whatever the flood", () => {
    for (const [output, passed] of floods) {
      const sent: LiveOutput[] = [], limit = new OutputLimit((one) => sent.push(one));
      for (let i = 0; i < 3000; i++) limit.offer(output);
      assertEquals(sent.map(({ kind }) => kind), [...Array(passed).fill(output.kind), "notice"]);
      assert(sent.every((one) => one.kind === "display" || one.text.length <= 200_000));
    }
  });
});
