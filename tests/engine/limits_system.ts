import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  broadcastnet,
  checkInvariant,
  checkRefinement,
  checkSometimes,
  checkSteps,
  checkTermination,
  draw,
  explore,
  floodnet,
  stateGraph,
} from "../../lib/mod.ts";
import { assertSays } from "../support/errors.ts";
import { within } from "../support/examples.ts";
import { inFastTime } from "../support/time.ts";
import { counter } from "../support/toys.ts";

const bounds = within(2, 1, 1);

describe("a search that ends early", () => {
  it('is "incomplete" for every kind of check, and its picture says so', () => {
    const options = { maxStates: 130 };
    for (
      const result of [
        checkRefinement(floodnet, bounds, options),
        checkInvariant(floodnet, bounds, () => true, options),
        checkSometimes(floodnet, bounds, () => false, options),
        checkSteps(floodnet, bounds, () => true, options),
        checkTermination(floodnet, bounds, ["forward"], options),
      ]
    ) {
      assertEquals([result.verdict, result.complete], ["incomplete", false]);
      assertStringIncludes(result.advice!, "limit of 130 states. Use smaller bounds");
      assertStringIncludes(draw(result).text, "Incomplete");
    }
  });

  it("does not include one that fits its limit exactly", () => {
    assertEquals(checkRefinement(floodnet, bounds, { maxStates: 131 }).verdict, "holds");
  });

  it("still reports a violation that it found", () => {
    const options = { maxStates: 50 };
    assertEquals(checkInvariant(counter, undefined, (n) => n < 9, options).verdict, "violated");
  });

  it("names the memory limit if that ended it", () => {
    const result = inFastTime(() => explore(counter, undefined, { maxMegabytes: 1 }));
    assertEquals(result.complete, false);
    assertStringIncludes(result.advice!, "1 MB of memory");
    assertStringIncludes(result.advice!, "maxMegabytes");
  });

  it("is what an endless state graph gets by default", () => {
    for (const options of [{}, { maxStates: undefined }]) {
      assertStringIncludes(stateGraph(counter, undefined, options).advice!, "10,000 states");
    }
  });
});

describe("progress", () => {
  it("is reported as the counts grow, and once more at the end", () => {
    const heard: [number, boolean][] = [];
    inFastTime(() =>
      explore(floodnet, bounds, { onProgress: ({ states }, done) => heard.push([states, done]) })
    );
    assert(heard.length > 2 && heard[0][0] < 131);
    assert(heard.every(([states], i) => i === 0 || states >= heard[i - 1][0]));
    assertEquals(heard.filter(([, done]) => done), [[131, true]]);
    assertEquals(heard.at(-1), [131, true]);
  });
});

describe("the outlook of a search", () => {
  function outlooks(search: (options: object) => unknown): string[] {
    const heard: string[] = [];
    inFastTime(() =>
      search({ onProgress: (...[, , outlook]: string[]) => outlook && heard.push(outlook) })
    );
    return heard;
  }

  it("warns past half of its limit, and says nothing before", () => {
    const large = within(3, 1, 1);
    assertStringIncludes(
      outlooks((o) => explore(floodnet, large, { ...o, maxStates: 3000 }))[0],
      "limit of 3,000 states",
    );
    assertEquals(outlooks((o) => explore(floodnet, large, { ...o, maxStates: 30_000 })), []);
  });
});

describe("absurd bounds", () => {
  it("are refused with the value", () => {
    assertSays(() => explore(floodnet, within(0, 1, 1)), "bounds.peers", "but is 0");
    assertSays(() => explore(floodnet, within(2.5, 1, 1)), "bounds.peers", "but is 2.5");
    assertSays(() => explore(floodnet, within(2, 27, 1)), "bounds.topics", "but is 27");
    assertSays(() => explore(floodnet, within(2, 1, -1)), "bounds.messages", "but is -1");
    assertSays(() => explore(floodnet, within(Infinity, 1, 1)), "but is Infinity");
  });

  it("are refused before the search if a state would have too many actions", () => {
    assertSays(() => checkRefinement(floodnet, within(50, 1, 1)), "50 peers", "flood or simulate");
    assertSays(() => explore(floodnet, within(1000, 26, 1000)), "too many to try");
    assertSays(() => explore(broadcastnet, within(50, 1, 1)), "too many to try");
  });

  it("do not list the receivers of a broadcast that has no message", () => {
    assertEquals(explore(broadcastnet, within(50, 1, 0), { maxStates: 10 }).complete, false);
  });
});
