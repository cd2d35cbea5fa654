/** Shows a list of objects as a chart. */
import { expectRecord, expectString, mismatch } from "../base/expect.ts";
import { suggest } from "../base/text.ts";
import { isRecord } from "../base/values.ts";
import { img, MAX_PHONE_WIDTH, scaleFor } from "./canvas/html.ts";
import { captioned, type Figure, type Picture } from "./canvas/picture.ts";
import type { Image } from "./canvas/scene.ts";
import { renderChart, renderNarrowChart, type Spec } from "./canvas/vega.ts";
import { columnsOf, readRows, tableText } from "./table.ts";

const MAX_CHART_ROWS = 50_000;
/** How many rows the plain text of a chart lists. */
const MAX_TEXT_ROWS = 24;
/** A chart that is wider than this is drawn a second time, for phones. */
const MAX_SINGLE_WIDTH = MAX_PHONE_WIDTH - 100;
const MAX_SCALE = 1.2;

/** With one of these characters, a field's name is a path into a row. */
const PATH_CHARACTER = /[.[\\]/;

/** Vega-Lite draws an empty chart for a misspelled field, so look for one first. */
function expectKnownFields(spec: unknown, columns: readonly string[]): void {
  if (Array.isArray(spec)) {
    for (const part of spec) expectKnownFields(part, columns);
    return;
  }
  if (!isRecord(spec)) return;
  const hasOwnFields = spec.transform || spec.data;
  if (hasOwnFields) return;
  const { field } = spec;
  const isColumnName = typeof field === "string" && !PATH_CHARACTER.test(field);
  if (isColumnName && !columns.includes(field)) {
    throw new TypeError(`chart: no row has a field "${field}". ${suggest(field, columns)}`);
  }
  expectKnownFields(Object.values(spec), columns);
}

/** The site's style sheet shows the narrow image on a phone, in place of the wide one. */
function wideAndNarrow(wide: Image, narrow: Image): string {
  const scale = scaleFor(wide.width, wide.height, MAX_SCALE);
  return img(wide, { scale, attributes: 'class="course-frame course-wide"' }) +
    img(narrow, { attributes: 'class="course-narrow"', isHidden: true });
}

async function chartFigure(spec: Spec, alt: string): Promise<Figure> {
  const image = await renderChart(spec, alt).catch((cause) => {
    const message = `chart: Vega-Lite cannot draw this specification: ${cause?.message}`;
    throw new Error(message, { cause });
  });
  let narrow: Image | undefined;
  if (image.width > MAX_SINGLE_WIDTH) {
    narrow = await renderNarrowChart(spec, alt).catch(() => undefined);
  }
  const html = narrow ? wideAndNarrow(image, narrow) : img(image);
  return { rows: [[image]], html: [html], key: [] };
}

/**
 * A Vega-Lite chart of `rows`. `spec` is any Vega-Lite specification, without its `data`.
 *
 * ```ts
 * import { assertStringIncludes } from "@std/assert";
 * const picture = chart([{ hop: 1, copies: 3 }, { hop: 2, copies: 5 }], {
 *   mark: "bar",
 *   encoding: { x: { field: "hop" }, y: { field: "copies", type: "quantitative" } },
 * }, "Copies by hop.");
 * assertStringIncludes(picture.text, "2 | 5");
 * ```
 */
export function chart(rows: readonly object[], spec: object, caption: string): Picture {
  const checked = readRows("chart", rows);
  if (rows.length > MAX_CHART_ROWS) {
    mismatch("chart: the number of rows", "at most 50,000", rows.length);
  }
  const given = structuredClone(expectRecord("chart: the Vega-Lite specification", spec));
  expectString("chart: the caption", caption);
  if (rows.length > 0) expectKnownFields(given, columnsOf(checked));
  return captioned(caption, [tableText("", checked, MAX_TEXT_ROWS)], () => {
    const values = checked.map((row) => ({ ...row }));
    return chartFigure({ data: { values }, ...given }, `A chart. ${caption}`);
  });
}
