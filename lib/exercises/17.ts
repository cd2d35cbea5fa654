/** Checks the answers to the exercises of chapter 17, on formulas, fairness and ranks. */
import { expectFunction, expectRecord, expectString, readItems } from "../base/expect.ts";
import {
  checkRefinement,
  checkTemporal,
  defineModel,
  draw,
  type Picture,
  type TemporalVerdict,
} from "../mod.ts";
import { timelinePicture } from "../views/runs/timeline.ts";
import { type Circuit, counter, ripple } from "./07_counter.ts";
import { attempt, correct, exercise, notYet } from "./feedback.ts";

export { ripple } from "./07_counter.ts";
export { TODO } from "./feedback.ts";

type Facts = { readonly flying: boolean; readonly everyone: boolean };

/** Its runs are all the ways in which the two facts can come and go. */
const anything = defineModel({
  name: "Anything",
  starts: [false, true].flatMap((flying) =>
    [false, true].map((everyone): Facts => ({ flying, everyone }))
  ),
  rules: {
    change: {
      fields: { flying: [false, true], everyone: [false, true] },
      apply: (_, { flying, everyone }) => ({ flying, everyone }),
    },
  },
});

/** The timeline of a run of which the formula is false, if there is one. */
function runAgainst(formula: string): Picture | undefined {
  const facts = { flying: (s: Facts) => s.flying, everyone: (s: Facts) => s.everyone };
  const { counterexample, loopStart, timeline = {} } = checkTemporal(anything, formula, { facts });
  if (!counterexample) return undefined;
  return timelinePicture({ length: counterexample.actions.length, loopStart, facts: timeline });
}

function judgeFormula(answer: string): Picture {
  const formula = expectString("Your answer", answer);
  runAgainst(formula); // alone at first, so that an error points into the student's own text
  if (/[AE∀∃]/.test(formula)) {
    return notYet("The sentence is about one run at a time, so it needs no A or E.");
  }
  const meant = "G (flying -> flying U everyone)";
  const allowed = runAgainst(`(${formula}) -> ${meant}`);
  if (allowed) return notYet("Your formula is true of this run, and the sentence is not.", allowed);
  const refused = runAgainst(`${meant} -> (${formula})`);
  if (refused) return notYet("The sentence is true of this run, and your formula is not.", refused);
  return correct("Your formula and the sentence are true of the same runs.");
}

/** The names of the rules that are weakly fair, and of those that are strongly fair. */
export interface Fairness {
  readonly fair: readonly string[];
  readonly stronglyFair: readonly string[];
}

function readFairness(answer: unknown): Fairness {
  const given = expectRecord("Your answer", answer, ["fair", "stronglyFair"]);
  return {
    fair: readItems("fair", given.fair ?? [], expectString),
    stronglyFair: readItems("stronglyFair", given.stronglyFair ?? [], expectString),
  };
}

/** The same fairness, but one level weaker for `rule`: strong becomes weak, and weak becomes none. */
function weakened({ fair, stronglyFair }: Fairness, rule: string): Fairness {
  const isOther = (name: string) => name !== rule;
  if (!stronglyFair.includes(rule)) return { fair: fair.filter(isOther), stronglyFair };
  return { fair: [...fair.filter(isOther), rule], stronglyFair: stronglyFair.filter(isOther) };
}

function judgeFairness<S>(
  delivery: (fairness: Fairness) => TemporalVerdict<S>,
  answer: Partial<Fairness>,
): Picture {
  const fairness = readFairness(answer);
  const result = delivery(fairness);
  if (result.verdict !== "holds") return notYet("That is not enough.", draw(result));
  for (const rule of [...fairness.fair, ...fairness.stronglyFair]) {
    if (delivery(weakened(fairness, rule)).verdict === "holds") {
      return notYet(`That is enough, but you can ask less of ${rule}.`);
    }
  }
  return correct("That is enough, and asking less of any rule is not.", draw(result));
}

/** The number that the circuit stands for, with each carry worth as much as the bit it waits for. */
function worth({ bits, carries }: Circuit): { n: number } {
  const total = bits.reduce((sum, bit, place) => sum + (bit + carries[place]) * 2 ** place, 0);
  return { n: total % 8 };
}

function judgeRank(answer: (s: Circuit) => number | readonly number[]): Picture {
  expectFunction("Your answer", answer);
  const asGiven = (_what: string, result: unknown) => result as ReturnType<typeof answer>;
  const rank = (s: Circuit) => attempt(answer, [s], asGiven, () => draw(s, "The state."));
  const result = checkRefinement(ripple, { spec: counter, map: worth, rank });
  return result.verdict === "holds"
    ? correct("Every add lowers it, in all of the circuit's reachable states.", draw(result))
    : notYet("Here is an add that does not lower it.", draw(result));
}

export const check = {
  formula: exercise(judgeFormula),
  weakest: exercise(judgeFairness),
  rank: exercise(judgeRank),
};
