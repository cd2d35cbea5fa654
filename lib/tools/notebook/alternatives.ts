/** Values worth changing: lines of the form `const name = VALUE; // try: ALT1 | ALT2`. */
import { TaskError } from "../task.ts";
import type { Code } from "./format.ts";

const MARKED = /^(?<start> *const (?<name>.+?) = ).+?; *\/\/ try: (?<list>.*\S) *$/gm;

/** A chapter's code with its marked values changed. */
export interface Variation {
  /** For example, `size = 5, topic = "news"`. */
  changes: string;
  cells: Code[];
}

function expectWellMarked({ label, source }: Code): void {
  const malformed = source.replace(MARKED, "").match(/^.*\/\/ *try:.*$/m);
  if (!malformed) return;
  throw new TaskError(
    `${label}: a marked value must be one line, "const name = VALUE; // try: ALT1 | ALT2", ` +
      `but this is not:\n  | ${malformed[0]}`,
  );
}

/** The k-th alternative in `list`, or its last if it has fewer. */
function pick(list: string, k: number): string {
  const alternatives = list.split(" | ");
  return alternatives[Math.min(k, alternatives.length - 1)];
}

function withAlternative(cell: Code, k: number): Code {
  const source = cell.source.replace(
    MARKED,
    (_, start, _name, list) => `${start}${pick(list, k)};`,
  );
  return { ...cell, source };
}

/** Variation k sets every marked line to its k-th alternative. */
export function variations(cells: readonly Code[]): Variation[] {
  cells.forEach(expectWellMarked);
  const marks = cells.flatMap(({ source }) => [...source.matchAll(MARKED)]).map((match) =>
    match.groups!
  );
  const count = Math.max(0, ...marks.map(({ list }) => list.split(" | ").length));
  return Array.from({ length: count }, (_, k) => ({
    changes: marks.map(({ name, list }) => `${name} = ${pick(list, k)}`).join(", "),
    cells: cells.map((cell) => withAlternative(cell, k)),
  }));
}
