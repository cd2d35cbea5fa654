// Each slip is a type error, which `deno test` checks first, and is also refused when it runs.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  type Action,
  type Arguments,
  broadcastnet,
  checkInvariant,
  checkRefinement,
  checkTermination,
  defineModel,
  drawRelation,
  explore,
  floodnet,
  type FloodState,
  linknet,
  looseFloodnet,
  type Model,
  network,
  type Rule,
  run,
  variants,
} from "../../lib/mod.ts";
import { m, within } from "../support/examples.ts";

const s = floodnet.step(network([[1, 2]]), { type: "produce", message: m });
const bounds = within(1, 1, 1);

const lock = defineModel({
  name: "Lock",
  initial: { owner: "nobody", queue: [[0]] },
  rules: {
    take: {
      fields: { who: ["ann", "bob"], queue: [[[1], [2]]] },
      requires: { "it is not taken twice": (s, { who }) => s.owner !== who },
      apply: (_, { who, queue }) => ({ owner: who, queue }),
    },
    serve: { fields: { next: (s) => s.queue }, apply: (s, { next }) => ({ ...s, queue: [next] }) },
    release: { apply: (s) => ({ ...s, owner: "nobody" }) },
  },
});

describe("a misspelled name is a type error", () => {
  it("in an action of a built-in model", () => {
    // @ts-expect-error: the type
    assertThrows(() => floodnet.step(s, { type: "foward", peer: 1, message: m }));
    // @ts-expect-error: a field
    assertThrows(() => floodnet.step(s, { type: "forward", per: 1, message: m }));
    // @ts-expect-error: a field of another rule
    assertThrows(() => floodnet.whyNot(s, { type: "leave", peer: 1, message: m }));
    // @ts-expect-error: a rule of another model
    assertThrows(() => broadcastnet.step(broadcastnet.initial, { type: "produce", message: m }));
    // @ts-expect-error: a field
    assertThrows(() => linknet.step(linknet.initial, { type: "connect", peer: 1, othr: 2 }));
    // @ts-expect-error: in a run
    assertThrows(() => run(floodnet, s, [{ type: "skip" }, { type: "leav", peer: 2 }]));
    // @ts-expect-error: in a run that goes on
    assertThrows(() => run(floodnet, s, []).extend([{ type: "leave", per: 2 }]));
    // @ts-expect-error: in a variant
    assertThrows(() => variants.forgetful.step(s, { type: "forgett", peer: 1 }));
  });

  it("in an action of a model of one's own, or of its variant", () => {
    // @ts-expect-error: the type
    assertThrows(() => lock.step(lock.initial, { type: "relase" }));
    // @ts-expect-error: a field that a function offers
    assertThrows(() => lock.step(lock.initial, { type: "serve", nxt: [0] }));
    const kicking = lock.with("Kicking", { kick: { fields: { hard: [true] }, apply: (s) => s } });
    assertEquals(kicking.step(lock.initial, { type: "kick", hard: true }), lock.initial);
    // @ts-expect-error: a field of the new rule
    assertThrows(() => kicking.step(lock.initial, { type: "kick", hrad: true }));
    // @ts-expect-error: the new rule is not the original's
    assertThrows(() => lock.step(lock.initial, { type: "kick", hard: true }));
  });

  it("wherever a rule is named", () => {
    // @ts-expect-error: in rules
    assertThrows(() => floodnet.rules.foward.requires);
    // @ts-expect-error: in rules
    assertThrows(() => lock.rules.tkae.apply);
    // @ts-expect-error: in a change
    assertThrows(() => floodnet.with("X", { foward: { recipients: () => [] } }));
    // @ts-expect-error: in a change whose function has parameters
    assertThrows(() => floodnet.with("X", { foward: { recipients: (s) => s.ids } }));
    // @ts-expect-error: in a removal
    assertThrows(() => floodnet.with("X", { leav: null }, { starts: [s] }));
    // @ts-expect-error: in the option only
    assertThrows(() => explore(floodnet, bounds, { only: ["join", "foward"] }));
    // @ts-expect-error: in the option only
    assertThrows(() => checkInvariant(lock, () => true, { only: ["tkae"] }));
    // @ts-expect-error: in the option only
    assertThrows(() => checkRefinement(floodnet, bounds, { only: ["foward"] }));
    // @ts-expect-error: in the types of action
    assertThrows(() => checkTermination(floodnet, bounds, ["foward"]));
    // @ts-expect-error: in a picture
    assertThrows(() => drawRelation(floodnet, "foward", s, { s }));
  });

  it("in the parts of a rule", () => {
    // @ts-expect-error: in a change
    assertThrows(() => floodnet.with("X", { leave: { requirs: {} } }));
    const go = { apply: (n: number) => n };
    // @ts-expect-error: in a definition
    assertThrows(() => defineModel({ name: "X", initial: 0, rules: { go: { ...go, felds: {} } } }));
  });
});

