import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { artifactFloodnet, broadcastnet, explore, floodnet } from "../../lib/mod.ts";
import { within } from "../support/examples.ts";
import { naiveCounts } from "../support/naive_floodnet.ts";

describe("the bounded universe", () => {
  for (
    const [peers, topics, messages, ...figures] of [
      [2, 1, 1, 131, 591, 10],
      [2, 2, 2, 6_458, 48_948, 13],
      [3, 1, 1, 9_988, 70_469, 17],
      [3, 1, 2, 176_174, 1_204_755, 25],
    ]
  ) {
    it(`has the known states, transitions and depth at ${peers}/${topics}/${messages}`, () => {
      const result = explore(floodnet, within(peers, topics, messages));
      assertEquals([result.states, result.transitions, result.depth], figures);
      assertEquals(result.complete, true);
    });
  }

  it("has 21, 169 and 63 states under the authors' helpers", () => {
    const all = [within(2, 1, 1), within(2, 2, 2), within(3, 1, 1)];
    assertEquals(all.map((bounds) => explore(artifactFloodnet, bounds).states), [21, 169, 63]);
  });

  for (
    const [peers, topics, messages] of [
      [1, 1, 0],
      [1, 3, 4],
      [2, 1, 2],
      [2, 1, 3],
      [2, 2, 1],
      [2, 3, 0],
      [3, 1, 0],
    ]
  ) {
    it(`agrees with a naive search of a second Floodnet at ${peers}/${topics}/${messages}`, () => {
      const bounds = within(peers, topics, messages);
      const { states, transitions, depth } = explore(floodnet, bounds);
      assertEquals({ states, transitions, depth }, naiveCounts(bounds));
    });
  }

  it("holds every Broadcastnet state: a peer is absent, or has any subs and any seen", () => {
    assertEquals(explore(broadcastnet, within(2, 2, 2)).states, (1 + 4 * 4) ** 2);
  });
});
