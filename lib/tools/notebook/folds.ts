/** What a chapter keeps folded: code that teaches nothing, and answers that would spoil a prediction. */
import type { Cell, Notebook } from "./format.ts";
import { joined } from "./outputs.ts";

const IMPORTS_OR_CHART = /^import .*\blib\/|^(\} from|chart\(|folded\(\s*chart\()/m;

/** Whether the notebook hides this cell's code. */
export function isFolded(cell: Cell): boolean {
  const settings = cell.metadata.jupyter as { source_hidden?: boolean } | undefined;
  return settings?.source_hidden === true;
}

/** A sentence for each cell that shows what it should fold. */
export function unfolded({ cells }: Notebook): string[] {
  return cells.flatMap((cell, i) => {
    const problem = cell.cell_type === "code"
      ? codeProblem(cell)
      : predictionProblem(cell, cells.slice(i + 1));
    return problem ? [`cell ${i + 1} ${problem}`] : [];
  });
}

function codeProblem(cell: Cell): string | undefined {
  const code = joined(cell.source);
  if (isFolded(cell)) {
    if (code.startsWith("// ")) return undefined;
    return "is folded, so it must start with a // comment that names it.";
  }
  if (!IMPORTS_OR_CHART.test(code) || cell.metadata.tags?.includes("shown")) return undefined;
  return 'has imports or a chart. Collapse its code, or tag it "shown".';
}

function predictionProblem(cell: Cell, below: readonly Cell[]): string | undefined {
  if (!/\*\*predict\b/i.test(joined(cell.source))) return undefined;
  const next = below.findIndex((other) => other.cell_type === "markdown");
  const outputs = below.slice(0, next).flatMap((other) => other.outputs ?? []);
  const areOutputsFolded = outputs.length > 0 &&
    outputs.every((output) => JSON.stringify(output).includes("course-fold"));
  const isTextFolded = next >= 0 && joined(below[next].source).startsWith("<details>");
  if (areOutputsFolded && isTextFolded) return undefined;
  return "asks for a prediction. Each output up to the next text must be folded(...), " +
    "and that text must start with <details>.";
}
