import { assertEquals, assertNotStrictEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { MODELS } from "../../lib/files/built_ins.ts";
import {
  checkInvariant,
  checkRefinement,
  checkSometimes,
  checkSteps,
  checkTermination,
  defineModel,
  explore,
  floodnet,
  network,
  type Rule,
} from "../../lib/mod.ts";
import { assertSays } from "../support/errors.ts";
import { within } from "../support/examples.ts";
import { jugs } from "../support/toys.ts";

/** Ways to be true nearly always. */
const UNSTEADY: Record<string, () => () => boolean> = {
  "a rare chance": () => () => Math.random() > 1e-12,
  "random bytes": () => () => crypto.getRandomValues(new Uint8Array(1))[0] >= 0,
  "Date.now": () => () => Date.now() > 0,
  "new Date": () => () => new Date().getTime() > 0,
  "performance.now": () => () => performance.now() >= 0,
  "a first call": (first = true) => () => first ? first = false : true,
  "every other call": (n = 0) => () => n++ % 2 === 0,
  "every hundredth call": (n = 0) => () => ++n % 100 !== 0,
  "a thousand calls": (n = 0) => () => n++ < 1000,
  "a generator with a seed": (x = 1) => () => (x = x * 48271 % 2147483647) % 100 !== 0,
};

const step = (rule: Partial<Rule<number>>) =>
  defineModel({
    name: "Toy",
    initial: 0,
    rules: { go: { apply: (n: number) => (n + 1) % 3, ...rule } },
  });
const toy = step({}), same = (n: number) => n;

/** Each place where a search calls a user's function, and its name in the error. */
const PLACES: [string, (mostly: () => boolean) => unknown][] = [
  ['"go" of Toy', (mostly) => explore(step({ apply: (n) => mostly() ? (n + 1) % 3 : n }))],
  ['"go" of Toy', (mostly) => checkTermination(step({ requires: { mostly } }), ["go"])],
  ['"go" of Toy', (mostly) => explore(step({ worthTrying: mostly }))],
  ['"go" of Toy', (mostly) => explore(step({ fields: { x: () => [mostly()] } }))],
  [
    '"go" of Toy',
    (mostly) => checkRefinement(toy, { spec: step({ requires: { mostly } }), map: same }),
  ],
  ["The property", (mostly) => checkInvariant(toy, mostly)],
  ["The property", (mostly) => checkSometimes(toy, mostly)],
  ["The property", (mostly) => checkSteps(toy, mostly)],
  ["The constraint", (mostly) => explore(toy, { constraint: mostly })],
  ["as map", (mostly) => checkRefinement(toy, { spec: toy, map: (n) => mostly() ? n : -1 })],
  [
    "as label",
    (mostly) => checkRefinement(toy, { spec: toy, map: same, label: (n) => mostly() ? n : -1 }),
  ],
  ["as good", (mostly) => checkRefinement(toy, { spec: toy, map: same, good: mostly })],
];

describe("a search refuses, wherever it is used, a function that depends on", () => {
  for (const [cause, make] of Object.entries(UNSTEADY)) {
    it(cause, () => {
      for (const [who, search] of PLACES) {
        assertSays(() => search(make()), who, "a field of the action");
      }
    });
  }
});

describe("watching a user's functions", () => {
  it("catches a coin in a helper of a rule, in a search of a few states", () => {
    const lossy = floodnet.with("Lossy", {
      forward: {
        recipients: (s, a) =>
          floodnet.rules.forward.recipients!(s, a).filter(() => Math.random() > 0.01),
      },
    });
    const scope = { from: network([[1, 2]]), only: ["produce", "forward"] };
    assertSays(() => explore(lossy, within(2, 1, 1), scope), '"forward" of Lossy uses Math.random');
  });

  it("finds nothing in copies of the built-in rules, whose originals it trusts", () => {
    for (const model of Object.values(MODELS)) {
      const noChanges = Object.fromEntries(Object.keys(model.rules).map((type) => [type, {}]));
      const copy = model.with(model.name, noChanges);
      assertNotStrictEquals(copy.rules.join, model.rules.join);
      assertEquals(explore(copy, within(2, 1, 1)).states, explore(model, within(2, 1, 1)).states);
    }
  });

  it("tries harder if the function is seen to count", () => {
    let calls = 0;
    assertSays(
      () => checkInvariant(toy, () => calls++ < 20_000),
      "The property gave another result",
    );
  });

  it("allows fixed dates, caches, a search in a property, and the clock in an observer", () => {
    const cache = new Map<number, boolean>();
    const property = (n: number) => {
      if (!cache.has(n)) cache.set(n, explore(jugs).complete);
      return cache.get(n)! && new Date(n).getTime() === n;
    };
    assertEquals(checkInvariant(toy, property).verdict, "holds");
    assertEquals(explore(toy, { onStep: () => Date.now() + Math.random() }).states, 3);
  });

  it("prints a console.log once for a state, and puts everything back even after an error", () => {
    const { log } = console,
      lines: number[] = [],
      before = [Math.random, Date, Date.now, performance.now];
    console.log = (n) => lines.push(n);
    try {
      checkInvariant(toy, (n) => (console.log(n), true));
      assertSays(() => checkInvariant(toy, () => Math.random() < 2), "Math.random");
      console.log(9);
    } finally {
      console.log = log;
    }
    assertEquals(lines, [0, 1, 2, 9]);
    assertEquals([Math.random, Date, Date.now, performance.now], before);
  });
});
