import { assert, assertEquals, assertNotEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { range } from "../../lib/base/values.ts";
import {
  flood,
  floodnet,
  network,
  pendingMessages,
  randomRun,
  Refusal,
  settle,
  simulate,
  topologies,
  variants,
} from "../../lib/mod.ts";
import { floodState, forward, m, produce, within } from "../support/examples.ts";
import { assertReplays } from "../support/replay.ts";
import { jugs } from "../support/toys.ts";

const line = network(topologies.line(3)), grid = network(topologies.grid(4, 4));

describe("flood and settle", () => {
  it("forward what has waited longest when there is no seed", () => {
    const { actions } = flood(floodnet, network(topologies.ring(6)), m);
    assertEquals(actions, [produce(), ...[1, 2, 6, 3, 5, 4].map((peer) => forward(peer))]);
  });

  it("take an order that depends on the seed alone, and end in the same state", () => {
    const [one, again, other] = [1, 1, 2].map((seed) => flood(floodnet, grid, m, { seed }));
    assertEquals(one.actions, again.actions);
    assertNotEquals(one.actions, other.actions);
    assertEquals(floodnet.toJson(one.last), floodnet.toJson(other.last));
    assertReplays(other);
  });

  it("finish whatever is pending at the start, and do nothing in a quiet network", () => {
    const other = { ...m, origin: 2 };
    const s = floodState({ id: 1, nsubs: { a: [2, 9] }, pending: [m] }, {
      id: 2,
      pending: [other],
    });
    assertEquals(settle(floodnet, s).actions, [forward(1), forward(2, other), forward(2)]);
    assertEquals(settle(floodnet, line).actions, []);
  });

  it("reach all of 2,000 peers with one forward each", () => {
    const trace = flood(floodnet, network(topologies.smallWorld(2000, { degree: 6 })), m);
    assertEquals(trace.actions.length, 2001);
    assert(trace.last.every((p) => p.seen.length === 1));
  });

  it("give up on a model that forwards forever", () => {
    assertThrows(() => flood(variants.echoing, line, m), RangeError, "It may never stop");
  });
});

describe("simulate", () => {
  it("moves a message one hop a round, after the round's events", () => {
    const leave = { type: "leave", peer: 3 };
    const schedule = [{ round: 1, action: leave }, { round: 0, action: produce() }];
    assertEquals(simulate(floodnet, line, schedule).actions, [
      produce(),
      forward(1),
      leave,
      forward(2),
    ]);
  });

  it("holds a leave back until the peer has forwarded", () => {
    const leave = { type: "leave", peer: 2 };
    const schedule = [{ round: 0, action: produce() }, { round: 1, action: leave }];
    const { actions } = simulate(floodnet, line, schedule);
    assertEquals(actions, [produce(), forward(1), forward(2), leave, forward(3)]);
  });

  it("throws for an event that can never happen", () => {
    const schedule = [{ round: 4, action: { type: "leave", peer: 9 } }];
    assertThrows(
      () => simulate(floodnet, line, schedule),
      Refusal,
      "round 4: Floodnet refuses leave",
    );
  });

  it("starts each round with the upkeep that is allowed", () => {
    const trace = simulate(floodnet, line, [], { eachRound: () => [produce()] });
    assertEquals(trace.actions, [produce(), forward(1), forward(2), forward(3)]);
  });

  it("orders a round's forwards by the seed", () => {
    const [one, again, other] = [1, 1, 2]
      .map((seed) => simulate(floodnet, grid, [{ round: 0, action: produce() }], { seed }).actions);
    assertEquals(one, again);
    assertNotEquals(one, other);
  });

  it("does not mistake heavy traffic in a network that grew for a loop", () => {
    const joins = range(400, 1).map((peer) => {
      const neighbors = peer > 1 ? [peer >> 1] : [];
      return { type: "join", peer, pubs: ["a"], subs: ["a"], neighbors };
    });
    const traffic = range(26).map((i) => produce({ ...m, payload: `m${i}` }));
    const schedule = [...joins, ...traffic].map((action) => ({ round: 0, action }));
    const { last, actions } = simulate(floodnet, floodnet.initial, schedule);
    assertEquals([pendingMessages(last), actions.length], [[], 400 + 26 + 400 * 26]);
  });
});

describe("randomRun", () => {
  it("takes every type of step, repeats with its seed and replays", () => {
    const [one, again, other] = [1, 1, 2]
      .map((seed) => randomRun(floodnet, within(3, 2, 3), { steps: 100, seed }));
    assertEquals(one.actions, again.actions);
    assertNotEquals(one.actions, other.actions);
    assertEquals([one.actions.length, new Set(one.actions.map(({ type }) => type)).size], [100, 6]);
    assertReplays(one);
  });

  it("ends early when nothing is allowed, and needs no bounds for a plain system", () => {
    const options = { steps: 9, from: line, only: ["leave"] };
    assertEquals(randomRun(floodnet, within(3, 1, 0), options).actions.length, 3);
    assertEquals(randomRun(jugs, undefined, { steps: 9 }).actions.length, 9);
  });
});
