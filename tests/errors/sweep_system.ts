import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { show } from "../../lib/base/text.ts";
import { isRecord } from "../../lib/base/values.ts";
import { broadcastnet, floodnet } from "../../lib/mod.ts";
import { forward, m } from "../support/examples.ts";
import { jugs } from "../support/toys.ts";
import { call, CALLS, ROOTS, s, trace, w } from "./entry_points.ts";

/** What JavaScript says when a bad value gets past the checks. */
const RAW =
  /Cannot (read|convert|destructure|use 'in')|is not (a function|iterable)|call stack|Invalid (array|value)|\[object /;

/** Values that no argument may be. */
const NONSENSE = [NaN, 10n, new Map(), new Date(0)];

/** Values that suit some arguments, and must be refused clearly by the others. */
const MISPLACED = [
  ...[undefined, null, true, -1, 2.5, 1e15, "", "1", "constructor", () => {}],
  ...[[], [null], [[]], [-1], ["a"], {}, { type: "forwrd" }],
  ...[m, forward(1), s, w, trace, floodnet.toJson(s), floodnet, broadcastnet, jugs],
];

/** Copies of `value` with `junk` in the place of the whole, or of one part down to `depth`. */
function* spoiled(value: unknown, junk: unknown, depth: number): Generator<unknown> {
  yield junk;
  if (depth === 0 || value === floodnet || value === broadcastnet) return;
  if (Array.isArray(value) && value.length > 0) {
    for (const item of spoiled(value[0], junk, depth - 1)) yield value.with(0, item);
  }
  for (const [key, old] of isRecord(value) ? Object.entries(value) : []) {
    for (const item of spoiled(old, junk, depth - 1)) yield { ...value as object, [key]: item };
  }
}

function* mistakes(args: unknown[], junk: unknown[], depth: number): Generator<unknown[]> {
  for (const [i, arg] of args.entries()) {
    for (const value of junk) for (const bad of spoiled(arg, value, depth)) yield args.with(i, bad);
  }
}

function* swaps(args: unknown[]): Generator<unknown[]> {
  for (const i of args.keys()) {
    yield args.slice(0, i);
    for (let j = 0; j < i; j++) yield args.with(i, args[j]).with(j, args[i]);
  }
}

function errorOf(name: string, args: unknown[]): string | undefined {
  try {
    call(name, args);
  } catch (error) {
    return (error as Error).message;
  }
}

/** The calls whose outcome is `wrong`, each described on a line. */
function failures(
  variations: (args: unknown[]) => Iterable<unknown[]>,
  wrong: (error: string | undefined) => boolean,
): string[] {
  return Object.entries(CALLS).flatMap(([name, valid]) =>
    [...variations(valid)].flatMap((args) => {
      const error = errorOf(name, args);
      return wrong(error) ? `${name}(${args.map(show).join(", ")}): ${error}` : [];
    })
  );
}

describe("every public entry point", () => {
  it("is in this sweep, unless it takes anything or needs files", () => {
    const methods = (root: string, owner: object): string[] =>
      Object.getOwnPropertyNames(owner)
        .filter((key) => key !== "constructor" && typeof ROOTS[root][key] === "function")
        .map((key) => `${root}.${key}`);
    const names = [
      ...Object.keys(ROOTS).filter((name) => typeof ROOTS[name] === "function"),
      ...["floodnet", "custom", "sets", "tables", "variants", "arbitraries", "topologies"]
        .flatMap((root) => methods(root, ROOTS[root])),
      ...["state", "trace"].flatMap((root) => methods(root, Object.getPrototypeOf(ROOTS[root]))),
    ];
    const exempt = [
      "Refusal",
      "equal",
      "loadScenario",
      "saveScenario",
      "source",
      "state.toString",
      "trace.toString",
    ];
    assertEquals(names.filter((name) => !(name in CALLS)).sort(), exempt);
  });

  it("accepts the call that the sweep starts from", () => {
    assertEquals(failures((args) => [args], (error) => error !== undefined), []);
  });

  it("refuses nonsense in any argument", () => {
    const accepted = (error?: string): boolean => error === undefined || RAW.test(error);
    assertEquals(failures((args) => mistakes(args, [...NONSENSE, Symbol()], 0), accepted), []);
  });

  it("answers missing and swapped arguments in its own words", () => {
    assertEquals(failures(swaps, (error = "") => RAW.test(error)), []);
  });

  it("answers a misplaced value, in any argument or inside one, in its own words", () => {
    const variations = (args: unknown[]) => mistakes(args, [...MISPLACED, ...NONSENSE], 3);
    assertEquals(failures(variations, (error = "") => RAW.test(error)), []);
  });
});
