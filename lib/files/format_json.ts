/** Writes JSON in the layout of a scenario file, with a line for each peer and each action. */
import { isRecord } from "../base/values.ts";

const INDENT = "  ";

/** The text of `value`, on a line that starts with `margin`. Undefined fields are left out. */
export function formatJson(value: unknown, margin = ""): string {
  if (Array.isArray(value) && value.length > 0) {
    const items = value.map(onOneLine);
    return `[${oneToALine(items, margin)}]`;
  }
  const holdsList = isRecord(value) && Object.values(value).some(Array.isArray);
  if (!holdsList) return onOneLine(value);
  const fields = formatFields(value, (field) => formatJson(field, margin + INDENT));
  return `{${oneToALine(fields, margin)}}`;
}

/** What goes between two brackets: each of `parts` on a line of its own. */
function oneToALine(parts: readonly string[], margin: string): string {
  const newLine = `\n${margin}${INDENT}`;
  const lines = parts.join(`,${newLine}`);
  return `${newLine}${lines}\n${margin}`;
}

function onOneLine(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(onOneLine).join(", ")}]`;
  if (!isRecord(value)) return JSON.stringify(value);
  const fields = formatFields(value, onOneLine);
  return fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}";
}

function formatFields(record: object, format: (value: unknown) => string): string[] {
  return Object.entries(record)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${JSON.stringify(key)}: ${format(value)}`);
}
