import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import {
  arbitraries,
  checkInvariant,
  checkRefinement,
  checkSometimes,
  checkSteps,
  checkTermination,
  defineModel,
  draw,
  explore,
  flood,
  floodnet,
  type FloodPeer,
  matchRun,
  type Network,
  network,
  parseScenario,
  randomRun,
  Refusal,
  run,
  sets,
  stateGraph,
  stringifyScenario,
} from "../../lib/mod.ts";
import { assertSays, type Unchecked, unchecked } from "../support/errors.ts";
import { m, within } from "../support/examples.ts";
import { counter, lobby } from "../support/toys.ts";
import { transactionCommit, type TwoPhase, twoPhase } from "../support/two_phase.ts";

const claim = { spec: transactionCommit, map: (s: TwoPhase) => s.stages };
const hasty = twoPhase.with("Hasty", {
  commit: { requires: { "one has prepared": (s) => s.prepared.length > 0 } },
});

describe("two-phase commit with three managers", () => {
  it("has 288 states and refines transaction commit, which has 34", () => {
    const { verdict, states, warnings } = checkRefinement(twoPhase, claim);
    assertEquals([verdict, states, warnings], ["holds", 288, []]);
    assertEquals(explore(transactionCommit).states, 34);
  });

  it("is caught if the coordinator commits early, in the models' own words", () => {
    const result = checkRefinement(hasty, claim), { text } = draw(result);
    assertEquals(result.counterexample?.actions.map(({ type }) => type), [
      "prepare",
      "hear",
      "commit",
      "obey",
    ]);
    assertStringIncludes(result.violation!.reason, "from “r1 prepared, r2 working, r3 working” to");
    assertStringIncludes(text, "start: r1 working, r2 working, r3 working; coordinator init");
    assertStringIncludes(text, "v: now r1 committed, r2 working");
    assertStringIncludes(
      draw(stateGraph(transactionCommit, { only: ["prepare"] })).text,
      "(r1 prepared, r2",
    );
  });

  it("saves its counterexample, which loads with the code or without", () => {
    const result = checkRefinement(hasty, claim), text = stringifyScenario(result);
    for (const options of [{}, { model: hasty, ...claim }]) {
      const { trace, matched } = parseScenario(text, options);
      assertEquals([trace.states, matched?.violation], [
        result.counterexample!.states,
        result.violation,
      ]);
    }
  });
});

describe("a field whose values depend on the state", () => {
  const bag = defineModel<Unchecked>({
    name: "Bag",
    initial: { inbox: { ann: [{ n: 1 }, { n: 3 }], bob: [] } },
    rules: {
      take: {
        fields: { who: ["ann", "bob"], item: (s, { who }) => s.inbox[who] },
        apply: (s, { who, item }) => ({
          inbox: { ...s.inbox, [who]: s.inbox[who].filter((x: object) => x !== item) },
        }),
      },
    },
  });

  it("sees the fields before it, and hands the rule the state's own object", () => {
    assertEquals([explore(bag).states, explore(bag).transitions], [4, 4]);
    assertEquals(bag.step(bag.initial, { type: "take", who: "ann", item: { n: 1 } }).inbox.ann, [{
      n: 3,
    }]);
    const { counterexample } = checkSteps(
      bag,
      ({ before, action }) => !before.inbox.ann.includes(action.item),
    );
    assertEquals(counterexample?.actions.length, 1);
  });

  it("refuses a value that is not on offer, and names a function that gives no list", () => {
    const action = { type: "take", who: "ann", item: { n: 2 } };
    assertThrows(
      () => bag.step(bag.initial, action),
      Refusal,
      "its item is on offer (here: { n: 1 } or { n: 3 })",
    );
    const broken = bag.with("Broken", { take: { fields: { item: unchecked(() => new Set()) } } });
    assertSays(() => explore(broken), '"take" of Broken', "fields.item must be a list");
  });
});

describe("several start states", () => {
  const down = { requires: { positive: (n: number) => n % 10 > 0 }, apply: (n: number) => n - 1 };
  const model = defineModel({ name: "Down", starts: [2, 12, 2], rules: { down } });

  it("are all searched, and a counterexample begins at the one that it needs", () => {
    assertEquals(checkInvariant(model, (n) => n !== 11).counterexample?.states, [12, 11]);
    const { states, starts, depth } = stateGraph(model);
    assertEquals([states, starts, depth, model.initial], [6, 2, 2, 2]);
    assertEquals(explore(model.with("Other", {}, { starts: [1] })).states, 2);
  });

  it("are all used by random runs", async () => {
    const runs = await fc.sample(arbitraries.run(model), { seed: 1, numRuns: 20 });
    for (
      const all of [
        runs,
        [1, 2, 3, 4, 5, 6].map((seed) => randomRun(model, { steps: 1, seed })),
      ]
    ) {
      assertEquals(sets.of(all.map(({ states }) => states[0])), [2, 12]);
    }
  });

  it("must be a list with a state in it, in the place of initial", () => {
    assertSays(() => defineModel({ name: "X", starts: [], rules: {} }), "at least one state");
    assertSays(() => defineModel({ name: "X", starts: [1], initial: 1, rules: {} }), "no initial");
  });
});

