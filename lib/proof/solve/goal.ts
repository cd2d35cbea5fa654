/** What there is to show of a start state or a step, both for the solver and in a finite case. */
import type { CheckedModel, CheckedRule, Predicates } from "../logic/checked.ts";
import {
  allHold,
  type FieldValues,
  type FiniteState,
  stateView,
  step,
  type World,
} from "../logic/finite.ts";

/** A state in a world, and the fields of an action. */
export interface Situation {
  readonly world: World;
  readonly before: FiniteState;
  readonly values: FieldValues;
}

/** A situation with its outcome. Of a start state, `after` is that state. */
export interface Case extends Situation {
  readonly after: FiniteState;
}

/** What a picture needs to show the states' images under a map. */
export interface Mapping {
  readonly spec: CheckedModel;
  /** Whether the user gave the matching step. */
  readonly told: boolean;
  imageOf(world: World, state: FiniteState): FiniteState;
}

export interface Goal {
  /** What is claimed, in words. */
  readonly claim: string;
  /** The obligation's name. */
  readonly name: string;
  /**
   * Commands that end by denying the claim. If the first can be satisfied only because it denies too
   * little, the next is tried.
   */
  readonly denials: readonly string[];
  /** Runs the user's own functions. */
  holds(found: Case): boolean;
  /** Only a goal of a refinement has this. */
  readonly mapping?: Mapping;
  /** What to try if no denial settles it. */
  readonly advice?: string;
}

/** The case of a start state, if `situation` has one. */
export function startCase(model: CheckedModel, situation: Situation): Case | undefined {
  const { world, before } = situation;
  const s = stateView(model, world, before);
  if (!allHold(model.axioms, s)) return undefined;
  const isStart = model.start ? allHold(model.start, s) : isEmpty(before);
  return isStart ? { ...situation, after: before } : undefined;
}

function isEmpty(state: FiniteState): boolean {
  return !Object.values(state).flat().includes(true);
}

/** The case of a step of `rule`, if `situation` meets all that an obligation about it assumes. */
export function stepCase(
  model: CheckedModel,
  invariants: Predicates,
  rule: CheckedRule,
  situation: Situation,
): Case | undefined {
  const { world, before, values } = situation;
  const s = stateView(model, world, before);
  if (!allHold(model.axioms, s) || !allHold(invariants, s)) return undefined;
  const after = step(model, world, before, rule, values);
  return after ? { ...situation, after } : undefined;
}
