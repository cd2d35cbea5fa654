/** Checks the answers to the exercises of chapter 09, on what the theorem leaves open. */
import { expectBoolean, expectFunction, expectInteger } from "../base/expect.ts";
import { equal } from "../base/values.ts";
import { readField } from "../engine/states/fields.ts";
import {
  checkSteps,
  draw,
  flood,
  floodnet,
  type FloodState,
  type Model,
  network,
  type Step,
  variants,
} from "../mod.ts";
import type { Picture } from "../views/canvas/picture.ts";
import { floodnetRuns, largeSteps, quietNetworks, shoutingRuns, stepsToRank } from "./09_cases.ts";
import { M, reached, stepPicture } from "./cases.ts";
import { attempt, correct, exercise, notYet } from "./feedback.ts";

export { TODO } from "./feedback.ts";

type Property = (step: Step<FloodState>) => boolean;

/** A forward of `model` that lacks the property, from a search or else from a long run. */
function violation(
  model: Model<FloodState>,
  longRuns: () => readonly Step<FloodState>[],
  property: Property,
): Picture | undefined {
  const holds: Property = (step) => {
    if (step.action.type !== "forward") return true;
    return attempt(property, [step], expectBoolean, () => stepPicture(model, step));
  };
  const result = checkSteps(model, { peers: 3, topics: 1, messages: 1 }, holds);
  if (result.counterexample) return draw(result);
  const step = longRuns().find((step) => !holds({ ...step }));
  if (step) return stepPicture(model, step);
}

/** What is wrong with the ranks on either side of a step, if anything. */
function rankFault(rank: (s: FloodState) => number, step: Step<FloodState>): string | undefined {
  const read = (what: string, n: unknown) => expectInteger(what, n, Number.MIN_SAFE_INTEGER);
  const picture = () => stepPicture(floodnet, step);
  const before = attempt(rank, [step.before], read, picture);
  const after = attempt(rank, [step.after], read, picture);
  const change = `Your rank goes from ${before} to ${after}`;
  if (Math.min(before, after) < 0) return `${change}. A rank may not be negative.`;
  if (after >= before) return `${change}. It has to fall.`;
}

export const check = {
  noSpam: exercise((property: Property) => {
    const inFloodnet = violation(floodnet, floodnetRuns, property);
    if (inFloodnet) return notYet("Floodnet itself violates your property.", inFloodnet);
    const inShouting = violation(variants.shouting, shoutingRuns, property);
    if (inShouting) {
      return correct("Floodnet has it, and the shouting variant does not.", inShouting);
    }
    const spam = flood(variants.shouting, network([], { subs: { 1: [], 2: [] } }), M);
    return notYet(
      "The shouting variant has your property too.",
      draw(spam, "It should reject step 2."),
    );
  }),

  rank: exercise((rank: (s: FloodState) => number) => {
    for (const step of stepsToRank()) {
      const fault = rankFault(rank, step);
      if (fault) return notYet(fault, stepPicture(floodnet, step));
    }
    for (const { where, step } of largeSteps()) {
      const fault = rankFault(rank, step);
      if (fault) return notYet(`Take a forward in a network where ${where}. ${fault}`);
    }
    return correct(
      "On every forward, unsubscribe and leave tried, it is a natural number and it falls.",
    );
  }),

  reach: exercise((reach: (s: FloodState) => readonly number[]) => {
    expectFunction("Your answer", reach);
    const read = (what: string, ids: unknown) => readField(what, "peers", ids);
    for (const s of quietNetworks()) {
      let result: unknown;
      try {
        result = reach(s);
      } catch (error) {
        const why = error instanceof Error ? error.message : String(error);
        return notYet(`Your function throws on this network: ${why}`, draw(s));
      }
      const yours = attempt(() => result, [], read, () => draw(s));
      const trace = flood(floodnet, s, M);
      const expected = reached(trace.last);
      if (equal(yours, expected)) continue;
      return notYet(
        `You return [${yours}], and the flood reaches [${expected}].`,
        draw(trace),
      );
    }
    return correct(
      "It predicts the flood on every network tried, with and without churn behind it.",
    );
  }),
};
