/** Chapter 07's counter, a circuit that implements it, and the check of a map between them. */
import { expectInteger } from "../base/expect.ts";
import { checkRefinement, defineModel, draw, explore, type Model, type Picture } from "../mod.ts";
import { attempt, correct, notYet } from "./feedback.ts";

/** Three bits, lowest first. `carries[i]` is 1 while a one waits to be added to `bits[i]`. */
export type Circuit = { readonly bits: readonly number[]; readonly carries: readonly number[] };

/** The specification: a number from 0 to 7. */
export const counter: Model<{ n: number }> = defineModel({
  name: "Counter",
  initial: { n: 0 },
  rules: { count: { apply: ({ n }) => ({ n: (n + 1) % 8 }) } },
});

/** A counter whose carries move one place a step, while further ticks come in behind them. */
export const ripple: Model<Circuit> = defineModel<Circuit>({
  name: "Ripple",
  initial: { bits: [0, 0, 0], carries: [0, 0, 0] },
  describe: ({ bits, carries }) => `bits [${bits}], carries [${carries}]`,
  rules: {
    tick: {
      requires: { "no carry waits at place 0": (s) => s.carries[0] === 0 },
      apply: (s) => ({ ...s, carries: s.carries.with(0, 1) }),
    },
    add: {
      fields: { place: [0, 1, 2] },
      requires: {
        "a carry waits at the place": (s, { place }) => s.carries[place] === 1,
        "none waits at the next": (s, { place }) => s.carries[place + 1] !== 1,
      },
      apply: ({ bits, carries }, { place }) => ({
        bits: bits.with(place, 1 - bits[place]),
        carries: carries.map((carry, i) => {
          if (i === place) return 0;
          if (i === place + 1) return bits[place];
          return carry;
        }),
      }),
    },
  },
});

/** Accepts a map that reads the bits when no carry waits, and under which `ripple` counts. */
export function judgeCounterMap(count: (s: Circuit) => number): Picture {
  const states: Circuit[] = [];
  explore(ripple, { onState: (s) => states.push(s) });
  const readInteger = (what: string, n: unknown) => expectInteger(what, n, -Infinity);
  for (const s of states) {
    const picture = () => draw(s, "The state.");
    const n = attempt(count, [s], readInteger, picture);
    const shown = s.bits[0] + 2 * s.bits[1] + 4 * s.bits[2];
    if (!s.carries.includes(1) && n !== shown) {
      return notYet(`No carry waits and the bits spell ${shown}, but you return ${n}.`, picture());
    }
  }
  const result = checkRefinement(ripple, { spec: counter, map: (s) => ({ n: count(s) }) });
  return result.verdict === "holds"
    ? correct("Every square closes, in all of the circuit's reachable states.", draw(result))
    : notYet("The last square of this run stays open.", draw(result));
}
