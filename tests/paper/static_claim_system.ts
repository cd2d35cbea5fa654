import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { range } from "../../lib/base/values.ts";
import { subsets } from "../../lib/engine/rules/actions.ts";
import { broadcastnet, equal, f2b, flood, floodnet, network } from "../../lib/mod.ts";
import { m } from "../support/examples.ts";

/** Whether every one of `targets` can be reached from `start` through targets. */
function reachesAll(start: number, targets: number[], edges: number[][]): boolean {
  const reached = new Set([start]);
  for (const p of reached) {
    for (const q of edges.filter((edge) => edge.includes(p)).flat()) {
      if (targets.includes(q)) reached.add(q);
    }
  }
  return targets.every((p) => reached.has(p));
}

/** Floods from peer 1 over every graph and every set of subscribers on `n` peers. */
function census(n: number) {
  const peers = range(n, 1), totals = { cases: 0, full: 0, connected: 0, connectedButPartial: 0 };
  const pairs = peers.flatMap((p) => peers.slice(p).map((q) => [p, q]));
  for (const subscribers of subsets(peers)) {
    const subs = Object.fromEntries(peers.map((p) => [p, subscribers.includes(p) ? ["a"] : []]));
    const ideal = broadcastnet.step(f2b(network([], { subs })), { type: "broadcast", message: m });
    for (const edges of subsets(pairs)) {
      const full = equal(f2b(flood(floodnet, network(edges, { subs }), m).last), ideal);
      assertEquals(full, reachesAll(1, subscribers, edges));
      const connected = reachesAll(subscribers[0], subscribers, edges);
      totals.cases++;
      totals.full += Number(full);
      totals.connected += Number(connected);
      totals.connectedButPartial += Number(connected && !full);
    }
  }
  return totals;
}

describe("without churn, a flood is a broadcast exactly when subscribers lead to every subscriber", () => {
  it("on all networks of 1 to 4 peers", () => {
    const found = [1, 2, 3, 4].map(census).map(({ cases, full }) => [cases, full]);
    assertEquals(found, [[2, 2], [8, 6], [64, 40], [1_024, 588]]);
  });

  it("on all networks of 5 peers, where connected subscribers alone are not enough", () => {
    assertEquals(census(5), {
      cases: 32_768,
      full: 18_608,
      connected: 20_152,
      connectedButPartial: 3_110,
    });
  });
});
