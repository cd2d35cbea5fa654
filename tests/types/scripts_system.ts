// Each slip is a type error, which `deno check` finds, and is refused before any node starts.
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { blindSpots, compare, type Script } from "../../lib/libp2p/mod.ts";
import { linknet } from "../../lib/mod.ts";

describe("a script", () => {
  it("with a misspelled name is a type error", async () => {
    // @ts-expect-error: the type
    await assertRejects(() => compare([{ type: "leav", peer: 1 }]));
    // @ts-expect-error: a field
    await assertRejects(() => compare([{ type: "connect", peer: 1, othr: 2 }], { model: linknet }));
    // @ts-expect-error: a rule that no script can name
    assertThrows(() => blindSpots([{ type: "skip" }]));
  });

  it("may have actions whose type has widened to string", () => {
    const join = { type: "join", peer: 1, pubs: [], subs: [], neighbors: [] };
    const script: Script = [join];
    assertEquals(blindSpots([join]), []);
    assertEquals(blindSpots([...script, { type: "leave", peer: 1 }]), []);
  });
});
