/** Small pieces of English, for errors and captions. */
import { distance } from "fastest-levenshtein";
import { inspect } from "./host.ts";

/** Any value on one short line, for an error message. */
export function show(value: unknown): string {
  if (typeof value === "function") return "a function";
  const options = { depth: 3, compact: true, breakLength: Infinity, iterableLimit: 8 };
  return shorten(inspect(value, options).replace(/\s*\n\s*/g, " "), 160);
}

/** `text`, cut to `limit` characters. */
export function shorten(text: string, limit: number): string {
  const characters = [...text.slice(0, 2 * limit + 2)];
  return characters.length > limit ? characters.slice(0, limit - 1).join("") + "…" : text;
}

/** "1 peer", "9,988 states". */
export function count(n: number, noun: string): string {
  return `${digits(n)} ${noun}${n === 1 ? "" : "s"}`;
}

/** "9,988", whatever the machine's locale. */
export function digits(n: number): string {
  return String(n).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** "a", "a and b", "a, b and c". Past `limit` items, the rest are counted. */
export function list(items: readonly unknown[], word = "and", limit = 12): string {
  const shown = items.slice(0, limit).map(String);
  if (items.length > limit) shown.push(`${digits(items.length - limit)} more`);
  const last = shown.pop() ?? "";
  return shown.length ? `${shown.join(", ")} ${word} ${last}` : last;
}

function gap(typed: string, choice: string): number {
  return distance(typed.slice(0, 80).toLowerCase(), choice.toLowerCase());
}

/** The one of `choices` that `typed` is most like. */
export function nearest(typed: string, choices: readonly string[]): string | undefined {
  return choices.toSorted((a, b) => gap(typed, a) - gap(typed, b))[0];
}

/** Whether one slip of the hand makes `typed` of `word`: a wrong letter, or two that are swapped. */
export function isTypoOf(word: string, typed: string): boolean {
  const letters = (text: string): string => [...text].sort().join("");
  const isSwap = gap(typed, word) === 2 && letters(typed) === letters(word);
  return word.length > 3 && (gap(typed, word) <= 1 || isSwap);
}

/** A sentence for someone who wrote `wrong` where one of `choices` belongs. */
export function suggest(wrong: string, choices: readonly string[]): string {
  const guess = nearest(wrong, choices);
  if (guess === undefined) return "There is none to choose from.";
  if (gap(wrong, guess) <= Math.max(2, guess.length / 3)) return `Did you mean "${guess}"?`;
  return `Choose from ${list(choices.map((choice) => `"${choice}"`), "or", 30)}.`;
}
