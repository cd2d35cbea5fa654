import { assertEquals, assertFalse, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  checkInvariant,
  checkRefinement,
  checkSometimes,
  checkSteps,
  checkTermination,
  defineModel,
  draw,
  explore,
  floodnet,
  type FloodState,
  stateGraph,
  variants,
} from "../../lib/mod.ts";
import { assertSays, unchecked } from "../support/errors.ts";
import { within } from "../support/examples.ts";

const hasListener = (s: FloodState) => s.peers.some((p) => p.pubs.length === 0);

/** A result of each kind, and with each verdict. */
function results(options: { everyAction?: boolean }) {
  const bounds = within(2, 1, 1);
  return [
    explore(floodnet, bounds, options),
    explore(floodnet, bounds, { ...options, maxStates: 5 }),
    stateGraph(floodnet, within(1, 1, 1), options),
    checkInvariant(floodnet, bounds, () => true, options),
    checkInvariant(floodnet, bounds, (s) => s.peers.length < 2, options),
    checkSometimes(floodnet, bounds, () => false, options),
    checkSometimes(floodnet, bounds, (s) => s.peers.length === 2, options),
    checkSteps(floodnet, bounds, () => true, options),
    checkTermination(floodnet, bounds, ["forward"], options),
    checkTermination(floodnet, bounds, ["join", "leave"], options),
    checkRefinement(floodnet, bounds, options),
    checkRefinement(variants.forgetful, bounds, options),
  ];
}

describe("the actions that a search leaves out", () => {
  it("are named by every kind of result", () => {
    assertEquals(explore(floodnet, within(2, 1, 1)).leftOut, [
      { type: "subscribe" },
      { type: "unsubscribe" },
      { type: "join", field: "pubs" },
    ]);
    for (const result of results({})) {
      assertStringIncludes(draw(result).text, "Left out: join with fewer pubs; some subscribe");
      assertFalse(draw(result).text.includes("every state it can reach"));
    }
  });

  it("are none with everyAction", () => {
    for (const result of results({ everyAction: true })) {
      assertEquals(result.leftOut, []);
      assertFalse(/Left out|actions tried/.test(draw(result).text));
    }
  });

  it("can hide a state, which everyAction finds", () => {
    assertEquals(checkSometimes(floodnet, within(1, 1, 1), hasListener).verdict, "violated");
    const found = checkSometimes(floodnet, within(1, 1, 1), hasListener, { everyAction: true });
    assertEquals(found.example?.actions.length, 1);
  });

  it("break no theorem at 3/1/1", () => {
    const all = checkRefinement(floodnet, within(3, 1, 1), { everyAction: true });
    assertEquals([all.verdict, all.states, all.transitions], ["holds", 72_325, 1_158_884]);
  });

  it("are those that worthTrying really turned down, of the rules that were taken", () => {
    const upTo = (most: number) =>
      defineModel({
        name: "Dial",
        initial: 0,
        rules: {
          set: {
            fields: { to: [0, 1, 2] },
            apply: (_, { to }) => to,
            worthTrying: (_, { to }) => to <= most,
          },
        },
      });
    assertEquals(explore(upTo(1)).leftOut, [{ type: "set" }]);
    assertEquals(explore(upTo(1), { everyAction: true }).states, 3);
    assertStringIncludes(draw(explore(upTo(2))).text, "That is every state it can reach.");
    assertEquals(explore(floodnet, within(2, 1, 1), { only: ["leave"] }).leftOut, []);
  });

  it("include those of the option only, also beside a counterexample", () => {
    const result = checkInvariant(floodnet, within(1, 1, 1), (s) => !s.has(1), { only: ["join"] });
    assertStringIncludes(draw(result).text, "The only actions taken: join.");
  });

  it("are tried only if the option is true or false", () => {
    const options = unchecked({ everyAction: "yes" });
    assertSays(() => explore(floodnet, within(1, 1, 1), options), "everyAction must be true or");
  });
});
