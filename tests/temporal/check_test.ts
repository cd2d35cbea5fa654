import { assert, assertEquals, assertFalse, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { range } from "../../lib/base/values.ts";
import {
  checkDeadlock,
  checkTemporal,
  defineModel,
  draw,
  parseScenario,
  stringifyScenario,
} from "../../lib/mod.ts";
import { assertSays, unchecked } from "../support/errors.ts";
import { elementsOf, htmlElementsOf } from "../support/pictures.ts";
import { inFastTime } from "../support/time.ts";
import { counter } from "../support/toys.ts";

/** A light that blinks. While it is on, either of two walkers may cross, once. */
const crossing = defineModel({
  name: "Crossing",
  initial: { on: false, across: "" },
  rules: {
    blink: { apply: (s) => ({ ...s, on: !s.on }) },
    cross: {
      fields: { who: ["ann", "bob"] },
      requires: { "it is on, and nobody has crossed": (s) => s.on && s.across === "" },
      apply: (s, { who }) => ({ ...s, across: who }),
    },
  },
});
type Crossing = typeof crossing.initial;
const facts = {
  on: (s: Crossing) => s.on,
  across: (s: Crossing) => s.across !== "",
  ann: (s: Crossing) => s.across === "ann",
};
const check = (formula: string, options: object = {}) =>
  checkTemporal(crossing, formula, { facts, ...options });

describe("fairness", () => {
  it("if weak, lets a loop pass over what it keeps disabling, and says so", () => {
    const result = check("F across", { fair: ["blink", "cross"] });
    assertEquals([result.loopStart, result.counterexample!.actions.length], [0, 2]);
    assertEquals(result.timeline, { across: [false, false, false] });
    const { text } = draw(result);
    assertStringIncludes(text, "blink is taken at step 1, cross(ann) is not enabled in state 0");
    assertStringIncludes(text, "After state 1 the run returns to state 0");
  });

  it("if strong, does not", () => {
    const result = check("F across", { fair: ["blink"], stronglyFair: ["cross"] });
    assertEquals([result.verdict, result.warnings], ["holds", []]);
    assertStringIncludes(draw(result).text, "weak fairness of blink; strong fairness of cross");
  });

  it("is to each action of a rule, but to the actions of a test as one", () => {
    const dial = defineModel({
      name: "Dial",
      initial: 0,
      rules: { set: { fields: { to: [0, 1, 2] }, apply: (_, { to }) => to } },
    });
    const facts = { two: (n: number) => n === 2, zero: (n: number) => n === 0 };
    assertEquals(checkTemporal(dial, "G F two", { facts, fair: ["set"] }).verdict, "holds");
    const moving = { facts, fair: [() => true] };
    assertEquals(checkTemporal(dial, "G F two", moving).counterexample?.states, [0, 1, 0]);
    assertEquals(checkTemporal(dial, "G F !zero", moving).verdict, "holds");
  });

  it("counts a step that only reorders keys as neither enabled nor taken", () => {
    const shuffling = crossing.with("Shuffling", {
      shuffle: { apply: ({ on, across }) => ({ across, on }) },
    });
    assertEquals(checkTemporal(shuffling, "G F on", { facts, fair: ["blink"] }).verdict, "holds");
    const { verdict, warnings } = checkTemporal(shuffling, "F on", { facts, fair: ["shuffle"] });
    assertEquals(verdict, "violated");
    assertStringIncludes(warnings[0], '"shuffle" ever changed the state');
  });
});

describe("a violation", () => {
  it("is one lasso, also under a nested A, if one run can show it", () => {
    const result = check("AG (on -> AF across)", { fair: ["blink"] });
    assertEquals([result.atFault, result.loopStart], [undefined, 0]);
  });

  it("is the way to the state at fault if none can, and says so", () => {
    const result = check("AG EF ann");
    assertEquals(result.atFault, { at: 2, formula: "EF ann", value: false });
    assertEquals([result.counterexample!.last.across, result.loopStart], ["bob", undefined]);
    assertStringIncludes(draw(result).text, "No single run can show that");
    assertEquals(check("AG !across | AG !on | AF on").atFault?.at, 0);
  });

  it("may begin in any start state, and may skip in a model without that rule", () => {
    const two = crossing.with("Two", { skip: null }, {
      starts: [crossing.initial, { on: true, across: "" }],
    });
    const { counterexample } = checkTemporal(two, "!on", { facts });
    assertEquals(counterexample!.states.map(facts.on), [true, true]);
  });

  it("is of the images, given a map", () => {
    const result = checkTemporal(crossing, "G nobody", {
      map: (s) => s.across.length,
      facts: { nobody: (letters) => letters === 0 },
    });
    assertEquals(result.timeline, { nobody: [true, true, false, false] });
    assertStringIncludes(draw(result).text, "asked of each state's image");
  });

  it("may be thousands of steps long", async () => {
    const rules = { tick: { apply: (n: number) => (n + 1) % 3000 } };
    const clock = defineModel({ name: "Clock", initial: 0, rules });
    const result = checkTemporal(clock, "F G late", {
      facts: { late: (n) => n > 9 },
      fair: ["tick"],
    });
    assertEquals(result.counterexample!.actions.length - result.loopStart!, 3000);
    assertStringIncludes(await draw(result).toHtml(), "A dashed arrow leaves states out");
  });

  it("shows the name of a fact as text", async () => {
    const name = "<b>&</b>";
    const picture = draw(check(`G !"${name}"`, { facts: { [name]: facts.on } }));
    assert(elementsOf(await picture.toSvg()).some(({ text }) => text === name));
    assertFalse(htmlElementsOf(await picture.toHtml()).some(({ text }) => text === "&"));
  });

  it("can be saved and replayed, with its loop", () => {
    for (
      const result of [check("F across", { fair: ["blink"] }), check("F on"), check("AG EF ann")]
    ) {
      const scenario = parseScenario(stringifyScenario(result), { model: crossing });
      assertEquals(scenario.trace.states, result.counterexample!.states);
      assertEquals([scenario.check?.loopStart, scenario.check?.formula], [
        result.loopStart,
        result.formula,
      ]);
      assertStringIncludes(draw(scenario).text, "Recorded, not rerun");
    }
  });
});

describe("a temporal check warns", () => {
  it("of a left side that is never true, or never where it is asked", () => {
    assertStringIncludes(
      check("G (ann & !across -> F on)").warnings[0],
      '"ann & !across", is never true,',
    );
    assertStringIncludes(
      check("F G on -> across", { fair: ["blink"] }).warnings[0],
      "is never true,",
    );
    assertStringIncludes(check("on -> F across").warnings[0], "Is a G missing?");
    assertEquals(check("G (ann -> across)").warnings, []);
  });

  it("of a lasso that only skips for want of fairness, unless its beginning is violation enough", () => {
    assertStringIncludes(check("F on").warnings[0], "skipping forever");
    assertEquals(check("G !on").warnings, []);
  });
});

describe("a temporal check that is cut short", () => {
  const facts = { small: (n: number) => n < 5, natural: (n: number) => n >= 0 };

  it("never says that a formula holds, nor takes the edge of the search for a place to stay", () => {
    for (const limit of [{ maxStates: 20 }, { constraint: (n: number) => n < 20 }]) {
      assertEquals(checkTemporal(counter, "G natural", { facts, ...limit }).verdict, "incomplete");
      assertEquals(checkTemporal(counter, "G small", { facts, ...limit }).verdict, "violated");
      const moving = { facts, ...limit, fair: [() => true] };
      assertEquals(checkTemporal(counter, "F !natural", moving).verdict, "incomplete");
    }
  });

  it("reports its progress, and keeps to its memory, after the search too", () => {
    const heard: boolean[] = [];
    const onProgress = ({ states }: { states: number }, done: boolean) =>
      states === 6 && heard.push(done);
    inFastTime(() => check("G F on -> G F across | F G !across", { onProgress }));
    assert(heard.length > 10);
    assertEquals(heard.indexOf(true), heard.length - 1);
    assertStringIncludes(inFastTime(() => check("G true", { maxMegabytes: 1 })).advice!, "1 MB");
  });
});

describe("a temporal check refuses", () => {
  it("what is no formula, fact or fairness", () => {
    assertSays(() => unchecked(checkTemporal)(crossing, facts.on), "the formula must be a string");
    assertSays(() => check("on", { facts: { on: true } }), "facts.on must be a function");
    assertSays(() => check("on", { facts: { on: () => 1 } }), 'fact "on"', "true or false");
    assertSays(() => check("on", { facts: { on: () => Math.random() < 2 } }), "Math.random");
    assertSays(() => check("true", { facts: { F: facts.on } }), 'cannot be called "F"');
    assertSays(() => check("on", { fair: "blink" }), "fair must be a list");
    assertSays(() => check("on", { stronglyFair: [() => 1] }), "stronglyFair[0]", "true or false");
    assertSays(() => check("on", { fiar: [] }), 'Did you mean "fair"?');
    // @ts-expect-error: no such rule
    assertSays(() => checkTemporal(crossing, "on", { facts, fair: ["blnk"] }), '"blink"?');
  });

  it("a formula with too many ways to fail", () => {
    const many = Object.fromEntries(range(30).map((i) => [`p${i}`, () => false]));
    const formula = range(15).map((i) => `(F p${2 * i} & F p${2 * i + 1})`).join(" | ");
    assertSays(() => check(formula, { facts: many }), "too intricate");
  });
});

describe("a deadlock", () => {
  const taking = (who: string, first: "x" | "y", second: "x" | "y") => ({
    fields: { lock: [first, second] },
    requires: {
      "it is free, and next": (s: Record<string, string>, { lock }: Record<string, string>) =>
        s[lock] === "" && (lock === first || s[first] === who),
    },
    apply: (s: Record<string, string>, { lock }: Record<string, string>) =>
      lock === first ? { ...s, [lock]: who } : { x: "", y: "" },
  });
  const locks = (bob: object) =>
    defineModel<Record<string, string>>({
      name: "Two locks",
      initial: { x: "", y: "" },
      rules: unchecked({ ann: taking("ann", "x", "y"), bob }),
    });
  const crossed = locks(taking("bob", "y", "x"));

  it("is found by a shortest run, which can be saved", () => {
    const result = checkDeadlock(crossed);
    assertEquals(result.counterexample?.last, { x: "ann", y: "bob" });
    assertStringIncludes(draw(result).text, "reaches a deadlock after 2 steps");
    assertEquals(parseScenario(stringifyScenario(result)).check, { kind: "deadlock" });
    assertEquals(checkDeadlock(locks(taking("bob", "x", "y"))).verdict, "holds");
  });

  it("is not a finished state", () => {
    assertEquals(checkDeadlock(crossed, { finished: (s) => s.x !== "" }).verdict, "holds");
  });

  it("is not ended by an action that changes nothing", () => {
    const polling = crossed.with("Polling", { poll: { apply: ({ x, y }) => ({ y, x }) } });
    assertEquals(checkDeadlock(polling).counterexample?.actions.length, 2);
  });

  it("is not the edge of a search, nor a state whose way out the search left out", () => {
    assertEquals(checkDeadlock(counter, { maxStates: 9 }).verdict, "incomplete");
    assertEquals(
      checkDeadlock(counter, { constraint: (n) => n < 9 }).verdict,
      "holds within the constraint",
    );
    const timed = crossed.with("Timed", {
      giveUp: { apply: () => ({ x: "", y: "" }), worthTrying: () => false },
    });
    assertEquals(checkDeadlock(timed).verdict, "holds");
    assertEquals(checkDeadlock(crossed, { constraint: (s) => !s.x || !s.y }).verdict, "violated");
  });
});
