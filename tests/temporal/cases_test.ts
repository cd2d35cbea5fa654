import { assert, assertEquals, assertFalse } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import text from "../../data/temporal-cases.jsonl" with { type: "text" };
import { checkTemporal } from "../../lib/mod.ts";
import { assertReplays } from "../support/replay.ts";
import { isFairLoop, modelOf, optionsOf, type System, valueOnLasso } from "./support.ts";

type Case = System & { formula: string; holds: boolean };

const cases: Case[] = text.trim().split("\n").map((line) => JSON.parse(line));
const check = (one: Case, more = {}) =>
  checkTemporal(modelOf(one), one.formula, { ...optionsOf(one), ...more });

describe("the verdicts recorded with Spot", () => {
  it("all agree, and each lasso is a fair run that violates its formula", () => {
    let lassos = 0;
    for (const one of cases) {
      const result = check(one);
      assertEquals(result.verdict, one.holds ? "holds" : "violated", JSON.stringify(one));
      if (one.holds) continue;
      assertReplays(result.counterexample!);
      if (result.loopStart !== undefined) assert(isFairLoop(result, one), JSON.stringify(one));
      if (result.atFault) continue;
      assertFalse(valueOnLasso(result, one), JSON.stringify(one));
      lassos++;
    }
    assertEquals(cases.length, 150);
    assert(lassos > 40);
  });

  it("are never contradicted by a search that is cut short, which never says holds", () => {
    const verdicts = new Set<string>();
    cases.forEach((one, i) => {
      const result = check(one, i % 2 ? { maxStates: 2 } : { constraint: (s: number) => s < 3 });
      if (result.complete) return;
      verdicts.add(result.verdict);
      if (one.holds) assertEquals(result.verdict, "incomplete", JSON.stringify(one));
    });
    assertEquals(verdicts, new Set(["incomplete", "violated"]));
  });
});
