import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { subsets } from "../../lib/engine/rules/actions.ts";
import {
  checkSteps,
  enabledActions,
  explore,
  floodnet,
  type FloodState,
  type Model,
  variants,
} from "../../lib/mod.ts";
import { within } from "../support/examples.ts";

const bounds = within(2, 1, 1);

/** Whether a search of `model` takes a step that Floodnet refuses. */
function oversteps(model: Model<FloodState>): boolean {
  const { verdict } = checkSteps(model, bounds, (s) => !floodnet.whyNot(s.before, s.action));
  return verdict === "violated";
}

function without(type: string, condition: string): Model<FloodState> {
  const { [condition]: _, ...requires } = floodnet.rules[type].requires!;
  return floodnet.with("Weakened", { [type]: { requires } });
}

describe("a variant", () => {
  for (
    const [type, condition] of [
      ["produce", "the message is new"],
      ["forward", "the message is pending at the peer"],
      ["leave", "the peer has no pending messages"],
      ["join", "the peer is not in the network yet"],
      ["join", "the peer is not its own neighbor"],
    ]
  ) {
    it(`that drops "${condition}" from ${type} has the new steps explored`, () => {
      assert(oversteps(without(type, condition)));
    });
  }

  it("that changes no precondition takes no step that Floodnet refuses", () => {
    assertEquals([floodnet, variants.silent].map(oversteps), [false, false]);
  });

  it("that drops a rule never takes it", () => {
    const staying = floodnet.with("Staying", { leave: null });
    assertEquals(checkSteps(staying, bounds, (s) => s.action.type !== "leave").verdict, "holds");
  });

  it("is offered exactly the actions that it allows, whichever fields its first condition reads", () => {
    const picky = floodnet.with("Picky", {
      join: {
        requires: {
          "it is new, or comes alone": (s, a) => !s.has(a.peer) || a.neighbors.length === 0,
          "its neighbors are there": (s, a) => a.neighbors.every((id) => s.has(id)),
        },
      },
    });
    const joins = [1, 2].flatMap((peer) =>
      subsets(["a"]).flatMap((subs) =>
        subsets([1, 2]).map((neighbors) => ({ type: "join", peer, pubs: ["a"], subs, neighbors }))
      )
    );
    for (const model of [floodnet, picky]) {
      explore(floodnet, bounds, {
        onState(s) {
          const offered = enabledActions(model, s, bounds).filter(({ type }) => type === "join");
          assertEquals(offered, joins.filter((join) => !model.whyNot(s, join)));
        },
      });
    }
  });
});