describe("a rule's action", () => {
  it("has just the fields that the rule declares or inherits, with their types", () => {
    const slips = floodnet.with("Slips", {
      // @ts-expect-error: no such field
      leave: { apply: (s, { per }) => s.remove(per) },
      // @ts-expect-error: a message is no peer
      forward: { requires: { there: (s, { message }) => s.has(message) } },
    });
    assertThrows(() => slips.step(s, { type: "leave", peer: 2 }));
    const dial = defineModel({
      name: "Dial",
      initial: 0,
      rules: {
        // @ts-expect-error: no such field
        turn: { fields: { by: [1, 2] }, apply: (n, action) => n + action.bye },
        // @ts-expect-error: a topic is a string
        tune: { fields: { to: "topic" }, apply: (n, { to }) => n * to },
        // @ts-expect-error: the function offers numbers
        copy: { fields: { from: (n: number) => [n] }, apply: (_, { from }) => from.length },
      },
    });
    assertThrows(() => dial.step(0, { type: "turn", by: 1 }));
  });

  it("can be handed to a function that takes any action", () => {
    const isThere = (s: FloodState, { peer }: Arguments) => s.has(peer);
    const same = floodnet.with("Same", {
      leave: {
        requires: { isThere, again: (s, action) => isThere(s, action) },
        apply: (s, action) => floodnet.rules.leave.apply(s, action),
      },
    });
    assertEquals(same.step(s, { type: "leave", peer: 2 }).ids, [1]);
  });
});

describe("a variant", () => {
  it("may borrow a rule, or its fields", () => {
    const { forward } = floodnet.rules;
    const lossy = floodnet.with("Lossy", {
      again: forward,
      drop: {
        fields: { ...forward.fields, lost: [false, true] },
        apply: (s, action) =>
          action.lost || action.message.topic === "" ? s : forward.apply(s, action),
      },
    });
    assertEquals(lossy.step(s, { type: "drop", peer: 1, message: m, lost: true }), s);
    assertEquals(lossy.step(s, { type: "again", peer: 1, message: m }).get(1).seen, [m]);
  });
});

describe("what is not a literal is left to run time:", () => {
  it("an action or a name whose type has widened to string", () => {
    const leave = { type: "leave", peer: 2 };
    const any: Action = leave;
    assertEquals(run(floodnet, s, [leave, { type: "skip" }]).last, floodnet.step(s, any));
    assertEquals(floodnet.step(s, { ...any, type: "leave" }).ids, [1]);
    assertEquals(floodnet.step(s, { type: "leave", peer: any.peer }).ids, [1]);
    const names = ["join", "leave"];
    assert(names.every((name) => floodnet.rules[name].requires));
    assertEquals(checkTermination(floodnet, bounds, names, { only: names }).verdict, "violated");
    const rules: Rule<FloodState>[] = Object.values(floodnet.rules);
    assertEquals(floodnet.with("X", { [names[1]]: null }).rules.join, rules[5]);
  });

  it("a model whose rules are left open, or that stands in for another", () => {
    const open: Model<FloodState> = variants.forgetful;
    let model = variants.forgetful;
    for (const other of [floodnet, open, floodnet.with("X", { idle: { apply: (s) => s } })]) {
      model = other;
      assertEquals(model.step(s, { type: "skip" }), s);
    }
    assertThrows(() => open.step(s, { type: "anything" }));
    const named = defineModel<number>({
      name: "N",
      initial: 0,
      rules: { up: { apply: (n) => n } },
    });
    assertEquals(named.step(0, { type: "up" }), 0);
  });
});

describe("the types of the built-in models", () => {
  /** `expected` must name every field of every rule that the type `A` has, and no other. */
  function assertFields<S, A>(
    model: Model<S, A>,
    expected: NoInfer<{ [Name in keyof A]-?: Record<keyof NonNullable<A[Name]>, 1> }>,
  ) {
    const declared = Object.entries((model as Model<S>).rules).map((
      [name, { fields = {} }],
    ) => [name, Object.fromEntries(Object.keys(fields).map((field) => [field, 1]))]);
    assertEquals(Object.fromEntries(declared), expected);
  }

  it("have the fields that their rules declare", () => {
    const [topics, pair] = [{ peer: 1, topics: 1 }, { peer: 1, other: 1 }] as const;
    const join = { peer: 1, pubs: 1, subs: 1 } as const;
    const all = {
      skip: {},
      subscribe: topics,
      unsubscribe: topics,
      join,
      leave: { peer: 1 },
    } as const;
    const relays = { ...all, produce: { message: 1 }, forward: { peer: 1, message: 1 } } as const;
    const floods = { ...relays, join: { ...join, neighbors: 1 } } as const;
    assertFields(broadcastnet, {
      ...all,
      "broadcast": { message: 1 },
      "broadcast-partial": { message: 1, receivers: 1 },
    });
    assertFields(floodnet, floods);
    assertFields(looseFloodnet, { ...floods, relist: { ...pair, topics: 1, back: 1 } });
    assertFields(linknet, {
      ...relays,
      receive: { ...pair, message: 1 },
      announce: pair,
      connect: pair,
      disconnect: pair,
    });
  });
});
