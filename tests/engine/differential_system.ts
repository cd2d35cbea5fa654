// Models are put together at random from the ways in which people write the same few things.
// The search must answer as a plain search by `step` does.
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import {
  checkInvariant,
  checkRefinement,
  checkSteps,
  defineModel,
  equal,
  explore,
  floodnet,
  sets,
} from "../../lib/mod.ts";
import { type Unchecked as Any, unchecked } from "../support/errors.ts";
import { assertSameGraph, plainSearch } from "../support/plain_search.ts";
import { withBriefRepeats } from "../support/time.ts";

const HAS: Record<string, (list: Any, m: Any) => boolean> = {
  includes: (list, m) => list.includes(m),
  identity: (list, m) => list.some((x: Any) => x === m),
  set: (list, m) => new Set(list).has(m),
  map: (list, m) => new Map(list.map((x: Any) => [x, 1])).has(m),
  json: (list, m) => JSON.stringify(list).includes(JSON.stringify(m)),
  inspect: (list, m) => Deno.inspect(list).includes(m.payload),
  sets: (list, m) => sets.has(list, m),
};

const ADD: Record<string, (record: Any, field: string, m: Any) => Any> = {
  spread: (r, f, m) => ({ ...r, [f]: [...r[f], m] }),
  copiedMessage: (r, f, { origin, ...m }) => ({ ...r, [f]: r[f].concat({ origin, ...m }) }),
  assign: (r, f, m) => Object.assign({}, r, { [f]: [...new Set([...r[f], m])] }),
  reordered: (r, f, m) => ({ [f]: 0, ...r, ...{ [f]: [...r[f], m] } }),
  clone(r, f, m) {
    const copy = structuredClone(r);
    return copy[f].push(m), copy;
  },
  json(r, f, m) {
    const copy = JSON.parse(JSON.stringify(r));
    return copy[f].push(m), copy;
  },
};

const CLEAR: Record<string, (record: Any, m: Any) => Any> = {
  filter: (r, m) => ({
    ...r,
    sent: r.sent.filter((x: Any) => x !== m),
    got: r.got.filter((x: Any) => x !== m),
  }),
  sets: (r, m) => ({ ...r, sent: sets.remove(r.sent, m), got: sets.remove(r.got, m) }),
  splice(r, m) {
    const copy = structuredClone(r);
    for (const f of ["sent", "got"]) copy[f].splice(r[f].indexOf(m), 1);
    return copy;
  },
};

/** Rules and properties that look at what only an optimization could change. */
const ODD: Record<string, (record: Any) => Any> = {
  nothing: (r) => r,
  alias: (r) => ({ ...r, got: r.sent }),
  oneEmptyList: (r, empty = []) => ({ ...r, sent: empty, got: empty }),
  ifShared: (r) => r.sent === r.got ? { ...r, notes: { shared: true } } : r,
  firstKey: (r) => ({ ...r, notes: { first: Object.keys(r)[0] } }),
  growKeys: (r) => ({ ...r, notes: { ...r.notes, [r.got.length ? "__proto__" : "b"]: -0 } }),
  negativeZero: (r) => ({ ...r, notes: { n: Object.is(r.notes.n, -0) ? 1 : -0 } }),
};

const STEPS: Record<string, (before: Any, after: Any, action: Any) => boolean> = {
  sameList: (r, q) => r.got === q.got || r.sent === q.sent,
  sameWhole: (r, q) => r !== q,
  sameNotes: (r, q) => r.notes === q.notes,
  actionsMessage: (r, _, a) => !a.message || !r.got.includes(a.message),
  keyOrder: (_, q) => Object.keys(q.notes)[0] !== "__proto__" && Object.keys(q)[0] !== "got",
};

const one = (ways: object) => fc.constantFrom(...Object.keys(ways));
const style = fc.record({
  has: one(HAS),
  add: one(ADD),
  clear: one(CLEAR),
  odd: one(ODD),
  step: one(STEPS),
  network: fc.boolean(),
  offered: fc.boolean(),
});
type Style = typeof style extends fc.Arbitrary<infer T> ? T : never;

const BOUNDS = { peers: 1, messages: 2 }, EMPTY = { sent: [], got: [], notes: {} };
const own = (s: Any): Any => s.peers?.[0] ?? s;

