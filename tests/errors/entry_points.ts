/** A valid call of every public function and method, for the sweep to spoil. */
import * as lib from "../../lib/mod.ts";
import type { Unchecked } from "../support/errors.ts";
import { forward, m, produce, within } from "../support/examples.ts";

const { floodnet } = lib, bounds = within(1, 1, 1), quiet = lib.network([[1, 2]]);
export const trace = lib.flood(floodnet, quiet, m);
export const [, s, u] = trace.states, w = lib.f2b(s), table = s.get(1).nsubs;
const yes = (): boolean => true, same = (x: unknown): unknown => x;

/** What the names in {@link CALLS} are looked up in. */
export const ROOTS: Unchecked = { ...lib, state: s, trace, custom: lib.refinement(floodnet) };

function each(names: string, ...args: unknown[]): Record<string, unknown[]> {
  return Object.fromEntries(names.split(" ").map((name) => [name, args]));
}

function relations(suffix: string, names: string): string {
  return `Step Skip Subscribe Unsubscribe Join Leave ${names}`.replace(/\w+/g, `rel$&${suffix}`);
}

/** Each entry point, with arguments that it accepts. */
export const CALLS: Record<string, unknown[]> = {
  "defineModel": [{ name: "Toy", initial: [], rules: { go: { fields: {}, apply: same } } }],
  "enabledActions": [floodnet, s, bounds],
  "run": [floodnet, quiet, [produce()]],
  "floodnet.fromJson": [floodnet.toJson(s)],
  "floodnet.with": ["Variant", { leave: { requires: { always: yes }, apply: same } }],
  ...each("floodnet.step floodnet.whyNot forwardLemma custom.forwardLemma", s, forward(1)),
  ...each("floodnet.relations floodnet.explain fnJoinWitness fnTopicsWitness", s, u),
  ...each("floodnet.toJson f2b isGood nobodyListsItself seenIsOrdered pendingMessages", s),
  ...each("wfs1 custom.wfs1 L custom.L variants.obviousMap", s),
  ...each(relations("Fn", "Produce Forward"), s, u),
  ...each(relations("Bn", "Broadcast BroadcastPartial"), w, w),
  ...each("bnJoinWitness bnTopicsWitness brMssgWitness", w, w),
  ...each("isNewBn brdReceiversBn", w, m),
  ...each("isNewFn findForwarder", s, m),
  ...each("addPending markSeen", s.get(1), m),
  ...each("relWf relB relArrow wfs2 custom.relWf custom.relB custom.relArrow custom.wfs2", s, w),
  ...each("existsV custom.existsV", s, u, w),
  ...each("wfs3 custom.wfs3", s, w, u),
  "refinement": [floodnet, { spec: lib.broadcastnet, map: lib.f2b, label: lib.f2b, good: yes }],
  "l2f": [lib.linknet.step(lib.linknet.initial, { type: "join", peer: 1, pubs: [], subs: [] })],
  "matchRun": [trace, { map: lib.f2b }],
  "explore": [floodnet, bounds, { maxStates: 9, maxMegabytes: 999, onState: same, onStep: same }],
  "stateGraph": [floodnet, bounds, { maxStates: 9, only: ["join"], onProgress: same }],
  "checkRefinement": [floodnet, bounds, { from: floodnet.initial, map: lib.f2b, rank: "find" }],
  ...each("checkInvariant checkSometimes checkSteps", floodnet, bounds, yes, { maxStates: 9 }),
  "checkTermination": [floodnet, bounds, ["forward"], { maxStates: 9 }],
  "checkDeadlock": [floodnet, bounds, { finished: yes, maxStates: 9 }],
  "checkTemporal": [floodnet, bounds, "G p", {
    facts: { p: yes },
    map: same,
    fair: ["join", yes],
    stronglyFair: [],
  }],
  "network": [[[1, 2]], { topics: ["a"], subs: { 1: ["a"] } }],
  "flood": [floodnet, quiet, m, { seed: 1 }],
  "settle": [floodnet, s, { seed: 1 }],
  "simulate": [floodnet, quiet, [{ round: 0, action: produce() }], {
    seed: 1,
    eachRound: () => [],
  }],
  "randomRun": [floodnet, bounds, { steps: 2, seed: 1 }],
  "workload": [quiet, { rounds: 1, messages: 1, churn: 1, degree: 1, seed: 1 }],
  ...each("measure deliveries stringifyScenario", trace),
  "parseScenario": [lib.stringifyScenario(trace)],
  ...each("topologies.line topologies.ring topologies.star topologies.complete", 3),
  "topologies.grid": [2, 2],
  "topologies.random": [5, { degree: 2, seed: 1 }],
  "topologies.smallWorld": [5, { degree: 2, rewire: 0.5, seed: 1 }],
  ...each("arbitraries.goodState arbitraries.broadcastState", bounds),
  "arbitraries.step": [floodnet, lib.arbitraries.goodState(), bounds],
  "arbitraries.run": [floodnet, bounds, 3],
  "sets.of": [[m]],
  ...each("sets.has sets.insert sets.remove", [m], m),
  ...each("sets.union sets.difference", [m], [m]),
  "sets.where": [[m], yes],
  "tables.under": [table, "a"],
  "tables.peers": [table],
  "tables.lists": [table, 2],
  "tables.relist": [table, 2, ["a"]],
  ...each("state.has state.get state.remove", 1),
  "state.every": [yes],
  "state.map": [same],
  "state.set": [s.get(1)],
  "state.update": [1, same],
  "state.updateAll": [[1], same],
  "trace.extend": [[{ type: "skip" }]],
  ...each("draw stepper", trace, "A caption."),
  "gallery": [{ s }, "A caption."],
  "folded": [s, "Show"],
  "drawRelation": [floodnet, "forward", s, { u }],
  "table": [[{ n: 1 }], "A caption."],
  "chart": [[{ n: 1 }], { mark: "bar" }, "A caption."],
};

export function call(name: string, args: readonly unknown[]): unknown {
  const [first, second] = name.split(".");
  return second ? ROOTS[first][second](...args) : ROOTS[first](...args);
}
