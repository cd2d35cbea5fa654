import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  checkInvariant,
  checkRefinement,
  equal,
  f2b,
  floodnet,
  l2f,
  linknet,
  type LinkState,
  looseFloodnet,
  matchRun,
  parseScenario,
  run,
  stringifyScenario,
  tables,
} from "../../lib/mod.ts";
import { replayed, roundTrip } from "../files/support.ts";
import { within } from "../support/examples.ts";

const composed = { map: (s: LinkState) => f2b(l2f(s)) };
const linked = run(linknet, linknet.initial, [
  { type: "join", peer: 1, pubs: ["a"], subs: [] },
  { type: "join", peer: 2, pubs: ["a"], subs: ["a"] },
  { type: "connect", peer: 1, other: 2 },
]).last;

describe("Linknet", () => {
  it("keeps links symmetric, untold exact, and entries and copies on links", () => {
    const isSound = (s: LinkState) =>
      s.every((p) => {
        const known = (id: number) => s.get(id).nsubs.filter((e) => e.peer === p.id);
        const isUntold = (id: number) => !equal(known(id).map((e) => e.topic), p.subs);
        return p.links.every((id) => s.get(id).links.includes(p.id)) &&
          equal(p.untold, p.links.filter(isUntold)) &&
          [...tables.peers(p.nsubs), ...p.wire.map((c) => c.from)].every((id) =>
            p.links.includes(id)
          );
      });
    assertEquals(checkInvariant(linknet, within(2, 1, 1), isSound).verdict, "holds");
  });

  it("has no image if a wire holds something other than copies", () => {
    for (const wire of [5, [null], [{ payload: "m", topic: "a", origin: 1 }]]) {
      const s = linked.update(2, (p) => ({ ...p, wire: wire as never }));
      assertThrows(() => l2f(s), TypeError, "peer 2's wire must be a list of { from, message }");
    }
  });

  it("loses a publish that Floodnet delivers", () => {
    const map = (s: LinkState) =>
      l2f(s).map((p) => ({
        ...p,
        nsubs: s.get(p.id).links.flatMap((peer) =>
          s.get(peer).subs.map((topic) => ({ peer, topic }))
        ),
      }));
    const options = { spec: floodnet, map, from: linked, only: ["produce", "forward", "announce"] };
    const result = checkRefinement(linknet, within(2, 1, 1), options);
    assertEquals(result.counterexample?.actions.map(({ type }) => type), ["produce", "forward"]);
    assertMatch(result.violation!.reason, /in which peer 1's pending loses m1, seen gains m1\.$/);

    const saved = roundTrip(result);
    assert(saved.trace.model === linknet);
    assertEquals([saved.matched?.violation?.theorem, replayed(saved).sound], ["WFS3", false]);
  });

  it("refines loose Floodnet, which refines Broadcastnet, and the maps compose", () => {
    const bounds = within(2, 1, 1);
    for (
      const { verdict } of [
        checkRefinement(linknet, bounds, { spec: looseFloodnet, map: l2f }),
        checkRefinement(looseFloodnet, bounds),
        checkRefinement(linknet, bounds, composed),
      ]
    ) assertEquals(verdict, "holds");
  });

  it("needs skipping if a link may drop with two messages on it", () => {
    const { requires, apply, worthTrying } = linknet.rules.disconnect;
    const { "no copy is on the link": guard, ...others } = requires!;
    assert(guard);
    const dropping = linknet.with("Dropping", {
      disconnect: {
        requires: others,
        worthTrying,
        apply: (s, a) =>
          apply(s, a).map((p) => ({ ...p, wire: p.wire.filter((c) => p.links.includes(c.from)) })),
      },
    });
    const verdict = (messages: number, maxSteps: number) =>
      checkRefinement(dropping, within(2, 1, messages), { ...composed, maxSteps }).verdict;
    assertEquals([verdict(1, 1), verdict(2, 1), verdict(2, 2)], ["holds", "violated", "holds"]);

    const { counterexample } = checkRefinement(dropping, within(2, 1, 2), composed);
    const skipped = matchRun(counterexample!, { ...composed, maxSteps: 2 });
    const { text, sound } = replayed(roundTrip(skipped));
    assert(sound, text);
    assertMatch(text, /disconnect.* broadcast.*, then broadcast.*\n.*this is skipping\.$/);
    const reloaded = parseScenario(stringifyScenario(skipped), {
      model: dropping,
      ...composed,
      maxSteps: 2,
    });
    assertEquals(reloaded.matched?.matches, skipped.matches);
  });
});
