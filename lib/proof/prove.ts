/** Proofs about one model. Each is an induction: over the start states, and then rule by rule. */
import { expectChoice, expectList, expectRecord, mismatch } from "../base/expect.ts";
import { list } from "../base/text.ts";
import { type CheckedRule, type Predicates, ruleNames } from "./logic/checked.ts";
import { stateView } from "./logic/finite.ts";
import { checkedModelOf, type Logic } from "./logic/logic.ts";
import { readPredicates } from "./logic/read.ts";
import type { AnyRules, NameOf } from "./logic/rule_types.ts";
import type { Claims } from "./logic/types.ts";
import { type Proof, proofOf } from "./proof.ts";
import type { Goal } from "./solve/goal.ts";
import { Prover } from "./solve/prover.ts";
import { denial } from "./translate/smt.ts";
import { STATE } from "./translate/tracer.ts";

function readClaims(what: string, given: unknown): Predicates {
  const claims = readPredicates(what, given);
  if (Object.keys(claims).length === 0) mismatch(what, "at least one", given);
  return claims;
}

/**
 * Proves that the invariants hold at the start, and that from where all hold, each rule keeps each.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { logicalFloodnet } from "./mod.ts";
 * const proof = proveInvariants(logicalFloodnet, {
 *   "nothing is both pending and seen": (s) =>
 *     s.peers.every((p) => s.messages.every((m) => !s.pending(p, m) || !s.seen(p, m))),
 * });
 * assertEquals(proof.verdict, "proved");
 * ```
 */
export function proveInvariants<S>(
  model: Logic<S>,
  invariants: Claims<[s: S]>,
  ...more: never[]
): Proof {
  const checked = checkedModelOf("proveInvariants: the model", model);
  if (more.length > 0) {
    throw new TypeError("proveInvariants takes all its invariants in one object.");
  }
  const prover = new Prover(checked, readClaims("proveInvariants: the invariants", invariants));
  prover.run();
  const which = Object.keys(invariants).length > 1 ? "these invariants are" : "this invariant is";
  return proofOf(prover, `${which} inductive in ${checked.name}`);
}

/**
 * Proves claims about the two states of every step, or of the steps of `only` some rules. They may
 * assume the `invariants`, which are proved too.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { logicalFloodnet } from "./mod.ts";
 * const proof = proveSteps(logicalFloodnet, {
 *   "nobody leaves": (s, u) => s.peers.every((p) => !s.present(p) || u.present(p)),
 * }, { only: ["produce", "forward"] });
 * assertEquals(proof.verdict, "proved");
 * ```
 */
export function proveSteps<S, A = AnyRules, Given extends string = string>(
  model: Logic<S, A>,
  claims: Claims<[s: S, u: S]>,
  options: {
    readonly only?: readonly NameOf<A, Given>[];
    readonly invariants?: Claims<[s: S]>;
  } = {},
): Proof {
  const checked = checkedModelOf("proveSteps: the model", model);
  const allRules = ruleNames(checked);
  const given = expectRecord("proveSteps: options", options, ["only", "invariants"]);
  const { only = allRules, invariants = {} } = given;
  const types = expectList("proveSteps: only", only)
    .map((type) => expectChoice("proveSteps: only", type, allRules));
  if (types.length === 0) mismatch("proveSteps: only", "at least one rule", only);
  const tests = readClaims("proveSteps: the claims", claims);
  const prover = new Prover(checked, readPredicates("proveSteps: invariants", invariants));
  const formulas = prover.translator.translateClaims("The claim", checked, tests, [STATE, STATE]);

  function goalsOf({ type }: CheckedRule): Goal[] {
    if (!types.includes(type)) return [];
    return Object.entries(tests).map(([words, test]) => ({
      claim: `each step: ${words}`,
      name: `${type} satisfies "${words}"`,
      denials: [denial(words, formulas[words]("s", "u"))],
      holds: ({ world, before, after }) =>
        test(stateView(checked, world, before), stateView(checked, world, after)),
    }));
  }

  prover.run(goalsOf);
  const steps = only === allRules ? "step" : list(types);
  return proofOf(prover, `these claims hold of every ${steps} of ${checked.name}`);
}
