/**
 * Broadcastnet, Floodnet and the refinement between them: the one import of a notebook.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { topologies } from "./mod.ts";
 * const m = { payload: "hello", topic: "a", origin: 1 };
 * const trace = flood(floodnet, network(topologies.ring(5)), m);
 * assertEquals(f2b(trace.last).get(3).seen, [m]);
 * assertEquals(checkRefinement(floodnet, { peers: 2, topics: 1, messages: 1 }).verdict, "holds");
 * ```
 *
 * @module
 */
import "./views/register.ts";

// Models, and the pieces from which to build your own.
export { equal } from "./base/values.ts";
export { enabledActions } from "./models/bounded.ts";
export { Refusal } from "./models/errors.ts";
export type { Entry, Message, PeerId, Topic } from "./models/message.ts";
export { defineModel, type Model } from "./models/model.ts";
export type { Network } from "./models/network.ts";
export type { Action, Arguments, Rule } from "./models/rule.ts";
export * as sets from "./models/sets.ts";
export * as tables from "./models/tables.ts";
export { run, type Step, type Trace } from "./models/trace.ts";
export type { Bounds } from "./models/universe.ts";

// Section 2 of the paper.
export { broadcastnet } from "./models/broadcastnet/model.ts";
export { type BroadcastPeer, type BroadcastState, isNewBn } from "./models/broadcastnet/state.ts";
export {
  bnJoinWitness,
  bnTopicsWitness,
  brdReceiversBn,
  brMssgWitness,
} from "./models/broadcastnet/witnesses.ts";
export { artifactFloodnet } from "./models/floodnet/artifact.ts";
export { isGood, nobodyListsItself, seenIsOrdered } from "./models/floodnet/good.ts";
export { floodnet } from "./models/floodnet/model.ts";
export {
  addPending,
  type FloodPeer,
  type FloodState,
  isNewFn,
  markSeen,
  pendingMessages,
} from "./models/floodnet/state.ts";
export { findForwarder, fnJoinWitness, fnTopicsWitness } from "./models/floodnet/witnesses.ts";
export * from "./models/relations.ts";

// Section 3 of the paper.
export { f2b } from "./refinement/f2b.ts";
export { type MatchedRun, matchRun } from "./refinement/match_run.ts";
export * from "./refinement/theorems.ts";
export * as variants from "./refinement/variants.ts";

// Exhaustive checks.
export * from "./properties/checks.ts";
export { type Exploration, explore, type StateGraph, stateGraph } from "./properties/explore.ts";
export { checkRefinement, type RefinementVerdict } from "./refinement/check_refinement.ts";

// Experiments.
export type { Random } from "./base/random.ts";
export * as arbitraries from "./scenarios/arbitraries.ts";
export { deliveries, measure } from "./scenarios/measure.ts";
export { network } from "./scenarios/network.ts";
export { flood, randomRun, settle, simulate } from "./scenarios/schedulers.ts";
export * as topologies from "./scenarios/topologies.ts";
export { workload } from "./scenarios/workload.ts";

// Scenario files.
export { loadScenario, saveScenario } from "./scenario_files/files.ts";
export { parseScenario } from "./scenario_files/read.ts";
export type { Scenario } from "./scenario_files/scenario.ts";
export { stringifyScenario } from "./scenario_files/write.ts";

// Pictures.
export { chart, table } from "./views/charts.ts";
export { draw, gallery, stepper } from "./views/draw.ts";
export type { Picture } from "./views/picture.ts";
export { drawRelation } from "./views/relation.ts";
export { source } from "./views/source.ts";
