/**
 * The third check for slips. A function that can be put into logic gives one formula, whatever
 * values its elements have. So it is traced again with substitutes: each value that it could know.
 */
import { show } from "../../base/text.ts";
import { range } from "../../base/values.ts";
import type { NewElement, TraceOptions } from "../translate/tracer.ts";
import type { Found } from "./names.ts";
import { USE_A_CONSTANT } from "./read_source.ts";

/** How many elements one function is taken to hold at once. */
const WINDOW = 8;

/** A function that has been traced once, and can be traced again. */
export interface Traced {
  readonly sorts: readonly string[];
  /** Whether it reads none of a sort's functions, so that any value can be such an element. */
  acceptsAnyValue(sort: string): boolean;
  /** Whether tracing with these options gives another formula. */
  differs(options: TraceOptions): boolean;
}

/** As a substitute: the state or action that the function is given in this place. */
class GivenParameter {
  constructor(readonly index: number) {}
}

/** Gives the elements of `borrower` the objects of those of `owner`, but for the first `skipped`. */
function sharingObjects(owner: string, borrower: string, skipped: number): TraceOptions {
  const shared: object[] = [];
  function substitute({ sort, earlier, opaqueOf }: NewElement): object {
    if (sort !== owner && sort !== borrower) return opaqueOf(sort);
    const placeInSort = earlier.filter((element) => element.sort === sort).length;
    const i = sort === borrower ? placeInSort + skipped : placeInSort;
    shared[i] ??= opaqueOf(owner);
    return shared[i];
  }
  return { substitute };
}

/** Whether it matters if elements of two sorts are one object, which only `===` can notice. */
function comparesAcrossSorts({ sorts, acceptsAnyValue, differs }: Traced): boolean {
  for (const owner of sorts) {
    for (const borrower of sorts) {
      if (borrower === owner || !acceptsAnyValue(borrower)) continue;
      if (differs(sharingObjects(owner, borrower, 0))) return true;
      if (differs(sharingObjects(owner, borrower, 1))) return true;
    }
  }
  return false;
}

/** A substitute that the function treats differently from other elements. */
function findSpecial(traced: Traced, substitutes: readonly unknown[]): Found | undefined {
  /** Gives a run's elements the substitutes from index `first` on, or `only` one of those. */
  function differsFrom(first: number, only?: number): boolean {
    function substitute({ sort, earlier, given, opaqueOf }: NewElement): unknown {
      const i = first + earlier.length;
      const isTried = i in substitutes && (only === undefined || i === only);
      if (!isTried || !traced.acceptsAnyValue(sort)) return opaqueOf(sort);
      const value = substitutes[i];
      return value instanceof GivenParameter ? given[value.index] ?? {} : value;
    }
    return traced.differs({ substitute });
  }

  for (let first = -WINDOW; first < substitutes.length; first++) {
    if (!differsFrom(first)) continue;
    const suspects = range(WINDOW + 1, first).filter((i) => i in substitutes);
    const index = suspects.find((i) => differsFrom(first, i)) ?? suspects[0];
    return { value: substitutes[index] };
  }
  return undefined;
}

/** What the function does with an element that a formula cannot, given the `values` that it holds. */
export function slipWithSubstitutes(
  traced: Traced,
  values: readonly unknown[],
): string | undefined {
  if (comparesAcrossSorts(traced)) {
    return "It compares elements of different sorts, which are never equal.";
  }
  const literals: unknown[] = [...new Set([...values, 0, "a"])]
    .filter((value) => typeof value === "number" || typeof value === "string");
  const parameters = [new GivenParameter(0), new GivenParameter(1)];
  const substitutes = [...literals, undefined, false, true, ...parameters];
  const found = findSpecial(traced, substitutes);
  if (!found) return undefined;

  const special = found.value;
  if (special instanceof GivenParameter) {
    return "It compares an element with the whole state or action. Write { field } to get a field.";
  }
  const advice = literals.includes(special)
    ? USE_A_CONSTANT
    : "Is an argument or a pair of brackets missing?";
  return `It answers differently if an element is ${show(special)}. ${advice}`;
}