describe("bounds", () => {
  it("may be given in part", () => {
    const { states, bounds } = explore(floodnet, { peers: 2 });
    assertEquals([states, bounds], [131, within(2, 1, 1)]);
    assertStringIncludes(draw(explore(lobby, { peers: 2 })).text, "reach within 2 peers.");
    assertSays(() => explore(floodnet, { topics: 2 }), "bounds.peers is missing");
  });

  it("may be left to the start state", () => {
    const from = network([[1, 2]], { topics: ["news"] });
    const { peers, topics, messages } = explore(floodnet, { from });
    assertEquals([peers, topics, messages], [[1, 2], ["news"], [{
      payload: "m1",
      topic: "news",
      origin: 1,
    }]]);
  });

  it("may list messages of one's own, whose origins and topics count among the others", () => {
    const mine = { payload: "hi", topic: "news", origin: 5 };
    const result = checkRefinement(floodnet, { peers: 2, topics: 1, messages: [mine] });
    assertEquals([result.states, result.peers, result.messages, result.warnings], [131, [1, 5], [
      mine,
    ], []]);
    assertStringIncludes(draw(result).text, "Messages searched: hi (topic news, from peer 5).");
    assertSays(
      () => explore(floodnet, unchecked({ peers: 2, messages: ["hi"] })),
      "bounds.messages[0]",
    );
  });
});

describe("a constraint", () => {
  const small = { constraint: (n: number) => n < 5 };

  it("bounds an infinite model, and the verdict says so", () => {
    const result = checkInvariant(counter, (n) => n < 9, small);
    assertEquals([result.verdict, result.complete, result.states, result.cut], [
      "holds within the constraint",
      false,
      6,
      1,
    ]);
    assertStringIncludes(draw(result).text.split("\n")[0], "as far as the constraint allows");
    assertStringIncludes(
      draw(stateGraph(counter, small)).text,
      "The constraint ends the search at 1 state",
    );
  });

  it("hides no violation at its edge, and is not mentioned if it cuts nothing", () => {
    assertEquals(checkInvariant(counter, (n) => n < 5, small).verdict, "violated");
    assertEquals(checkRefinement(twoPhase, { ...claim, constraint: () => true }).verdict, "holds");
  });

  it("leaves open what could happen beyond it", () => {
    assertEquals(checkSometimes(counter, (n) => n === 9, small).verdict, "incomplete");
    const { verdict, advice } = checkTermination(counter, ["up"], small);
    assertEquals(verdict, "incomplete");
    assertStringIncludes(advice!, "leaves the constraint");
  });
});

describe("a variant that adds a field to peers", () => {
  type Counting = Network<
    FloodPeer & { readonly forwards: number; readonly log: readonly string[] }
  >;
  const counting = floodnet.with<Counting>("Counting", {
    forward: {
      apply: (s, a) =>
        (floodnet.rules.forward.apply(s, a) as Counting).update(
          a.peer,
          (p) => ({ ...p, forwards: p.forwards + 1 }),
        ),
    },
  }, { peer: { forwards: "value", log: "topics" }, defaults: { forwards: 0 } });

  it("inherits rules and start states that know nothing of the field", () => {
    const trace = flood(counting, unchecked(network([[1, 2]])), m);
    assertEquals(trace.last.peers.map(({ forwards, log }: Unchecked) => [forwards, log]), [
      [1, []],
      [1, []],
    ]);
    assertEquals(matchRun(trace).violation, undefined);
    assertEquals(parseScenario(stringifyScenario(trace)).trace.states, unchecked(trace.states));
    assertEquals(checkRefinement(counting, { peers: 2 }).verdict, "holds");
    assert(
      checkSometimes(counting, { peers: 2 }, (s) => s.has(2) && s.get(2).forwards === 1).example,
    );
  });

  it("keeps the field through a rule that rebuilds a peer without it", () => {
    const bare = ({ forwards: _, ...p }: Unchecked) => p;
    const model = counting.with("Bare", { wash: { fields: {}, apply: (s) => s.map(bare) } });
    const { last } = flood(model, unchecked(network([[1, 2]])), m);
    assertEquals(run(model, last, [{ type: "wash" }]).last, last);
  });

  it("must say what a new peer holds, unless the kind does", () => {
    assertSays(
      () => floodnet.with("X", {}, { peer: { hops: "value" } }),
      "defaults: { hops: ... }",
    );
    assertSays(() => floodnet.with("X", {}, { defaults: { sen: [] } }), 'Did you mean "seen"?');
    assertSays(() => counter.with("X", {}, { peer: { log: "topics" } }), "Counter has no peers");
  });
});
