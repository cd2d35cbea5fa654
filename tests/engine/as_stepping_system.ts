import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ModelSearch } from "../../lib/engine/search/model_search.ts";
import {
  checkInvariant,
  checkRefinement,
  checkSometimes,
  defineModel,
  enabledActions,
  explore,
  flood,
  floodnet,
  type FloodState,
  matchRun,
  network,
  type Rule,
  run,
  topologies,
} from "../../lib/mod.ts";
import { assertSays, type Unchecked } from "../support/errors.ts";
import { m, produce, within } from "../support/examples.ts";
import { assertSameGraph } from "../support/plain_search.ts";
import { jugs } from "../support/toys.ts";

const two = within(2, 1, 1), three = within(3, 1, 1);

describe("in a search as in a run,", () => {
  it("a clone's equal lists are separate", () => {
    const apply = (s: Unchecked) => {
      const t = structuredClone(s);
      return t.sent.push(1), t;
    };
    const send = { requires: { once: (s: Unchecked) => s.sent.length === 0 }, apply };
    const model = defineModel({ name: "M", initial: { sent: [], acked: [] }, rules: { send } });
    const { counterexample } = checkInvariant(model, (s) => s.sent.length === s.acked.length);
    assertEquals(counterexample?.last, { sent: [1], acked: [] });
  });

  /** Counts to 200, and has one more rule that is enabled at 101 only. */
  const rare = (rule: Rule<Unchecked>) =>
    defineModel<Unchecked>({
      name: "Rare",
      initial: { n: 0, log: [] },
      rules: {
        count: { requires: { small: (s) => s.n < 200 }, apply: (s) => ({ ...s, n: s.n + 1 }) },
        mark: { requires: { now: (s) => s.n === 101 }, ...rule },
      },
    });

  it("a clone inside try and catch succeeds", () => {
    const model = rare({
      apply(s) {
        try {
          return { ...structuredClone(s), log: [1] };
        } catch {
          return s;
        }
      },
    });
    assertEquals(checkInvariant(model, (s) => s.log.length === 0).verdict, "violated");
  });

  it("a guard that leaves a value for apply is refused", () => {
    let chosen = 0;
    const model = rare({
      fields: { v: [1, 2] },
      requires: { now: (s, { v }) => (chosen = v, s.n === 101) },
      apply: (s) => ({ ...s, log: [chosen] }),
    });
    assertSays(() => checkInvariant(model, (s) => s.log[0] !== 1), "mark", "another result");
  });

  it("two equal records on offer are refused, since === could tell them apart", () => {
    const go = { fields: { p: (s: Unchecked) => s.procs }, apply: (s: Unchecked) => s };
    const initial = { procs: [{ pc: 0 }, { pc: 0 }] };
    const model = defineModel({ name: "M", initial, rules: { go } });
    assertSays(() => explore(model), "twice", "positions");
    assertSays(() => model.step(initial, { type: "go", p: initial.procs[1] }), "twice");
  });

  it("an error in a specification's rule shows, though its witness finder is silent", () => {
    const model = defineModel({ name: "M", initial: 0, rules: { go: { apply: () => 1 } } });
    const spec = model.with("S", {
      go: { witnesses: () => [], apply: (s: Unchecked) => s.typo.n },
    });
    const { violation } = checkRefinement(model, { spec, map: (s) => s });
    assert(violation?.reason.includes('"go" of S'), violation?.reason);
  });

  it("a map may use includes on messages", () => {
    const map = (s: FloodState) => {
      const flying = s.peers.flatMap((p) => p.pending);
      return s.map(({ id, pubs, subs, seen }) => ({
        id,
        pubs,
        subs,
        seen: seen.filter((x) => !flying.includes(x)),
      }));
    };
    assertEquals(checkRefinement(floodnet, three, { map }).verdict, "holds");
    assertEquals(
      matchRun(flood(floodnet, network([[1, 2], [2, 3]]), m), { map }).violation,
      undefined,
    );
  });

  it("a condition finds the action's message with includes", () => {
    const model = floodnet.with("Forgetting", {
      forget: {
        fields: { peer: "peer", message: "message" },
        requires: { seen: (s, a) => s.has(a.peer) && s.get(a.peer).seen.includes(a.message) },
        apply: (s, a) => s.update(a.peer, (p) => ({ ...p, seen: [] })),
      },
    });
    assertEquals(checkRefinement(model, three).counterexample?.actions.length, 4);
    const byHand = network([[1, 2]]).update(1, (p) => ({ ...p, seen: [{ ...m }] }));
    assertEquals(model.whyNot(byHand, { type: "forget", peer: 1, message: { ...m } }), undefined);
  });

  it("a listed value is the very one that the rule listed", () => {
    const modes = [{ fast: true }, { fast: false }];
    const pick: Rule<number> = { fields: { mode: modes }, apply: (_, a) => modes.indexOf(a.mode) };
    const model = defineModel({ name: "Modes", initial: 0, rules: { pick } });
    assertEquals(model.step(0, { type: "pick", mode: { fast: false } }), 1);
    assertEquals(explore(model).states, 2);
  });

  it("a rule can read the order of keys, yet equal states count once", () => {
    const queue = defineModel<Unchecked>({
      name: "Queue",
      initial: { waiting: {}, served: null },
      rules: {
        ask: {
          fields: { who: ["ann", "bob"] },
          apply: (s, a) => ({ ...s, waiting: { ...s.waiting, [a.who]: true } }),
        },
        serve: {
          requires: { both: (s) => Object.keys(s.waiting).length === 2 },
          apply: (s) => ({ ...s, served: Object.keys(s.waiting)[0] }),
        },
      },
    });
    const { counterexample } = checkInvariant(queue, (s) => s.served !== "bob");
    assertEquals(counterexample?.actions.map((a) => a.who), ["bob", "ann", undefined]);
    assertEquals(explore(queue).states, 6);
    assertSameGraph(queue);
  });
});

