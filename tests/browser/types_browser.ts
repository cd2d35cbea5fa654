/** Tests the errors and completions of the site's editor. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { namesIn } from "../../lib/tools/site/browser/editor/names.ts";
import { createService } from "../../lib/tools/site/browser/types/service.ts";
import { findChapters, readChapter } from "../../lib/tools/notebook/chapters.ts";
import { withAnswers } from "../../lib/tools/notebook/exercises.ts";
import { typeFiles } from "../../lib/tools/site/build/scripts.ts";

const cells = (...sources: string[]) =>
  sources.map((source) => ({ source, declared: namesIn(source, true).declared }));

describe("the editor's type checker", () => {
  const service = createService(typeFiles());
  const imports =
    'import { floodnet, type FloodState } from "../lib/mod.ts"; import fc from "fast-check"';

  it("finds errors against the lib, the packages and the cells above, at their places", () => {
    const source =
      'const s: FloodState = 1; floodnet.stpe; fc.nat("a"); import { assert } from "@std/assert"; assert()';
    const found = service.errors(cells(imports, source)).map(({ from, to }) =>
      source.slice(from, to)
    );
    assertEquals(found, ["s", "stpe", '"a"', "assert"]);
  });

  it("completes and documents", () => {
    const code = cells(imports, "floodnet.");
    assert(service.completions(code, 9).some(({ label }) => label === "whyNot"));
    assertMatch(service.detail(code, 9, "whyNot")!.signature, /whyNot.*Action/);
    assertMatch(service.hover(code, 2)!.documentation, /\w+ \w+/);
  });

  describe("knows a model's rules", () => {
    const above = [
      'import { checkInvariant, defineModel, floodnet, run } from "../lib/mod.ts"',
      `const counter = defineModel({ name: "Counter", initial: { n: 0 }, rules: {
        add: { fields: { by: [1, 2] }, apply: (s, { by }) => ({ n: s.n + by }) },
      } })`,
    ];
    const offered = (typed: string) =>
      service.completions(cells(...above, typed.replace("|", "")), typed.indexOf("|"))
        .map(({ label }) => label).sort();
    const models = [
      {
        model: "floodnet",
        rule: "forward",
        fields: ["message", "peer"],
        rules: ["forward", "join", "leave", "produce", "skip", "subscribe", "unsubscribe"],
      },
      { model: "counter", rule: "add", fields: ["by"], rules: ["add", "skip"] },
    ];
    for (const { model, rule, fields, rules } of models) {
      const cases: [string, string[]][] = [
        [`${model}.step(${model}.initial, { type: "|" })`, rules],
        [`${model}.step(${model}.initial, { type: '|`, rules],
        [`run(${model}, ${model}.initial, [{ type: "|" }])`, rules],
        [`${model}.step(${model}.initial, { type: "${rule}", | })`, fields],
        [`run(${model}, ${model}.initial, [{ type: "${rule}", | }])`, fields],
        [`${model}.rules.|`, rules],
        [`${model}.with("X", { | })`, rules],
        [`checkInvariant(${model}, {}, () => true, { only: ["|"] })`, rules],
        [`${model}.with("X", { ${rule}: { apply: (s, action) => action.| } })`, [
          ...fields,
          "type",
        ]],
        [`${model}.with("X", { ${rule}: { apply: (s, { | }) => s } })`, [...fields, "type"]],
      ];
      for (const [typed, expected] of cases) {
        it(typed, () => assertEquals(offered(typed), expected));
      }
    }
  });

  for (const name of findChapters()) {
    it(`finds no error in ${name} or its solutions`, async () => {
      const { notebook } = await readChapter(name);
      const code = withAnswers(notebook, ({ starter, solution }) => [starter, solution]);
      const all = cells(...code.map(({ source }) => source));
      const errors = code.flatMap(({ label }, i) =>
        service.errors(all.slice(0, i + 1)).map(({ message }) => `${label}: ${message}`)
      );
      assertEquals(errors, []);
    });
  }
});
