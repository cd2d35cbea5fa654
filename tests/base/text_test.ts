import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { count, digits, list, shorten, show, suggest } from "../../lib/base/text.ts";

describe("the words of errors and captions", () => {
  it("group digits and count nouns", () => {
    assertEquals([999, 1204755, -1000, 1234.5678].map(digits), [
      "999",
      "1,204,755",
      "-1,000",
      "1,234.5678",
    ]);
    assertEquals([count(1, "peer"), count(0, "peer")], ["1 peer", "0 peers"]);
  });

  it("join a list and count what is past the limit", () => {
    assertEquals([list([]), list([1]), list([1, 2, 3], "or")], ["", "1", "1, 2 or 3"]);
    assertEquals(list([1, 2, 3, 4], "and", 2), "1, 2 and 2 more");
  });

  it("shorten text without splitting an emoji", () => {
    assertEquals([shorten("🌊🌊🌊🌊", 3), shorten("🌊🌊🌊", 3)], ["🌊🌊…", "🌊🌊🌊"]);
  });

  it("show a huge or circular value on one short line", () => {
    const loop: unknown[] = [];
    loop.push(loop);
    for (const value of [loop, "x\n".repeat(1e5), Array(1e5).fill({ a: 1 })]) {
      assert(/^.{1,160}$/.test(show(value)));
    }
  });

  it("suggest the nearest name, or list all if none is near", () => {
    assertEquals(suggest("Foward", ["produce", "forward"]), 'Did you mean "forward"?');
    assertEquals(suggest("zzzzzz", ["join", "leave"]), 'Choose from "join" or "leave".');
  });
});
