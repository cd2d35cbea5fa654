/** Tests how outputs are saved and compared. */
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { differences } from "../../lib/tools/notebook/failures.ts";
import { parseNotebook, serialize, withOutputs } from "../../lib/tools/notebook/format.ts";
import { type Bundle, normalize, type Output } from "../../lib/tools/notebook/outputs.ts";
import { TaskError } from "../../lib/tools/task.ts";
import { chapter, code } from "./support/fixtures.ts";

const printed = (text: string | string[], name = "stdout"): Output => ({
  output_type: "stream",
  name,
  text,
});
const result = (data: Bundle): Output => ({ output_type: "execute_result", data, metadata: {} });
const progress: Output = {
  output_type: "display_data",
  data: {},
  metadata: { course: { progress: true } },
};

describe("normalizing outputs", () => {
  it("merges printed text across a progress bar, which it drops", () => {
    assertEquals(normalize([printed("a\nb"), progress, printed("c\n")]), [
      printed(["a\n", "bc\n"]),
    ]);
  });

  it("puts printed text before a display that overtook it", () => {
    assertEquals(normalize([result({}), printed("a")]), [printed(["a"]), result({})]);
  });

  it("keeps stdout and stderr apart", () => {
    assertEquals(normalize([printed("a"), printed("b", "stderr")]).length, 2);
  });

  it("splits text into lines and leaves JSON alone", () => {
    assertEquals(
      normalize([result({ "text/html": "a\nb", "application/json": ["a\nb"] })]),
      [result({ "text/html": ["a\n", "b"], "application/json": ["a\nb"] })],
    );
  });
});

describe("comparing outputs", () => {
  const cells = [{ index: 1, label: "cell 2", source: "" }];
  const compare = (a: Output[], b: Output[]) => differences(cells, { saved: [a], fresh: [b] });

  it("ignores the order of MIME types", () => {
    assertEquals(compare([result({ a: 1, b: 2 })], [result({ b: 2, a: 1 })]), undefined);
  });

  it("shows the plain text that differs", () => {
    assertEquals(
      compare([printed("3 peers")], []),
      "cell 2\n  saved: 3 peers\n  fresh: (no output)",
    );
  });

  it("looks inside pictures", () => {
    const picture = (color: string) => {
      const svg = `<svg>${"<g/>".repeat(500)}<circle fill="${color}"/></svg>`;
      return [result({ "text/html": `<img src="data:image/svg+xml;base64,${btoa(svg)}">` })];
    };
    const report = compare(picture("red"), picture("blue"))!;
    assertStringIncludes(report, 'fill="red"');
    assertStringIncludes(report, 'fill="blue"');
  });
});

describe("the notebook format", () => {
  it("numbers the cells that ran and drops their timings", () => {
    const notebook = chapter("01", code("1", { execution: {}, tags: ["a"] }), code(" "), code("2"));
    const { cells } = withOutputs(notebook, [[], [result({})]]);
    assertEquals(cells.map((cell) => cell.execution_count), [undefined, 1, null, 2]);
    assertEquals(cells[1].metadata, { tags: ["a"] });
  });

  it("is written with sorted keys and an indent of one", () => {
    assertEquals(serialize({ b: "·", a: [1] }), '{\n "a": [\n  1\n ],\n "b": "·"\n}\n');
  });

  it("says why a file is not a notebook", () => {
    assertThrows(() => parseNotebook("{\n<<<<<<< HEAD\n", "a"), TaskError, "unfinished merge");
    assertThrows(() => parseNotebook("null", "a"), TaskError, "a is not a notebook");
    assertThrows(() => parseNotebook('{"cells":[{}],"metadata":{}}', "a"), TaskError, "cell 1");
  });
});
