/** Properties other than refinement, each checked on every reachable state or step. */
import type { AnyRules, NameOf } from "../rules/rule_types.ts";
import { expectFunction, mismatch } from "../../base/expect.ts";
import { report } from "../../base/report.ts";
import { list } from "../../base/text.ts";
import { expectTypes } from "../rules/bounded_model.ts";
import { expectModel, type Model } from "../rules/model.ts";
import { type Action, isSkip, type Step } from "../rules/rule.ts";
import type { Trace } from "../rules/trace.ts";
import type { PeerId } from "../states/message.ts";
import { Network } from "../states/network.ts";
import { quietly } from "../../base/ambient.ts";
import { type Coverage, type Outcome, outcome, type PlainOutcome } from "./coverage.ts";
import { Graph } from "../graph/graph.ts";
import { shortestLoop } from "../graph/loops.ts";
import type { Exit } from "./search.ts";
import { ModelSearch } from "./model_search.ts";
import {
  boundsAndProperty,
  type MaybeBounded,
  type SearchOptions,
  type Unconstrained,
} from "./options.ts";

/** The result of a check. */
export interface Verdict<S, V extends Outcome = PlainOutcome> extends Coverage {
  /** Which check gave this result. */
  readonly kind: "invariant" | "steps" | "sometimes" | "termination" | "deadlock";
  /** What the search found. */
  readonly verdict: V;
  /** A shortest run that violates the property. */
  readonly counterexample?: Trace<S>;
  /** For an invariant of a network: the peers without any one of which the last state satisfies it. */
  readonly culprits?: readonly PeerId[];
  /** For termination: the counterexample's last state is the one at this index again. */
  readonly loopStart?: number;
  /** For a "sometimes" property that holds: a shortest run to such a state. */
  readonly example?: Trace<S>;
}

/**
 * A property of `X`, and perhaps options.
 *
 * @internal
 */
type Asking<S, X, O = SearchOptions<S>> = [property: (x: X) => boolean, options?: O];

/**
 * Types of action, and perhaps options.
 *
 * @internal
 */
type Choosing<Name, O> = [types: readonly Name[], options?: O];

/** A wrong property is named first: it may be what stands where the bounds seem to be missing. */
function expectProperty<S>(caller: string, model: Model<S>, property: unknown): void {
  expectModel(`${caller}: the model`, model);
  expectFunction(`${caller}: the property`, property);
}

/** A shortest run to a state on which the property gives `wanted`, and what was searched for it. */
function findState<S>(
  caller: string,
  model: Model<S>,
  args: MaybeBounded<Asking<S, S>>,
  wanted: boolean,
): { coverage: Coverage; trace?: Trace<S> } {
  const [bounds, property, options = {}] = boundsAndProperty<Asking<S, S>>(args);
  expectProperty(caller, model, property);
  const search = new ModelSearch(caller, model, bounds, options);
  const test = search.stateTest("property", property);
  let found: number | undefined;
  return search.cover({
    state(id) {
      if (test(search.store.get(id)) === wanted) found = id;
      return found !== undefined;
    },
    passes: ({ last }) => test(last) !== wanted,
  }, (coverage) => {
    if (found === undefined) return { coverage };
    const trace = search.traceTo(found);
    search.confirm(test(trace.last) === wanted, trace.last);
    return { coverage, trace };
  });
}

/** The peers without any one of which `state` satisfies the invariant, if it is a network. */
function culpritsIn<S>(state: S | undefined, invariant: (s: S) => boolean): PeerId[] | undefined {
  if (!(state instanceof Network)) return;
  return state.ids.filter((id) => {
    try {
      return quietly(() => invariant(state.remove(id) as S));
    } catch {
      return false; // The invariant counts on that peer being there.
    }
  });
}

/**
 * Checks that every reachable state satisfies an invariant.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { defineModel } from "../../mod.ts";
 * const rules = { tick: { apply: (hour: number) => (hour + 5) % 12 } };
 * const clock = defineModel({ name: "Clock", initial: 0, rules });
 * assertEquals(checkInvariant(clock, (hour) => hour < 12).verdict, "holds");
 * ```
 */
export function checkInvariant<S, A = AnyRules, Name extends string = string>(
  model: Model<S, A>,
  ...args: MaybeBounded<Asking<S, S, Unconstrained<S, NameOf<A, Name>>>>
): Verdict<S>;
/** With a constraint, the verdict may also be "holds within the constraint". */
export function checkInvariant<S, A = AnyRules, Name extends string = string>(
  model: Model<S, A>,
  ...args: MaybeBounded<Asking<S, S, SearchOptions<S, NameOf<A, Name>>>>
): Verdict<S, Outcome>;
export function checkInvariant<S>(
  model: Model<S>,
  ...args: MaybeBounded<Asking<S, S>>
): Verdict<S, Outcome> {
  const { coverage, trace: counterexample } = findState("checkInvariant", model, args, false);
  const verdict = outcome(counterexample !== undefined, coverage);
  const [, invariant] = boundsAndProperty<Asking<S, S>>(args);
  const culprits = culpritsIn(counterexample?.last, invariant);
  return report({
    kind: "invariant",
    ...coverage,
    verdict,
    counterexample,
    ...culprits && { culprits },
  });
}

/**
 * Checks that some reachable state satisfies a property: a guard against passes that mean nothing.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { defineModel } from "../../mod.ts";
 * const rules = { tick: { apply: (hour: number) => (hour + 5) % 12 } };
 * const clock = defineModel({ name: "Clock", initial: 0, rules });
 * assertEquals(checkSometimes(clock, (hour) => hour === 3).example?.states, [0, 5, 10, 3]);
 * ```
 */