/** A message is sent, received and cleared, in a plain state or at the one peer of a network. */
function mailbox({ has, add, clear, odd, network, offered }: Style) {
  const edit = (f: (r: Any, m: Any) => Any) => (s: Any, { message }: Any) =>
    network ? s.update(1, (p: Any) => f(p, message)) : f(s, message);
  const from = (f: string) => ({ message: offered ? (s: Any) => own(s)[f] : "message" as const });
  const where = (f: string, wanted: boolean) => (s: Any, a: Any) =>
    HAS[has](own(s)[f], a.message) === wanted;
  return defineModel<Any>({
    name: "Mailbox",
    ...network
      ? {
        peer: { sent: "message list", got: "message list", notes: "value" },
        starts: [[{ id: 1, ...EMPTY }]],
      }
      : { initial: EMPTY },
    rules: {
      send: {
        fields: { message: "message" },
        requires: { new: where("sent", false) },
        apply: edit((r, m) => ADD[add](r, "sent", m)),
      },
      receive: {
        fields: from("sent"),
        requires: { sent: where("sent", true), new: where("got", false) },
        apply: edit((r, m) => ADD[add](r, "got", m)),
      },
      clear: {
        fields: from("got"),
        requires: { got: where("got", true) },
        apply: edit(CLEAR[clear]),
      },
      odd: { apply: edit((r) => ODD[odd](r)) },
    },
  });
}

describe("a search, however its rules are written,", () => {
  it("finds the graph, the verdicts and the shortest counterexamples that stepping does", async () => {
    const verdicts = new Set<string>();
    function compare(chosen: Style): void {
      const model = mailbox(chosen), steps = plainSearch(model, BOUNDS);
      assertSameGraph(model, BOUNDS);
      const property = (x: Any) => STEPS[chosen.step](own(x.before), own(x.after), x.action);
      const { counterexample, verdict } = checkSteps(model, BOUNDS, property);
      assertEquals(counterexample?.actions.length, steps.find((x) => !property(x))?.depth);
      verdicts.add(verdict);
      const invariant = (s: Any) =>
        own(s).sent !== own(s).got && own(s).got[0] !== own(s).sent.at(1) || !own(s).got[0];
      assertEquals(
        checkInvariant(model, BOUNDS, invariant).counterexample?.actions.length,
        steps.find(({ after }) => !invariant(after))?.depth,
      );
    }
    await fc.assert(
      fc.property(style, (chosen) => withBriefRepeats(() => compare(chosen))),
      { seed: 10, numRuns: 60 },
    );
    assertEquals([...verdicts].sort(), ["holds", "violated"]);
  });

  it("gives one count for all ways of writing one protocol, each of which refines the others", async () => {
    const plain = style.map((chosen) => mailbox({ ...chosen, odd: "nothing", network: false }));
    await fc.assert(
      fc.property(plain, plain, (model, spec) => {
        const check = () => checkRefinement(model, BOUNDS, { spec, map: (s) => s });
        const { verdict, states, transitions, warnings } = withBriefRepeats(check);
        // Sent in no, one or either order, and any of those received in any order: 1 + 2 × 2 + 2 × 5.
        assertEquals([verdict, states, transitions, warnings], ["holds", 15, 45, []]);
      }),
      { seed: 11, numRuns: 25 },
    );
  });

  it("takes any way of writing f2b for f2b", () => {
    const bounds = { peers: 2, messages: 2 }, { matches } = checkRefinement(floodnet, bounds);
    for (const has of Object.values(HAS)) {
      const map = (s: Any) => {
        const flying = s.peers.flatMap((p: Any) => p.pending);
        return s.map(({ id, pubs, subs, seen }: Any) => ({
          seen: seen.filter((m: Any) => !has(flying, m)),
          subs,
          pubs,
          id,
        }));
      };
      assertEquals(checkRefinement(floodnet, bounds, { map }).matches, matches);
    }
  });

  it("hands its observers states that are frozen, each once", () => {
    const model = mailbox(
      unchecked({ has: "set", add: "reordered", clear: "sets", odd: "nothing" }),
    );
    const states: Any[] = [];
    explore(model, BOUNDS, { onState: (s) => states.push(s) });
    assertEquals(states.length, 15);
    assert(
      states.every((s, i) => Object.isFrozen(s.got) && states.findIndex((u) => equal(s, u)) === i),
    );
  });
});
