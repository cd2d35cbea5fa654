// The search calls a rule once for all states that differ only in lists that it has not read.
// These rules use lists in every sly way, and must give the graph that plain stepping gives.
import { assert, assertEquals } from "@std/assert";
import { inspect } from "node:util";
import { describe, it } from "@std/testing/bdd";
import {
  checkRefinement,
  defineModel,
  explore,
  f2b,
  floodnet,
  type FloodPeer,
  type FloodState,
  sets,
} from "../../lib/mod.ts";
import { unchecked } from "../support/errors.ts";
import { assertSameGraph } from "../support/plain_search.ts";

const BOUNDS = { peers: 2, topics: 1, messages: 1 };

const CHANGES: Record<string, (p: FloodPeer, q: FloodPeer) => FloodPeer> = {
  "copies a list from another peer": (p, q) => ({ ...p, seen: q.seen }),
  "takes all of another peer's lists": (p, q) => ({ ...q, id: p.id }),
  "swaps two lists of one peer": (p) => ({ ...p, seen: p.pending, pending: p.seen }),
  "overwrites a list without reading it": (p) => ({ ...p, seen: [] }),
  "overwrites every list": (p) => ({
    id: p.id,
    pubs: [],
    subs: [],
    nsubs: [],
    pending: [],
    seen: [],
  }),
  "reads a list only in a rare state": (p, q) =>
    p.seen.length > 0 && q.seen.length > 0 && q.nsubs.length > 0 ? { ...p, subs: [] } : p,
  "asks only whether a list has an index": (p) => 0 in p.seen ? { ...p, subs: [] } : p,
  "asks only for a list's keys": (p) => Object.keys(p.seen).length ? { ...p, subs: [] } : p,
  "reads a peer as JSON": (p) => JSON.stringify(p).includes("m1") ? { ...p, subs: [] } : p,
  "prints a list": (p) => Deno.inspect(p.seen).includes("m1") ? { ...p, subs: [] } : p,
  "prints a peer as Node does": (p) => inspect(p).includes("m1") ? { ...p, subs: [] } : p,
  "compares two lists by identity": (p, q) =>
    p.seen === q.seen || p.seen === p.pending ? { ...p, subs: [] } : p,
  "puts one list in two places": (p) => ({ ...p, pending: p.seen }),
  "writes a peer's fields in another order": ({ seen, ...p }) => ({ seen, ...p }),
  "reads the order of a peer's fields": ({ seen, ...p }, q) =>
    Object.keys(q)[0] === "seen" ? { ...p, seen, subs: [] } : { seen, ...p },
  "changes a clone": (p) => {
    const copy = unchecked(structuredClone(p));
    if (copy.subs.length === 0) copy.subs.push("a");
    copy.pending.length = 0;
    return copy;
  },
  "clones a peer": (p) => ({ ...structuredClone(p), subs: [] }),
};

describe("the search finds exactly the steps of a rule that", () => {
  for (const [name, change] of Object.entries(CHANGES)) {
    it(name, () => {
      const sly = floodnet.with("Sly", {
        sly: {
          fields: { peer: "peer", other: "peer" },
          requires: { "both are there": (s, { peer, other }) => s.has(peer) && s.has(other) },
          apply: (s, { peer, other }) => s.update(peer, (p) => change(p, s.get(other))),
        },
      });
      assertSameGraph(sly, BOUNDS);
    });
  }

  it("nests a list in another, or turns it into null", () => {
    assertSameGraph(defineModel<{ a: unknown[] | null; b: unknown[]; n: number }>({
      name: "Nest",
      initial: { a: [], b: [], n: 0 },
      rules: {
        nest: {
          requires: { early: (s) => s.n < 3 },
          apply: (s) => ({ ...s, b: [s.a], n: s.n + 1 }),
        },
        fill: { apply: (s) => ({ ...s, a: [s.n] }) },
        drop: { apply: (s) => ({ ...s, a: s.a === null ? [] : null }) },
      },
    }));
  });
});

describe("remembering", () => {
  it("spares a rule the states that differ only in what it ignores", () => {
    const asked = new Set<FloodState>();
    const counted = floodnet.with("Counted", {
      leave: { apply: (s, { peer }) => (asked.add(s), s.remove(peer)) },
    });
    let leaves = 0;
    explore(counted, BOUNDS, { onStep: ({ action }) => action.type === "leave" && leaves++ });
    assert(asked.size > 0 && 3 * asked.size < leaves, `${asked.size} states for ${leaves} leaves`);
  });

  it("does not hide a map that goes wrong only for some tables", () => {
    const map = (s: FloodState) =>
      f2b(s).map((p) =>
        p.seen.length > 0 && s.get(p.id).nsubs.length > 0
          ? { ...p, subs: sets.insert(p.subs, "z") }
          : p
      );
    assertEquals(checkRefinement(floodnet, BOUNDS, { map }).verdict, "violated");
  });

  it("gives up, and still counts exactly, where no two states look alike", () => {
    const counter = defineModel({
      name: "Counter",
      initial: { n: 0, log: [] },
      rules: {
        up: { requires: { below: (s) => s.n < 105_000 }, apply: (s) => ({ ...s, n: s.n + 1 }) },
      },
    });
    assertEquals(explore(counter).states, 105_001);
  });
});
