/** Searches that check nothing: they count the states of a model, or hand them over. */
import type { AnyRules, NameOf } from "../rules/rule_types.ts";
import { expectFunction, expectRecord } from "../../base/expect.ts";
import { report } from "../../base/report.ts";
import type { Model } from "../rules/model.ts";
import type { Action, Step } from "../rules/rule.ts";
import { inOwnWords } from "../states/describe.ts";
import type { Coverage } from "./coverage.ts";
import { ModelSearch } from "./model_search.ts";
import { boundsAndOptions, type MaybeBounded, type SearchOptions } from "./options.ts";

/** The result of {@link explore}. */
export interface Exploration extends Coverage {
  /** What sort of result this is. */
  readonly kind: "exploration";
}

/** The options of {@link explore}. */
export interface ExploreOptions<S, Name = string> extends SearchOptions<S, Name> {
  /** Called once with each state, nearest first. */
  readonly onState?: (state: S) => void;
  /** Called once with each transition. */
  readonly onStep?: (step: Step<S>) => void;
}

/**
 * Visits the states that `model` can reach within the bounds, by the actions that a search tries.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { defineModel } from "../../mod.ts";
 * const rules = { tick: { apply: (hour: number) => (hour + 8) % 12 } };
 * const { states, complete } = explore(defineModel({ name: "Clock", initial: 0, rules }));
 * assertEquals([states, complete], [3, true]);
 * ```
 */
export function explore<S, A = AnyRules, Name extends string = string>(
  model: Model<S, A>,
  ...args: MaybeBounded<[options?: ExploreOptions<S, NameOf<A, Name>>]>
): Exploration {
  const own = ["onState", "onStep"];
  const [bounds, options = {}] = boundsAndOptions(args, own);
  const search = new ModelSearch("explore", model, bounds, options, own);
  const { onState, onStep } = options;
  if (onState !== undefined) expectFunction("explore: onState", onState);
  if (onStep !== undefined) expectFunction("explore: onStep", onStep);
  return search.cover({
    state(id, isCounted) {
      if (isCounted) onState?.(search.store.get(id));
    },
    step(from, action, to, isCounted) {
      if (isCounted) onStep?.(search.stepOf(from, action, to));
    },
  }, (coverage) => report({ kind: "exploration", ...coverage }));
}

/** The result of {@link stateGraph}. */
export interface StateGraph<S> extends Coverage {
  /** What sort of result this is. */
  readonly kind: "graph";
  /** The states. The first `starts` of them are the start states. */
  readonly nodes: readonly S[];
  /** How many start states there are. */
  readonly starts: number;
  /** The transitions. `from` and `to` are positions in `nodes`. */
  readonly edges: readonly {
    readonly from: number;
    readonly action: Action;
    readonly to: number;
  }[];
  /** Each state in the model's own words, if it has any. */
  readonly described?: readonly unknown[];
}

/**
 * Every state and transition of a small system. It stops at 10,000 states unless told otherwise.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { defineModel } from "../../mod.ts";
 * const rules = { tick: { apply: (hour: number) => (hour + 8) % 12 } };
 * const clock = defineModel({ name: "Clock", initial: 0, rules });
 * assertEquals(stateGraph(clock).nodes, [0, 8, 4]);
 * ```
 */
export function stateGraph<S, A = AnyRules, Name extends string = string>(
  model: Model<S, A>,
  ...args: MaybeBounded<[options?: SearchOptions<S, NameOf<A, Name>>]>
): StateGraph<S> {
  const [bounds, options = {}] = boundsAndOptions(args);
  expectRecord("stateGraph: options", options);
  const { maxStates = 10_000 } = options;
  const search = new ModelSearch("stateGraph", model, bounds, { ...options, maxStates });
  const nodes: S[] = [];
  const edges: StateGraph<S>["edges"][number][] = [];
  /** For each state of the search, its position in `nodes`. Equal states have the same. */
  const positions: number[] = [];
  return search.cover({
    state(id, isCounted) {
      positions[id] = isCounted ? nodes.length : positions[search.store.first(id)];
      if (isCounted) nodes.push(search.store.get(id));
    },
    step(from, action, to, isCounted) {
      if (isCounted) edges.push({ from: positions[from], action, to: positions[to] });
    },
  }, (coverage) => {
    const starts = new Set(search.bounded.starts.map((s) => positions[search.store.add(s)])).size;
    const words = model.describe && { described: nodes.map((s) => inOwnWords(model, s)) };
    return report({ kind: "graph", ...coverage, nodes, starts, edges, ...words });
  });
}
