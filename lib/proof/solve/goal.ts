/** What there is to show of a start state or a step, both for the solver and for a finite case. */
import { allHold, type State, step, view } from "../logic/finite.ts";
import type { CheckedRule, Predicates, System } from "../logic/types.ts";
import type { Scene } from "./least.ts";

/** A scene with its outcome. Of a start state, `after` is that state. */
export interface Case extends Scene {
  readonly after: State;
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
  /** For a picture: the states' images under a map, and whether the user gave the matching step. */
  readonly images?: {
    readonly spec: System;
    readonly told: boolean;
    of(found: Scene, state: State): State;
  };
  /** What to try if no denial settles it. */
  readonly advice?: string;
}

/** The case that a scene makes, if it meets all that an obligation of `rule`, or of the start, assumes. */
export function caseOf(
  system: System,
  invariants: Predicates,
  rule: CheckedRule | undefined,
  scene: Scene,
): Case | undefined {
  const { world, before, values } = scene;
  const s = view(system, world, before);
  if (!allHold(system.axioms, s)) return;
  if (!rule) return isStartState(system, scene) ? { ...scene, after: before } : undefined;
  const after = allHold(invariants, s) && step(system, world, before, rule, values);
  return after ? { ...scene, after } : undefined;
}

function isStartState(system: System, { world, before }: Scene): boolean {
  if (system.start) return allHold(system.start, view(system, world, before));
  return !Object.values(before).flat().includes(true);
}
