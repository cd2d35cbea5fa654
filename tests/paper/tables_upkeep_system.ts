import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  artifactFloodnet,
  checkInvariant,
  checkRefinement,
  floodnet,
  type FloodState,
  matchRun,
  settle,
  variants,
} from "../../lib/mod.ts";
import { assertSays, unchecked } from "../support/errors.ts";
import { figure1, floodState, forward, m, within } from "../support/examples.ts";

function tablesOf(s: FloodState): object[] {
  return unchecked(floodnet.toJson(s)).map((p: { nsubs: object }) => p.nsubs);
}

describe("Floodnet's tables", () => {
  const s = floodState(
    { id: 1, subs: ["a"], nsubs: { a: [2, 9] } },
    { id: 2, subs: ["a"] },
    { id: 3, nsubs: { c: [1] } },
    { id: 4 },
  );

  it("are exchanged between a newcomer and its neighbors", () => {
    const u = floodnet.step(s, { type: "join", peer: 9, pubs: [], subs: ["b"], neighbors: [1, 4] });
    assertEquals(tablesOf(u), [{ a: [2], b: [9] }, {}, { c: [1] }, { b: [9] }, { a: [1] }]);
  });

  it("follow a subscribe at the peers that it lists and those that list it", () => {
    const u = floodnet.step(s, { type: "subscribe", peer: 1, topics: ["b"] });
    assertEquals(tablesOf(u), [{ a: [2, 9] }, { a: [1], b: [1] }, { a: [1], b: [1] }, {}]);
  });

  it("drop a peer that unsubscribes, and keep one that leaves", () => {
    const unsubscribed = floodnet.step(s, { type: "unsubscribe", peer: 2, topics: ["a"] });
    assertEquals(tablesOf(unsubscribed)[0], { a: [9] });
    assertEquals(tablesOf(floodnet.step(s, { type: "leave", peer: 2 }))[0], { a: [2, 9] });
  });
});

describe("the tables of the authors' books", () => {
  const bounds = within(3, 1, 2);

  it("get no link from a join, so no message leaves its origin", () => {
    const unlinked = (s: FloodState): boolean => s.every((p) => p.nsubs.length === 0);
    const atHome = (s: FloodState): boolean =>
      s.every((p) => [...p.pending, ...p.seen].every(({ origin }) => origin === p.id));
    assertEquals(checkInvariant(artifactFloodnet, bounds, unlinked).verdict, "holds");
    assertEquals(checkInvariant(artifactFloodnet, bounds, atHome).verdict, "holds");
    assertEquals(checkInvariant(floodnet, bounds, atHome).verdict, "violated");
  });

  it("keep a peer that unsubscribes, so Figure 1 ends with m pending at peer 2", () => {
    assertEquals(figure1(artifactFloodnet).last.get(2).pending, [m]);
    assertEquals(figure1(floodnet).last.get(2).pending, []);
  });

  it("leave the theorem untouched", () => {
    assertEquals(checkRefinement(artifactFloodnet, bounds).verdict, "holds");
    assertEquals(matchRun(figure1(artifactFloodnet)).violation, undefined);
  });
});

describe("a peer that lists itself", () => {
  const s = floodState({ id: 1, subs: ["a"], nsubs: { a: [1] }, pending: [m] });

  it("forwards once, because the message is then in its seen", () => {
    assertEquals(settle(floodnet, s).actions, [forward(1)]);
  });

  it("loops once the duplicate check is gone", () => {
    assert(variants.echoing.step(s, forward(1)).get(1).pending.length === 1);
    assertSays(() => settle(variants.echoing, s), "still forwarding", "checkTermination");
  });
});
