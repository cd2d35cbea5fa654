/** Small notebooks for the tooling's tests. */
import type { Cell, Notebook } from "../../../lib/tools/notebook/format.ts";

export function markdown(source: string): Cell {
  return { cell_type: "markdown", metadata: {}, source };
}

export function code(source: string, metadata: Cell["metadata"] = {}): Cell {
  return { cell_type: "code", metadata, source, outputs: [], execution_count: null };
}

/** A notebook for the Deno kernel, with a title cell before `cells`. */
export function chapter(number: string, ...cells: Cell[]): Notebook {
  const notebook = {
    cells: [markdown(`# ${number} · Fixture`), ...cells].map((cell, n) => ({
      ...cell,
      id: `c${n}`,
    })),
    metadata: {
      kernelspec: { name: "deno", display_name: "Deno", language: "typescript" },
      language_info: { name: "typescript" },
    },
    nbformat: 4,
    nbformat_minor: 5,
  };
  return notebook;
}

/** Defines `check`, whose right answer is 42. */
export const CHECK: Cell = code(`function check(answer?: number) {
  let text = answer === 42 ? "Correct" : "Not yet";
  if (answer === undefined) text = "Not started";
  return { [Symbol.for("Jupyter.display")]: () => ({ "text/html": text, "text/plain": text }) };
}`);

/** The two cells of an exercise for `CHECK`. By default it is a sound one. */
export function exercise(
  { starter = "check();", solution = "check(6 * 7);", wrong = [{ replace: "*", with: "+" }] } = {},
): Cell[] {
  return [
    code(starter, { tags: ["exercise"], course: { wrong } }),
    markdown(
      "<details><summary>Hint</summary>\n\n```ts\nmultiply\n```\n\n</details>\n\n" +
        `<details><summary>Solution</summary>\n\n\`\`\`ts\n${solution}\n\`\`\`\n\n</details>`,
    ),
  ];
}
