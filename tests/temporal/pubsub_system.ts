// The figures come from an independent Floodnet, with Spot 2.16 for the formulas.
import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import {
  broadcastnet,
  type BroadcastState,
  checkRefinement,
  checkTemporal,
  f2b,
  floodnet,
  type FloodState,
  isNewFn,
  network,
  parseScenario,
  pendingMessages,
  sets,
  stringifyScenario,
  topologies,
  variants,
} from "../../lib/mod.ts";
import { within } from "../support/examples.ts";
import { withBriefRepeats } from "../support/time.ts";
import { formulas } from "./support.ts";

const m = { payload: "m1", topic: "a", origin: 1 };
const flying = (s: FloodState) => sets.has(pendingMessages(s), m);
const everyone = (s: BroadcastState) => s.every((p) => sets.has(p.seen, m));
const has = (id: number) => (s: BroadcastState) => s.has(id) && sets.has(s.get(id).seen, m);
const ENDS = "G (flying -> F !flying)";

describe("on a ring of four subscribers,", () => {
  const protocols = [floodnet, variants.silent, variants.shouting, variants.echoing];
  const ring = { from: network(topologies.ring(4)), only: ["produce", "forward"] };
  const bounds = within(4, 1, 1);
  const others = ["broadcast-partial", "subscribe", "unsubscribe", "join", "leave"];
  const spec = broadcastnet.with(
    "Broadcast only",
    Object.fromEntries(others.map((type) => [type, null])),
  );
  const holds = (formula: string, options: object) =>
    protocols.map((model) =>
      checkTemporal(model, bounds, formula, { facts: { flying, everyone }, ...ring, ...options })
        .verdict === "holds"
    );

  it("fair forwards end the flood but for the echoing, and spread it but for the silent", () => {
    assertEquals(holds(ENDS, { fair: ["forward"] }), [true, true, true, false]);
    assertEquals(holds("G (flying -> F everyone)", { fair: ["forward"] }), [
      true,
      false,
      true,
      true,
    ]);
    assert(![...holds(ENDS, {}), ...holds("G (flying -> F everyone)", {})].includes(true));
  });

  it("squares and a rank pass just the protocols whose images deliver", () => {
    const squares = protocols.map((model) => checkRefinement(model, bounds, { ...ring, spec }));
    assertEquals(squares.map(({ verdict }) => verdict === "holds"), [true, false, true, true]);
    const stretches = protocols.map((model) =>
      checkRefinement(model, bounds, { ...ring, spec, rank: "find" })
    );
    assertEquals(stretches.map(({ longestStretch }) => longestStretch), [
      4,
      undefined,
      4,
      undefined,
    ]);
    assertEquals([0, 2, 3].map((i) => squares[i].states), [9, 10, 25]);
    assertEquals(stretches[3].rankFailure?.kind, "loop");
    assertEquals(holds("F everyone", { map: f2b, fair: ["produce", "forward"] }), [
      true,
      false,
      true,
      false,
    ]);
  });
});

describe("at 3/1/1,", () => {
  const bounds = within(3, 1, 1);

  it("churn can keep a flood alive forever, however fair forwards are", () => {
    const result = checkTemporal(floodnet, bounds, ENDS, {
      facts: { flying },
      stronglyFair: ["forward"],
    });
    const loop = result.counterexample!.actions.slice(result.loopStart).map(({ type }) => type);
    assert(["leave", "join", "forward"].every((type) => loop.includes(type)));
    assertEquals(parseScenario(stringifyScenario(result)).check?.loopStart, result.loopStart);
  });

  it("a flood ends if nobody leaves, or if each peer stays in or out in the end", () => {
    const staying = floodnet.with("Staying", { leave: null });
    const result = checkTemporal(staying, bounds, ENDS, { facts: { flying }, fair: ["forward"] });
    assertEquals([result.verdict, result.states], ["holds", 583]);
    const ids = [1, 2, 3];
    const facts = {
      flying,
      ...Object.fromEntries(ids.map((id) => [`in${id}`, (s: FloodState) => s.has(id)])),
    };
    const settled = ids.map((id) => `(F G in${id} | F G !in${id})`).join(" & ");
    assertEquals(
      checkTemporal(floodnet, bounds, `${settled} -> ${ENDS}`, { facts, fair: ["forward"] })
        .verdict,
      "holds",
    );
  });

  it("peer 2 keeps a committed message for as long as it stays", () => {
    const facts = { has: has(2), gone: (s: BroadcastState) => !s.has(2) };
    assertEquals(
      checkTemporal(floodnet, bounds, "G (has -> has W gone)", { facts, map: f2b }).verdict,
      "holds",
    );
  });

  it("Floodnet has a rank, of which the work left in a flood is only the second part", () => {
    const work = (s: FloodState) =>
      pendingMessages(s).flatMap((m) => s.peers.filter((p) => !sets.has(p.seen, m))).length;
    const rank = (s: FloodState) => [Number(isNewFn(s, m)), work(s)];
    assertEquals(checkRefinement(floodnet, bounds, { rank }).verdict, "holds");
    assertEquals(
      checkRefinement(floodnet, bounds, { rank: work }).counterexample?.actions.at(-1)?.type,
      "produce",
    );
    assertEquals(checkRefinement(floodnet, bounds, { rank: "find" }).longestStretch, 3);
    assertEquals(
      checkRefinement(variants.echoing, bounds, { rank: "find" }).rankFailure?.kind,
      "loop",
    );
  });
});

describe("the paper's consequence:", () => {
  const bounds = within(2, 1, 1);
  const facts = { has2: has(2), in1: (s: BroadcastState) => s.has(1) };
  const literals = Object.keys(facts).flatMap((name) => [name, `!${name}`]);
  const ofSpec = (formula: string) =>
    checkTemporal(broadcastnet, bounds, formula, { facts }).verdict === "holds";
  const ofImage = (formula: string) =>
    checkTemporal(floodnet, bounds, formula, { facts, map: f2b }).verdict === "holds";
  const universal = formulas(literals, ["G", "F", "A"], ["&", "|", "U", "W"], 3);

  /** Asserts that what is true by `from` is true by `to`, and counts the formulas that were put to it. */
  async function assertCarriesOver(
    all: fc.Arbitrary<string>,
    from: typeof ofSpec,
    to: typeof ofSpec,
  ) {
    let premises = 0;
    const property = fc.property(all, (formula) => {
      if (!withBriefRepeats(() => from(formula))) return true;
      premises++;
      return withBriefRepeats(() => to(formula));
    });
    await fc.assert(property, { seed: 1, numRuns: 150, endOnFailure: true });
    return premises;
  }

  it("a formula of ACTL* that holds of Broadcastnet holds of Floodnet's image", async () => {
    assert(await assertCarriesOver(universal, ofSpec, ofImage) > 25);
  });

  it("with E allowed, the same test finds a counterexample", async () => {
    const any = formulas(literals, ["G", "F", "A", "E"], ["&", "|", "U", "W"], 3).map((p) =>
      `E (${p})`
    );
    await assertRejects(
      () => assertCarriesOver(any, ofSpec, ofImage),
      Error,
      "Counterexample:",
    );
  });

  it("and so it does in the other direction", async () => {
    await assertRejects(
      () => assertCarriesOver(universal, ofImage, ofSpec),
      Error,
      "Counterexample:",
    );
  });
});
