/**
 * Reads a formula of CTL* without next-time. From the loosest to the tightest, the operators are
 * `->`, `|`, `&`, then `U` and `W`, and then those that stand before a formula. A chain of `->`, or
 * of `U` and `W`, groups to the right.
 */
import { digits, show } from "../../base/text.ts";
import { slip, type Token, tokenize } from "./tokens.ts";

type Prefix = "!" | "G" | "F" | "A" | "E";
type Infix = "&" | "|" | "->" | "U" | "W";
export type Operator = "fact" | "true" | "false" | Prefix | Infix;

export interface Formula {
  readonly operator: Operator;
  readonly operands: readonly Formula[];
  /** The formula as it is written, or for a fact its name. */
  readonly text: string;
}

/** The most characters in a formula, and the most operators and brackets that are open at once. */
export const MAX_LENGTH = 2000;
export const MAX_NESTING = 100;

/** The operators that stand between two formulas, from the loosest to the tightest. */
const LEVELS = [
  { symbols: ["->"], groupsRight: true },
  { symbols: ["|"], groupsRight: false },
  { symbols: ["&"], groupsRight: false },
  { symbols: ["U", "W"], groupsRight: true },
];

const PREFIXES = ["!", "G", "F", "A", "E"];
const CLOSING = new Map([["(", ")"], ["[", "]"]]);

const NO_NEXT_TIME = "X, next-time, is not in this logic. Any state may skip, and a refinement " +
  "may spend many steps on one, so nothing may depend on a count of steps. Use F, U or W.";

class Parser {
  readonly #text: string;
  readonly #tokens: readonly Token[];
  #position = 0;
  #nesting = 0;

  constructor(text: string, facts: readonly string[]) {
    this.#text = text;
    this.#tokens = tokenize(text, facts);
  }

  whole(): Formula {
    const formula = this.#infix(0);
    this.#expect("end", "an operator or the end");
    return formula;
  }

  get #next(): Token {
    return this.#tokens[this.#position];
  }

  #take(): Token {
    this.#position++;
    return this.#tokens[this.#position - 1];
  }

  #expect(symbol: string, words: string): void {
    if (this.#next.symbol !== symbol) throw this.#unexpected(words);
    this.#take();
  }

  #unexpected(words: string): SyntaxError {
    const { symbol, text, start } = this.#next;
    if (symbol === "X") return slip(this.#text, start, NO_NEXT_TIME);
    const found = symbol === "end" ? "it ends" : `${show(text)} stands`;
    return slip(this.#text, start, `${found} where ${words} should be.`);
  }

  /** The formula that began with the token `first`, and has just been read. */
  #finish(first: Token, operator: string, operands: Formula[]): Formula {
    const text = this.#text.slice(first.start, this.#tokens[this.#position - 1].end);
    return { operator: operator as Operator, operands, text };
  }

  #nested(read: () => Formula): Formula {
    this.#nesting++;
    if (this.#nesting > MAX_NESTING) {
      throw new RangeError(`The formula is nested over ${MAX_NESTING} deep, which is the limit.`);
    }
    const formula = read();
    this.#nesting--;
    return formula;
  }

  /** A formula whose operators, outside brackets, are of this level or tighter. */
  #infix(level: number): Formula {
    if (level === LEVELS.length) return this.#operand();
    const { symbols, groupsRight } = LEVELS[level];
    const first = this.#next;
    let formula = this.#infix(level + 1);
    while (symbols.includes(this.#next.symbol)) {
      const { symbol } = this.#take();
      const right = this.#nested(() => this.#infix(groupsRight ? level : level + 1));
      formula = this.#finish(first, symbol, [formula, right]);
    }
    return formula;
  }

  #operand(): Formula {
    const first = this.#next;
    const { symbol, text } = first;
    if (["fact", "true", "false"].includes(symbol)) {
      this.#take();
      return { operator: symbol as Operator, operands: [], text };
    }
    if (PREFIXES.includes(symbol)) {
      this.#take();
      return this.#finish(first, symbol, [this.#nested(() => this.#operand())]);
    }
    const closing = CLOSING.get(symbol);
    if (!closing) throw this.#unexpected("a fact or a formula");
    this.#take();
    const inner = this.#nested(() => this.#infix(0));
    this.#expect(closing, `an operator or ${show(closing)}`);
    return inner;
  }
}

/** The formula in `text`, which may name these facts. Throws if there is a slip in it. */
export function parseFormula(text: string, facts: readonly string[]): Formula {
  if (text.length > MAX_LENGTH) {
    throw new RangeError(
      `The formula has ${digits(text.length)} characters, and the limit is ${
        digits(MAX_LENGTH)
      }. ` +
        "Let a fact work out what does not depend on time.",
    );
  }
  return new Parser(text, facts).whole();
}

/** The names of the facts in `formula`, in order and each once. */
export function factsIn({ operator, operands, text }: Formula): string[] {
  return operator === "fact" ? [text] : [...new Set(operands.flatMap(factsIn))];
}
