/** Finds a state in which nothing can happen any more. */
import { report } from "../../base/report.ts";
import type { Model } from "../rules/model.ts";
import type { AnyRules, NameOf } from "../rules/rule_types.ts";
import type { Verdict } from "./checks.ts";
import { type Outcome, outcome } from "./coverage.ts";
import { ModelSearch } from "./model_search.ts";
import { boundsAndOptions, type MaybeBounded, type SearchOptions } from "./options.ts";

/** The options of {@link checkDeadlock}. */
export interface DeadlockOptions<S, Name = string> extends SearchOptions<S, Name> {
  /** The states in which it is right that nothing more happens. Default: none. */
  readonly finished?: (s: S) => boolean;
}

/**
 * Checks that in every reachable state that is not `finished`, some action changes the state.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { defineModel } from "../../mod.ts";
 * const rules = { tick: { apply: (left: number) => Math.max(left - 1, 0) } };
 * const timer = defineModel({ name: "Timer", initial: 2, rules });
 * assertEquals(checkDeadlock(timer).counterexample?.states, [2, 1, 0]);
 * assertEquals(checkDeadlock(timer, { finished: (left) => left === 0 }).verdict, "holds");
 * ```
 */
export function checkDeadlock<S, A = AnyRules, Name extends string = string>(
  model: Model<S, A>,
  ...args: MaybeBounded<[options?: DeadlockOptions<S, NameOf<A, Name>>]>
): Verdict<S, Outcome> {
  const [bounds, options = {}] = boundsAndOptions(args, ["finished"]);
  const search = new ModelSearch<S>("checkDeadlock", model, bounds, options, ["finished"]);
  const { finished = () => false } = options;
  const isFinished = search.stateTest("test finished", finished);
  let deadlock: number | undefined;
  return search.cover({
    done(id) {
      if (search.isStuck(id) && !isFinished(search.store.get(id))) deadlock = id;
      return deadlock !== undefined;
    },
  }, (coverage) => {
    const counterexample = deadlock === undefined ? undefined : search.traceTo(deadlock);
    const verdict = outcome(counterexample !== undefined, coverage);
    return report({ kind: "deadlock", ...coverage, verdict, counterexample });
  });
}
