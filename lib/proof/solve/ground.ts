/** Rewrites a script for a fixed size. With its quantifiers written out, it is easy for a solver. */
import { range } from "../../base/values.ts";
import * as smt from "../translate/smt.ts";

const COMMENT_LINE = /^;.*\n/gm;

/** The name of element `i` of a sort that has a size. */
export function elementName(sort: string, i: number): string {
  return `${smt.sortName(sort)}!${i + 1}`;
}

/** `script`, where `sort` has exactly `size` elements. */
export function ground(script: string, sort: string, size: number): string {
  const type = smt.sortName(sort);
  const names = range(size).map((i) => elementName(sort, i));
  const commands = script.replace(COMMENT_LINE, "");
  const declared = declareElements(commands, type, names);
  const confined = confineFunctions(declared, type, names);
  return expandQuantifiers(confined, type, names);
}

/** Declares the `names` as different elements of the sort `type`. */
function declareElements(script: string, type: string, names: readonly string[]): string {
  const commands = names.map((name) => `(declare-const ${name} ${type})`);
  if (names.length > 1) commands.push(smt.assert(smt.apply("distinct", ...names)));
  return script.replace(`(declare-sort ${type} 0)`, (line) => line + commands.join(""));
}

/** Has each constant of the sort `type`, and each function into it, give one of the `names`. */
function confineFunctions(script: string, type: string, names: readonly string[]): string {
  const isNamed = (term: string): string =>
    smt.or(...names.map((name) => smt.apply("=", term, name)));
  const declaration = new RegExp(`\\(declare-fun (\\S+) \\((\\S*)\\) ${type}\\)`, "g");
  return script.replace(declaration, (line, f, from) => {
    if (from === "") return line + smt.assert(isNamed(f));
    return line + smt.assert(`(forall ((x ${from})) ${isNamed(smt.apply(f, "x"))})`);
  });
}

/** Writes each quantifier over the sort `type` as an "and" or an "or" of a case for each name. */
function expandQuantifiers(text: string, type: string, names: readonly string[]): string {
  const opening = new RegExp(`\\((forall|exists) \\(\\((\\S+) ${type}\\)\\) `, "g");
  let expanded = "";
  let done = 0;
  for (const found of text.matchAll(opening)) {
    if (found.index < done) continue; // It was inside the one before.
    const [head, quantifier, variable] = found;
    const end = closingBracket(text, found.index);
    const body = expandQuantifiers(text.slice(found.index + head.length, end), type, names);
    const cases = names.map((name) => `(let ((${variable} ${name})) ${body})`);
    expanded += text.slice(done, found.index);
    expanded += quantifier === "forall" ? smt.and(...cases) : smt.or(...cases);
    done = end + 1;
  }
  return expanded + text.slice(done);
}

/** Where the expression that opens at `start` closes. */
function closingBracket(text: string, start: number): number {
  let depth = 0;
  for (let i = start;; i++) {
    if (text[i] === "(") depth++;
    if (text[i] === ")") depth--;
    if (depth === 0) return i;
  }
}
