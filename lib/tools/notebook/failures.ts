/** Explains what went wrong in a run: a cell that threw, or outputs that differ. */
import { indent } from "../task.ts";
import { type Code, serialize } from "./format.ts";
import { joined, type Output, type Text, thrown } from "./outputs.ts";

/** The first cell that threw, with its code and its error. Later errors tend to follow from it. */
export function firstError(cells: readonly Code[], run: readonly Output[][]): string | undefined {
  for (const [position, { label, source }] of cells.entries()) {
    const error = thrown(run[position]);
    if (error === undefined) continue;
    const lines = source.trimEnd().split("\n");
    const shown = lines.length > 12 ? [...lines.slice(0, 12), "..."] : lines;
    const code = shown.map((line) => `  | ${line}`).join("\n");
    return `${label} threw:\n${code}\n${indent(error, "  ")}`;
  }
}

/** Where two runs of `cells` differ, or `undefined` if nowhere. Each run is keyed by its name. */
export function differences(
  cells: readonly Code[],
  runs: Record<string, readonly Output[][]>,
): string | undefined {
  const [nameA, nameB] = Object.keys(runs);
  const [a, b] = Object.values(runs);
  const width = Math.max(nameA.length, nameB.length);
  const found = cells.flatMap(({ label }, i) => {
    if (serialize(a[i]) === serialize(b[i])) return [];
    const [left, right] = excerpts(readable(a[i]), readable(b[i]));
    return `${label}\n  ${nameA.padEnd(width)}: ${left}\n  ${nameB.padEnd(width)}: ${right}`;
  });
  if (found.length === 0) return undefined;
  const more = found.length > 3 ? [`and ${found.length - 3} more cells`] : [];
  return [...found.slice(0, 3), ...more].join("\n");
}

/** In a readable text, this parts the plain text from the rest. */
const END_OF_PLAIN = "\0";

/** Outputs as one text. Plain text comes first and pictures are decoded, so a diff can be read. */
function readable(outputs: readonly Output[]): string {
  if (outputs.length === 0) return "";
  const plain = outputs.map((output) => {
    if (output.output_type === "stream") return joined(output.text);
    if (output.output_type === "error") return thrown([output]);
    return joined(output.data["text/plain"] as Text ?? "");
  });
  const oneLine = serialize(outputs).replace(/\n */g, " ");
  const picture = /svg\+xml;base64,((?:[\w+/]{4})+)[\w+/=]*/g;
  const rest = oneLine.replace(picture, (_, svg) => atob(svg.replaceAll("_", "/")));
  return plain.join("\n") + END_OF_PLAIN + rest;
}

/** Each text around the first place where the two differ. */
function excerpts(a: string, b: string): string[] {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return [excerpt(a, at), excerpt(b, at)];
}

/** Some of a readable text around `at`, from either its plain part or the rest. */
function excerpt(text: string, at: number): string {
  if (text === "") return "(no output)";
  const plainEnd = text.indexOf(END_OF_PLAIN);
  const isInPlain = at <= plainEnd;
  const partStart = isInPlain ? 0 : plainEnd + 1;
  const partEnd = isInPlain ? plainEnd : text.length;
  const from = Math.max(partStart, at - 30);
  const to = Math.min(partEnd, at + 50);
  const opening = from > 0 ? "..." : "";
  const closing = to < partEnd ? "..." : "";
  return opening + text.slice(from, to).replaceAll("\n", "\\n") + closing;
}
