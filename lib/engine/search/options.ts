/** The arguments that every search takes. */
import { expectBoolean, expectFunction, expectInteger, expectRecord } from "../../base/expect.ts";
import { nearest } from "../../base/text.ts";
import { isRecord } from "../../base/values.ts";
import type { Scope } from "../rules/bounded_model.ts";
import { type GivenBounds, SORTS } from "../rules/universe.ts";
import type { Limits } from "./watchdog.ts";

/** The options that every search takes. */
export interface SearchOptions<S, Name = string> extends Scope<S, Name>, Limits {
  /** Bounds an infinite model. A state that fails it is checked, but the search goes no further. */
  readonly constraint?: (s: S) => boolean;
  /** Also tries what a search leaves out: every set for `"all topics"`, and all that is not `worthTrying`. */
  readonly everyAction?: boolean;
}

/**
 * Options without a constraint, whose search has one verdict fewer.
 *
 * @internal
 */
export type Unconstrained<S, Name = string> = SearchOptions<S, Name> & {
  readonly constraint?: undefined;
};

const OPTIONS = [
  "from",
  "only",
  "constraint",
  "everyAction",
  "maxStates",
  "maxMegabytes",
  "onProgress",
];

export function expectOptions(caller: string, options: unknown, own: readonly string[]): void {
  const given = expectRecord(`${caller}: options`, options, [...own, ...OPTIONS]);
  for (const limit of ["maxStates", "maxMegabytes"]) {
    if (given[limit] !== undefined) expectInteger(`${caller}: ${limit}`, given[limit], 1);
  }
  if (given.everyAction !== undefined) expectBoolean(`${caller}: everyAction`, given.everyAction);
  if (given.onProgress !== undefined) expectFunction(`${caller}: onProgress`, given.onProgress);
}

/**
 * The arguments `A`, with bounds before them or without.
 *
 * @internal
 */
export type MaybeBounded<A extends unknown[]> = [bounds: GivenBounds | undefined, ...A] | A;

/** The arguments `A` after bounds, which are undefined if they were left out. */
type AfterBounds<A extends unknown[]> = [GivenBounds | undefined, ...A];

/** Whether these keys are meant as `options`, and not as bounds, even if all are misspelled. */
function namesOptions(keys: readonly string[], options: readonly string[]): boolean {
  if (keys.some((key) => options.includes(key))) return true;
  if (SORTS.some((sort) => keys.includes(sort))) return false;
  return keys.some((key) => options.includes(nearest(key, [...SORTS, ...options])!));
}

/** The arguments of a search that takes bounds and options. `own` are the caller's own options. */
export function boundsAndOptions<A extends unknown[]>(
  args: MaybeBounded<A>,
  own: readonly string[] = [],
): AfterBounds<A> {
  const [first] = args;
  const areOptions = args.length === 1 && isRecord(first) &&
    namesOptions(Object.keys(first), [...own, ...OPTIONS]);
  return (areOptions ? [undefined, ...args] : args) as AfterBounds<A>;
}

/** The arguments of a check that takes bounds, then a function, a list or a formula, and then options. */
export function boundsAndProperty<A extends unknown[]>(args: MaybeBounded<A>): AfterBounds<A> {
  const [first, second] = args;
  const isProperty = (x: unknown): boolean =>
    ["function", "string"].includes(typeof x) || Array.isArray(x);
  const namesBounds = isRecord(first) && SORTS.some((sort) => sort in first);
  const hasBounds = first === undefined || namesBounds ||
    (isProperty(second) && !isProperty(first));
  return (hasBounds ? args : [undefined, ...args]) as AfterBounds<A>;
}
