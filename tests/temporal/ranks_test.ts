import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import {
  checkRefinement,
  defineModel,
  draw,
  parseScenario,
  stringifyScenario,
} from "../../lib/mod.ts";
import { assertSays, unchecked } from "../support/errors.ts";
import { counter, graphModel } from "../support/toys.ts";

/** A display that counts minutes, and a clock that spends three ticks on each. */
const upTo = (most: number) =>
  defineModel({
    name: `Up to ${most}`,
    initial: 0,
    rules: { tick: { requires: { "it is not over": (n) => n < most }, apply: (n) => n + 1 } },
  });
const clock = upTo(6);
const asMinutes = { spec: upTo(2), map: (n: number) => Math.floor(n / 3) };

describe("a rank that is given", () => {
  it("passes if each step that keeps the image lowers it, whatever the others do", () => {
    const result = checkRefinement(clock, { ...asMinutes, rank: (n) => 2 - n % 3 });
    assertEquals(result.verdict, "holds");
    assertStringIncludes(draw(result).text, "lowers the rank");
  });

  it("is drawn on the step where it fails, with both values", () => {
    const result = checkRefinement(clock, { ...asMinutes, rank: (n) => [7, n < 4 ? 9 - n : 5] });
    assertEquals(result.rankFailure, { kind: "step", before: [7, 5], after: [7, 5] });
    assertEquals([result.counterexample?.last, result.violation?.theorem], [5, "The rank"]);
    assertStringIncludes(draw(result).text, "[rank [7, 5]]");
    assertStringIncludes(draw(result).text, "[✗ rank [7, 5]]");
    assertEquals(parseScenario(stringifyScenario(result)).check, { kind: "rank" });
  });

  it("compares lists from the left, and numbers as numbers", () => {
    assertEquals(
      checkRefinement(clock, { ...asMinutes, rank: (n) => [12 - n, n] }).verdict,
      "holds",
    );
    assertEquals(
      checkRefinement(clock, { ...asMinutes, rank: (n) => [n, 12 - n] }).verdict,
      "violated",
    );
  });

  it("is refused if it could fall forever", () => {
    const ranked = (rank: unknown) => () =>
      checkRefinement(clock, unchecked({ ...asMinutes, rank }));
    assertSays(ranked((n: number) => -n), "The rank", "0 or more", "-1");
    assertSays(ranked((n: number) => 1 / (n + 1)), "a whole number");
    assertSays(ranked((n: number) => [...Array(n).fill(0), 1]), "of the same form in every state");
    assertSays(ranked((n: number) => [6 - n, -1]), "[1]");
    assertSays(ranked("search"), 'a function of the state, or "find"');
  });
});

describe("with a rank,", () => {
  it("the implementation may not stop where the specification can go on", () => {
    for (const rank of ["find" as const, (n: number) => 6 - n]) {
      const result = checkRefinement(upTo(4), { ...asMinutes, rank });
      assertEquals([result.rankFailure, result.counterexample?.last], [{
        kind: "stuck",
        action: { type: "tick" },
      }, 4]);
      assertStringIncludes(draw(result).text, "cannot move");
    }
    assertEquals(checkRefinement(upTo(4), asMinutes).verdict, "holds");
  });

  it("steps that change nothing are left out of both models, which need no skip", () => {
    const idle = { skip: null, idle: { apply: (n: number) => n } };
    const spec = asMinutes.spec.with("Idle", idle);
    const result = checkRefinement(clock.with("Idle", idle), { ...asMinutes, spec, rank: "find" });
    assertEquals([result.verdict, result.longestStretch], ["holds", 2]);
  });
});

describe("a rank that is to be found", () => {
  it("is the least, and exists exactly if no loop keeps the image", async () => {
    const still = defineModel({ name: "Still", initial: 0, rules: {} });
    const graph = fc.array(fc.uniqueArray(fc.nat(5), { maxLength: 2 }), {
      minLength: 6,
      maxLength: 6,
    });
    const verdicts = new Set<string>();
    await fc.assert(
      fc.property(graph, (targets) => {
        const longest = (at: number, path: number[] = []): number =>
          path.includes(at) ? Infinity : Math.max(
            0,
            ...targets[at].filter((to) => to !== at).map((to) => 1 + longest(to, [...path, at])),
          );
        const against = { spec: still, map: () => 0 };
        const result = checkRefinement(graphModel(targets), { ...against, rank: "find" });
        verdicts.add(result.verdict);
        assertEquals(result.longestStretch ?? Infinity, longest(0));
        if (result.rank) {
          assertEquals(
            checkRefinement(graphModel(targets), { ...against, rank: result.rank }).verdict,
            "holds",
          );
        } else {
          assert(result.counterexample!.states[result.loopStart!] === result.counterexample!.last);
        }
      }),
      { seed: 21, numRuns: 60 },
    );
    assertEquals(verdicts.size, 2);
  });

  it("is not claimed from a part of the states", () => {
    const against = { spec: upTo(0), map: () => 0, rank: "find" as const };
    for (const limit of [{ maxStates: 9 }, { constraint: (n: number) => n < 9 }]) {
      assertEquals(checkRefinement(counter, { ...against, ...limit }).verdict, "incomplete");
    }
  });

  it("has no value where the search has not been", () => {
    const { rank } = checkRefinement(clock, { ...asMinutes, rank: "find" });
    assertEquals([0, 1, 2, 3, 6].map(rank!), [2, 1, 0, 2, 0]);
    assertSays(() => rank!(7), "did not reach it");
  });
});
