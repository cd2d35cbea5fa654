/** The chapter as a notebook: what its page carries, and what a reader downloads. */
import type { Notebook } from "../../../notebook/format.ts";
import { joined } from "../../../notebook/outputs.ts";
import type { OriginalCell } from "./edits.ts";

export function codeCellsOf({ cells }: Notebook): OriginalCell[] {
  return cells.filter((cell) => cell.cell_type === "code")
    .map(({ id, source }, i) => ({ id: id ?? String(i), source: joined(source) }));
}

/** The file's text, with `sources` in its code cells. Each of `orphans` is a raw cell, which never runs. */
export function withEdits(
  notebook: Notebook,
  sources: readonly string[],
  orphans: readonly string[],
): string {
  const waiting = [...sources];
  const edited = notebook.cells.map((cell) => {
    if (cell.cell_type !== "code") return cell;
    return { ...cell, source: waiting.shift() };
  });
  const kept = orphans.map((source, i) => ({
    cell_type: "raw",
    id: `kept-${i}`,
    metadata: {},
    source,
  }));
  return JSON.stringify({ ...notebook, cells: [...edited, ...kept] }, null, 1) + "\n";
}
