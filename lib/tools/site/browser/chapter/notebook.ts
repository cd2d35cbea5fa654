/** The chapter as a notebook: what its page carries, and what a reader downloads. */
import type { OriginalCell } from "./edits.ts";

interface NotebookCell {
  readonly cell_type: string;
  readonly id?: string;
  readonly source: string | readonly string[];
}

/** A notebook without its outputs. Other fields are kept as they are. */
export interface Notebook {
  readonly cells: readonly NotebookCell[];
}

export function codeCellsOf({ cells }: Notebook): OriginalCell[] {
  return cells.filter((cell) => cell.cell_type === "code")
    .map(({ id, source }, i) => ({ id: id ?? String(i), source: [source].flat().join("") }));
}

/** The file's text, with `sources` in its code cells. Each of `orphans` is a raw cell, which never runs. */
export function withEdits(
  notebook: Notebook,
  sources: readonly string[],
  orphans: readonly string[],
): string {
  const waiting = [...sources];
  const cells = [
    ...notebook.cells.map((cell) =>
      cell.cell_type === "code" ? { ...cell, source: waiting.shift() } : cell
    ),
    ...orphans.map((source, i) => ({ cell_type: "raw", id: `kept-${i}`, metadata: {}, source })),
  ];
  return JSON.stringify({ ...notebook, cells }, null, 1) + "\n";
}
