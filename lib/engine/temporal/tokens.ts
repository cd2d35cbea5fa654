/** Cuts the text of a formula into operators, brackets and the names of facts. */
import { shorten, show, suggest } from "../../base/text.ts";

/** A piece of a formula. `symbol` is its usual spelling, "fact" for a name, or "end". */
export interface Token {
  readonly symbol: string;
  /** The piece as it is written, or the name of the fact. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** Each symbol with its other spellings. */
const SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  "!": ["~", "¬"],
  "&": ["&&", "/\\", "∧"],
  "|": ["||", "\\/", "∨"],
  "->": ["=>", "→", "⇒"],
  "G": ["[]", "□", "☐"],
  "F": ["<>", "◇", "◊", "⋄", "♢"],
  "A": ["∀"],
  "E": ["∃"],
  "X": ["○", "◯"],
  "U": [],
  "W": [],
  "true": ["⊤"],
  "false": ["⊥"],
  "(": [],
  ")": [],
  "[": [],
  "]": [],
};

const SYMBOLS = new Map(
  Object.entries(SPELLINGS).flatMap(([symbol, others]) =>
    [symbol, ...others].map((spelling) => [spelling, symbol])
  ),
);

/** What to write for the operators of other notations, by their spellings in small letters. */
const INSTEAD = new Map([
  ["not", "!p"],
  ["and", "p & q"],
  ["or", "p | q"],
  ["implies", "p -> q"],
  ["always", "G p"],
  ["eventually", "F p"],
  ["until", "p U q"],
  ["<->", "(p -> q) & (q -> p)"],
  ["<=>", "(p -> q) & (q -> p)"],
  ["↔", "(p -> q) & (q -> p)"],
  ["~>", "G (p -> F q)"],
]);

/** A word, a name in quotes, a symbol of several characters, or any other character. */
const PIECE = /[\p{L}_][\p{L}\p{N}_]*|"[^"]*"|&&|\|\||\/\\|\\\/|<?[-=]>|~>|\[\]|<>|\S/gu;

/** Operators that are written together, as in AG. */
const RUN_OF_OPERATORS = /^[AEFGX]+$/;

/** Whether a fact of this name could be taken for an operator. */
export function isOperator(name: string): boolean {
  return SYMBOLS.has(name) || RUN_OF_OPERATORS.test(name);
}

/** The error for a slip at position `at` of `formula`, with a line that points there. */
export function slip(formula: string, at: number, problem: string): SyntaxError {
  const oneLine = formula.replace(/\s/g, " ");
  const before = [...oneLine.slice(0, at)];
  const shown = before.slice(-50);
  const excerpt = shown.join("") + shorten(oneLine.slice(at), 30);
  const pointer = " ".repeat(shown.length) + "^";
  return new SyntaxError(
    `The formula has a slip at position ${
      before.length + 1
    }: ${problem}\n  ${excerpt}\n  ${pointer}`,
  );
}

/** How many operators `word` begins with, if it is a run of them, perhaps with a fact at its end. */
function leadingOperators(word: string, facts: readonly string[]): number {
  const run = word.match(/^[AEFGX]*/)![0];
  for (let length = 1; length <= run.length; length++) {
    const rest = word.slice(length);
    if (rest === "" || facts.includes(rest)) return length;
  }
  return 0;
}

/** The tokens of one piece, which begins at `start`. */
function tokensOf(
  formula: string,
  piece: string,
  start: number,
  facts: readonly string[],
): Token[] {
  const end = start + piece.length;
  const symbol = SYMBOLS.get(piece);
  if (symbol) return [{ symbol, text: piece, start, end }];
  const isQuoted = piece.length > 1 && piece.startsWith('"');
  const name = isQuoted ? piece.slice(1, -1) : piece;
  if (facts.includes(name)) return [{ symbol: "fact", text: name, start, end }];

  const instead = INSTEAD.get(piece.toLowerCase());
  // With the facts "gone" and "one", "Gone" is more likely a slip than "G one".
  const isMiswritten = facts.some((fact) => fact.toLowerCase() === piece.toLowerCase());
  if (instead && !isMiswritten) {
    throw slip(formula, start, `${show(piece)} is no operator here. Write ${instead}.`);
  }
  const count = isMiswritten && !isOperator(piece) ? 0 : leadingOperators(piece, facts);
  if (count > 0) {
    const pieces = [...piece.slice(0, count), piece.slice(count)].filter(Boolean);
    return pieces.flatMap((part, i) => tokensOf(formula, part, start + i, facts));
  }
  if (isQuoted || /^[\p{L}_]/u.test(piece)) {
    const advice = facts.length > 0 ? suggest(name, facts) : "Define it in the option facts.";
    throw slip(formula, start, `there is no fact ${show(name)}. ${advice}`);
  }
  const advice = "The operators are ! & | -> G F U W A E.";
  throw slip(formula, start, `${show(piece)} is no part of a formula. ${advice}`);
}

/** The tokens of `formula`, of which the last is its end. */
export function tokenize(formula: string, facts: readonly string[]): Token[] {
  const tokens = [...formula.matchAll(PIECE)]
    .flatMap((match) => tokensOf(formula, match[0], match.index, facts));
  return [...tokens, { symbol: "end", text: "", start: formula.length, end: formula.length }];
}
