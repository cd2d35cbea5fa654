/** The result of a proof, as the user gets it. */
import { report } from "../base/report.ts";
import { deepFreeze } from "../base/values.ts";
import { type Counterexample, counterexampleOf } from "./counterexample.ts";
import type { Obligation, ProofVerdict, Prover } from "./solve/prover.ts";

/** What came of an attempt at a proof. */
export interface Proof {
  /** Tells it from other results. */
  readonly kind: "proof";
  /** "not proved" says that an obligation is false, and not always that the theorem is. */
  readonly verdict: ProofVerdict;
  /** What was to be proved, in words. */
  readonly theorem: string;
  /** The sorts, which may have any size but 0. */
  readonly sorts: readonly string[];
  /** The words of the model's axioms, on which the proof rests. */
  readonly axioms: readonly string[];
  /** All that had to be shown: of the start, and then of each rule. */
  readonly obligations: readonly Obligation[];
  /** A least case of the first obligation that is false. */
  readonly counterexample?: Counterexample;
  /** Reasons why the result may mean less than it seems to. */
  readonly warnings: readonly string[];
  /** Why some obligations are unknown. */
  readonly advice: readonly string[];
}

function verdictOf({ obligations, failure }: Prover): ProofVerdict {
  if (failure) return "not proved";
  return obligations.every(({ verdict }) => verdict === "proved") ? "proved" : "unknown";
}

/** What a prover that has run has found. */
export function proofOf(prover: Prover, theorem: string): Proof {
  const { model, translator, obligations, warnings, advice, failure } = prover;
  const alwaysTrue = [...translator.alwaysTrue]
    .map((who) => `${who} is true whatever the state. Is a return missing?`);
  return report({
    kind: "proof",
    verdict: verdictOf(prover),
    theorem,
    sorts: Object.keys(model.sorts),
    axioms: Object.keys(model.axioms),
    obligations: deepFreeze(obligations),
    counterexample: failure && counterexampleOf(model, failure),
    warnings: [...alwaysTrue, ...warnings],
    advice: [...advice],
  });
}