describe("a changed rule is tried on every action that it allows,", () => {
  const { subscribe } = floodnet.rules;
  const apply: Rule<FloodState>["apply"] = (s, a) =>
    a.topics.some((t) => s.get(a.peer).subs.includes(t))
      ? s.update(a.peer, (p) => ({ ...p, seen: [] }))
      : subscribe.apply(s, a);

  it("whether it was changed by with or by spreading", () => {
    const rules = { ...floodnet.rules, subscribe: { ...subscribe, apply } };
    for (
      const model of [
        floodnet.with("Again", { subscribe: { apply } }),
        floodnet.with("Again", { subscribe: rules.subscribe }),
        defineModel({ name: "Again", peer: floodnet.peer, rules }),
      ]
    ) assertEquals(checkRefinement(model, two).counterexample?.actions.at(-1)?.type, "subscribe");
  });

  it("unless it is given a worthTrying, or keeps its steps", () => {
    for (const change of [{ apply, worthTrying: subscribe.worthTrying }, { contract: "mine" }]) {
      assertEquals(explore(floodnet.with("Same", { subscribe: change }), two).transitions, 591);
    }
  });
});

describe("a message, peer or topic from outside the bounds", () => {
  it("has its actions enabled", () => {
    const s = floodnet.step(network([[1, 7]], { topics: ["a", "news"] }), produce());
    const enabled = enabledActions(floodnet, s, two).map((a) =>
      `${a.type} ${a.peer} ${a.topics ?? ""}`
    );
    for (const action of ["forward 1 ", "leave 7 ", "unsubscribe 7 news"]) {
      assert(enabled.includes(action));
    }
  });

  it("does not keep a large network from having any", () => {
    const enabled = enabledActions(floodnet, network(topologies.ring(40)), two);
    assertEquals(enabled.filter(({ type }) => type === "leave").length, 40);
  });

  it("is searched when a rule makes it up, and the result names it", () => {
    const reply = { payload: "re", topic: "a", origin: 2 };
    const model = floodnet.with("Replying", {
      reply: {
        fields: {},
        requires: {
          "2 is quiet": (s) => s.has(2) && s.every((p) => p.pending.length + p.seen.length === 0),
        },
        apply: (s) => s.update(2, (p) => ({ ...p, pending: [reply] })),
      },
    });
    const { example, messages } = checkSometimes(
      model,
      two,
      (s) => s.has(1) && s.get(1).seen[0]?.payload === "re",
    );
    assertEquals([example?.actions.length, messages.map((x) => x.payload)], [5, ["m1", "re"]]);
    assertSameGraph(model, two);
  });
});

describe("the replay of a search", () => {
  it("refuses a pass whose steps are not those of the model", () => {
    const search = new ModelSearch("test", jugs, undefined, {}), { planner } = search;
    const plans = planner.plans.bind(planner);
    planner.plans = (row) => plans(row).slice(0, -1); // An optimization that loses a rule.
    assertSays(() => search.cover({}, () => "holds"), "The replay of the search of Jugs");
  });

  it("refuses a pass whose property fails when it is asked again", () => {
    const search = new ModelSearch("test", jugs, undefined, {});
    assertSays(() => search.cover({ passes: () => false }, () => "holds"), "another result");
  });

  it("refuses a counterexample that leads elsewhere", () => {
    const search = new ModelSearch("test", jugs, undefined, {});
    search.cover({}, () => {});
    const fill = { type: "fill", jug: "large" };
    assertEquals(
      search.replay(0, [{ action: fill, to: 2 }]).last,
      run(jugs, jugs.initial, [fill]).last,
    );
    assertSays(() => search.replay(0, [{ action: fill, to: 1 }]), "stepping gave another");
  });
});
