/** Charts of rows. */
import { expectRecord, expectString, mismatch } from "../base/expect.ts";
import { suggest } from "../base/text.ts";
import { isRecord } from "../base/values.ts";
import { img, scaleFor, SHRINKS } from "./canvas/html.ts";
import { captioned, type Picture } from "./canvas/picture.ts";
import { renderChart } from "./canvas/vega.ts";
import { columnsOf, plain, readRows } from "./table.ts";

const MAX_CHART_ROWS = 50_000;

/** Vega-Lite draws an empty chart for a misspelled field, so look for one first. */
function expectKnownFields(spec: unknown, columns: readonly string[]): void {
  if (Array.isArray(spec)) return spec.forEach((part) => expectKnownFields(part, columns));
  if (!isRecord(spec) || spec.transform || spec.data) return;
  const { field } = spec;
  if (typeof field === "string" && !/[.[\\]/.test(field) && !columns.includes(field)) {
    throw new TypeError(`chart: no row has a field "${field}". ${suggest(field, columns)}`);
  }
  expectKnownFields(Object.values(spec), columns);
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
  return captioned(caption, [plain("", checked, 24)], async () => {
    const whole = { data: { values: checked.map((row) => ({ ...row })) }, ...given };
    const alt = `A chart. ${caption}`;
    const image = await renderChart(whole, alt).catch((cause) => {
      throw new Error(`chart: Vega-Lite cannot draw this specification: ${cause?.message}`, {
        cause,
      });
    });
    // The site's style sheet shows the narrow one on a phone.
    const narrow = image.width > SHRINKS - 100 &&
      await renderChart(whole, alt, true).catch(() => undefined);
    const html = narrow
      ? img(
        image,
        scaleFor(image.width, image.height, 1.2),
        'class="course-frame course-wide"',
      ) +
        img(narrow, 1, 'class="course-narrow"', ";display:none")
      : img(image);
    return { rows: [[image]], html: [html], key: [] };
  });
}
