/** Reads the options of a temporal check: its facts, its map and its fairness. */
import {
  expectChoice,
  expectFunction,
  expectList,
  expectRecord,
  mismatch,
} from "../../base/expect.ts";
import { show } from "../../base/text.ts";
import type { Action } from "../rules/rule.ts";
import type { ModelSearch } from "../search/model_search.ts";
import type { SearchOptions } from "../search/options.ts";
import { expectIntact } from "../states/intact.ts";
import { type Assumption, Fairness } from "./fairness.ts";
import type { Values } from "./state_space.ts";
import { isOperator } from "./tokens.ts";

/** The name of a rule, each of whose actions is fair on its own, or a test whose actions are fair as one. */
export type Fair<Name = string> = Name | ((action: Action) => boolean);

/** The options of `checkTemporal`, for a model with states `S` whose facts are about `W`. */
export interface TemporalOptions<S, W = S, Name = string> extends SearchOptions<S, Name> {
  /** The tests of a state that the formula names. */
  readonly facts?: Readonly<Record<string, (w: NoInfer<W>) => boolean>>;
  /** If it is given, the facts are asked of a state's image under this map. */
  readonly map?: (s: S) => W;
  /** What is eventually taken, if it stays enabled. */
  readonly fair?: readonly Fair<Name>[];
  /** What is eventually taken, if it is enabled again and again. */
  readonly stronglyFair?: readonly Fair<Name>[];
}

export const TEMPORAL_OPTIONS = ["facts", "map", "fair", "stronglyFair"];

/** The names of the facts, which are checked to be tests. */
export function factNames(facts: unknown = {}): string[] {
  const entries = Object.entries(expectRecord("checkTemporal: facts", facts));
  for (const [name, test] of entries) {
    expectFunction(`checkTemporal: facts.${name}`, test);
    if (!isOperator(name)) continue;
    throw new TypeError(`checkTemporal: a fact cannot be called ${show(name)}, as an operator is.`);
  }
  return entries.map(([name]) => name);
}

/** Facts could be asked of `undefined` too, and would hide that a map has forgotten its `return`. */
function expectImage(what: string, image: unknown, state: unknown): void {
  if (image === undefined) mismatch(what, "the image of the state", image);
  expectIntact(what, image, state);
}

/** The function that asks a state, or its image, for the facts with these names. */
export function readFacts<S, W>(
  search: ModelSearch<S>,
  { facts = {}, map }: TemporalOptions<S, W>,
  names: readonly string[],
): (s: S) => Values {
  const imageOf = map === undefined ? undefined : search.stateFunction("map", map, expectImage);
  const tests = names.map((name) => {
    const fact = facts[name] as (subject: unknown) => boolean;
    const words = `fact ${show(name)}`;
    return imageOf ? search.imageTest(words, fact) : search.stateTest(words, fact);
  });
  return (s) => {
    const subject = imageOf ? imageOf(s) : s;
    return Object.fromEntries(names.map((name, i) => [name, tests[i](subject as S)]));
  };
}

export function readFairness<S, W>(
  search: ModelSearch<S>,
  { fair = [], stronglyFair = [] }: TemporalOptions<S, W>,
): Fairness {
  function read(option: string, entries: unknown, isStrong: boolean): Assumption[] {
    return Array.from(expectList(`checkTemporal: ${option}`, entries), (entry, i) => {
      const ownName = typeof entry === "function" ? entry.name : "";
      const place = ownName || `${option}[${i}]`;
      const actions = typeof entry === "function"
        ? search.actionTest(`test ${place}`, entry as (action: Action) => boolean)
        : expectChoice(`checkTemporal: ${place}`, entry, Object.keys(search.model.rules));
      return { place, isStrong, actions };
    });
  }
  return new Fairness([...read("fair", fair, false), ...read("stronglyFair", stronglyFair, true)]);
}
