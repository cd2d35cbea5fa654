import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  broadcastnet,
  type BroadcastState,
  checkRefinement,
  f2b,
  flood,
  floodnet,
  type FloodState,
  type Instance,
  network,
  refinement,
  run,
  variants,
} from "../../lib/mod.ts";
import { assertSays } from "../support/errors.ts";
import { figure1, forward, m, produce, within } from "../support/examples.ts";

const bounds = within(2, 1, 1);
const [, produced, halfway, done] = flood(floodnet, network([[1, 2]]), m).states;

function assertFails({ hypothesis, conclusion, holds, reason }: Instance, why: string): void {
  assertEquals([hypothesis, conclusion, holds], [true, false, false]);
  assertStringIncludes(reason, why);
}

describe("the check of", () => {
  it("WFS1 fails for a map that gives no Broadcastnet state", () => {
    const map = (s: FloodState): BroadcastState => s;
    assertFails(refinement(floodnet, { map }).wfs1(done), "does not give one Broadcastnet state");
    const { violation } = checkRefinement(floodnet, bounds, { map });
    assertEquals([violation?.theorem, violation?.at], ["WFS1", 1]);
  });

  it("WFS1 fails for a model that reaches a state that is not good", () => {
    const selfish = floodnet.with("Selfish", {
      join: { requires: { "it is new": (s, a) => !s.has(a.peer) && a.peer === 1 } },
    });
    const { violation } = checkRefinement(selfish, within(1, 1, 1));
    assertEquals(violation?.theorem, "WFS1");
    assertStringIncludes(violation!.reason, "a peer lists itself");
  });

  it("WFS2 fails for a label that sees what the map hides", () => {
    const options = { label: variants.obviousMap };
    assertFails(refinement(floodnet, options).wfs2(halfway, f2b(halfway)), "labels differ");
    const { violation } = checkRefinement(floodnet, bounds, options);
    assertEquals([violation?.theorem, violation?.at], ["WFS2", 4]);
  });

  it("WFS3 fails for the obvious map", () => {
    const map = variants.obviousMap;
    assertFails(
      refinement(floodnet, { map }).wfs3(halfway, map(halfway), done),
      "only new messages",
    );
  });

  it("WFS3 fails on Figure 1 without partial broadcast", () => {
    const [s, u] = figure1().states.slice(-2), spec = variants.allOrNothing;
    assertFails(refinement(floodnet, { spec }).wfs3(s, f2b(s), u), "has no broadcast-partial");
  });

  it("WFS3 fails for a peer that forgets", () => {
    const u = run(variants.forgetful, done, [{ type: "forget", peer: 2 }]).last;
    assertFails(refinement(variants.forgetful).wfs3(done, f2b(done), u), "m vanishes from peer 2");
  });

  it("WFS3 has neither hypothesis nor conclusion where a peer comes to list itself", () => {
    const vain = floodnet.with("Vain", {
      admire: { apply: (s) => s.update(1, (p) => ({ ...p, nsubs: s.get(2).nsubs })) },
    });
    const { relArrow, wfs3 } = refinement(vain);
    const u = vain.step(done, { type: "admire" });
    assertEquals(vain.relations(done, u), ["admire"]);
    assertEquals(relArrow(done, u), false);

    // Broadcastnet follows with a skip, but u is not good, and so is not related to its image.
    const { hypothesis, conclusion, matchedBy } = wfs3(done, f2b(done), u);
    assertEquals([hypothesis, conclusion, matchedBy], [false, false, [{ type: "skip" }]]);
  });

  it("the forward lemma refuses a model whose peers have no pending messages", () => {
    const forwarding = broadcastnet.with("Forwarding", { forward: { apply: (s) => s } });
    const { forwardLemma } = refinement(forwarding, { map: (s) => s, good: () => true });
    assertSays(
      () => forwardLemma(f2b(done), { type: "forward" }),
      "forwardLemma: the state",
      "a state whose peers have pending",
    );
  });

  it("the forward lemma fails for the obvious map", () => {
    const { forwardLemma } = refinement(floodnet, { map: variants.obviousMap });
    assertFails(forwardLemma(produced, forward(1)), "stays the same, and the image changes");
  });

  it("the forward lemma fails for a forward that also unsubscribes", () => {
    const fickle = floodnet.with("Fickle", {
      forward: {
        apply: (s, a) => floodnet.rules.forward.apply(s, a).map((p) => ({ ...p, subs: [] })),
      },
    });
    const s = fickle.step(network([[1, 2]]), produce());
    assertFails(refinement(fickle).forwardLemma(s, forward(1)), "the image changes");
  });
});
