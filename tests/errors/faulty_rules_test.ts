import { assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  checkInvariant,
  checkRefinement,
  checkSteps,
  defineModel,
  explore,
  floodnet,
  network,
  Refusal,
} from "../../lib/mod.ts";
import { assertSays, type Unchecked, unchecked } from "../support/errors.ts";
import { m, within } from "../support/examples.ts";
import { jugs } from "../support/toys.ts";

const bounds = within(2, 1, 1), alone = network([], { subs: { 1: [] } });
const leave = { type: "leave", peer: 1 };

function fail(): never {
  throw new Error("oops");
}

const edit = (change: object) => (s: Unchecked) =>
  s.update(1, (p: object) => ({ ...p, ...change }));

/** A faulty part of the rule leave, and the cause that the error gives. */
const FAULTS: Record<string, [object, string]> = {
  "throws": [{ apply: fail }, "failed: oops"],
  "throws in its precondition": [
    { requires: { ok: (s: Unchecked) => s.has(1) && fail() } },
    "oops",
  ],
  "has a condition that is not true or false": [
    { requires: { ok: (s: Unchecked) => s.has(1) && s.get(1) } },
    'The result of "ok" must be true or false',
  ],
  "pushes onto a list": [{ apply: (s: Unchecked) => s.get(1).seen.push(m) }, "in place"],
  "assigns to a peer": [{ apply: (s: Unchecked) => s.get(1).subs = [] }, "in place"],
  "changes its action": [{ apply: (_: unknown, a: Unchecked) => a.peer = 2 }, "in place"],
  "returns nothing": [{ apply: () => {} }, "Its result is missing"],
  "returns a list of peers": [{ apply: (s: Unchecked) => s.peers }, "must be a Mine state"],
  "returns part of a peer": [{ apply: (s: Unchecked) => s.map(() => ({})) }, "the whole peer"],
  "misspells a field": [{ apply: edit({ sen: [] }) }, 'Did you mean "seen"?'],
  "leaves a set unsorted": [{ apply: edit({ subs: ["b", "a"] }) }, "sorted and without repeats"],
  "puts a Set in a state": [{ apply: edit({ seen: new Set() }) }, "peer 1.seen must be a list"],
};

describe("a student's rule is named, with the action and the state, if it", () => {
  for (const [fault, [change, cause]] of Object.entries(FAULTS)) {
    it(fault, () => {
      const model = floodnet.with("Mine", { leave: change });
      for (
        const call of [
          () => model.step(alone, leave),
          () => explore(model, bounds),
          () => checkRefinement(model, bounds),
        ]
      ) {
        const action = 'action: { type: "leave", peer: 1 }';
        assertSays(call, 'The rule "leave" of Mine', cause, action, "state: peer 1: pubs {a}");
      }
    });
  }

  it("changes a plain state, or computes NaN", () => {
    const mutating = jugs.with("Mine", { fill: { apply: (s: Unchecked) => (s.small = 3, s) } });
    assertSays(() => explore(mutating), '"fill" of Mine', "in place", '"small"', "large: 0");
    const broken = jugs.with("Mine", { fill: { apply: (s) => ({ ...s, small: NaN }) } });
    assertSays(() => explore(broken), '"fill" of Mine', "small must be", "NaN");
  });

  it("throws in the first condition of an action with several fields", () => {
    const model = floodnet.with("Mine", { join: { requires: { ok: fail } } });
    assertSays(() => explore(model, bounds), '"join" of Mine', "subs: [], neighbors: []");
  });

  it("forgets to return from worthTrying or witnesses", () => {
    const model = floodnet.with("Mine", { leave: unchecked({ worthTrying() {}, witnesses() {} }) });
    assertSays(() => explore(model, bounds), '"leave" of Mine', "result of worthTrying is missing");
    assertSays(() => model.relations(alone, alone), '"leave" of Mine', "witnesses is missing");
  });
});

describe("a student's other functions", () => {
  it("are named with the state if they throw or give no verdict", () => {
    const state = "state: the empty network", silent = unchecked(() => {});
    assertSays(() => checkInvariant(floodnet, bounds, fail), "The property failed: oops", state);
    assertSays(() => checkInvariant(floodnet, bounds, silent), "must be true or false", state);
    assertSays(() => checkSteps(floodnet, bounds, fail), 'action: { type: "join"', state);
    assertSays(() => checkRefinement(floodnet, bounds, { map: fail }), "as map failed", state);
    assertSays(() => checkRefinement(floodnet, bounds, { good: silent }), "as good failed", state);
  });

  it("are caught if they depend on more than the state", () => {
    let calls = 0;
    const drifting = jugs.with("Mine", { fill: { apply: (s) => ({ ...s, small: ++calls }) } });
    assertSays(() => checkInvariant(drifting, undefined, (s) => s.small < 1), "no randomness");
  });

  it("can be refused whatever their fields named peer and message hold", () => {
    const model = defineModel({
      name: "Mine",
      peer: { seen: "value" },
      rules: {
        say: {
          fields: { peer: ["left"], message: ["hi"] },
          requires: { never: () => false },
          apply: (s) => s,
        },
      },
    });
    const action = unchecked({ type: "say", peer: "left", message: "hi" });
    assertThrows(() => model.step(model.fromJson([{ id: 1, seen: 0 }]), action), Refusal, "never");
  });
});
