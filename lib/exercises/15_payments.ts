/** For chapter 15: payments between two banks, faulty versions, and the check of a specification. */
import { expectFunction } from "../base/expect.ts";
import {
  checkRefinement,
  checkSteps,
  defineModel,
  draw,
  equal,
  matchRun,
  type Model,
  type Picture,
  run,
  sets,
} from "../mod.ts";
import { attempt, correct, notYet } from "./feedback.ts";

/** Payment `n` is for the amount `ledger[n]`. `wire` and `credited` are sets of such numbers. */
export interface Banks {
  readonly alice: number;
  readonly bob: number;
  readonly ledger: readonly number[];
  readonly wire: readonly number[];
  readonly credited: readonly number[];
}

export const payments: Model<Banks> = defineModel<Banks>({
  name: "Payments",
  initial: { alice: 3, bob: 0, ledger: [], wire: [], credited: [] },
  rules: {
    pay: {
      fields: { amount: [1, 2] },
      requires: { "Alice has the money": (s, { amount }) => amount <= s.alice },
      apply: (s, { amount }) => ({ ...s, alice: s.alice - amount, ledger: [...s.ledger, amount] }),
    },
    send: {
      fields: { n: (s) => [...s.ledger.keys()] },
      apply: (s, { n }) => ({ ...s, wire: sets.insert(s.wire, n) }),
    },
    lose: {
      fields: { n: (s) => s.wire },
      apply: (s, { n }) => ({ ...s, wire: sets.remove(s.wire, n) }),
    },
    credit: {
      fields: { n: (s) => s.wire },
      requires: { "the payment is new": (s, { n }) => !s.credited.includes(n) },
      apply: (s, { n }) => ({
        ...s,
        bob: s.bob + s.ledger[n],
        credited: sets.insert(s.credited, n),
      }),
    },
  },
});

const { credit, lose, pay } = payments.rules;

/** What Bob should have, by the payments that are credited. */
const paid = (s: Banks) => s.credited.reduce((sum, n) => sum + s.ledger[n], 0);

/** Each faulty version, with a test for a state, just reached from `before`, that shows its harm. */
const faults: { model: Model<Banks>; harm: (s: Banks, before: Banks) => boolean }[] = [{
  model: payments.with("Double credit", { credit: { requires: {} } }),
  harm: (s) => s.bob > paid(s),
}, {
  model: payments.with("Short credit", {
    credit: { apply: (s, a) => ({ ...credit.apply(s, a), bob: s.bob + 1 }) },
  }),
  harm: (s) => s.bob < paid(s),
}, {
  model: payments.with("Overdraft", { pay: { requires: {} } }),
  harm: (s) => s.bob > 3,
}, {
  model: payments.with("Hasty refund", {
    lose: { apply: (s, a) => ({ ...lose.apply(s, a), alice: s.alice + s.ledger[a.n] }) },
  }),
  harm: (s) => s.alice + s.bob > 3,
}, {
  model: payments.with("Clawback", {
    takeBack: {
      fields: {},
      requires: { "Bob has money": (s) => s.bob > 0 },
      apply: (s) => ({ ...s, alice: s.alice + 1, bob: s.bob - 1 }),
    },
  }),
  harm: (s) => s.bob < paid(s),
}, {
  // Only Alice's balance shows this one.
  model: payments.with("Hidden fee", {
    pay: { apply: (s, a) => ({ ...pay.apply(s, a), alice: Math.max(0, s.alice - a.amount - 1) }) },
  }),
  harm: (s) => s.ledger.reduce((sum, x) => sum + x, s.alice) < 3,
}, {
  // This one reaches only states that `payments` reaches, so no invariant can catch it.
  model: payments.with("Erased payment", {
    erase: {
      fields: {},
      requires: { "the last payment is credited": (s) => s.credited.includes(s.ledger.length - 1) },
      apply: ({ alice, bob, ledger, wire, credited }) => {
        const n = ledger.length - 1;
        return {
          alice: alice + ledger[n],
          bob: bob - ledger[n],
          ledger: ledger.slice(0, n),
          wire: sets.remove(wire, n),
          credited: sets.remove(credited, n),
        };
      },
    },
  }),
  harm: (s, before) => s.bob < before.bob,
}];

/** A state after each way of paying, with every payment credited. */
const settled = [[], [1], [2], [1, 1], [1, 2], [2, 1], [1, 1, 1]].map((amounts) => {
  const actions = amounts.flatMap((amount, n) => [
    { type: "pay", amount },
    { type: "send", n },
    { type: "credit", n },
  ]);
  return run(payments, payments.initial, actions).last;
});

/** Some faulty versions have endlessly many states. Each does its harm within these. */
const constraint = (s: Banks) => s.ledger.length <= 3 && Math.max(s.alice, s.bob) <= 4;

/**
 * Accepts any pair that passes `payments`, from a start state, fails every faulty version, and
 * tells settled states apart by their balances.
 */
export function judgeSpecification<W>(spec: Model<W>, given: (s: Banks) => W): Picture {
  expectFunction("Your map", given);
  const mapOn = ({ name }: Model<Banks>) => (s: Banks) => {
    const picture = () => draw(s, `A state of "${name}" that needs an image.`);
    return attempt(given, [s], (_, image) => image as W, picture);
  };
  const map = mapOn(payments);
  const right = checkRefinement(payments, { spec, map });
  if (right.verdict !== "holds") {
    return notYet("Your specification and map reject the right implementation.", draw(right));
  }
  const wrongStart = right.warnings.find((warning) => warning.includes("start state"));
  if (wrongStart) {
    return notYet(wrongStart, draw(payments.initial, "The implementation's start state."));
  }

  for (const { model, harm } of faults) {
    const against = { spec, map: mapOn(model) };
    const result = checkRefinement(model, { ...against, constraint });
    if (result.counterexample) continue;
    const { counterexample } = checkSteps(model, ({ before, after }) => !harm(after, before));
    const matched = matchRun(counterexample!, against);
    return notYet(
      `The faulty version "${model.name}" passes too. If the image below hides the harm, make ` +
        "the map show more. If it shows the harm, make the specification allow less.",
      draw(matched, "A run that should be rejected, with every step matched."),
    );
  }
  for (const s of settled) {
    const twin = settled.find((t) => t.bob !== s.bob && equal(map(t), map(s)));
    if (!twin) continue;
    return notYet(
      `With every payment credited, your map gives the same image when Bob's balance is ${s.bob} ` +
        `as when it is ${twin.bob}. The specification cannot tell him what he has been paid.`,
      draw(map(s), "The image of both states."),
    );
  }
  return correct(`Payments passes, and all ${faults.length} faulty versions fail.`, draw(right));
}
