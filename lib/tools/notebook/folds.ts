/** What a chapter keeps folded: code that teaches nothing, and answers that would spoil a prediction. */
import type { Cell, Notebook } from "./format.ts";
import { joined } from "./outputs.ts";

const isFolded = (cell: Cell): boolean =>
  (cell.metadata.jupyter as { source_hidden?: boolean })?.source_hidden === true;

/** A sentence for each cell that shows what it should fold. */
export function unfolded({ cells }: Notebook): string[] {
  const texts = cells.map((cell) => joined(cell.source));
  return cells.flatMap((cell, i) => {
    const label = `cell ${i + 1}`;
    const text = texts[i];
    if (cell.cell_type === "code") {
      if (isFolded(cell)) {
        return text.startsWith("// ")
          ? []
          : [`${label} is folded, so it must start with a // comment that names it.`];
      }
      const isPlumbing = /^import .*\blib\/|^(\} from|chart\(|folded\(\s*chart\()/m.test(text) &&
        !cell.metadata.tags?.includes("shown");
      return isPlumbing
        ? [`${label} has imports or a chart. Collapse its code, or tag it "shown".`]
        : [];
    }
    if (!/\*\*predict\b/i.test(text)) return [];
    const next = cells.findIndex((other, j) => j > i && other.cell_type === "markdown");
    const outputs = cells.slice(i + 1, next).flatMap((other) => other.outputs ?? []);
    const hidden = outputs.length > 0 &&
      outputs.every((output) => JSON.stringify(output).includes("course-fold"));
    return hidden && texts[next].startsWith("<details>") ? [] : [
      `${label} asks for a prediction. Each output up to the next text must be folded(...), and that text must start with <details>.`,
    ];
  });
}
