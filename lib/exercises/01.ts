/** Checks the answers to the exercises of chapter 01, on transition systems. */
import { expectBoolean, expectChoice, expectRecord } from "../base/expect.ts";
import {
  type Action,
  checkInvariant,
  checkSometimes,
  draw,
  equal,
  gallery,
  type Model,
  run,
} from "../mod.ts";
import { attempt, correct, exercise, notYet, retired } from "./feedback.ts";

export { TODO } from "./feedback.ts";

type Rumor = Record<string, string>;
type Whisper = { from: string; to: string };

const FRIENDS = ["ann", "bob", "cat"];
const STAGES = ["waiting", "holding", "done"];

/** All states, reachable or not, those in which least has happened first. */
function allStates(friends: string[] = FRIENDS): Rumor[] {
  const progress = (s: Rumor): number => friends.reduce((n, f) => n + STAGES.indexOf(s[f]), 0);
  let states: Rumor[] = [{}];
  for (const friend of friends) {
    states = STAGES.flatMap((stage) => states.map((s) => ({ ...s, [friend]: stage })));
  }
  states.sort((s, u) => progress(s) - progress(u));
  return states.map((s) => Object.freeze(s));
}

const bobWaits = (s: Rumor): boolean => s.bob === "waiting" || s.ann === "done";
const annIsAhead = (s: Rumor): boolean => s.ann !== "holding" || s.bob !== "done";

/** Every whisper that is allowed in `s`. */
function whispersIn(s: Rumor): Whisper[] {
  return FRIENDS.filter((from) => s[from] === "holding")
    .flatMap((from) => FRIENDS.filter((to) => to !== from).map((to) => ({ from, to })));
}

function whisper(s: Rumor, { from, to }: Whisper): Rumor {
  const listener = s[to] === "waiting" ? "holding" : s[to];
  return Object.freeze({ ...s, [from]: "done", [to]: listener });
}

/** A finder may name nobody, which is a wrong guess and not a malformed one. */
function readGuess(what: string, value: unknown): Partial<Whisper> {
  const guess = expectRecord(what, value, ["from", "to"]);
  for (const [field, name] of Object.entries(guess)) {
    if (name !== undefined) expectChoice(`${what}.${field}`, name, FRIENDS);
  }
  return guess;
}

/** Compares a test with reachability, on every state of each model. */
function judgeReachable(rumors: Model<Rumor>[], isReachable: (s: Rumor) => boolean) {
  for (const rumor of rumors) {
    for (const s of allStates(Object.keys(rumor.initial))) {
      const picture = () => gallery({ s }, "The state.");
      const yours = attempt(isReachable, [s], expectBoolean, picture);
      const { example } = checkSometimes(rumor, (other) => equal(other, s));
      if (example && !yours) return notYet("You reject a state that a run reaches.", draw(example));
      if (!example && yours) return notYet("You accept a state that no run reaches.", picture());
    }
  }
  return correct("That is the strongest invariant there is: every other one follows from it.");
}

export const check = {
  reachableAmong: exercise(
    (rumorAmong: (initial: Rumor) => Model<Rumor>, isReachable: (s: Rumor) => boolean) => {
      const circles = [FRIENDS, [...FRIENDS, "dan"], ["ann", "eve"]];
      const rumors = circles.map((friends) => {
        const [allWaiting] = allStates(friends);
        return rumorAmong(allWaiting);
      });
      return judgeReachable(rumors, isReachable);
    },
  ),

  /** For copies of the chapter that ask about three friends only. */
  reachable: exercise((rumor: Model<Rumor>, isReachable: (s: Rumor) => boolean) =>
    judgeReachable([rumor], isReachable)
  ),

  shortestBreak: exercise((forgetful: Model<Rumor>, actions: Action[]) => {
    const trace = run(forgetful, forgetful.initial, actions);
    const picture = draw(trace, "Your run.");
    if (trace.states.every(annIsAhead)) {
      return notYet("In no state of your run does Ann hold the news while Bob is done.", picture);
    }
    const shortest = checkInvariant(forgetful, annIsAhead).counterexample!;
    return actions.length > shortest.actions.length
      ? notYet("That breaks the claim, but a shorter run does too.", picture)
      : correct("No shorter run breaks the claim.", picture);
  }),

  safeStarts: exercise((rumor: Model<Rumor>, isSafe: (s: Rumor) => boolean) => {
    for (const s of allStates()) {
      const picture = () => gallery({ s }, "The start state.");
      const yours = attempt(isSafe, [s], expectBoolean, picture);
      const startingHere = rumor.with("Rumor", {}, { starts: [s] });
      const { counterexample } = checkInvariant(startingHere, bobWaits);
      if (counterexample && yours) {
        const shown = draw(counterexample, "bobWaits is false at the end of this run.");
        return notYet("You accept a start state that is not safe.", shown);
      }
      if (!counterexample && !yours) {
        return notYet("You reject a start state from which no run breaks bobWaits.", picture());
      }
    }
    return correct("Those are exactly the start states for which bobWaits is an invariant.");
  }),

  whisperFinder: exercise((find: (s: Rumor, u: Rumor) => Partial<Whisper>) => {
    for (const s of allStates()) {
      for (const action of whispersIn(s)) {
        const u = whisper(s, action);
        const picture = () => gallery({ s, u }, "One whisper leads from s to u.");
        const { from, to } = attempt(find, [s, u], readGuess, picture);
        const guess = whispersIn(s).find((other) => other.from === from && other.to === to);
        if (guess && equal(whisper(s, guess), u)) continue;
        const fate = guess ? "leads to another state" : "is not allowed in s";
        const words = `A whisper from ${from ?? "nobody"} to ${to ?? "nobody"} ${fate}.`;
        return notYet(`${words} With this guess the relation would miss a true step.`, picture());
      }
    }
    return correct("Your finder explains every whisper, from every state.");
  }),

  whisper: retired,
  relation: retired,
};
