/** Statistics and Markdown. */
import { digits } from "../../lib/base/text.ts";

export function median<T>(samples: readonly T[], value: (sample: T) => number): number {
  const sorted = samples.map(value).sort((a, b) => a - b), middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** The median, and the range if there are several samples: "1.20 (1.15-1.31)". */
export function spread<T>(samples: readonly T[], value: (sample: T) => number): string {
  const all = samples.map(value), middle = median(samples, value).toFixed(2);
  if (samples.length === 1) return middle;
  return `${middle} (${Math.min(...all).toFixed(2)}-${Math.max(...all).toFixed(2)})`;
}

export function megabytes(bytes: number): number {
  return bytes / 2 ** 20;
}

/** A table whose columns are the fields of `rows`. Numbers are rounded to whole ones. */
export function markdown(rows: readonly Record<string, string | number>[]): string {
  const cell = (value: string | number): string =>
    typeof value === "number" ? digits(Math.round(value)) : value;
  const lines = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(cell))];
  const widths = lines[0].map((_, i) => Math.max(3, ...lines.map((line) => line[i].length)));
  return lines.toSpliced(1, 0, widths.map((width) => "-".repeat(width)))
    .map((line) => `| ${line.map((text, i) => text.padEnd(widths[i])).join(" | ")} |`).join("\n");
}
