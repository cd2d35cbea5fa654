import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { range } from "../../lib/base/values.ts";
import {
  checkRefinement,
  defineModel,
  draw,
  flood,
  floodnet,
  matchRun,
  network,
  randomRun,
  stateGraph,
  stepper,
  table,
  topologies,
  variants,
} from "../../lib/mod.ts";
import { figure1, m, within } from "../support/examples.ts";
import { displayed, elementsOf, framesOf } from "../support/pictures.ts";

async function frames(value: object): Promise<string[]> {
  return framesOf(await draw(value).toHtml());
}

/** For each peer, every place where some frame writes its id. */
async function places(trace: object): Promise<Set<string>[]> {
  const labels = (await frames(trace)).flatMap(elementsOf)
    .filter(({ name, text }) => name === "text" && /^\d+$/.test(text));
  return [...Map.groupBy(labels, ({ text }) => text).values()]
    .map((same) => new Set(same.map(({ attributes }) => attributes.transform)));
}

describe("the frames of a trace", () => {
  it("show each state, with every peer in a place of its own that it keeps", async () => {
    const crowd = flood(floodnet, network(topologies.ring(9)), m).extend([
      { type: "leave", peer: 2 },
      { type: "join", peer: 10, pubs: [], subs: ["a"], neighbors: [1, 5] },
    ]);
    assertEquals((await frames(figure1())).length, 7);
    for (const [trace, peers] of [[figure1(), 3], [crowd, 10]] as const) {
      const found = await places(trace);
      assertEquals(found.map(({ size }) => size), Array(peers).fill(1));
      assertEquals(new Set(found.flatMap((place) => [...place])).size, peers);
    }
  });

  it("are sampled from a long run, first and last included, and the caption says so", async () => {
    const trace = randomRun(floodnet, within(2, 1, 1), { steps: 1000 });
    for (const value of [trace, matchRun(trace), stepper(trace)]) {
      assertMatch(draw(value).text, /12 of its 1,001 states are shown\.\nstart: [^]*\n1000\. /);
    }
    assertEquals((await frames(trace)).length, 12);
  });
});

describe("what is too large to draw", () => {
  it("is summarized: a state, a trace and a matched run", async () => {
    const trace = flood(floodnet, network(topologies.ring(300)), m);
    for (const value of [trace.last, trace, matchRun(trace)]) {
      const bundle = await displayed(value);
      assertStringIncludes(bundle["text/html"], "300 peers, 600 table entries, 0 copies pending");
      assert(JSON.stringify(bundle).length < 2000);
    }
  });

  it("is counted: a state graph", async () => {
    const graph = stateGraph(floodnet, within(2, 2, 1));
    assertEquals(await frames(graph), []);
    assertStringIncludes(draw(graph).text, "That is every state");
    assertEquals((await frames(stateGraph(floodnet, within(2, 1, 1)))).length, 1);
  });

  it("is cut short: a table", async () => {
    const html = await table(range(5000).map((n) => ({ n }))).toHtml();
    assertStringIncludes(html, "The first 60 of 5,000 rows.");
  });
});

describe("a state graph", () => {
  it("draws a step from a state to itself as an arrow from its box to its box", async () => {
    const idle = defineModel({ name: "Idle", initial: 0, rules: { stay: { apply: (n) => n } } });
    const parts = elementsOf((await frames(stateGraph(idle)))[0]);
    const box = parts.findLast(({ name }) => name === "rect")!.attributes;
    const edge = Number(box.x) + Number(box.width);
    const paths = parts.filter(({ name }) => name === "path").map(({ attributes }) => attributes.d);
    const [line, arrowhead] = [paths[0], paths.at(-1)!];
    assertEquals([line, arrowhead].map((path) => parseFloat(path.slice(1))), [edge, edge]);
  });
});

describe("a violation", () => {
  it("draws its run, the square that does not close, and the reason", async () => {
    const result = checkRefinement(variants.forgetful, within(2, 1, 1)), all = await frames(result);
    assertEquals(all.length, 5 + 1);
    assertStringIncludes(elementsOf(all.at(-1)!)[0].text, "no step fits");
    assertStringIncludes(await draw(result).toHtml(), result.violation!.reason);
  });

  it("draws even if the map returns nothing at all", async () => {
    const result = checkRefinement(floodnet, within(1, 1, 0), { map: () => undefined });
    assertStringIncludes(await draw(result).toHtml(), "The map gives no Broadcastnet state");
  });
});
