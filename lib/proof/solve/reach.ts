/** Searches a counterexample's own small world, to tell a fault in the model from a weak invariant. */
import {
  type CheckedModel,
  type CheckedRule,
  mapValues,
  type Predicates,
} from "../logic/checked.ts";
import {
  allHold,
  choices,
  derive,
  type FieldValues,
  type FiniteState,
  hasBit,
  stateView,
  step,
  tuples,
} from "../logic/finite.ts";
import { type Case, type Goal, type Situation, startCase, stepCase } from "./goal.ts";

/** How many actions to try at most. */
const MAX_TRIES = 60_000;
/** How many facts of a start state may be open to choice. */
const MAX_OPEN_FACTS = 14;

/** An action in a world. */
export interface Move {
  readonly rule: CheckedRule;
  readonly values: FieldValues;
}

/** A case in which a goal is false. */
export interface Failure {
  /** Undefined if it is a start state that fails. */
  readonly rule: CheckedRule | undefined;
  readonly goal: Goal;
  readonly found: Case;
  /** Whether a run reaches its first state. Undefined if the search was too large. */
  readonly reachable: boolean | undefined;
  /** A shortest run that does. */
  readonly path?: readonly Move[];
  /** If none does: a failure that a run reaches with one more element of the first sort. */
  readonly larger?: Failure;
}

/** A step that fails, before it is known whether a run reaches it. */
interface FailedStep {
  readonly rule: CheckedRule;
  readonly goal: Goal;
  readonly found: Case;
}

/** A failure of the same goal in the same world that a run reaches, or else the given one. */
export function withReachability(
  model: CheckedModel,
  invariants: Predicates,
  failed: FailedStep,
): Failure {
  const failure = searchForFailure(model, invariants, failed);
  if (failure.reachable !== false) return failure;
  const grown = withOneMoreElement(model, failed.found);
  if (!grown) return failure;
  const larger = searchForFailure(model, invariants, { ...failed, found: grown });
  return larger.reachable ? { ...failure, larger } : failure;
}

/** Goes through the reachable states breadth first, until the goal fails at a step from one. */
function searchForFailure(
  model: CheckedModel,
  invariants: Predicates,
  failed: FailedStep,
): Failure {
  const { world } = failed.found;
  const tooLarge = { ...failed, reachable: undefined };

  function failingCaseFrom(before: FiniteState): Case | undefined {
    if (!allHold(invariants, stateView(model, world, before))) return undefined;
    for (const values of choices(world, failed.rule.fields)) {
      const found = stepCase(model, invariants, failed.rule, { world, before, values });
      if (found && !failed.goal.holds(found)) return found;
    }
    return undefined;
  }

  const starts = startStates(model, failed.found);
  if (!starts) return tooLarge;
  const queue = new Map<string, { state: FiniteState; path: readonly Move[] }>();
  for (const state of starts) queue.set(keyOf(state), { state, path: [] });
  let tries = 0;
  for (const { state, path } of queue.values()) {
    const found = failingCaseFrom(state);
    if (found) return { ...failed, found, reachable: true, path };
    for (const rule of model.rules) {
      for (const values of choices(world, rule.fields)) {
        tries++;
        if (tries > MAX_TRIES) return tooLarge;
        const next = step(model, world, state, rule, values);
        if (!next || queue.has(keyOf(next))) continue;
        queue.set(keyOf(next), { state: next, path: [...path, { rule, values }] });
      }
    }
  }
  return { ...failed, reachable: false };
}

function keyOf(state: FiniteState): string {
  return Object.values(state).flat().map(Number).join("");
}

/** Whether some rule can change a relation, if only by making an element absent. */
function canChange({ rules, presence }: CheckedModel, relation: string): boolean {
  const isChanged = (name: string): boolean => rules.some(({ changes }) => name in changes);
  return isChanged(relation) || (presence !== undefined && isChanged(presence));
}

/** The start states that agree with `before` on all that no rule changes, unless there are too many. */
function startStates(model: CheckedModel, situation: Situation): FiniteState[] | undefined {
  const { world, before } = situation;
  const open = Object.keys(before).filter((name) => !model.start || canChange(model, name));
  // Without start conditions there is no choice: every fact is false.
  const openFacts = model.start ? open.flatMap((name) => before[name]).length : 0;
  if (openFacts > MAX_OPEN_FACTS) return undefined;

  const starts = [];
  for (let bits = 0; bits < 2 ** openFacts; bits++) {
    const filled = { ...before };
    let used = 0;
    for (const name of open) {
      filled[name] = before[name].map((_, i) => hasBit(bits, used + i));
      used += before[name].length;
    }
    const state = derive(model, world, filled, {});
    if (startCase(model, { ...situation, before: state })) starts.push(state);
  }
  return starts;
}

/** The empty state of a world with one more element of the first sort, if that is all there is to choose. */
function withOneMoreElement(model: CheckedModel, found: Case): Case | undefined {
  const [sort] = Object.keys(model.sorts);
  if (sort === undefined || model.start) return undefined;
  const hasFunctions = Object.keys(model.sorts[sort]).length > 0;
  if (hasFunctions) return undefined;
  const old = found.world.elements[sort];
  const elements = { ...found.world.elements, [sort]: [...old, { $: old.length }] };
  const world = { ...found.world, elements };
  const before = mapValues(model.relations, (sorts) => tuples(world, sorts).map(() => false));
  return { ...found, world, before };
}
