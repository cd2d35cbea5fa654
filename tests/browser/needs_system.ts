/** Tests which cells the site runs before a cell. */
import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { runInNewContext } from "node:vm";
import { type Execution, Needs } from "../../lib/tools/site/browser/chapter/needs.ts";
import { namesIn } from "../../lib/tools/site/browser/editor/names.ts";

const chapter = (...sources: string[]) => new Needs(sources, namesIn);

describe("the cells that a cell needs", () => {
  const cases: [string, string[], number[]][] = [
    ["declare what it uses, in turn", [
      'import { f } from "m"',
      "const a = f()",
      "const b = 1",
      "a",
    ], [0, 1]],
    ["do not declare a name that it only hides", [
      "const s = 1",
      "const x = 1",
      "(s) => ({ x: s.x })",
    ], []],
    ["include shorthands and templates", ["const a = 1", "const { b } = {}", "f({ a }, `${b}`)"], [
      0,
      1,
    ]],
    ["declare what its functions look up late", ["const f = () => g()", "function g() {}", "f()"], [
      0,
      1,
    ]],
    ["assign to its variables", ["let n = 0", "n++", "1", "n"], [0, 1]],
    ["change its objects", ["const o = { xs: [1] }", "o.xs.push(2)", "o"], [0, 1]],
    ["change them through a function", ["let n = 0; const up = () => n++", "up()", "n"], [0, 1]],
    ["hand them to one that changes its argument", [
      "const xs = [1]",
      "const fill = (l) => l.push(2)",
      "fill(xs)",
      "xs",
    ], [0, 1, 2]],
    ["change them under another name", ["const a = [1]", "const b = a", "b.push(2)", "a"], [
      0,
      1,
      2,
    ]],
    ["do not merely read them", ["const a = [1]", "[...a].sort()", "a"], [0]],
    ["do not merely share an import", ['import { f } from "m"', "const a = f(); a.x = 1", "f()"], [
      0,
    ]],
    ["are guessed from the words of broken code", ["const a = 1", "const b = 1", "f(( => a"], [0]],
  ];
  for (const [name, sources, needed] of cases) {
    it(name, () => assertEquals(chapter(...sources).of(sources.length - 1), needed));
  }

  it("are all that its signature depends on", () => {
    const signature = (a: number, b: number) =>
      chapter(`const a = ${a}`, `const b = ${b}`, "a").signature(2);
    assertEquals(signature(1, 1), signature(1, 2));
    assertNotEquals(signature(1, 1), signature(2, 1));
  });
});

describe("what a cell may change", () => {
  const cases = {
    "nothing": [
      "const xs = []; for (let i = 0; i < 2; i++) xs.push(i)",
      "(s) => { const seen = new Set<number>(); seen.add(1); s = s.set({ id: 1, seen }); }",
      "a.map(f).sort(); Object.assign({}, a); a!.x == -b",
    ],
    "its own": [
      "let n = 0; const up = () => ++n",
      "const log = []; f({ onStep(a) { log.push(a) } })",
      "function* g() { yield 1 }",
      "setInterval(f, 10)",
    ],
    "anything": [
      "a.x = 1",
      "a[f(b[0])]--",
      "delete a.x",
      "n += 1",
      "[a, b] = [b, a]",
      "a?.set(1, 2)",
      "Object.assign(a, {})",
      "const b = a; b.pop()",
      "const o = { a }; o.a.pop()",
      "let b = []; b = a; b.pop()",
      "const xs = []; (xs) => xs.pop()",
      "for (const p of a) p.x = 1",
      "class C { up() { this.n++ } }",
    ],
  };
  for (const [effect, sources] of Object.entries(cases)) {
    it(`is ${effect}`, () => {
      for (const source of sources) assertEquals(namesIn(source).effect, effect, source);
    });
  }
});

describe("the cells to run", () => {
  const sources = ["const a = 1", "const b = a", "b", "const b = 5"], needs = chapter(...sources);
  const ran = (of: Needs, ...cells: number[]) => cells.map((cell) => of.record(cell));

  it("are those that have not run, or threw", () => {
    assertEquals(needs.plan(2, []), [0, 1, 2]);
    assertEquals(needs.plan(2, ran(needs, 0, 1, 2)), [2]);
    const threw = { ...needs.record(1), signature: undefined };
    assertEquals(needs.plan(2, [...ran(needs, 0, 1), threw]), [1, 2]);
  });

  it("follow an edit", () => {
    assertEquals(chapter(...sources.with(0, "const a = 2")).plan(2, ran(needs, 0, 1)), [0, 1, 2]);
  });

  it("leave out a change that has been made already", () => {
    const counting = chapter("const xs = []", "xs.push(1)", "xs");
    assertEquals(counting.plan(2, ran(counting, 0, 1, 2)), [2]);
  });

  it("give what a run from the top gives, whatever was edited and run before", async () => {
    const lines = fc.constantFrom(
      ...["a", "b"].flatMap((x) => [`var ${x} = [1]`, `${x}.push(2)`, `show(${x})`, `f(${x})`]),
      ...["var b = a", "var b = [a.length]", "var f = (l) => l.push(3)", "var f = () => a.pop()"],
    );
    const position = fc.nat(5);
    const steps = fc.array(fc.tuple(position, lines, position), { minLength: 10, maxLength: 20 });
    let compared = 0;
    const agrees = fc.property(
      fc.array(lines, { minLength: 4, maxLength: 4 }),
      steps,
      (rest, steps) => {
        let sources = ["var a = [0]", "var f = () => 0", ...rest],
          history: Execution[] = [],
          kernel = {};
        const run = (scope: object, cell: number) => {
          try {
            return JSON.stringify(
              runInNewContext(sources[cell], Object.assign(scope, { show: (x: unknown) => x })),
            );
          } catch {
            return "threw";
          }
        };
        for (const [edited, line, target] of steps) {
          const needs = chapter(...sources = sources.with(edited, line));
          if (!needs.plan(target, history)) [history, kernel] = [[], {}];
          let got;
          for (const cell of needs.plan(target, history)!) {
            got = run(kernel, cell);
            history.push({ ...needs.record(cell), ...got === "threw" && { signature: undefined } });
            if (got === "threw") break;
          }
          const scope = {},
            fromTop = sources.slice(0, target + 1).map((_, cell) => run(scope, cell));
          if (fromTop.slice(0, -1).includes("threw")) continue;
          assertEquals(got, fromTop.at(-1));
          compared++;
        }
      },
    );
    await fc.assert(agrees, { seed: 1, numRuns: 60 });
    assert(compared > 200, `${compared} runs were compared`);
  });
});
