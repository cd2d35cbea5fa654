/** Shows a list of objects as a table. */
import { expectList, expectRecord, expectString } from "../base/expect.ts";
import { count, digits, shorten } from "../base/text.ts";
import { describeValue } from "../engine/states/describe.ts";
import { badge, grid } from "./canvas/html.ts";
import { type Picture, TONES, written } from "./canvas/picture.ts";
import { escape } from "./canvas/text.ts";

type Row = Record<string, unknown>;

const MAX_TABLE_ROWS = 60;
const MAX_ENTRY_LENGTH = 400;
const SIGNIFICANT_DIGITS = 3;

/** Checks that `caller` was given a list of objects. */
export function readRows(caller: string, rows: unknown): readonly Row[] {
  const items = expectList(`${caller}: the rows`, rows);
  return items.map((row, i) => expectRecord(`${caller}: row ${i}`, row));
}

/** Every field that some row has. */
export function columnsOf(rows: readonly Row[]): string[] {
  return [...new Set(rows.flatMap(Object.keys))];
}

function entryText(value: unknown): string {
  switch (typeof value) {
    case "number":
      if (Number.isInteger(value)) return digits(value);
      return digits(Number(value.toPrecision(SIGNIFICANT_DIGITS)));
    case "boolean":
      return value ? "yes" : "no";
    case "string":
      return shorten(value, MAX_ENTRY_LENGTH);
    case "undefined":
      return "";
    default:
      return describeValue(value);
  }
}

function rowTexts(row: Row, columns: readonly string[]): string[] {
  return columns.map((name) => Object.hasOwn(row, name) ? entryText(row[name]) : "");
}

/** A table in plain text, with up to `limit` rows. */
export function tableText(caption: string, rows: readonly Row[], limit: number): string {
  const columns = columnsOf(rows);
  const lines = [caption, columns.join(" | ")];
  for (const row of rows.slice(0, limit)) lines.push(rowTexts(row, columns).join(" | "));
  if (rows.length > limit) lines.push(`and ${count(rows.length - limit, "more row")}`);
  return lines.join("\n").trim();
}

/** The marks of verdicts. */
export const MARKS = new Map([
  ["holds", { glyph: "✓", color: TONES.good }],
  ["proved", { glyph: "✓", color: TONES.good }],
  ["violated", { glyph: "✗", color: TONES.bad }],
  ["not proved", { glyph: "✗", color: TONES.bad }],
  ["incomplete", { glyph: "?", color: TONES.open }],
  ["unknown", { glyph: "?", color: TONES.open }],
  ["holds within the constraint", { glyph: "?", color: TONES.open }],
]);

function entryHtml(text: string): string {
  const mark = MARKS.get(text);
  return mark ? `${badge(mark)} ${escape(text)}` : escape(text);
}

/**
 * Rows as a table. Their fields are its columns. A verdict gets its mark.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const picture = table([{ peers: 2, verdict: "holds" }], "One check.");
 * assertEquals(picture.text, "One check.\npeers | verdict\n2 | holds");
 * ```
 */
export function table(rows: readonly object[], caption = ""): Picture {
  const checked = readRows("table", rows);
  expectString("table: the caption", caption);
  const columns = columnsOf(checked);
  const hasNumbers = (name: string): boolean =>
    checked.some((row) => typeof row[name] === "number");
  const aligns = columns.map((name) => hasNumbers(name) ? "right" : "left");
  const shown = checked.slice(0, MAX_TABLE_ROWS);
  const body = shown.map((row) => rowTexts(row, columns).map(entryHtml));
  let fullCaption = caption;
  if (shown.length < rows.length) {
    fullCaption += ` The first ${shown.length} of ${digits(rows.length)} rows.`;
  }
  const html = grid(columns.map(escape), body, aligns, fullCaption);
  return written(tableText(caption, checked, MAX_TABLE_ROWS), html);
}
