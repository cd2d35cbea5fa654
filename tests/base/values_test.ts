import { assert, assertEquals, assertFalse } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { deepFreeze } from "../../lib/base/values.ts";
import { equal } from "../../lib/mod.ts";
import { canonical, LOOKALIKES, mirrored, plainValue } from "../support/json_values.ts";

describe("equal", () => {
  it("agrees with the equality of JSON, whatever the order of keys", async () => {
    await fc.assert(
      fc.property(plainValue, plainValue, (a, b) => {
        assertEquals(equal(a, b), canonical(a) === canonical(b));
        assert(equal(a, mirrored(a)));
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it("tells apart values that only look alike", () => {
    for (const a of LOOKALIKES) assertEquals(LOOKALIKES.filter((b) => equal(a, b)), [a]);
  });

  it("does not take a Set or a Map for an empty object", () => {
    assertFalse(equal({}, new Set([1])));
    assertFalse(equal(new Map([[1, 2]]), {}));
    assertFalse(equal(new Set([1]), new Set([2])));
  });
});

describe("deepFreeze", () => {
  it("freezes every level", () => {
    const value = deepFreeze({ list: [{ n: 1 }] });
    assert([value, value.list, value.list[0]].every(Object.isFrozen));
  });
});
