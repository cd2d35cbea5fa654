/** Values worth changing: lines of the form `const name = VALUE; // try: ALT1 | ALT2`. */
import { TaskError } from "../task.ts";
import type { Code } from "./format.ts";

const MARKED = /^( *const (.+?) = ).+?; *\/\/ try: (.*\S) *$/gm;

/** A chapter's code with its marked values changed. */
export interface Variation {
  /** For example, `size = 5, topic = "news"`. */
  changes: string;
  cells: Code[];
}

/** Variation k sets every marked line to its k-th alternative, or its last if it has fewer. */
export function variations(cells: readonly Code[]): Variation[] {
  for (const { label, source } of cells) {
    const malformed = source.replace(MARKED, "").match(/^.*\/\/ *try:.*$/m);
    if (!malformed) continue;
    throw new TaskError(
      `${label}: a marked value must be one line, "const name = VALUE; // try: ALT1 | ALT2", ` +
        `but this is not:\n  | ${malformed[0]}`,
    );
  }
  const marks = cells.flatMap(({ source }) => [...source.matchAll(MARKED)]);
  const count = Math.max(0, ...marks.map((mark) => mark[3].split(" | ").length));
  return Array.from({ length: count }, (_, k) => {
    const pick = (list: string) => list.split(" | ").slice(0, k + 1).at(-1);
    return {
      changes: marks.map(([, , name, list]) => `${name} = ${pick(list)}`).join(", "),
      cells: cells.map((cell) => ({
        ...cell,
        source: cell.source.replace(MARKED, (_, start, _name, list) => `${start}${pick(list)};`),
      })),
    };
  });
}
