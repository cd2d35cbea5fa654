/** Tests what a chapter must keep folded. */
import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { unfolded } from "../../lib/tools/notebook/folds.ts";
import type { Cell } from "../../lib/tools/notebook/format.ts";
import { draw, folded, network } from "../../lib/mod.ts";
import { displayed } from "../support/pictures.ts";
import { chapter, code, markdown } from "./support/fixtures.ts";

const problems = (...cells: Cell[]) => unfolded(chapter("01", ...cells)).join("\n");
const collapsed = { jupyter: { source_hidden: true } };

async function showing(value: object): Promise<Cell> {
  const data = await displayed(value);
  return { ...code("x;"), outputs: [{ output_type: "execute_result", data, metadata: {} }] };
}

describe("a chapter", () => {
  it("must collapse its imports and charts, under a comment", () => {
    for (const source of ['import { run } from "../lib/mod.ts";', 'chart(rows, {}, "");']) {
      assertMatch(problems(code(source)), /cell 2 has imports or a chart/);
      assertMatch(problems(code(source, collapsed)), /must start with a \/\/ comment/);
      assertEquals(
        problems(code(`// Name\n${source}`, collapsed), code(source, { tags: ["shown"] })),
        "",
      );
    }
  });

  it("must fold both the output and the explanation of a prediction", async () => {
    const s = network([[1, 2]]), ask = markdown("**Predict** it."), why = markdown("<details>");
    const [hidden, open] = await Promise.all([folded(s), draw(s)].map(showing));
    assertEquals(problems(ask, hidden, why), "");
    assertMatch(problems(ask, open, why), /asks for a prediction/);
    assertMatch(problems(ask, hidden, markdown("Because.")), /asks for a prediction/);
  });
});