export function checkSometimes<S, A = AnyRules, Name extends string = string>(
  model: Model<S, A>,
  ...args: MaybeBounded<Asking<S, S, SearchOptions<S, NameOf<A, Name>>>>
): Verdict<S> {
  const { coverage, trace: example } = findState("checkSometimes", model, args, true);
  const withoutExample = coverage.complete ? "violated" : "incomplete";
  const verdict = example ? "holds" : withoutExample;
  return report({ kind: "sometimes", ...coverage, verdict, example });
}

/**
 * Checks that every reachable step satisfies a property.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { defineModel } from "../../mod.ts";
 * const rules = { tick: { apply: (hour: number) => (hour + 5) % 12 } };
 * const clock = defineModel({ name: "Clock", initial: 0, rules });
 * const result = checkSteps(clock, ({ before, after }) => after > before);
 * assertEquals(result.counterexample?.states, [0, 5, 10, 3]);
 * ```
 */
export function checkSteps<S, A = AnyRules, Name extends string = string>(
  model: Model<S, A>,
  ...args: MaybeBounded<Asking<S, Step<S>, Unconstrained<S, NameOf<A, Name>>>>
): Verdict<S>;
/** With a constraint, the verdict may also be "holds within the constraint". */
export function checkSteps<S, A = AnyRules, Name extends string = string>(
  model: Model<S, A>,
  ...args: MaybeBounded<Asking<S, Step<S>, SearchOptions<S, NameOf<A, Name>>>>
): Verdict<S, Outcome>;
export function checkSteps<S>(
  model: Model<S>,
  ...args: MaybeBounded<Asking<S, Step<S>>>
): Verdict<S, Outcome> {
  const [bounds, property, options = {}] = boundsAndProperty<Asking<S, Step<S>>>(args);
  expectProperty("checkSteps", model, property);
  const search = new ModelSearch("checkSteps", model, bounds, options);
  const test = search.stepTest("property", property);
  const passes = ({ steps }: Trace<S>): boolean => test(steps.at(-1)!);
  let failure: { from: number; exit: Exit } | undefined;
  return search.cover({
    step(from, action, to) {
      if (!test(search.stepOf(from, action, to))) failure = { from, exit: { action, to } };
      return failure !== undefined;
    },
    passes,
  }, (coverage) => {
    const counterexample = failure && search.traceTo(failure.from, [failure.exit]);
    if (counterexample) search.confirm(!passes(counterexample), counterexample.last);
    const verdict = outcome(counterexample !== undefined, coverage);
    return report({ kind: "steps", ...coverage, verdict, counterexample });
  });
}

/**
 * Checks that from no reachable state can actions of these `types` alone go on forever. `skip`,
 * which always can, is left out, as in every search.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { defineModel } from "../../mod.ts";
 * const rules = { tick: { apply: (hour: number) => (hour + 5) % 12 } };
 * const clock = defineModel({ name: "Clock", initial: 0, rules });
 * assertEquals(checkTermination(clock, ["tick"]).counterexample?.actions.length, 12);
 * ```
 */
export function checkTermination<
  S,
  A = AnyRules,
  Name extends string = string,
  Chosen extends string = string,
>(
  model: Model<S, A>,
  ...args: MaybeBounded<Choosing<NameOf<A, Chosen>, Unconstrained<S, NameOf<A, Name>>>>
): Verdict<S>;
/** With a constraint, the verdict may also be "holds within the constraint". */
export function checkTermination<
  S,
  A = AnyRules,
  Name extends string = string,
  Chosen extends string = string,
>(
  model: Model<S, A>,
  ...args: MaybeBounded<Choosing<NameOf<A, Chosen>, SearchOptions<S, NameOf<A, Name>>>>
): Verdict<S, Outcome>;
export function checkTermination<S>(
  model: Model<S>,
  ...args: MaybeBounded<Choosing<string, SearchOptions<S>>>
): Verdict<S, Outcome> {
  const [bounds, types, options = {}] = boundsAndProperty(args);
  expectModel("checkTermination: the model", model);
  const what = "checkTermination: the types of action";
  if (expectTypes(what, model, types).length === 0) mismatch(what, "at least one", types);
  const search = new ModelSearch("checkTermination", model, bounds, options);
  const chosen = (action: Action): boolean => types.includes(action.type);
  const graph = new Graph();
  let leavesConstraint = false;
  return search.cover({
    step(from, action, to) {
      if (!chosen(action)) return;
      graph.add(from, to);
      if (!search.admits(to)) leavesConstraint = true;
    },
  }, (coverage) => {
    const depthOf = (id: number): number => search.pathTo(id).length - 1;
    const loop = shortestLoop(graph, search.store, depthOf);
    let { advice } = coverage;
    if (leavesConstraint && !loop) {
      const actions = list(types, "or");
      advice ??= `By ${actions} a run leaves the constraint, and it may go on forever beyond.`;
    }
    return report({
      kind: "termination",
      ...coverage,
      warnings: [...untriedWarnings(model, types, options.only), ...coverage.warnings],
      advice,
      verdict: outcome(loop !== undefined, { ...coverage, advice }),
      counterexample: loop && search.traceTo(loop[0], search.exitsAlong(loop, chosen)),
      loopStart: loop && depthOf(loop[0]),
    });
  });
}

/** A warning for each of the chosen `types` that the search never takes. */
function untriedWarnings<S>(model: Model<S>, types: readonly string[], only = types): string[] {
  return types.flatMap((type) => {
    const untried = `The chosen action "${type}" was never tried`;
    if (!only.includes(type)) return [`${untried}, as the option "only" excludes it.`];
    return isSkip(model.rules[type]) ? [`${untried}, as a search leaves it out.`] : [];
  });
}
