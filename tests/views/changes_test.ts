import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { defineModel, draw, equal, floodnet, run } from "../../lib/mod.ts";
import { COLORS } from "../../lib/views/canvas/theme.ts";
import type { Unchecked } from "../support/errors.ts";
import { m } from "../support/examples.ts";
import { elementsOf } from "../support/pictures.ts";

/** The picture of one step between two states of plain data. */
function stepFrom(before: unknown, after: unknown) {
  const model = defineModel({ name: "M", initial: before, rules: { go: { apply: () => after } } });
  return draw(run(model, model.initial, [{ type: "go" }]));
}

/** The same for one peer, which has two fields of its own. */
function peerStep(before: object, change: (p: Unchecked) => Unchecked) {
  const rules = { go: { apply: (s: Unchecked) => s.update(1, change) } };
  const model = floodnet.with("M", rules, { peer: { x: [0], y: "value" }, defaults: { y: 0 } });
  const peer = { id: 1, pubs: [], subs: [], nsubs: {}, pending: [], seen: [], ...before };
  return draw(run(model, model.fromJson([peer]), [{ type: "go" }]));
}

async function marksAChange(picture: { toSvg(): Promise<string> }) {
  return elementsOf(await picture.toSvg()).some(({ attributes }) =>
    attributes.fill === COLORS.changed
  );
}

async function rows(picture: { toSvg(): Promise<string> }) {
  return elementsOf(await picture.toSvg()).filter(({ name }) => name === "text")
    .map(({ text }) => text).filter((text) => /^[xy]: /.test(text));
}

describe("the marks of a change", () => {
  it("appear exactly if the two states differ", async () => {
    const letter = fc.record({ sender: fc.constantFrom("ann", "bob"), body: fc.constant("hello") });
    const reversed = (record: object) => Object.fromEntries(Object.entries(record).reverse());
    const either = fc.oneof(letter, letter.map(reversed));
    const state = fc.record({ post: fc.array(either, { maxLength: 3 }), last: either }, {
      requiredKeys: ["post"],
    });
    const outcomes = new Set<boolean>();
    const pairs = fc.oneof(fc.tuple(state, state), state.map((s) => [s, reversed(s)]));
    await fc.assert(
      fc.asyncProperty(pairs, async ([before, after]) => {
        outcomes.add(equal(before, after));
        assertEquals(await marksAChange(stepFrom(before, after)), !equal(before, after));
      }),
      { seed: 4, numRuns: 150 },
    );
    assertEquals(outcomes.size, 2);
  });

  it("show a repeated item that comes or goes, as the caption does", async () => {
    const letter = { sender: "ann", body: "a long greeting" };
    const [one, two] = [{ post: [letter] }, { post: [letter, letter] }];
    assert(await marksAChange(stepFrom(one, two)));
    assert(await marksAChange(stepFrom(two, one)));
    assertStringIncludes(stepFrom([1, 1, 2], [1, 3]).text, "gains 3 and loses 1 and 2");
  });

  it("show it on a peer's card too, and a list that changes its order", async () => {
    const other = { ...m, payload: "other" };
    for (const [seen, next] of [[[m], [m, m]], [[m, m], [m]], [[m, other], [other, m]]]) {
      assert(await marksAChange(peerStep({ seen }, (p) => ({ ...p, seen: next }))));
    }
  });

  it("ignore the order of keys, and rows keep their places", async () => {
    const plain = stepFrom({ x: 0, y: { a: 1, b: 2 } }, { y: { b: 2, a: 1 }, x: 0 });
    const card = peerStep({ y: { a: 1, b: 2 } }, ({ x, ...p }) => ({ ...p, y: { b: 2, a: 1 }, x }));
    for (const picture of [plain, card]) {
      assertEquals(await marksAChange(picture), false);
      assertEquals(await rows(picture), ["x: 0", "y: {a: 1, b: 2}", "x: 0", "y: {a: 1, b: 2}"]);
    }
  });
});
