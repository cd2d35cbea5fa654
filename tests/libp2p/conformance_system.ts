import { assert, assertEquals, assertFalse, assertNotEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import recorded from "../../data/libp2p-deliveries.json" with { type: "json" };
import { range } from "../../lib/base/values.ts";
import { blindSpots, compare, randomScript, type Script } from "../../lib/libp2p/mod.ts";
import { predict } from "../../lib/libp2p/predict.ts";
import { type Action, artifactFloodnet, floodnet } from "../../lib/mod.ts";
import { join, leave, produce, receivers, statesMatch } from "./support.ts";

interface Scenario {
  peers: { id: number; subs: string[] }[];
  edges: number[][];
  steps: {
    op: string;
    peer: number;
    subs?: string[];
    neighbors?: number[];
    topics?: string[];
    topic?: string;
    payload?: string;
    deliveredTo?: number[];
  }[];
}

function toScript({ peers, edges, steps }: Scenario): Script {
  const lower = (id: number): number[] =>
    edges.filter((edge) => Math.max(...edge) === id).map((edge) => Math.min(...edge));
  return [
    ...peers.map(({ id, subs }) => join(id, subs, lower(id))),
    ...steps.map(({ op, peer, subs, neighbors, topics, topic, payload }): Action => {
      if (op === "join") return join(peer, subs!, neighbors);
      if (op === "publish") return produce(peer, payload, topic);
      return op === "leave" ? leave(peer) : { type: op, peer, topics };
    }),
  ];
}

describe("compare", () => {
  it("finds the same receivers and the same states on seeded scripts", async () => {
    const sizes = new Set<number>();
    for (const seed of range(8, 1)) {
      const { agree, publications } = await compare(randomScript({ peers: 6, steps: 20, seed }));
      assert(agree, `The receivers differ with seed ${seed}.`);
      assert(publications.every(statesMatch), `The states differ with seed ${seed}.`);
      for (const { live } of publications) sizes.add(live.length);
    }
    assert(sizes.has(0) && sizes.has(5), "Some floods should reach nobody, and some everybody.");
  });

  it("finds differences on risky scripts, but none before the first blind spot", async () => {
    let disagreements = 0;
    for (const seed of range(6, 1)) {
      const script = randomScript({ peers: 6, steps: 20, seed, risky: true });
      const first = blindSpots(script)[0]?.step ?? Infinity;
      for (const publication of (await compare(script)).publications) {
        if (publication.step < first) assert(publication.agree && statesMatch(publication));
        else if (!publication.agree) disagreements++;
      }
    }
    assert(disagreements > 0);
  });

  it("reproduces recorded deliveries", async () => {
    for (const scenario of (recorded.scenarios as Scenario[]).slice(0, 6)) {
      const expected = scenario.steps.filter(({ op }) => op === "publish")
        .map(({ deliveredTo }) => ({ model: deliveredTo!, live: deliveredTo! }));
      assertEquals(receivers(await compare(toScript(scenario))), expected);
    }
  });

  it("shows the nodes' own tables, from which a peer that left is gone", async () => {
    const script = [join(1, []), join(2, ["a"], [1]), join(3, ["a"], [1]), leave(3), produce(1)];
    const [{ step, message, modelState, liveState }] = (await compare(script)).publications;
    const common = { pubs: ["a", "b", "c"], pending: [], seen: [message] };
    assertEquals(step, 4);
    assertEquals(floodnet.toJson(liveState), [
      { id: 1, subs: [], nsubs: { a: [2] }, ...common },
      { id: 2, subs: ["a"], nsubs: {}, ...common },
    ]);
    assertEquals(modelState.get(1).nsubs.map((entry) => entry.peer), [2, 3]);
  });

  it("carries empty and unusual topics and payloads unchanged", async () => {
    const texts = ["", "__proto__", "né 🌊"];
    const { publications } = await compare([
      { type: "join", peer: 0, pubs: texts, subs: [], neighbors: [] },
      join(1, texts, [0]),
      ...texts.map((text) => produce(0, text, text)),
    ]);
    assertEquals(publications.map(({ live }) => live), [[1], [1], [1]]);
    assert(publications.every(statesMatch));
  });

  it("gives the same result when runs overlap", async () => {
    const script = randomScript({ peers: 5, steps: 15, seed: 2, risky: true });
    const [first, second] = await Promise.all([compare(script), compare(script)]);
    assertEquals(first, second);
    assertEquals(first, await compare(script));
  });
});

describe("randomScript", () => {
  it("gives scripts on which the artifact's Floodnet predicts no deliveries", () => {
    for (let seed = 1; seed <= 12; seed++) {
      const steps = predict("test", randomScript({ peers: 6, steps: 20, seed }), artifactFloodnet);
      assertEquals(steps.flatMap(({ receivers }) => receivers), []);
    }
  });

  const scripts = (risky: boolean): Script[] =>
    range(60, 1).map((seed) => randomScript({ peers: 2 + seed % 6, steps: 30, seed, risky }));

  it("depends on the seed alone", () => {
    const script = (seed: number): Script => randomScript({ peers: 5, steps: 12, seed });
    assertEquals(script(3), script(3));
    assertNotEquals(script(3), script(4));
    assertEquals([script(3).length, script(3).at(-1)!.type], [17, "produce"]);
  });

  it("avoids blind spots without avoiding any kind of churn", () => {
    const safe = scripts(false);
    assertFalse(safe.some((script) => blindSpots(script).length > 0));
    const types = new Set(safe.flatMap((script) => script.slice(-30).map(({ type }) => type)));
    assertEquals([...types].sort(), ["join", "leave", "produce", "subscribe", "unsubscribe"]);
  });

  it("runs into both kinds of blind spot when it is risky", () => {
    const causes = new Set(scripts(true).flatMap(blindSpots).map(({ cause }) => cause));
    assertEquals([...causes].sort(), ["hidden link", "stale entry"]);
  });
});
