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
