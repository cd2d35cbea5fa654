import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import {
  checkTermination,
  defineModel,
  equal,
  floodnet,
  network,
  variants,
} from "../../lib/mod.ts";
import { produce, within } from "../support/examples.ts";
import { assertReplays } from "../support/replay.ts";
import { graphModel } from "../support/toys.ts";

/** The fewest steps in which a walk from 0 meets a state again, by trying every walk. */
function shortestLasso(targets: number[][], path = [0]): number {
  const lengths = targets[path.at(-1)!]
    .map((to) => path.includes(to) ? path.length : shortestLasso(targets, [...path, to]));
  return Math.min(...lengths);
}

describe("termination", () => {
  it("holds for Floodnet's forwards, though joining and leaving can go on forever", () => {
    assertEquals(checkTermination(floodnet, within(3, 1, 1), ["forward"]).verdict, "holds");
    const churn = checkTermination(floodnet, within(2, 1, 1), ["join", "leave"]);
    assertEquals([churn.loopStart, churn.counterexample?.actions.length], [0, 2]);
  });

  it("fails without the duplicate check, with a loop of forwards that replays", () => {
    const result = checkTermination(variants.echoing, within(2, 1, 1), ["forward"]);
    const trace = result.counterexample!, start = result.loopStart!;
    assertEquals(result.verdict, "violated");
    assertEquals(trace.actions.slice(start).map(({ type }) => type), ["forward", "forward"]);
    assert(equal(trace.states[start], trace.last));
    assertReplays(trace);
  });

  it("fails from a start state whose message the bounds do not name", () => {
    const scope = { from: floodnet.step(network([[1, 2]]), produce()), only: ["forward"] };
    const { verdict } = checkTermination(variants.echoing, within(2, 1, 1), ["forward"], scope);
    assertEquals(verdict, "violated");
  });

  it("takes a step that only reorders keys for a loop", () => {
    const idle = floodnet.with("Idle", {
      drop: {
        fields: { peer: "peer" },
        requires: { "the peer is there": (s, { peer }) => s.has(peer) },
        apply: (s, { peer }) => s.update(peer, ({ pending, ...p }) => ({ ...p, pending })),
      },
    });
    const { counterexample, loopStart } = checkTermination(idle, within(2, 1, 1), ["drop"]);
    assertEquals([loopStart, counterexample?.actions.length], [1, 2]);
    assertReplays(counterexample!);
  });

  it("does not take it for one if the rule cannot repeat it", () => {
    const once = defineModel({
      name: "Once",
      initial: { a: 0, b: 0 },
      rules: {
        swap: {
          requires: { "a is first": (s) => Object.keys(s)[0] === "a" },
          apply: ({ a, b }) => ({ b, a }),
        },
      },
    });
    assertEquals(checkTermination(once, ["swap"]).verdict, "holds");
  });

  it("finds a shortest loop in any graph, or none if there is none", async () => {
    const lengths = new Set<number>();
    const graph = fc.array(fc.uniqueArray(fc.nat(7), { maxLength: 2 }), {
      minLength: 8,
      maxLength: 8,
    });
    await fc.assert(
      fc.property(graph, (targets) => {
        const { counterexample: trace, loopStart } = checkTermination(
          graphModel(targets),
          undefined,
          ["go"],
        );
        lengths.add(shortestLasso(targets));
        assertEquals(trace?.actions.length ?? Infinity, shortestLasso(targets));
        if (trace) {
          assert(loopStart! < trace.actions.length && trace.states[loopStart!] === trace.last);
        }
      }),
      { seed: 9, numRuns: 300 },
    );
    assert(lengths.isSupersetOf(new Set([1, 2, 3, 4, Infinity])));
  });
});
