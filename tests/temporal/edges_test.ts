/** Models and formulas at the edges: long chains, odd names, and slips that could pass unseen. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { checkRefinement, checkTemporal, defineModel } from "../../lib/mod.ts";
import { assertSays, unchecked } from "../support/errors.ts";
import { inFastTime } from "../support/time.ts";
import { graphModel } from "../support/toys.ts";

const ring = (size: number) =>
  defineModel({ name: "Ring", initial: 0, rules: { tick: { apply: (n) => (n + 1) % size } } });
const still = defineModel({ name: "Still", initial: 0, rules: {} });
const againstStill = { spec: still, map: () => 0 };
const facts = { one: (n: number) => n === 1, gone: (n: number) => n === 2 };

describe("a slip that could pass unseen is refused:", () => {
  it("a map that returns nothing", () => {
    const options = unchecked({ facts, map: () => {} });
    assertSays(() => checkTemporal(ring(3), "G !one", options), "The map", "is missing");
  });

  it("a fact with a capital that reads as an operator", () => {
    assertSays(() => checkTemporal(ring(3), "F Gone", { facts }), 'Did you mean "gone"?');
    assertEquals(checkTemporal(ring(3), "EFone", { facts }).verdict, "holds");
  });

  it("a rank that rises when keys are reordered", () => {
    const swapping = defineModel({
      name: "Swapping",
      initial: { x: 1, y: 0 },
      rules: {
        swap: {
          requires: { "x is first": (s) => Object.keys(s)[0] === "x" },
          apply: (s) => s.x === 1 ? { x: 0, y: 1 } : { y: 0, x: 1 },
        },
        reorder: { apply: ({ x, y }) => ({ x, y }) },
      },
    });
    const rank = (s: { x: number }) => Object.keys(s)[0] === "x" ? s.x + 1 : 0;
    assertSays(() => checkRefinement(swapping, { ...againstStill, rank }), "order of their keys");
  });
});

describe("an error in a formula", () => {
  it("says what to write for an operator of another notation", () => {
    assertSays(() => checkTemporal(ring(3), "one AND gone", { facts }), "position 5", "p & q");
    assertSays(() => checkTemporal(ring(3), "one ~> gone", { facts }), "G (p -> F q)");
    assertSays(() => checkTemporal(ring(3), "one <-> gone", { facts }), "(p -> q) & (q -> p)");
  });

  it("says where facts come from, if there are none", () => {
    assertSays(() => checkTemporal(ring(3), "G one"), "the option facts");
  });
});

describe("a model with its own rule called skip", () => {
  const rules = { skip: { apply: (track: number) => (track + 1) % 2 } };
  const player = defineModel({ name: "Player", initial: 0, rules });

  it("may still stand still", () => {
    const { counterexample } = checkTemporal(player, "F one", { facts });
    assertEquals(counterexample?.actions, [{ type: "skipStep" }]);
    assertEquals(checkTemporal(player, "F one", { facts, fair: ["skip"] }).verdict, "holds");
  });

  it("may wait for an implementation that has a rank", () => {
    const map = (n: number) => Math.floor(n / 2);
    assertEquals(checkRefinement(ring(4), { spec: player, map, rank: "find" }).verdict, "holds");
  });
});

describe("a lasso", () => {
  it("leaves out a detour that it does not need", () => {
    // The way to 4 and the way back both pass 1. The nearer 2 is of no use once 4 is on the loop.
    const model = graphModel([[1], [2, 3, 0], [1], [4], [1]]);
    const facts = { p: (n: number) => n === 2 || n === 4, q: (n: number) => n === 4 };
    const { counterexample } = checkTemporal(model, "!(G F p & G F q)", { facts });
    assert(!counterexample!.states.includes(2), String(counterexample!.states));
  });
});

describe("the search for a rank", () => {
  it("goes round a long loop once, and not from each of its states", () => {
    let looks = 0;
    const onProgress = () => void looks++;
    const options = { ...againstStill, rank: "find" as const, onProgress };
    const result = inFastTime(() => checkRefinement(ring(500), options));
    assertEquals(result.counterexample?.actions.length, 500);
    assert(looks < 500);
  });

  it("reports its progress, and keeps to its memory", () => {
    let looks = 0;
    const onProgress = ({ transitions }: { transitions: number }) =>
      void (looks += Number(transitions === 20));
    const options = { ...againstStill, rank: "find" as const };
    inFastTime(() => checkRefinement(ring(20), { ...options, onProgress }));
    assert(looks > 20);
    const { advice } = inFastTime(() => checkRefinement(ring(20), { ...options, maxMegabytes: 1 }));
    assertStringIncludes(advice!, "1 MB");
  });
});
