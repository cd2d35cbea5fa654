/** A function that the logic can see gives one formula, whatever objects stand for its elements. */
import { show } from "../../base/text.ts";
import { range } from "../../base/values.ts";
import { OPAQUE } from "./syntax.ts";
import type { Manner } from "./tracer.ts";

/** How many elements one function is taken to hold at once. */
const WINDOW = 8;

/** What to try in the place of elements, and how. */
export interface Trial {
  readonly sorts: readonly string[];
  /** Whether the function reads none of a sort's functions, so that anything can stand for it. */
  isPlain(sort: string): boolean;
  /** Whether tracing in this manner gives another formula. */
  differs(manner: Manner): boolean;
}

/** Whether it matters if elements of two sorts are one object, which only `===` can notice. */
function mixesSorts({ sorts, isPlain, differs }: Trial): boolean {
  const pairs = sorts.flatMap((x) => sorts.filter((y) => y !== x && isPlain(y)).map((y) => [x, y]));
  return pairs.some(([owner, borrower]) =>
    [0, 1].some((skipped) => {
      const pool: object[] = [];
      return differs({
        value(sort, scope, opaque) {
          if (sort !== owner && sort !== borrower) return opaque(sort);
          const i = scope.filter((x) => x.sort === sort).length + (sort === borrower ? skipped : 0);
          return pool[i] ??= opaque(owner);
        },
      });
    })
  );
}

/** Among `candidates`, one that the function treats differently from other elements, in a list. */
function special(
  { isPlain, differs }: Trial,
  candidates: readonly unknown[],
): [unknown] | undefined {
  for (const shift of range(candidates.length + WINDOW, -WINDOW)) {
    const trying = (only?: number): Manner => ({
      value(sort, { length }, opaque, given) {
        const i = shift + length;
        const x = candidates[i];
        if (!isPlain(sort) || !(i in candidates) || i !== (only ?? i)) return opaque(sort);
        return typeof x === "function" ? x(given) : x;
      },
    });
    if (!differs(trying())) continue;
    const tried = range(WINDOW + 1, shift).filter((i) => i in candidates);
    return [candidates[tried.find((i) => differs(trying(i))) ?? tried[0]]];
  }
}

/** What the function does with an element that a formula cannot, if anything. */
export function misuse(trial: Trial, constants: readonly unknown[]): string | undefined {
  if (mixesSorts(trial)) return "It compares elements of different sorts, which are never equal.";
  const literals = [...new Set([...constants, 0, "a"])].filter((x) =>
    /number|string/.test(typeof x)
  );
  const parameters = range(2).map((i) => (given: unknown[]) => given[i] ?? {});
  const found = special(trial, [...literals, undefined, false, true, ...parameters]);
  if (!found) return;
  if (typeof found[0] === "function") {
    return "It compares an element with the whole state or action. Write { field } to get a field.";
  }
  const advice = literals.includes(found[0])
    ? OPAQUE
    : "Is an argument or a pair of brackets missing?";
  return `It answers differently if an element is ${show(found[0])}. ${advice}`;
}
