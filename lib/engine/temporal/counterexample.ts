/** Turns a lasso of numbers into a run that a reader can trust: replayed, judged again and explained. */
import { equal } from "../../base/values.ts";
import { NO_LABEL } from "../graph/graph.ts";
import { skipTypeOf, withSkip } from "../rules/model.ts";
import type { Action } from "../rules/rule.ts";
import { Trace } from "../rules/trace.ts";
import type { Exit } from "../search/search.ts";
import { type Duty, neglected } from "./fairness.ts";
import { endsBySkipping, type Lasso, satisfies, type Word } from "./lasso.ts";
import { type Normal, partsOf, type RunLiteral } from "./normal_form.ts";
import type { StateSpace } from "./state_space.ts";

/** Why a loop is fair to one action, or one set of actions, that is enabled somewhere on it. */
export interface FairTreatment {
  /** The action, or for a set that a test picks, that test's name or place, as in "fair[0]". */
  readonly to: Action | string;
  /** The loop takes it. If not, it is weakly fair, and the loop has a state where it is not enabled. */
  readonly isTaken: boolean;
  /** The index of that step in `actions`, or of that state in `states`. */
  readonly at: number;
}

/** A state in which a nested `A` or `E` has the wrong value, which no single run can show. */
export interface StateAtFault {
  /** Its index in the counterexample's `states`. */
  readonly at: number;
  /** The nested formula, as it was written. */
  readonly formula: string;
  /** Its value in that state. */
  readonly value: boolean;
}

/** The run of `lasso`, taken with the model's own `step`. */
export function replayLasso<S>(space: StateSpace<S>, lasso: Lasso): Trace<S> {
  const { search } = space;
  const { states } = lasso;
  const labels = endsBySkipping(lasso) ? lasso.labels.slice(0, -1) : lasso.labels;
  const exits = labels.map((label, i): Exit => {
    const from = states[i];
    const exit = search.exitsOf(from)
      .find((exit) => exit.to === states[i + 1] && space.labelOf(from, exit) === label);
    search.confirm(exit !== undefined, search.store.get(from));
    return exit!;
  });
  const trace = search.replay(states[0], exits);
  if (!endsBySkipping(lasso)) return trace;
  const skipping = new Trace(withSkip(trace.model), trace.states, trace.actions);
  const whole = skipping.extend([{ type: skipTypeOf(trace.model) }]);
  search.confirm(equal(whole.last, trace.last), trace.last);
  return whole;
}

/** Why the loop of `trace` is fair, worked out from the model and not from the graph. */
export function treatmentsOn<S>(
  { search, fairness }: StateSpace<S>,
  trace: Trace<S>,
  loopStart: number,
): FairTreatment[] {
  if (fairness.assumptions.length === 0) return [];
  const labelOf = (s: S, action: Action): number =>
    equal(trace.model.step(s, action), s) ? NO_LABEL : fairness.labelOf(action);
  const dutiesOf = (s: S, actions: readonly Action[]): Set<Duty> =>
    fairness.dutiesOf(actions.map((action) => labelOf(s, action)));
  const all = (sets: Set<Duty>[]): Set<Duty> => new Set(sets.flatMap((duties) => [...duties]));

  const steps = trace.steps.slice(loopStart);
  const taken = steps.map(({ before, action }) => dutiesOf(before, [action]));
  const enabled = steps.map(({ before }) => dutiesOf(before, search.bounded.enabled(before)));
  search.confirm(neglected(enabled, all(taken)).length === 0, trace.last);

  return [...all(enabled)].map((duty) => {
    const step = taken.findIndex((duties) => duties.has(duty));
    const isTaken = step >= 0;
    const at = isTaken ? step : enabled.findIndex((duties) => !duties.has(duty));
    return { to: duty.action ?? duty.assumption.place, isTaken, at: loopStart + at };
  });
}

/** `word`, with every nested `A` and `E` taken for unknown after position `last`. */
function trustedUpTo(word: Word, last: number): Word {
  return {
    ...word,
    isTrue: (literal, i) => (literal.kind === "fact" || i <= last) && word.isTrue(literal, i),
  };
}

/** The first state by which the nested formulas have done their part in making `word` a `violation`. */
export function stateAtFault(word: Word, violation: Normal): StateAtFault | undefined {
  const isEnough = (last: number): boolean => satisfies(trustedUpTo(word, last), violation);
  if (isEnough(-1)) return undefined;
  // Trusting more never hurts, so the first position that is enough can be found by halving.
  let tooFew = -1;
  let at = word.length - 1;
  while (at - tooFew > 1) {
    const middle = (tooFew + at) >> 1;
    if (isEnough(middle)) at = middle;
    else tooFew = middle;
  }
  const candidates = [...partsOf(violation)]
    .filter((part): part is RunLiteral => part.kind === "run" && word.isTrue(part, at));
  const trusted = trustedUpTo(word, at);
  function isNeeded(candidate: RunLiteral): boolean {
    const isTrue: Word["isTrue"] = (literal, i) =>
      (literal !== candidate || i !== at) && trusted.isTrue(literal, i);
    return !satisfies({ ...word, isTrue }, violation);
  }
  const { source } = candidates.find(isNeeded) ?? candidates[0];
  return { at, formula: source.text, value: source.value };
}
