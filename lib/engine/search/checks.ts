/** Properties other than refinement, each checked on every reachable state or step. */
import type { AnyRules, NameOf } from "../rules/rule_types.ts";
import { expectFunction, mismatch } from "../../base/expect.ts";
import { report } from "../../base/report.ts";
import { list } from "../../base/text.ts";
import { expectTypes } from "../rules/bounded.ts";
import { type Model, workings } from "../rules/model.ts";
import { type Action, isSkip } from "../rules/rule.ts";
import type { Step, Trace } from "../rules/trace.ts";
import type { PeerId } from "../states/message.ts";
import { Network } from "../states/network.ts";
import { quietly } from "./ambient.ts";
import { type Coverage, type Outcome, outcome, type PlainOutcome } from "./coverage.ts";
import { Edges, shortestLoop } from "./loops.ts";
import { ModelSearch } from "./model_search.ts";
import {
  boundsAndProperty,
  type MaybeBounded,
  type SearchOptions,
  type Unconstrained,
} from "./options.ts";

/** The result of a check. */
export interface Verdict<S, V extends Outcome = PlainOutcome> extends Coverage {
  readonly kind: "invariant" | "steps" | "sometimes" | "termination";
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

/** A property of `X`, and perhaps options. */
type Asking<S, X, O = SearchOptions<S>> = [property: (x: X) => boolean, options?: O];

/** Types of action, and perhaps options. */
type Choosing<Name, O> = [types: readonly Name[], options?: O];

/** A wrong property is named first: it may be what stands where the bounds seem to be missing. */
function expectProperty<S>(caller: string, model: Model<S>, property: unknown): void {
  workings(`${caller}: the model`, model);
  expectFunction(`${caller}: the property`, property);
}

/** A shortest run to a state on which the property gives `wanted`. */
function findState<S>(
  caller: string,
  model: Model<S>,
  args: MaybeBounded<Asking<S, S>>,
  wanted: boolean,
): [Coverage, Trace<S> | undefined] {
  const [bounds, property, options = {}] = boundsAndProperty<Asking<S, S>>(args);
  expectProperty(caller, model, property);
  const search = new ModelSearch(caller, model, bounds, options);
  const test = search.question(caller, "property", property);
  let found: number | undefined;
  return search.cover({
    state: (id) => test(search.store.get(id)) === wanted && (found = id, true),
    passes: ({ last }) => test(last) !== wanted,
  }, (coverage) => {
    const trace = found === undefined ? undefined : search.traceTo(found);
    if (trace) search.confirm(test(trace.last) === wanted, trace.last);
    return [coverage, trace];
  });
}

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
export function checkInvariant<S, A = AnyRules, Name extends string = string>(
  model: Model<S, A>,
  ...args: MaybeBounded<Asking<S, S, SearchOptions<S, NameOf<A, Name>>>>
): Verdict<S, Outcome>;
export function checkInvariant<S>(
  model: Model<S>,
  ...args: MaybeBounded<Asking<S, S>>
): Verdict<S, Outcome> {
  const [coverage, counterexample] = findState("checkInvariant", model, args, false);
  const verdict = outcome(counterexample !== undefined, coverage);
  const culprits = culpritsIn(counterexample?.last, boundsAndProperty<Asking<S, S>>(args)[1]);
  return report({
    kind: "invariant",
    ...coverage,
    verdict,
    counterexample,
    ...culprits && { culprits },
  });
}

/** Checks that some reachable state satisfies a property: a guard against passes that mean nothing. */
export function checkSometimes<S, A = AnyRules, Name extends string = string>(
  model: Model<S, A>,
  ...args: MaybeBounded<Asking<S, S, SearchOptions<S, NameOf<A, Name>>>>
): Verdict<S> {
  const [coverage, example] = findState("checkSometimes", model, args, true);
  const verdict = example ? "holds" : coverage.complete ? "violated" : "incomplete";
  return report({ kind: "sometimes", ...coverage, verdict, example });
}

/** Checks that every reachable step satisfies a property. */
export function checkSteps<S, A = AnyRules, Name extends string = string>(
  model: Model<S, A>,
  ...args: MaybeBounded<Asking<S, Step<S>, Unconstrained<S, NameOf<A, Name>>>>
): Verdict<S>;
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
  const test = search.question("checkSteps", "property", property, true);
  const passes = ({ steps }: Trace<S>): boolean => test(steps.at(-1)!);
  let found: [number, number[], Action[]] | undefined;
  return search.cover({
    step: (from, action, to) =>
      !test(search.stepOf(from, action, to)) && (found = [from, [to], [action]], true),
    passes,
  }, (coverage) => {
    const counterexample = found && search.traceTo(...found);
    if (counterexample) search.confirm(!passes(counterexample), counterexample.last);
    const verdict = outcome(counterexample !== undefined, coverage);
    return report({ kind: "steps", ...coverage, verdict, counterexample });
  });
}

/**
 * Checks that from no reachable state can actions of these `types` alone go on forever. `skip`,
 * which always can, is left out, as in every search.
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
  workings("checkTermination: the model", model);
  const what = "checkTermination: the types of action";
  if (expectTypes(what, model, types).length === 0) mismatch(what, "at least one", types);
  const search = new ModelSearch("checkTermination", model, bounds, options);
  const chosen = (action: Action): boolean => types.includes(action.type);
  const edges = new Edges();
  let escapes = false;
  return search.cover({
    step(from, action, to) {
      if (!chosen(action)) return;
      edges.add(from, to);
      escapes ||= !search.admits(to);
    },
  }, (coverage) => {
    const depthOf = (id: number): number => search.pathTo(id).length - 1;
    const loop = shortestLoop(edges, search.store, depthOf);
    const untried = types.flatMap((type) => {
      const why = options.only?.includes(type) === false
        ? 'the option "only" excludes it'
        : isSkip(model.rules[type]) && "a search leaves it out";
      return why ? [`The chosen action "${type}" was never tried, as ${why}.`] : [];
    });
    const advice = coverage.advice ??
      (escapes && !loop
        ? `By ${list(types, "or")} a run leaves the constraint, and it may go on forever beyond.`
        : undefined);
    return report({
      kind: "termination",
      ...coverage,
      warnings: [...untried, ...coverage.warnings],
      advice,
      verdict: outcome(loop !== undefined, { ...coverage, advice }),
      counterexample: loop &&
        search.traceTo(loop[0], loop.slice(1), search.actionsAlong(loop, chosen)),
      loopStart: loop && depthOf(loop[0]),
    });
  });
}
