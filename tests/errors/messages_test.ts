import { assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as checked from "../../lib/mod.ts";
import { assertSays, unchecked } from "../support/errors.ts";
import { forward, m, produce, within } from "../support/examples.ts";
import { jugs } from "../support/toys.ts";

const lib = unchecked(checked), { floodnet, broadcastnet, sets, tables } = lib;
const s = lib.network([[1, 2]]), w = lib.f2b(s), trace = lib.flood(floodnet, s, m);
const bounds = within(1, 1, 1), step = (action: unknown) => floodnet.step(s, action);
const join = { type: "join", peer: 3, pubs: [], subs: [] }, apply = (x: unknown) => x;
const loop: unknown[] = [];
loop.push(loop);

/** By kind of mistake: a call, and what its message must say. */
const MISTAKES: Record<string, [() => unknown, string, ...string[]][]> = {
  "a misspelled name suggests the nearest": [
    [() => step({ type: "foward" }), '"foward"', 'Did you mean "forward"?'],
    [() => step({ tpye: "skip" }), 'Did you mean "type"?'],
    [() => step({ ...join, neighbours: [] }), 'Did you mean "neighbors"?'],
    [() => step(produce(unchecked({ ...m, topics: "a" }))), 'Did you mean "topic"?'],
    [() => floodnet.with("X", { leav: null }), 'Did you mean "leave"?'],
    [() => floodnet.with("X", { leave: { require: {} } }), 'Did you mean "requires"?'],
    [() => lib.explore(floodnet, { ...bounds, peer: 2 }), 'Did you mean "peers"?'],
    [() => lib.explore(floodnet, bounds, { maxstates: 2 }), 'Did you mean "maxStates"?'],
    [() => lib.checkTermination(floodnet, bounds, ["forwards"]), 'Did you mean "forward"?'],
    [() => lib.chart([{ hop: 1 }], { encoding: { x: { field: "hops" } } }, ""), 'mean "hop"?'],
  ],
  "a value of the other model says which model is at hand": [
    [() => step({ type: "broadcast", message: m }), "in Floodnet", '"broadcast"'],
    [() => broadcastnet.step(w, forward(1)), "in Broadcastnet", '"forward"'],
    [() => broadcastnet.step(w, { ...join, neighbors: [] }), 'unknown field "neighbors"'],
    [() => floodnet.step(w, produce()), "must be a Floodnet state", "another model?"],
    [() => lib.relStepBn(w, s), "second state must be a Broadcastnet state"],
    [() => lib.f2b(w), "f2b: the Floodnet state", "another model?"],
    [() => broadcastnet.fromJson(floodnet.toJson(s)), 'unknown field "nsubs"'],
    [() => lib.flood(broadcastnet, w, m), "Broadcastnet does not"],
    [() => lib.checkRefinement(broadcastnet, bounds), "f2b cannot map Broadcastnet", "{ map }"],
    [() => lib.measure(lib.run(jugs, jugs.initial, [])), "needs peers with seen", "Jugs"],
  ],
  "something missing is named": [
    [() => step({ type: "produce" }), "produce.message is missing"],
    [() => step({ type: "produce", message: { payload: "m", topic: "a" } }), "origin is missing"],
    [() => step(join), "join.neighbors is missing"],
    [() => lib.flood(floodnet, s), "flood: the message is missing"],
    [() => lib.explore(floodnet), "explore: bounds is missing", "peers, topics, messages"],
    [() => lib.explore(undefined, bounds), "the model is missing"],
  ],
  "a negative, fractional or absent peer is shown": [
    [() => step({ type: "leave", peer: -1 }), "leave.peer must be a whole number", "-1"],
    [() => step({ type: "leave", peer: "1" }), 'but is "1"'],
    [() => step({ ...join, neighbors: [1, 1.5] }), "neighbors[1]", "1.5"],
    [() => step({ ...join, neighbors: [7] }), "every neighbor is in the network", "no peer 7"],
    [() => lib.network([[1, -2]]), "edge 0", "-2"],
    [() => s.get(7), "There is no peer 7. Ids in the network: 1 and 2."],
    [() => s.has(0.5), "0.5"],
    [() => tables.lists([], -1), "-1"],
    [() => floodnet.fromJson([0, 0].map((i) => floodnet.toJson(s)[i])), "peer 1 twice"],
  ],
  "swapped arguments and near misses get a hint": [
    [() => floodnet.step(produce(), s), "Are the arguments swapped?"],
    [() => lib.isNewFn(m, s), "Are the arguments swapped?"],
    [() => lib.flood(s, floodnet, m), "must be a model, as defineModel returns"],
    [() => sets.has(m, [m]), "The set comes first."],
    [() => lib.existsV(s, w, trace.states[1]), "Mind the order"],
    [() => lib.f2b(trace), "trace.last"],
    [() => lib.isGood(floodnet.toJson(s)), "fromJson"],
  ],
  "a call that could only give a wrong answer is refused": [
    [
      () => sets.of([{ at: new Date(1) }, { at: new Date(2) }]),
      "A member of a set",
      "plain objects",
    ],
    [() => sets.has([1], NaN), "A member of a set", "NaN"],
    [() => tables.under([2, 3], "a"), "a list of { peer, topic }"],
    [() => step({ type: "subscribe", peer: 1, topics: "ab" }), "topics must be a list"],
    [() => lib.explore(floodnet, bounds, { maxStates: null }), "maxStates", "null"],
    [() => lib.checkTermination(floodnet, bounds, []), "at least one"],
  ],
  "a faulty definition says which part": [
    [() => lib.defineModel({ name: "X", rules: {} }), "either peer", "or initial"],
    [() => lib.defineModel({ name: "X", peer: { id: "peer" }, rules: {} }), '"id": it is built in'],
    [() => lib.defineModel({ name: "X", initial: { a: new Set() }, rules: {} }), "initial.a"],
    [() => lib.defineModel({ name: "X", initial: loop, rules: {} }), "contains itself"],
    [
      () => floodnet.with("X", { go: { fields: { type: "topic" }, apply } }),
      '"type": it is built in',
    ],
    [() => floodnet.with("X", { go: { fields: { a: "peeer" }, apply } }), 'Did you mean "peer"?'],
    [() => floodnet.with("X", { go: { fields: {} } }), "a new rule needs apply"],
    [() => floodnet.with("X", { leave: { requires: apply } }), "an object like"],
  ],
};

describe("error messages:", () => {
  for (const [name, rows] of Object.entries(MISTAKES)) {
    it(name, () => rows.forEach(([call, ...phrases]) => assertSays(call, ...phrases)));
  }

  it("a chart that Vega-Lite cannot draw says so", async () => {
    await assertRejects(
      () => lib.chart([{ n: 1 }], {}, "").toHtml(),
      Error,
      "Vega-Lite cannot draw",
    );
  });
});
