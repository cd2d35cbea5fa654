import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  broadcastnet,
  checkRefinement,
  defineModel,
  f2b,
  floodnet,
  matchRun,
  variants,
} from "../../lib/mod.ts";
import { within } from "../support/examples.ts";
import { assertReplays } from "../support/replay.ts";
import { admitted, counter, lobby, roster } from "../support/toys.ts";

const bounds = within(3, 1, 1);

describe("checkRefinement at 3/1/1", () => {
  it("holds for Floodnet, and counts each matching Broadcastnet step", () => {
    const { verdict, states, transitions, matches } = checkRefinement(floodnet, bounds);
    assertEquals([verdict, states, transitions], ["holds", 9_988, 70_469]);
    assertEquals(matches, {
      "leave": 20_169,
      "unsubscribe": 15_924,
      "join": 13_542,
      "subscribe": 12_273,
      "skip": 5_676,
      "broadcast-partial": 2_885,
      "broadcast": 743,
    });
  });

  for (
    const [change, model, options, length, reason] of [
      ["a peer may forget", variants.forgetful, {}, 4, "m1 vanishes from peer 1"],
      ["there is no partial broadcast", floodnet, { spec: variants.allOrNothing }, 4, "has no"],
      ["a peer may leave with messages pending", variants.crashing, {}, 5, "leaves and m1 appears"],
      ["the map keeps pending messages", floodnet, { map: variants.obviousMap }, 5, "only new"],
      ["only the origin is asked about newness", variants.localNewness, {}, 8, "m1 vanishes"],
    ] as const
  ) {
    it(`breaks WFS3 in ${length} steps that replay if ${change}`, () => {
      const { verdict, violation, counterexample } = checkRefinement(model, bounds, options);
      assertEquals([verdict, violation?.theorem, violation?.at], ["violated", "WFS3", length]);
      assertEquals(counterexample!.actions.length, length);
      assertStringIncludes(violation!.reason, reason);
      assertReplays(counterexample!);
      assertEquals(matchRun(counterexample!, options).violation, violation);
    });
  }

  for (
    const [model, states] of [
      [variants.silent, 1_676],
      [variants.shouting, 8_914],
      [variants.echoing, 19_388],
    ] as const
  ) {
    it(`notices nothing in the ${states} states of ${model.name}`, () => {
      const result = checkRefinement(model, bounds);
      assertEquals([result.verdict, result.states], ["holds", states]);
    });
  }
});

describe("checkRefinement with a student's own pieces", () => {
  it("holds for a network model with its own specification and map", () => {
    const result = checkRefinement(lobby, within(2, 1, 0), { spec: roster, map: admitted });
    assertEquals([result.verdict, result.spec, result.states], ["holds", "Roster", 15]);
    assertEquals(Object.keys(result.matches), ["skip", "enter", "exit"]);
    assertEquals(Object.values(result.matches).reduce((a, b) => a + b), result.transitions);
  });

  it("finds the step in which that model does two things at once", () => {
    const rush = lobby.with("Rush", {
      admit: { apply: (s) => s.map((p) => ({ ...p, stage: "in" })) },
    });
    const result = checkRefinement(rush, within(2, 1, 0), { spec: roster, map: admitted });
    assertEquals(result.counterexample?.actions.map(({ type }) => type), [
      "knock",
      "knock",
      "admit",
    ]);
    assertStringIncludes(result.violation!.reason, "No step of Roster leads from");
  });

  it("works on systems that are not networks", () => {
    const clock = defineModel<number>({
      name: "Clock",
      initial: 0,
      rules: { tick: { apply: (n) => (n + 1) % 6 } },
    });
    const result = checkRefinement(clock, undefined, { spec: counter, map: (n) => n >> 1 });
    assertEquals([result.violation?.at, result.matches], [6, { skip: 3, up: 2 }]);
  });

  it("gives the same answer for f2b passed as a map", () => {
    const [given, usual] = [{ map: f2b }, {}]
      .map((options) => checkRefinement(floodnet, within(2, 1, 2), options));
    assertEquals([given.verdict, given.matches], ["holds", usual.matches]);
  });

  it("explains a mismatch with a specification whose rule has other fields", () => {
    const spec = broadcastnet.with("Mute", {
      join: {
        fields: { peer: "peer" },
        apply: (s, { peer }) => s.set({ id: peer, pubs: ["a"], subs: [], seen: [] }),
        witnesses: undefined,
      },
    });
    const { violation } = checkRefinement(floodnet, within(1, 1, 0), { spec });
    assertStringIncludes(violation!.reason, "Mute allows no such join");
  });
});
