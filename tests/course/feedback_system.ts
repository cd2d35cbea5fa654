import { assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { check as chapter02 } from "../../lib/exercises/02.ts";
import { check as chapter05, TODO } from "../../lib/exercises/05.ts";
import { check as chapter08 } from "../../lib/exercises/08.ts";
import { floodnet, sets } from "../../lib/mod.ts";

describe("an exercise", () => {
  it("is not started while its answer, or its function's result, is TODO", () => {
    assertMatch(chapter05.almostDone(TODO).text, /^Not started/);
    assertMatch(chapter05.map(() => TODO).text, /^Not started/);
  });

  it("draws the smallest case that a wrong answer gets wrong", async () => {
    const feedback = chapter02.broadcast((s) => s);
    assertMatch(feedback.text, /^Not yet[^]*\ngiven: peer 1: pubs \{a\}\n/);
    assertMatch(await feedback.toHtml(), /<img [^>]*alt="given: [^"]*expected/);
  });

  it("explains a function that throws, with the case", () => {
    assertMatch(
      chapter05.map((s) => s.get(9) as never).text,
      /^Problem[^]*threw[^]*no peer 9[^]*given:/,
    );
  });

  it("explains a function that changes its state", () => {
    const { text } = chapter02.broadcast((s, m) => {
      (s.get(m.origin).seen as unknown[]).push(m);
      return s;
    });
    assertStringIncludes(text, "States are immutable");
  });

  it("explains an answer of the wrong shape", () => {
    assertMatch(chapter05.map(() => undefined as never).text, /^Problem[^]*returned undefined/);
    assertMatch(chapter05.map((s) => s).text, /^Problem[^]*should have id, pubs, subs and seen/);
    assertMatch(chapter05.almostDone("none" as never).text, /^Problem[^]*must be a list/);
    assertMatch(chapter08.leave({} as never).text, /^Problem[^]*must be a model/);
  });

  it("rejects a map that takes messages with one payload for the same message", () => {
    const { text } = chapter05.map((s) => {
      const inFlight = s.peers.flatMap((p) => p.pending).map((m) => m.payload);
      return s.map(({ id, pubs, subs, seen }) => (
        { id, pubs, subs, seen: sets.where(seen, (m) => !inFlight.includes(m.payload)) }
      ));
    });
    assertMatch(text, /^Not yet[^]*compared by content/);
  });

  it("takes neither removing a rule nor restoring it for a repair", () => {
    assertMatch(chapter08.leave(floodnet.with("None", { leave: null })).text, /^Not yet/);
    assertMatch(chapter08.leave(floodnet).text, /^Not yet[^]*must be allowed/);
  });
});
