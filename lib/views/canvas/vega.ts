/** Turns charts into SVG with Vega-Lite, which is loaded on first use. */
import type { TopLevelSpec } from "vega-lite";
import type { Image } from "./scene.ts";
import { FONT, FONT_SIZE } from "./text.ts";
import { COLORS } from "./theme.ts";

const SIZES = { labelFontSize: FONT_SIZE, titleFontSize: FONT_SIZE, labelLimit: 320 };

const CONFIG = {
  font: FONT,
  aria: false,
  axis: { ...SIZES, gridColor: COLORS.outline, domainColor: COLORS.line, tickColor: COLORS.line },
  legend: { ...SIZES, orient: "top", columns: 3, titleOrient: "left" },
  header: SIZES,
  view: { stroke: null, continuousWidth: 660, continuousHeight: 240 },
  mark: { color: COLORS.subscribed },
  text: { fontSize: FONT_SIZE, color: COLORS.ink },
  // Orange, green and red are left out, since they mean pending, seen and wrong.
  range: {
    category: [COLORS.subscribed, "#d0589c", "#8a8f98", "#23a3b8", COLORS.extra, "#a07850"],
  },
};

/** For a phone: the legend goes under the plot, and plots that stood side by side are stacked. */
const NARROW_CONFIG = {
  ...CONFIG,
  axis: { ...CONFIG.axis, labelLimit: 130, labelOverlap: true },
  legend: { ...SIZES, orient: "bottom", direction: "vertical" },
  view: { ...CONFIG.view, continuousWidth: 260, continuousHeight: 200 },
};

const MAX_NARROW_PLOT_WIDTH = 230;

/** A Vega-Lite specification. */
export type Spec = Record<string, unknown>;

/** The same chart for a phone. */
function narrowed({ width, hconcat, ...rest }: Spec): Spec {
  const narrow: Spec = rest;
  if (hconcat) narrow.vconcat = (hconcat as Spec[]).map(narrowed);
  if (rest.spec) {
    narrow.columns = 1;
    narrow.spec = narrowed(rest.spec as Spec);
  }
  const { column, ...encoding } = (rest.encoding ?? {}) as Spec;
  if (column) narrow.encoding = { ...encoding, row: column };
  if (typeof width === "number") narrow.width = Math.min(width, MAX_NARROW_PLOT_WIDTH);
  return narrow;
}

const EMPTY_LAYER =
  /<path class="(back|fore)ground" aria-hidden="true" d="[^"]*"( display="none")?\/>/g;
const TAG = /<[^>]*>/g;
const NEEDLESS_ATTRIBUTE =
  / (class|role|aria-[a-z]+|pointer-events|font-family)="[^"]*"| opacity="1"/g;
const LONG_DECIMALS = /(\.\d\d)\d+/g;

/** Drops what a static picture does not need. */
function tidy(svg: string): string {
  const tidyTag = (tag: string): string =>
    tag.replace(NEEDLESS_ATTRIBUTE, "").replace(LONG_DECIMALS, "$1");
  return svg.replace(EMPTY_LAYER, "").replace(TAG, tidyTag);
}

async function render(spec: Spec, config: object, alt: string): Promise<Image> {
  const [vega, vegaLite] = await Promise.all([import("vega"), import("vega-lite")]);
  const onPaper = structuredClone({ background: COLORS.paper, padding: 12, ...spec });
  const compiled = vegaLite.compile(onPaper as TopLevelSpec, { config });
  const runtime = vega.parse(compiled.spec);
  vega.resetSVGDefIds();

  // Vega logs an error and goes on, so the first is kept to be thrown.
  let failure: unknown;
  const logger = vega.logger(vega.Warn, undefined, (_method, level, [error]) => {
    if (level === "ERROR") failure ??= error;
  });
  const view = new vega.View(runtime, { renderer: "none", logger });
  const markup = tidy(await view.toSVG());
  view.finalize();
  if (failure) throw failure;

  const size = markup.match(/ width="(?<width>[\d.]+)" height="(?<height>[\d.]+)"/)!.groups!;
  return { markup, width: Number(size.width), height: Number(size.height), alt };
}

/** Vega numbers clip paths and gradients with a global counter, so charts take turns. */
let lastTurn: Promise<unknown> = Promise.resolve();

function inTurn(draw: () => Promise<Image>): Promise<Image> {
  const image = lastTurn.then(draw);
  lastTurn = image.catch(() => {});
  return image;
}

export function renderChart(spec: Spec, alt: string): Promise<Image> {
  return inTurn(() => render(spec, CONFIG, alt));
}

/** The chart as a phone shows it. */
export function renderNarrowChart(spec: Spec, alt: string): Promise<Image> {
  return inTurn(() => render(narrowed(spec), NARROW_CONFIG, alt));
}
