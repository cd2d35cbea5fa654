/** A script for fixed sizes. With its quantifiers written out, it is easy for a solver. */
import { range } from "../../base/values.ts";
import * as smt from "../translate/smt.ts";

/** The name of element `i` of a sort that has a size. */
export function nameOf(sort: string, i: number): string {
  return `${smt.sortName(sort)}!${i + 1}`;
}

/** Where the expression that opens at `start` closes. */
function closing(text: string, start: number): number {
  for (let i = start, depth = 0;; i++) {
    depth += text[i] === "(" ? 1 : text[i] === ")" ? -1 : 0;
    if (depth === 0) return i;
  }
}

/** `script`, where `sort` has exactly `size` elements. */
export function ground(script: string, sort: string, size: number): string {
  const type = smt.sortName(sort);
  const names = range(size).map((i) => nameOf(sort, i));
  const declared = [
    ...names.map((name) => `(declare-const ${name} ${type})`),
    size > 1 ? `(assert (distinct ${names.join(" ")}))` : "",
  ];
  const bounded = script.replace(/^;.*\n/gm, "")
    .replace(`(declare-sort ${type} 0)`, (line) => line + declared.join(""))
    .replace(new RegExp(`\\(declare-fun (\\S+) \\((\\S*)\\) ${type}\\)`, "g"), (line, f, from) => {
      const term = from ? smt.apply(f, "x") : f;
      const inside = smt.or(...names.map((name) => smt.apply("=", term, name)));
      return `${line}(assert ${from ? `(forall ((x ${from})) ${inside})` : inside})`;
    });

  function expand(text: string): string {
    const quantifier = new RegExp(`\\((forall|exists) \\(\\((\\S+) ${type}\\)\\) `, "g");
    let result = "";
    let done = 0;
    for (let found; (found = quantifier.exec(text));) {
      const end = closing(text, found.index);
      const body = expand(text.slice(quantifier.lastIndex, end));
      const cases = names.map((name) => `(let ((${found[2]} ${name})) ${body})`);
      result += text.slice(done, found.index) +
        (found[1] === "forall" ? smt.and : smt.or)(...cases);
      done = quantifier.lastIndex = end + 1;
    }
    return result + text.slice(done);
  }
  return expand(bounded);
}
