/** Measures, wraps and escapes text. There is no font to measure with, so widths are estimates. */

export const FONT = "Arial,Helvetica,Liberation Sans,sans-serif";
/** The size of all text in a picture, which is that of a caption. */
export const FONT_SIZE = 13;
export const LINE_HEIGHT = 16;
/** How much wider text is in bold. */
export const BOLD_FACTOR = 1.08;

/** Where in Unicode the arrows and other symbols begin, and after them the wide scripts and emoji. */
const SYMBOLS_START = 0x2000;
const WIDE_SCRIPTS_START = 0x2e00;

/** A width in ems, generous enough for DejaVu Sans, which stands in for Arial on some systems. */
function characterWidth(character: string): number {
  const code = character.codePointAt(0)!;
  if (code > WIDE_SCRIPTS_START) return 1.1;
  if (code > SYMBOLS_START) return 0.85;
  if (/[ilj.,:;'|!ft ()[\]r-]/.test(character)) return 0.35;
  if (/[mwMW]/.test(character)) return 0.92;
  if (/[A-Z]/.test(character)) return 0.72;
  return 0.62;
}

export function textWidth(text: string): number {
  let ems = 0;
  for (const character of text) ems += characterWidth(character);
  return Math.ceil(FONT_SIZE * ems);
}

/** The width of the widest line. */
export function widest(lines: readonly string[]): number {
  return lines.reduce((most, line) => Math.max(most, textWidth(line)), 0);
}

/** Joins `words` into lines of about `width` pixels. */
export function fillLines(words: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** A space, unless it comes shortly after an opening brace. */
const SPACE_OUTSIDE_SHORT_SET = /(?<!\{[^{}]{0,10}) /;
const UP_TO_40_CHARACTERS = /[^]{1,40}/gu;

/** Breaks `text` into lines of about `width` pixels, keeping a short set in one piece. */
export function wrap(text: string, width: number): string[] {
  const words = text.split(SPACE_OUTSIDE_SHORT_SET);
  const pieces = words.flatMap((word) => word.match(UP_TO_40_CHARACTERS) ?? []);
  return fillLines(pieces, width);
}

/** `text` as HTML or XML that shows exactly that text. */
export function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
