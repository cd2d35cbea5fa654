/** Tests how a chapter's marked values and exercises are read. */
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { unlessGrade } from "../../lib/tools/checks/feedback.ts";
import { variations } from "../../lib/tools/notebook/alternatives.ts";
import { findExercises } from "../../lib/tools/notebook/exercises.ts";
import { type Cell, codeCells } from "../../lib/tools/notebook/format.ts";
import type { Bundle } from "../../lib/tools/notebook/outputs.ts";
import { TaskError } from "../../lib/tools/task.ts";
import { chapter, code, exercise, markdown } from "./support/fixtures.ts";

describe("values worth changing", () => {
  const vary = (source: string) =>
    variations(codeCells(chapter("01", code(source)))).map(({ cells }) => cells[0].source);

  it("take their k-th alternative together, or else their last", () => {
    assertEquals(vary('const a = 1; // try: 2 | x || 3\nconst b: string = ";"; // try: "$&"'), [
      'const a = 2;\nconst b: string = "$&";',
      'const a = x || 3;\nconst b: string = "$&";',
    ]);
  });

  it("must be marked on a one-line declaration", () => {
    assertThrows(() => vary("const a = [\n1,\n]; // try: []"), TaskError, "cell 2: a marked value");
    assertThrows(() => vary("const a = 1; // try:"), TaskError, "const a = 1; // try:");
  });
});

describe("an exercise", () => {
  const read = (cells: Cell[]) => findExercises(chapter("01", ...cells));

  it("has the last ts block as its solution, and edits of it as wrong answers", () => {
    const [{ solution, wrong }] = read(exercise({ wrong: [{ replace: "7", with: "$&" }] }));
    assertEquals([solution.source, wrong[0].source], ["check(6 * 7);", "check(6 * $&);"]);
  });

  it("needs a wrong answer whose edit applies", () => {
    assertThrows(() => read(exercise({ wrong: [] })), TaskError, "course.wrong");
    const wrong = [{ replace: "8", with: "9" }];
    assertThrows(() => read(exercise({ wrong })), TaskError, '"8" does not occur');
  });

  it("needs a folded hint and a folded solution", () => {
    const [starter] = exercise();
    const unfolded = markdown("<details>a</details><details>b</details>\n\n```ts\n1\n```");
    assertThrows(() => read([starter]), TaskError, "a hint and a solution");
    assertThrows(() => read([starter, unfolded]), TaskError, "must be in its last <details>");
  });

  it("gives feedback as HTML and plain text only", () => {
    const judge = (data: Bundle) =>
      unlessGrade("Correct", [{ output_type: "execute_result", data, metadata: {} }]);
    const sound = { "text/html": "Correct", "text/plain": "Correct. Well done." };
    assertEquals(judge(sound), undefined);
    assertStringIncludes(judge({ "text/plain": "Correct" })!, "must have text/html");
    assertStringIncludes(judge({ ...sound, "application/json": {} })!, "no application/json");
    assertStringIncludes(unlessGrade("Correct", [])!, "no feedback");
  });
});
