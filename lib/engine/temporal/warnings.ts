/** Reasons why a temporal verdict may mean less than it seems to. */
import { show } from "../../base/text.ts";
import type { Assumption } from "./fairness.ts";
import type { Formula } from "./formula.ts";

export const ONLY_SKIPS =
  "This run ends by skipping forever, which any state may do when no fairness is given. " +
  "If something is bound to happen, name its rule in the option fair.";

/** The left side of an implication, and whether it is asked of later states too, or only of a start. */
interface Premise {
  readonly premise: Formula;
  readonly isAskedLater: boolean;
}

function premisesOf({ operator, operands }: Formula, isAskedLater: boolean): Premise[] {
  const own = operator === "->" ? [{ premise: operands[0], isAskedLater }] : [];
  const looksLater = isAskedLater || ["G", "F", "U", "W"].includes(operator);
  return [...own, ...operands.flatMap((operand) => premisesOf(operand, looksLater))];
}

/** A warning for each implication whose left side is never true. `whereTrue` has a 1 for each state where it can be. */
export function emptyPremiseWarnings(
  formula: Formula,
  whereTrue: (premise: Formula) => Uint8Array,
  starts: readonly number[],
): string[] {
  const warnings = premisesOf(formula, false).flatMap(({ premise, isAskedLater }) => {
    const states = whereTrue(premise);
    const never = `The left side of an implication, ${show(premise.text)}, is never true`;
    if (!states.includes(1)) return [`${never}, so the right side is never tested.`];
    if (isAskedLater || starts.some((start) => states[start])) return [];
    return [`${never} at the start, which is the only place where it is asked. Is a G missing?`];
  });
  return [...new Set(warnings)];
}

/** The warning for an assumption of fairness under which no action falls. */
export function idleFairnessWarning({ place, actions }: Assumption): string {
  const which = typeof actions === "string" ? `of the rule "${actions}"` : `that passes ${place}`;
  return `No action ${which} ever changed the state, so its fairness rules nothing out.`;
}
