/** Seeded randomness: the same seed gives the same run on every machine. */
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { mersenne } from "pure-rand/generator/mersenne";
import { expectInteger } from "./expect.ts";

/** A source of random choices. */
export interface Random {
  /** A whole number from 0 to `n - 1`. */
  below(n: number): number;
  /** True with probability `p`. */
  chance(p: number): boolean;
  /** One of `items`, which must not be empty. */
  pick<T>(items: readonly T[]): T;
  /** A copy of `items` in random order. */
  shuffle<T>(items: readonly T[]): T[];
}

export function seeded(what: string, seed: unknown): Random {
  const generator = mersenne(expectInteger(what, seed, 0, 2 ** 32 - 1));
  const below = (n: number): number => uniformInt(generator, 0, n - 1);
  return {
    below,
    chance: (p) => uniformFloat64(generator) < p,
    pick: (items) => items[below(items.length)],
    shuffle(items) {
      const copy = [...items];
      for (let i = copy.length - 1; i > 0; i--) {
        const j = below(i + 1);
        [copy[i], copy[j]] = [copy[j], copy[i]];
      }
      return copy;
    },
  };
}
