/** What the pictures say, in each of their three forms. */
import { assert, assertEquals, assertFalse, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { range } from "../../lib/base/values.ts";
import * as lib from "../../lib/mod.ts";
import { evenRows, PAGE_WIDTH } from "../../lib/views/canvas/html.ts";
import { COLORS } from "../../lib/views/canvas/theme.ts";
import { figure1, m, within } from "../support/examples.ts";
import { displayed, elementsOf, framesOf, htmlElementsOf } from "../support/pictures.ts";
import { showcase } from "../support/showcase.ts";

const { draw, floodnet, network, run, f2b } = lib;
const triangle = lib.flood(floodnet, network([[1, 2], [2, 3], [1, 3]]), m);
const [, produced, halfway] = lib.flood(floodnet, network([[1, 2]]), m).states;

const shapes = async (value: unknown) => elementsOf(await draw(value).toSvg());
const texts = async (value: unknown) =>
  (await shapes(value)).filter(({ name }) => name === "text").map(({ text }) => text.trim());

describe("a step", () => {
  it("shows each copy of a forward, and which are dropped", async () => {
    assertMatch(
      String(triangle),
      /forward\(1, m\): .*\(copies accepted by 2 and 3\)\n.*\(copies dropped at 1 and 3\)/,
    );
    const copies = (await shapes(triangle)).filter(({ attributes }) =>
      attributes.class === "flies"
    );
    assertEquals(copies.length, 6);
    assertStringIncludes(
      String(lib.flood(lib.variants.shouting, network([[1, 2], [2, 3]]), m)),
      "accepted by 2 and 3",
    );
  });

  it("says what changed, and not the whole state again", () => {
    assertEquals(String(triangle).split("\n")[2], "1. produce(m): peer 1's pending gains m");
  });

  it("marks the edge and the table entry that changed", async () => {
    const step = run(floodnet, network([[1, 2]]), [{ type: "subscribe", peer: 2, topics: ["b"] }]);
    assert((await texts(step)).includes("→2 a b"));
    assert(
      (await shapes(step)).some(({ name, attributes }) =>
        name === "path" && attributes.stroke === COLORS.changed
      ),
    );
  });
});

describe("a ladder", () => {
  it("names its lanes, each in its model's color wherever it stands", async () => {
    const colors = async (value: unknown) => {
      const fills = (await shapes(value)).map(({ attributes }) => attributes.fill);
      return [COLORS.flooding, COLORS.broadcasting].map((color) => fills.includes(color));
    };
    const matched = lib.matchRun(figure1());
    for (const word of ["Floodnet", "Broadcastnet", "f2b", "skip"]) {
      assert((await texts(matched)).includes(word));
    }
    assertEquals(await colors(matched), [true, true]);
    const linked = lib.run(lib.linknet, lib.linknet.initial, [{
      type: "join",
      peer: 1,
      pubs: [],
      subs: [],
    }]);
    assertEquals(await colors(linked), [false, false]);
    assertEquals(await colors(lib.matchRun(linked, { spec: lib.floodnet, map: lib.l2f })), [
      true,
      false,
    ]);
    assertEquals(await colors(lib.wfs3(produced, produced, halfway)), [true, false]);
    assertEquals(await colors(f2b(halfway)), [false, true]);
  });

  it("wraps into even rows that fit the column", () => {
    for (const n of range(24, 1)) {
      const lengths = evenRows(range(n), () => 200).map(({ length }) => length);
      assert(
        Math.max(...lengths) * 200 <= PAGE_WIDTH &&
          Math.max(...lengths) - Math.min(...lengths) <= 1,
      );
    }
  });

  it("draws a grid in straight rows and columns", async () => {
    const ids = (await shapes(network(lib.topologies.grid(4, 3)))).filter(({ name, text }) =>
      name === "text" && /^\d+$/.test(text)
    );
    const places = ids.map(({ attributes }) => attributes.transform.split(","));
    assertEquals([0, 1].map((axis) => new Set(places.map((place) => place[axis])).size), [4, 3]);
  });
});

describe("a claim", () => {
  it("about labels is an equation, with the first difference marked", async () => {
    assert((await texts(lib.wfs2(halfway, f2b(halfway)))).includes("="));
    const unequal = lib.wfs2(halfway, f2b(triangle.last));
    assert((await texts(unequal)).includes("≠"));
    assertStringIncludes(String(unequal), "[the first difference: peer 1]");
  });

  it("about a successor carries its own verdict and reason", async () => {
    const said = await texts(
      lib.drawRelation(floodnet, "forward", produced, { yes: halfway, no: produced }),
    );
    assertMatch(
      said.join(" "),
      /yes +✓ accepted.* leads to “yes”.*no +✗ rejected.* a state other than “no”/,
    );
  });

  it("that fails marks the frame and the peer", () => {
    const from = network([[1, 2], [2, 3]]), options = { from, only: ["produce", "forward"] };
    const result = lib.checkInvariant(
      floodnet,
      within(3, 1, 1),
      (s) => s.every((p) => p.id !== 3 || p.pending.length === 0),
      options,
    );
    assertMatch(String(result), /\[✗ violation\] \[at fault: peer 3\]$/);
  });
});

describe("a state that is not pubsub", () => {
  const long = range(30).map((n) => ({ type: "Prepared", manager: `r${n}` }));
  const model = lib.defineModel({
    name: "Own",
    initial: { phase: { r1: "working" }, sent: long },
    rules: { go: { apply: (s) => ({ ...s, phase: { r1: "prepared" } }) } },
  });

  it("is drawn whole: alone, in a run, in a square and in a graph", async () => {
    const step = run(model, model.initial, [{ type: "go" }]);
    const square = lib.matchRun(step, { spec: model, map: (s) => s });
    for (const value of [model.initial, step, square, lib.stateGraph(model)]) {
      const all = (await texts(value)).join(" ");
      assertStringIncludes(all, "r29}");
      assertFalse(/…|partial/.test(all));
    }
    assertStringIncludes(String(step), "go: phase.r1 becomes prepared");
  });

  it("shows its own fields in a graph of networks", () => {
    const counting = floodnet.with("Counting", {}, { peer: { hops: [0, 1] } });
    assertStringIncludes(String(lib.stateGraph(counting, within(1, 1, 0))), "hops 0");
  });
});

describe("the SVG form", () => {
  for (const [name, value] of Object.entries(showcase("news"))) {
    it(`of ${name} has every sentence and sign of the HTML, in no small print`, async () => {
      const { "text/html": html, "image/svg+xml": svg } = await displayed(value);
      const all = elementsOf(svg ?? await draw(value).toSvg());
      const said = all.filter(({ name }) => name === "text").map(({ text }) => text).join("")
        .replace(/\s/g, "");
      for (
        const { text } of htmlElementsOf(html).filter(({ name }) =>
          ["strong", "figcaption"].includes(name)
        )
      ) {
        assertStringIncludes(said, text.replace(/\s/g, ""));
      }
      const sizes = [...all, ...framesOf(html).flatMap(elementsOf)].map(({ attributes }) =>
        attributes["font-size"]
      );
      assert(sizes.every((size) => size === undefined || parseFloat(size) >= 13));
    });
  }
});

describe("a stepper", () => {
  it("has a frame for every state, and starts only from the last", async () => {
    const trace = lib.randomRun(floodnet, within(2, 1, 1), { steps: 100 });
    const images = htmlElementsOf(await lib.stepper(trace).toHtml()).filter(({ name }) =>
      name === "img"
    );
    assertEquals([images.length, images.findIndex(({ attributes }) => attributes.onload)], [
      101,
      100,
    ]);
  });
});
