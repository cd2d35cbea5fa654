/** The colors of all pictures. Each means one thing, and has a twin for a dark page. */

const PALETTE = {
  paper: { light: "#fbfaf7", dark: "#1b1e23" },
  card: { light: "#ffffff", dark: "#2a2f37" },
  ink: { light: "#22272e", dark: "#e3e6ea" },
  muted: { light: "#5d646d", dark: "#a6aeb8" },
  line: { light: "#a9afb7", dark: "#6b7480" },
  outline: { light: "#d9d7d0", dark: "#3a4048" },
  /** Text on a strong color. */
  label: { light: "#fefefe", dark: "#fefefe" },
  subscribed: { light: "#2563a8", dark: "#3a7bc8" },
  pending: { light: "#d9660b", dark: "#e57a22" },
  seen: { light: "#1a7f4b", dark: "#2e9e63" },
  changed: { light: "#ffdc5e", dark: "#7a6410" },
  wrong: { light: "#c4203c", dark: "#ff6f84" },
  extra: { light: "#9a5fd0", dark: "#b888e8" },
  // Lanes: Linknet, Floodnet, Broadcastnet, any other model, and any other specification.
  linking: { light: "#d8efec", dark: "#1b3735" },
  flooding: { light: "#f3e6d0", dark: "#3a3020" },
  broadcasting: { light: "#dce8f9", dark: "#1f304d" },
  model: { light: "#e6eae2", dark: "#2b322b" },
  spec: { light: "#ece2f5", dark: "#342847" },
} as const;

/** The colors on a light page, by what they mean. */
export const COLORS = Object.fromEntries(
  Object.entries(PALETTE).map(([name, { light }]) => [name, light]),
) as Readonly<Record<keyof typeof PALETTE, string>>;

/** The palette, and the colors that Vega gives a chart's text and axes. */
const TWINS = [
  ...Object.values(PALETTE),
  { light: "#000", dark: PALETTE.ink.dark },
  { light: "black", dark: PALETTE.ink.dark },
  { light: "white", dark: PALETTE.paper.dark },
];

/** A CSS declaration of a color that follows the page, where the browser and the notebook let it. */
export function cssColor(property: string, light: string): string {
  const dark = TWINS.find((twin) => twin.light === light)?.dark ?? light;
  return `${property}:${light};${property}:light-dark(${light},${dark})`;
}

/** The style that turns `markup` dark where the page is. A viewer that ignores it stays light. */
export function darkStyle(markup: string): string {
  let rules = "";
  for (const { light, dark } of TWINS) {
    if (light === dark) continue;
    for (const attribute of ["fill", "stroke"]) {
      const isUsed = markup.includes(`${attribute}="${light}"`);
      if (isUsed) rules += `[${attribute}='${light}']{${attribute}:${dark}}`;
    }
  }
  return `@media(prefers-color-scheme:dark){${rules}}`;
}
