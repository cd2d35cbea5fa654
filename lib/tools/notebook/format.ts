/** Reading and writing the `.ipynb` format. */
import { TaskError } from "../task.ts";
import { joined, type Output, type Text } from "./outputs.ts";

/** A cell, as the notebook format defines it. */
export interface Cell {
  id?: string;
  cell_type: "code" | "markdown" | "raw";
  source: Text;
  metadata: { tags?: string[]; course?: { wrong?: unknown }; [key: string]: unknown };
  outputs?: Output[];
  execution_count?: number | null;
}

/** A notebook. Fields that are not named here are kept as they are. */
export interface Notebook {
  cells: Cell[];
  metadata: {
    kernelspec?: { name?: string };
    language_info?: { name?: string };
    [key: string]: unknown;
  };
}

/** Code to run or check, with the words that lead a reader to it. */
export interface Code {
  /** The index of its cell among all the notebook's cells. */
  index: number;
  /** For example, "cell 7". */
  label: string;
  source: string;
}

/** What the kernel says of itself, and so what the lab writes into every notebook that it saves. */
const LANGUAGE = {
  codemirror_mode: "typescript",
  file_extension: ".ts",
  mimetype: "text/x.typescript",
  name: "typescript",
  nbconvert_exporter: "script",
  pygments_lexer: "typescript",
  version: "6.0.3",
};

/** Parses a notebook's text. `name` is for error messages. */
export function parseNotebook(text: string, name: string): Notebook {
  let notebook: Notebook;
  try {
    notebook = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    const merge = /^<{7} /m.test(text) ? " It holds the markers of an unfinished merge." : "";
    throw new TaskError(`${name} is not valid JSON: ${(error as Error).message}.${merge}`);
  }
  if (!Array.isArray(notebook?.cells) || !notebook.metadata) {
    throw new TaskError(`${name} is not a notebook: it needs "cells" and "metadata".`);
  }
  const broken = notebook.cells.findIndex((cell) => !isWellFormed(cell));
  if (broken >= 0) {
    throw new TaskError(`${name}: cell ${broken + 1} needs "cell_type", "metadata" and "source".`);
  }
  return notebook;
}

function isWellFormed(cell: Partial<Cell> | null): boolean {
  if (!cell?.cell_type || !cell.metadata) return false;
  return typeof cell.source === "string" || Array.isArray(cell.source);
}

function withSortedKeys(item: unknown): unknown {
  if (item === null || typeof item !== "object" || Array.isArray(item)) return item;
  const entries = Object.entries(item).sort(([a], [b]) => a < b ? -1 : 1);
  return Object.fromEntries(entries);
}

/** JSON as Jupyter writes it: sorted keys, an indent of one, and a final line break. */
export function serialize(value: unknown): string {
  return JSON.stringify(value, (_key, item) => withSortedKeys(item), 1) + "\n";
}

/** The code cells that are not blank. Labels count all cells from 1, as the lab's status bar does. */
export function codeCells(notebook: Notebook): Code[] {
  return notebook.cells.flatMap((cell, index) => {
    const source = joined(cell.source);
    const runs = cell.cell_type === "code" && source.trim() !== "";
    return runs ? [{ index, label: `cell ${index + 1}`, source }] : [];
  });
}

/** The notebook as a run of all its cells leaves it. `run` has the outputs of each of `codeCells`. */
export function withOutputs(notebook: Notebook, run: readonly Output[][]): Notebook {
  const order = codeCells(notebook).map(({ index }) => index);
  const cells = notebook.cells.map((cell, index) => {
    if (cell.cell_type !== "code") return cell;
    const position = order.indexOf(index);
    const execution_count = position < 0 ? null : position + 1;
    const outputs = (run[position] ?? []).map((output) =>
      output.output_type === "execute_result" ? { ...output, execution_count } : output
    );
    const { execution: _timings, ...metadata } = cell.metadata;
    return { ...cell, metadata, execution_count, outputs };
  });
  return { ...notebook, cells, metadata: { ...notebook.metadata, language_info: LANGUAGE } };
}
