import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import {
  arbitraries,
  broadcastnet,
  deliveries,
  f2b,
  flood,
  floodnet,
  matchRun,
  measure,
  network,
  run,
  simulate,
  topologies,
  workload,
} from "../../lib/mod.ts";
import { figure1, forward, m, produce } from "../support/examples.ts";

describe("measure", () => {
  it("agrees with counting every state afresh", async () => {
    await fc.assert(
      fc.property(arbitraries.run(floodnet), (trace) => {
        const expected = trace.states.map(({ peers }, step) => ({
          step,
          action: trace.actions[step - 1]?.type ?? "start",
          peers: peers.length,
          pending: peers.flatMap((p) => p.pending).length,
          seen: peers.flatMap((p) => p.seen).length,
        }));
        assertEquals(measure(trace).map(({ sent: _, ...row }) => row), expected);
      }),
      { seed: 15, numRuns: 30 },
    );
  });

  it("counts a copy each way on every link, and copies to peers that have left", () => {
    assertEquals(measure(flood(floodnet, network(topologies.complete(5)), m)).at(-1)!.sent, 20);
    assertEquals(measure(figure1()).map(({ sent }) => sent), [0, 0, 1, 1, 1, 1, 2]);
  });
});

describe("deliveries", () => {
  const line = network(topologies.line(4));

  it("counts the subscribers that a message missed", () => {
    const blocked = network(topologies.line(4), { subs: { 3: [] } });
    assertEquals(deliveries(flood(floodnet, blocked, m)), [{ ...m, audience: 2, reached: 1 }]);
  });

  it("leaves out peers that were not subscribed throughout", () => {
    const trace = run(floodnet, line, [
      produce(),
      { type: "leave", peer: 4 },
      { type: "join", peer: 4, pubs: [], subs: ["a"], neighbors: [1] },
      { type: "unsubscribe", peer: 3, topics: ["a"] },
      { type: "subscribe", peer: 3, topics: ["a"] },
      forward(1),
      forward(2),
      forward(4),
    ]);
    assertEquals(deliveries(trace), [{ ...m, audience: 1, reached: 1 }]);
  });

  it("reads a Broadcastnet run too", () => {
    const action = { type: "broadcast-partial", message: m, receivers: [1, 4] };
    assertEquals(deliveries(run(broadcastnet, f2b(line), [action])), [
      { ...m, audience: 3, reached: 1 },
    ]);
  });
});

describe("a workload", () => {
  const start = network(topologies.ring(8));
  const options = { rounds: 6, messages: 6, churn: 12, degree: 2 };

  it("repeats with its seed", () => {
    assertEquals(workload(start, options), workload(start, { ...options, seed: 1 }));
    assertNotEquals(workload(start, options), workload(start, { ...options, seed: 2 }));
  });

  it("spreads its events evenly over the rounds", () => {
    const rounds = (type: string): string =>
      workload(start, options).filter((e) => e.action.type === type).map((e) => e.round).join("");
    assertEquals(["produce", "leave", "join"].map(rounds), [
      "012345",
      "001122334455",
      "001122334455",
    ]);
  });

  it("can always be run to its end, and the run refines Broadcastnet", async () => {
    await fc.assert(
      fc.property(fc.nat(), (seed) => {
        const trace = simulate(floodnet, start, workload(start, { ...options, seed }), { seed });
        assertEquals([trace.last.peers.length, deliveries(trace).length], [8, 6]);
        assert(matchRun(trace).violation === undefined);
      }),
      { seed: 16, numRuns: 15 },
    );
  });
});
