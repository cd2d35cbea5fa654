import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as lib from "../../lib/mod.ts";
import { assertSays, unchecked } from "../support/errors.ts";
import { within } from "../support/examples.ts";

const { checkInvariant, checkSometimes, checkSteps, checkTermination, explore } = unchecked(lib);
const { defineModel, floodnet, network } = lib;
const clock = defineModel({
  name: "Clock",
  initial: 0,
  rules: { tick: { apply: (n) => (n + 1) % 3 } },
});

describe("an error about a search's arguments", () => {
  it("names the property or the types, if those are what is wrong", () => {
    for (const model of [clock, floodnet]) {
      for (const wrong of [{ types: ["skip"] }, "skip", 3]) {
        assertSays(() => checkTermination(model, wrong), "the types of action must be a list");
        assertSays(() => checkTermination(model, wrong, {}), "the types of action must be a list");
        for (const check of [checkInvariant, checkSometimes, checkSteps]) {
          assertSays(() => check(model, wrong), "the property must be a function");
        }
      }
    }
    assertSays(() => checkInvariant(floodnet, within(1, 1, 1)), "the property is missing");
  });

  it("names the bounds or the options, whichever a misspelled key is like", () => {
    assertSays(() => checkInvariant(floodnet, { peer: 2 }, () => true), "bounds", '"peers"?');
    assertSays(() => explore(floodnet, { peer: 2 }), "bounds", '"peers"?');
    assertSays(() => explore(clock, { maxState: 2 }), "options", '"maxStates"?');
  });
});

describe("a definition", () => {
  it("needs no fields for a new rule in a variant, as it needs none in a model", () => {
    assertEquals(clock.with("Reset", { reset: { apply: () => 0 } }).step(2, { type: "reset" }), 0);
  });

  it("does not take a mistyped rule for a new one", () => {
    for (const type of ["tik", "tikc", "Tick"]) {
      assertSays(() => clock.with("Slow", { [type]: { apply: (n) => n } }), 'mean "tick"?');
    }
    const both = clock.with("Both", { tock: { fields: {}, apply: (n) => n } });
    assertEquals(Object.keys(both.rules), ["skip", "tick", "tock"]);
  });

  it("may give a network an initial state, or its JSON", () => {
    const start = network([[1, 2]]);
    for (const initial of [start, floodnet.toJson(start)]) {
      const model = defineModel({ name: "Pair", peer: floodnet.peer, initial, rules: {} });
      assertEquals(model.with("Variant", {}).starts, [start]);
    }
    const twice = { name: "Twice", initial: 0, starts: [1], rules: {} };
    assertSays(() => defineModel(twice), "no initial");
  });
});
