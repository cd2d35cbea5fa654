/** Text in a picture. There is no font to measure with, so widths are estimates. */

/** The size of all text in a picture, which is that of a caption, and the height of a line. */
export const SIZE = 13;
export const LINE = 16;

/** Generous enough for DejaVu Sans, which stands in for Arial on some systems. */
function ems(character: string): number {
  if (character.codePointAt(0)! > 0x2000) return character.codePointAt(0)! > 0x2e00 ? 1.1 : 0.85;
  if (/[ilj.,:;'|!ft ()[\]r-]/.test(character)) return 0.35;
  return /[mwMW]/.test(character) ? 0.92 : /[A-Z]/.test(character) ? 0.72 : 0.62;
}

export function textWidth(text: string): number {
  return Math.ceil(SIZE * [...text].reduce((sum, character) => sum + ems(character), 0));
}

export function widest(lines: readonly string[]): number {
  return lines.reduce((most, line) => Math.max(most, textWidth(line)), 0);
}

/** Joins `words` into lines of about `width` pixels. */
export function pack(words: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** Breaks `text` into lines of about `width` pixels, keeping a short set in one piece. */
export function wrap(text: string, width: number): string[] {
  const words = text.split(/(?<!\{[^{}]{0,10}) /);
  return pack(words.flatMap((word) => word.match(/[^]{1,40}/gu) ?? []), width);
}

/** `text` as HTML or XML that shows exactly that text. */
export function escape(text: string): string {
  return text.replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);
}
