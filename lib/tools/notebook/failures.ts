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
    return `${label} threw:\n${shown.map((line) => `  | ${line}`).join("\n")}\n${
      indent(error, "  ")
    }`;
  }
}

/** Where two runs of `cells` differ, or `undefined` if nowhere. Each run is keyed by its name. */
export function differences(
  cells: readonly Code[],
  runs: Record<string, readonly Output[][]>,
): string | undefined {
  const [[nameA, a], [nameB, b]] = Object.entries(runs);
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

/** Outputs as one text. Plain text comes first and pictures are decoded, so a diff can be read. */
function readable(outputs: readonly Output[]): string {
  const plain = outputs.map((output) => {
    if (output.output_type === "stream") return joined(output.text);
    if (output.output_type === "error") return thrown([output]);
    return joined(output.data["text/plain"] as Text ?? "");
  });
  const rest = serialize(outputs).replace(/\n */g, " ").replace(
    /svg\+xml;base64,((?:[\w+/]{4})+)[\w+/=]*/g,
    (_, svg) => atob(svg.replaceAll("_", "/")),
  );
  return outputs.length === 0 ? "" : `${plain.join("\n")}\0${rest}`;
}

/** Each text around the first place where the two differ. */
function excerpts(a: string, b: string): string[] {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const start = Math.max(0, at - 30);
  return [a, b].map((text) => {
    if (text === "") return "(no output)";
    const plainEnd = text.indexOf("\0");
    const end = at <= plainEnd ? plainEnd : text.length;
    const from = at <= plainEnd ? start : Math.max(start, plainEnd + 1);
    const excerpt = text.slice(from, Math.min(end, at + 50)).replaceAll("\n", "\\n");
    return `${from > 0 ? "..." : ""}${excerpt}${at + 50 < end ? "..." : ""}`;
  });
}
