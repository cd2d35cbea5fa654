/**
 * Proofs for every size, by Z3. This is an entry point of its own, so that nothing else loads Z3.
 * It needs `--allow-read`.
 *
 * @module
 */
import "../views/register.ts";
import { morePictures } from "../views/draw.ts";
import { proofPicture } from "./view.ts";

morePictures.set("proof", proofPicture);

export type { Counterexample } from "./counterexample.ts";
export { defineLogic, type Logic } from "./logic/logic.ts";
export type { Claims, LogicalMap, LogicalRule } from "./logic/types.ts";
export type { Proof } from "./proof.ts";
export { proveInvariants, proveSteps } from "./prove.ts";
export { type ProofOptions, proveRefinement } from "./prove_refinement.ts";
export {
  type BroadcastFacts,
  type FloodFacts,
  goodness,
  logicalBroadcastnet,
  logicalF2b,
  logicalFloodnet,
  type LogicalMessage,
  type LogicalPeer,
} from "./pubsub.ts";
export type { Obligation, ProofVerdict } from "./solve/prover.ts";
export * as logicalVariants from "./variants.ts";

// The type of a counterexample's actions.
export type { Action } from "../engine/rules/rule.ts";
