import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  checkInvariant,
  checkRefinement,
  defineModel,
  draw,
  explore,
  floodnet,
  matchRun,
  network,
  run,
} from "../../lib/mod.ts";
import { within } from "../support/examples.ts";
import { assertSays, type Unchecked, unchecked } from "../support/errors.ts";

class Queue extends Array {}

/** Values that would lose something in a copy, and the words for that. */
const LOSSY: [() => Unchecked, string][] = [
  [() => Object.assign([], { ann: true }), 'is a list with the key "ann"'],
  [() => Object.assign([1], { [-1]: 2 }), 'is a list with the key "-1"'],
  [() => Object.assign([], { [0.5]: 2 }), 'is a list with the key "0.5"'],
  [() => Object.assign([], { [Symbol("who")]: 1 }), "is a list with the key Symbol(who)"],
  [() => Object.defineProperty([], "owner", { value: 1 }), 'is a list with the key "owner"'],
  [() => Object.freeze(Object.assign([], { ann: true })), 'is a list with the key "ann"'],
  [() => new Queue(), "is a list of a class of its own"],
  [() => ({ [Symbol("who")]: 1 }), "has the hidden key Symbol(who)"],
  [() => Object.defineProperty({}, "owner", { value: 1 }), 'has the hidden key "owner"'],
  [() => Object.create({ owner: 1 }), "inherits from another object"],
];

const plain = (rule: Unchecked, initial: Unchecked = { box: [{ held: [] }] }) =>
  defineModel<Unchecked>({ name: "Plain", initial, rules: { put: rule } });

describe("what a state cannot hold", () => {
  it("is refused with its path in a rule's result, by step and by a search", () => {
    for (const [make, words] of LOSSY) {
      const model = plain({ apply: () => ({ box: [{ held: make() }] }) });
      const said = ['"put"', `.box[0].held ${words}`] as const;
      assertSays(() => model.step(model.initial, { type: "put" }), ...said);
      assertSays(() => checkInvariant(model, () => true), ...said);
      assertSays(() => model.relations(model.initial, model.initial), ...said);
    }
  });

  it("is refused in a peer, though the peer looks as it did before", () => {
    for (const [make, words] of LOSSY) {
      const model = floodnet.with("Marking", {
        leave: { apply: (s, { peer }) => s.update(peer, (p) => ({ ...p, seen: make() })) },
      });
      const leave = { type: "leave", peer: 1 };
      assertSays(() => model.step(network([[1, 2]]), leave), `peer 1.seen ${words}`);
      assertSays(() => explore(model, within(1, 1, 1)), `peer 1.seen ${words}`);
    }
  });

  it("is refused on a network itself", () => {
    const model = floodnet.with("Counting", {
      leave: { apply: (s, { peer }) => Object.assign(s.remove(peer), { departures: 1 }) },
    });
    assertSays(() => model.step(network([[1, 2]]), { type: "leave", peer: 1 }), '"departures"');
    assertSays(() => explore(model, within(1, 1, 1)), '"departures"');
  });

  it("is refused wherever a state or an action comes in", () => {
    const keep = { apply: (s: unknown) => s };
    for (const [make, words] of LOSSY) {
      const model = plain({ ...keep, fields: { value: "value" } });
      const peer = { id: 1, pubs: [], subs: make(), nsubs: {}, pending: [], seen: [] };
      const ways = [
        () => plain(keep, { held: make() }),
        () => model.fromJson({ held: make() }),
        () => model.step({ held: make() }, { type: "skip" }),
        () => model.step(model.initial, { type: "put", value: make() }),
        () => explore(plain(keep), { from: { held: make() } }),
        () => plain({ ...keep, fields: { value: [make()] } }),
        () => explore(plain({ ...keep, fields: { value: () => [make()] } })),
        () => floodnet.fromJson([peer]),
        () => floodnet.with("More", {}, { peer: { held: "value" }, defaults: { held: make() } }),
        () => draw({ held: make() }),
      ];
      for (const way of ways) assertSays(way, words);
    }
  });

  it("is refused in an image and in a label", () => {
    const model = plain({ apply: (s: unknown) => s });
    const trace = run(model, model.initial, []);
    for (const [make, words] of LOSSY) {
      const lossy = () => ({ box: [{ held: make() }] });
      for (const options of [{ map: lossy }, { map: (s: unknown) => s, label: lossy }]) {
        assertSays(() => checkRefinement(model, { spec: model, ...options }), words);
        assertSays(() => matchRun(trace, { spec: model, ...options }), words);
      }
    }
  });

  it("does not include a list that a rule moves, or an object without a prototype", () => {
    const swap = plain({ apply: ({ a, b }: Unchecked) => ({ a: b, b: a }) }, { a: [1], b: [] });
    assertEquals(explore(swap).states, 2);
    const bare = plain({ apply: () => Object.assign(Object.create(null), { ann: true }) }, {});
    assertStringIncludes(unchecked(explore(bare)).toString(), "2 states");
  });
});
