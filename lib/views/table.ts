/** Tables of rows. */
import { expectList, expectRecord, expectString } from "../base/expect.ts";
import { count, digits, shorten } from "../base/text.ts";
import { describeValue } from "../engine/states/describe.ts";
import { badge, grid } from "./canvas/html.ts";
import { type Picture, TONES, written } from "./canvas/picture.ts";
import { escape } from "./canvas/text.ts";

export type Rows = readonly Record<string, unknown>[];

const MAX_TABLE_ROWS = 60;

export function readRows(caller: string, rows: unknown): Rows {
  return expectList(`${caller}: the rows`, rows).map((row, i) =>
    expectRecord(`${caller}: row ${i}`, row)
  );
}

export function columnsOf(rows: Rows): string[] {
  return [...new Set(rows.flatMap(Object.keys))];
}

function cellText(value: unknown): string {
  if (typeof value === "number") {
    return digits(Number.isInteger(value) ? value : +value.toPrecision(3));
  }
  if (typeof value === "boolean") return value ? "yes" : "no";
  return typeof value === "string"
    ? shorten(value, 400)
    : value === undefined
    ? ""
    : describeValue(value);
}

/** The header, and then up to `limit` rows. */
function textsOf(rows: Rows, limit: number): string[][] {
  const columns = columnsOf(rows);
  const cells = (row: Rows[number]): string[] =>
    columns.map((name) => cellText(Object.hasOwn(row, name) ? row[name] : undefined));
  return [columns, ...rows.slice(0, limit).map(cells)];
}

export function plain(caption: string, rows: Rows, limit: number): string {
  const more = rows.length > limit ? [`and ${count(rows.length - limit, "more row")}`] : [];
  return [caption, ...textsOf(rows, limit).map((cells) => cells.join(" | ")), ...more].join("\n")
    .trim();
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

/** Rows as a table. Their fields are its columns. A verdict gets its mark. */
export function table(rows: readonly object[], caption = ""): Picture {
  const checked = readRows("table", rows);
  expectString("table: the caption", caption);
  const [columns, ...body] = textsOf(checked, MAX_TABLE_ROWS);
  const aligns = columns.map((name) =>
    checked.some((row) => typeof row[name] === "number") ? "right" : "left"
  );
  const cell = (text: string): string =>
    (MARKS.has(text) ? `${badge(MARKS.get(text)!)} ` : "") + escape(text);
  const more = rows.length > body.length
    ? ` The first ${body.length} of ${digits(rows.length)} rows.`
    : "";
  const html = grid(
    columns.map(escape),
    body.map((cells) => cells.map(cell)),
    aligns,
    caption + more,
  );
  return written(plain(caption, checked, MAX_TABLE_ROWS), html);
}
