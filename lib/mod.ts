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
import "./api/trust.ts";
import "./views/register.ts";

// Models, and the pieces from which to build your own.
export { equal } from "./base/values.ts";
export { enabledActions } from "./engine/rules/bounded_model.ts";
export { Refusal } from "./engine/rules/errors.ts";
export type { Entry, Message, PeerId, Topic } from "./engine/states/message.ts";
export { defineModel, type Model } from "./engine/rules/model.ts";
export type { Network } from "./engine/states/network.ts";
export type { Action, Arguments, Rule, Step } from "./engine/rules/rule.ts";
export * as sets from "./engine/states/sets.ts";
export * as tables from "./engine/states/tables.ts";
export { run, type Trace } from "./engine/rules/trace.ts";
export type { Bounds, GivenBounds } from "./engine/rules/universe.ts";

// The paper.
export {
  addPending,
  bnJoinWitness,
  bnTopicsWitness,
  brdReceiversBn,
  brMssgWitness,
  f2b,
  findForwarder,
  fnJoinWitness,
  fnTopicsWitness,
  isGood,
  isNewBn,
  isNewFn,
  markSeen,
  nobodyListsItself,
  pendingMessages,
  seenIsOrdered,
} from "./api/checked.ts";
export * from "./api/theorems.ts";
export * as variants from "./api/variants.ts";
export { artifactFloodnet } from "./paper/artifact.ts";
export {
  broadcastnet,
  type BroadcastPeer,
  type BroadcastState,
  relBroadcastBn,
  relBroadcastPartialBn,
  relJoinBn,
  relLeaveBn,
  relSkipBn,
  relStepBn,
  relSubscribeBn,
  relUnsubscribeBn,
} from "./paper/broadcastnet.ts";
export type { Borf } from "./paper/combined.ts";
export type { Relation } from "./paper/common.ts";
export {
  floodnet,
  type FloodPeer,
  type FloodState,
  relForwardFn,
  relJoinFn,
  relLeaveFn,
  relProduceFn,
  relSkipFn,
  relStepFn,
  relSubscribeFn,
  relUnsubscribeFn,
} from "./paper/floodnet.ts";

// One layer below the paper.
export { l2f } from "./api/checked.ts";
export { linknet, type LinkPeer, type LinkState } from "./links/linknet.ts";
export { looseFloodnet } from "./links/loose_floodnet.ts";

// Exhaustive checks.
export * from "./engine/search/checks.ts";
export { type Exploration, explore, type StateGraph, stateGraph } from "./engine/search/explore.ts";
export {
  checkRefinement,
  type MatchedRun,
  matchRun,
  type RefinementVerdict,
} from "./api/refinement.ts";

// Experiments.
export type { Random } from "./base/random.ts";
export * as arbitraries from "./experiments/arbitraries.ts";
export { deliveries, measure } from "./experiments/measure.ts";
export { network } from "./experiments/network.ts";
export { flood, randomRun, settle, simulate } from "./experiments/schedulers.ts";
export * as topologies from "./experiments/topologies.ts";
export { workload } from "./experiments/workload.ts";

// Scenario files.
export { loadScenario, saveScenario } from "./files/files.ts";
export { parseScenario } from "./files/read.ts";
export type { Scenario } from "./files/scenario.ts";
export { stringifyScenario } from "./files/write.ts";

// Pictures.
export { chart } from "./views/charts.ts";
export { draw, folded, gallery, stepper } from "./views/draw.ts";
export type { Picture } from "./views/canvas/picture.ts";
export { drawRelation } from "./views/runs/relation.ts";
export { table } from "./views/table.ts";
export { source } from "./views/source.ts";
