import { assert, assertEquals, assertFalse } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import * as lib from "../../lib/mod.ts";
import { floodState, forward, m, within } from "../support/examples.ts";

const { arbitraries, broadcastnet, floodnet } = lib;

/** Why the printed relation misses a step that the printed function takes, if it should. */
function exception({ before, action, after }: lib.Step<lib.FloodState>): string | undefined {
  const { type, peer, message, neighbors } = action;
  if (type === "forward" && peer !== lib.findForwarder(before, message!)) return "higher forwarder";
  if (type !== "join") return;
  // The newcomer's table cannot show such a neighbor. That matters if the neighbor's table changes.
  const hidden = (id: number): boolean =>
    before.get(id).subs.length === 0 && !lib.equal(before.get(id), after.get(id));
  if (neighbors!.some(hidden)) return "neighbor without topics";
}

const BROADCASTNET: Record<string, lib.Relation<lib.BroadcastState>> = {
  "skip": lib.relSkipBn,
  "broadcast": lib.relBroadcastBn,
  "broadcast-partial": lib.relBroadcastPartialBn,
  "subscribe": lib.relSubscribeBn,
  "unsubscribe": lib.relUnsubscribeBn,
  "join": lib.relJoinBn,
  "leave": lib.relLeaveBn,
};

const FLOODNET: Record<string, lib.Relation<lib.FloodState>> = {
  skip: lib.relSkipFn,
  produce: lib.relProduceFn,
  forward: lib.relForwardFn,
  subscribe: lib.relSubscribeFn,
  unsubscribe: lib.relUnsubscribeFn,
  join: lib.relJoinFn,
  leave: lib.relLeaveFn,
};

function holding<S>(relations: Record<string, lib.Relation<S>>, s: S, u: S): string[] {
  return Object.keys(relations).filter((type) => relations[type](s, u));
}

describe("functions and their relations", () => {
  it("agree on every Broadcastnet transition", async () => {
    const reached = new Set<string>();
    const steps = arbitraries.step(broadcastnet, arbitraries.broadcastState());
    await fc.assert(
      fc.property(steps, ({ before, action: { type }, after }) => {
        const holds = holding(BROADCASTNET, before, after);
        reached.add(type);
        assert(holds.includes(type) && lib.relStepBn(before, after));
        // Only the two kinds of broadcast can stand for each other.
        assert(holds.length === 1 || holds.every((name) => name.startsWith("broadcast")));
      }),
      { seed: 1, numRuns: 400 },
    );
    assertEquals(reached, new Set(Object.keys(BROADCASTNET)));
  });

  it("agree on every Floodnet transition, with two exceptions", async () => {
    const reached = new Set<string>();
    await fc.assert(
      fc.property(arbitraries.step(floodnet, arbitraries.goodState()), (step) => {
        const { before, action: { type }, after } = step, missed = exception(step);
        reached.add(missed ?? type);
        assertEquals(holding(FLOODNET, before, after), missed ? [] : [type]);
        assertEquals(lib.relStepFn(before, after), !missed);
      }),
      { seed: 1, numRuns: 500 },
    );
    const exceptions = ["higher forwarder", "neighbor without topics"];
    assertEquals(reached, new Set([...Object.keys(FLOODNET), ...exceptions]));
  });

  it("part ways on 1,653 forwards and 2,934 joins at 3/1/1, and on nothing else", () => {
    const outside: Record<string, number> = {};
    lib.explore(floodnet, within(3, 1, 1), {
      onStep(step) {
        if (lib.relStepFn(step.before, step.after)) return;
        const why = exception(step) ?? step.action.type;
        outside[why] = (outside[why] ?? 0) + 1;
      },
    });
    assertEquals(outside, { "higher forwarder": 1653, "neighbor without topics": 2934 });
  });

  it("see a step that changes nothing as a skip", () => {
    const s = lib.network([[1, 2]]), w = lib.f2b(s);
    const idle = [
      { type: "subscribe", peer: 1, topics: ["a"] },
      { type: "subscribe", peer: 1, topics: [] },
      { type: "unsubscribe", peer: 1, topics: ["b"] },
    ];
    for (const action of idle) {
      assertEquals(floodnet.relations(s, floodnet.step(s, action)), ["skip"]);
    }
    for (const action of [...idle, { type: "broadcast-partial", message: m, receivers: [] }]) {
      assertEquals(broadcastnet.relations(w, broadcastnet.step(w, action)), ["skip"]);
    }
  });

  it("find no relation for a subscribe that adds no topic but mends a table", () => {
    const s = floodState({ id: 1, subs: ["a"], nsubs: { a: [2] } }, { id: 2, subs: ["a"] });
    const u = floodnet.step(s, { type: "subscribe", peer: 1, topics: ["a"] });
    assertEquals(lib.tables.under(u.get(2).nsubs, "a"), [1]);
    assertFalse(lib.relStepFn(s, u));
  });
});

describe("a partial broadcast", () => {
  it("reaches no receiver after one that is absent, as printed", () => {
    const w = lib.f2b(lib.network([[1, 3]]));
    const reached = (receivers: number[]): number[] => {
      const v = broadcastnet.step(w, { type: "broadcast-partial", message: m, receivers });
      return lib.brdReceiversBn(v, m);
    };
    assertEquals(reached([1, 3]), [1, 3]);
    assertEquals(reached([1, 2, 3]), [1]);
    assertEquals(reached([2, 3]), []);
  });
});

describe("the witness finders", () => {
  const s = lib.network([[1, 2]]), w = lib.f2b(s);

  it("recover the message and its receivers", () => {
    const v = broadcastnet.step(w, { type: "broadcast-partial", message: m, receivers: [2] });
    assertEquals([lib.brMssgWitness(w, v), lib.brMssgWitness(v, w)], [m, undefined]);
    assertEquals(lib.brdReceiversBn(v, m), [2]);
  });

  it("recover the peer and the topics that it gained", () => {
    const u = floodnet.step(s, { type: "subscribe", peer: 2, topics: ["a", "b"] });
    assertEquals(lib.fnTopicsWitness(s, u), { peer: 2, topics: ["b"] });
    assertEquals(lib.bnTopicsWitness(w, lib.f2b(u)), { peer: 2, topics: ["b"] });
    assertEquals(lib.fnTopicsWitness(u, s), undefined);
  });

  it("recover a newcomer at either end of the ids", () => {
    for (const peer of [0, 3]) {
      const u = floodnet.step(s, { type: "join", peer, pubs: [], subs: ["a"], neighbors: [1] });
      assertEquals([lib.fnJoinWitness(s, u)?.id, lib.bnJoinWitness(w, lib.f2b(u))?.id], [
        peer,
        peer,
      ]);
    }
    assertEquals(lib.fnJoinWitness(s, s), undefined);
  });

  it("take the lowest holder for the forwarder, though any holder may forward", () => {
    const both = floodState({ id: 1 }, { id: 2, pending: [m] }, { id: 3, pending: [m] });
    assertEquals(lib.findForwarder(both, m), 2);
    assertEquals(floodnet.explain(both, floodnet.step(both, forward(2))), [forward(2)]);
    assertEquals(floodnet.explain(both, floodnet.step(both, forward(3))), []);
  });
});
