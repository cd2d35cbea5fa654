/**
 * Finds the formulas in Markdown. As in Jupyter, they are set aside before the Markdown is parsed,
 * so that a `*`, `_` or `|` in a formula is never taken for emphasis or for a table's rule.
 */

/** Any character, short of a blank line. */
const IN_PARAGRAPH = String.raw`(?:(?!\n\s*\n)[^])`;

/** One character of TeX. A backslash takes the next with it, so `\$` ends no formula. */
const TEX = String.raw`(?:\\[^]|(?![\\$])${IN_PARAGRAPH})`;

const FORMULAS = [
  String.raw`\$\$(?:${TEX}|\$)+?\$\$`,
  String.raw`\$${TEX}+\$`,
  String.raw`\\begin\{(?<environment>[a-zA-Z]+\*?)\}[^]*?\\end\{\k<environment>\}`,
];

/** Where a `$` starts no formula: in fenced code, in code within a line, and after a backslash. */
const LITERALS = [
  "^[ \\t>]*(?<fence>`{3,}|~{3,})[^`\\n]*\\n[^]*?^[ \\t>]*\\k<fence>",
  "(?<ticks>`+)" + IN_PARAGRAPH + "+?(?<!`)\\k<ticks>(?!`)",
  String.raw`<(?<tag>code|pre)\b[^]*?</\k<tag>>`,
  String.raw`\\[^]`,
];

const FORMULA_OR_LITERAL = new RegExp(`(${FORMULAS.join("|")})|${LITERALS.join("|")}`, "gm");

/** A formula's placeholder is its number between two characters that Unicode keeps for private use. */
const PLACEHOLDER = /\uE000(\d+)\uE001/g;

/** The formulas of one text. */
export class Formulas {
  readonly #written: string[] = [];

  /** `markdown` with a placeholder for each formula. */
  setAside(markdown: string): string {
    return markdown.replace(FORMULA_OR_LITERAL, (literal: string, formula?: string) => {
      if (formula === undefined) return literal;
      this.#written.push(formula);
      return `\uE000${this.#written.length - 1}\uE001`;
    });
  }

  /** Replaces each placeholder. `show` is given the formula as it was written, with its dollars. */
  putBack(text: string, show: (formula: string) => string): string {
    return text.replace(PLACEHOLDER, (placeholder: string, number: string) => {
      const formula = this.#written[Number(number)];
      return formula === undefined ? placeholder : show(formula);
    });
  }
}

/** A formula without its dollars. */
export function texOf(formula: string): string {
  if (formula.startsWith("$$")) return formula.slice(2, -2);
  if (formula.startsWith("$")) return formula.slice(1, -1);
  return formula;
}

/** Whether a formula gets a line of its own. */
export function isDisplayed(formula: string): boolean {
  return formula.startsWith("$$") || formula.startsWith("\\begin");
}
