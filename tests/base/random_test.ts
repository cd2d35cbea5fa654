import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { seeded } from "../../lib/base/random.ts";
import { range } from "../../lib/base/values.ts";

describe("seeded randomness", () => {
  it("repeats with the same seed and differs with another", () => {
    const shuffle = (seed: number): number[] => seeded("seed", seed).shuffle(range(20));
    assertEquals(shuffle(1), shuffle(1));
    assertNotEquals(shuffle(1), shuffle(2));
  });

  it("shuffles into every order about equally often", () => {
    const random = seeded("seed", 1);
    const orders = Map.groupBy(range(1200), () => random.shuffle([1, 2, 3]).join(""));
    assertEquals([...orders.keys()].sort(), ["123", "132", "213", "231", "312", "321"]);
    assert([...orders.values()].every(({ length }) => length > 150 && length < 250));
  });
});
