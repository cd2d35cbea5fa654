/** What every result says about its search. */
import type { Model } from "../rules/model.ts";
import { isSkip } from "../rules/rule.ts";
import type { Bounds, Universe } from "../rules/universe.ts";
import type { LeftOut } from "./left_out.ts";

/** What a search covered. `peers`, `topics` and `messages` are those that its actions could name. */
export interface Coverage extends Universe {
  /** The model's name. */
  readonly model: string;
  /** The bounds as numbers, if any were given. */
  readonly bounds: Bounds | undefined;
  /** The types of action that were taken, if the option `only` left others out. */
  readonly only?: readonly string[];
  /** The rules of which some actions were not tried. With the option `everyAction` there is none. */
  readonly leftOut: readonly LeftOut[];
  /** How many states the search found. */
  readonly states: number;
  /** How many steps it took between them. */
  readonly transitions: number;
  /** The length of the longest shortest path. */
  readonly depth: number;
  /** Whether the search visited every state that the actions which it tried can reach. */
  readonly complete: boolean;
  /** How many of the states failed the constraint, so that the search went no further from them. */
  readonly cut: number;
  /** If a limit ended the search: which one, and what to do. */
  readonly advice: string | undefined;
  /** Reasons why the result may mean less than it seems to. */
  readonly warnings: readonly string[];
}

/** "holds" means: no violation within the bounds. It is not a proof. */
export type PlainOutcome = "holds" | "violated" | "incomplete";

/** A search with a constraint has one more. */
export type Outcome = PlainOutcome | "holds within the constraint";

/** The verdict of a search that has or has not found a violation. */
export function outcome(violated: boolean, { complete, advice }: Coverage): Outcome {
  if (violated) return "violated";
  if (complete) return "holds";
  return advice ? "incomplete" : "holds within the constraint";
}

/** A warning for each of the rules `unused`, but for `skip`. */
export function deadRuleWarnings<S>(unused: readonly string[], { rules }: Model<S>): string[] {
  return unused.filter((type) => !isSkip(rules[type])).map((type) =>
    `The rule "${type}" never fired, so this result says nothing about it. ` +
    "Look at its conditions and at the bounds."
  );
}
