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
export { enabledActions, type Scope } from "./engine/rules/bounded_model.ts";
export { Refusal } from "./engine/rules/errors.ts";
export type { Entry, Message, PeerId, Topic } from "./engine/states/message.ts";
export { defineModel, type Model } from "./engine/rules/model.ts";
export type { Network } from "./engine/states/network.ts";
export type { Action, Arguments, Rule, Step } from "./engine/rules/rule.ts";
export * as sets from "./engine/states/sets.ts";
export * as tables from "./engine/states/tables.ts";
export { run, type Trace } from "./engine/rules/trace.ts";
export type { Definition, Extras } from "./engine/rules/definition.ts";
export type { FieldKind, Fields } from "./engine/states/fields.ts";
export type { Bounds, GivenBounds, Universe } from "./engine/rules/universe.ts";

// The paper.
export * from "./api/broadcastnet.ts";
export * from "./api/floodnet.ts";
export * from "./api/good.ts";
export { f2b } from "./api/maps.ts";
export * from "./api/paper_theorems.ts";
export * from "./api/theorems.ts";
export * as variants from "./api/variants.ts";
export { artifactFloodnet } from "./paper/artifact.ts";
export {
  broadcastnet,
  type BroadcastPeer,
  type BroadcastRules,
  type BroadcastState,
} from "./paper/broadcastnet.ts";
export * from "./paper/broadcastnet_relations.ts";
export type { Borf, ExistsVCase } from "./paper/combined.ts";
export type { Relation, TopicsWitness } from "./paper/common.ts";
export {
  floodnet,
  type FloodPeer,
  type FloodRules,
  type FloodState,
  type Relay,
} from "./paper/floodnet.ts";
export * from "./paper/floodnet_relations.ts";
export type { Implication } from "./paper/theorems.ts";

// One layer below the paper.
export { l2f } from "./api/maps.ts";
export { linknet, type LinkPeer, type LinkRules, type LinkState } from "./links/linknet.ts";
export { looseFloodnet, type LooseFloodRules } from "./links/loose_floodnet.ts";

// Exhaustive checks.
export * from "./engine/search/checks.ts";
export {
  type Exploration,
  explore,
  type ExploreOptions,
  type StateGraph,
  stateGraph,
} from "./engine/search/explore.ts";
export {
  checkRefinement,
  type MatchedRun,
  matchRun,
  type RankedOptions,
  type RefinementOptions,
  type RefinementVerdict,
} from "./api/refinement.ts";
export { checkDeadlock, type DeadlockOptions } from "./engine/search/deadlock.ts";
export { checkTemporal, type TemporalVerdict } from "./engine/temporal/check_temporal.ts";
export type { FairTreatment, StateAtFault } from "./engine/temporal/counterexample.ts";
export type { Fair, TemporalOptions } from "./engine/temporal/options.ts";
export type { Rank, RankFailure, RankValue } from "./engine/refinement/ranks.ts";
export type { Violation } from "./engine/refinement/match_run.ts";
export type { Coverage, Outcome, PlainOutcome } from "./engine/search/coverage.ts";
export type { LeftOut } from "./engine/search/left_out.ts";
export type { SearchOptions } from "./engine/search/options.ts";
export type { Counts } from "./engine/search/search.ts";
export type { Limits, Progress } from "./engine/search/watchdog.ts";

// Experiments.
export type { Random } from "./base/random.ts";
export * as arbitraries from "./experiments/arbitraries.ts";
export { deliveries, type Delivery, measure, type Measurement } from "./experiments/measure.ts";
export { network, type NetworkOptions } from "./experiments/network.ts";
export {
  flood,
  type FloodOptions,
  randomRun,
  type RandomRunOptions,
  settle,
} from "./experiments/schedulers.ts";
export { type ScheduledEvent, simulate, type SimulateOptions } from "./experiments/simulate.ts";
export * as topologies from "./experiments/topologies.ts";
export type { Topology } from "./experiments/topologies.ts";
export { workload, type WorkloadOptions } from "./experiments/workload.ts";

// Scenario files.
export { loadScenario, type SaveOptions, saveScenario } from "./files/files.ts";
export { type LoadOptions, parseScenario } from "./files/read.ts";
export type { CheckSummary, Scenario } from "./files/scenario.ts";
export { type Savable, stringifyScenario } from "./files/write.ts";

// Pictures.
export { chart } from "./views/charts.ts";
export { draw, folded, gallery, stepper } from "./views/draw.ts";
export type { Picture } from "./views/canvas/picture.ts";
export { drawRelation } from "./views/runs/relation.ts";
export { table } from "./views/table.ts";
export { type Listing, source } from "./views/source.ts";
