/** The inputs on which answers are judged, and the comparisons that several chapters share. */
import { deepFreeze, equal } from "../base/values.ts";
import { internalsOf, type Model } from "../engine/rules/model.ts";
import type { Step } from "../engine/rules/rule.ts";
import { run } from "../engine/rules/trace.ts";
import type { GivenBounds } from "../engine/rules/universe.ts";
import { explore } from "../engine/search/explore.ts";
import { describer, describeState } from "../engine/states/describe.ts";
import { readField } from "../engine/states/fields.ts";
import type { Message, PeerId } from "../engine/states/message.ts";
import type { Network } from "../engine/states/network.ts";
import type { BroadcastPeer } from "../paper/broadcastnet.ts";
import type { Picture } from "../views/canvas/picture.ts";
import { randomRun } from "../experiments/schedulers.ts";
import { draw, gallery } from "../views/draw.ts";
import { attempt, correct, notYet } from "./feedback.ts";

/** The message that the exercises call m. */
export const M: Message = { payload: "m", topic: "a", origin: 1 };

/** Messages that differ only in their origin, or only in their topic. */
const TWINS: Message[] = [M, { ...M, origin: 2 }, { ...M, topic: "b" }];

const UNIVERSES: GivenBounds[] = [
  { peers: 2, topics: 1, messages: 1 },
  { peers: 3, topics: 1, messages: 1 },
  { peers: 2, topics: 2, messages: [M, { payload: "m", topic: "b", origin: 2 }] },
];

/** Builds cases when a check first needs them, and keeps them for the student's next try. */
export function once<T>(build: () => T): () => T {
  let built: T | undefined;
  return () => {
    built ??= build();
    return built;
  };
}

/** The cases of each batch in turn. A batch is built `once`, if an answer gets that far. */
export function inBatches<T>(builders: readonly (() => readonly T[])[]): Iterable<T> {
  const batches = builders.map(once);
  return {
    *[Symbol.iterator]() {
      for (const batch of batches) yield* batch();
    },
  };
}

/** Steps of long runs with more peers and messages than a search could cover, smallest first. */
function stepsOfLongRuns<S>(model: Model<S>): Step<S>[] {
  const bounds = { peers: 5, topics: 2, messages: [...TWINS, { ...M, payload: "n" }] };
  const steps = [1, 2, 3, 4].flatMap((seed) =>
    randomRun(model, bounds, { steps: 250, seed }).steps
  );
  return smallestFirst(steps, ({ before }) => before);
}

/** `items` in order of how much there is to say about each one's state. */
export function smallestFirst<T>(items: readonly T[], state: (item: T) => unknown): T[] {
  const sized = items.map((item) => ({ item, size: describeState(state(item)).length }));
  sized.sort((a, b) => a.size - b.size);
  return sized.map(({ item }) => item);
}

/** Keeps a search from printing its progress. */
function ignoreProgress(): void {}

/** The reachable steps of one type, smallest first. A larger universe is searched only if needed. */
export function stepsOf<S>(model: Model<S>, type: string): Iterable<Step<S>> {
  function search(bounds: GivenBounds): Step<S>[] {
    const steps: Step<S>[] = [];
    explore(model, bounds, {
      onStep(step) {
        if (step.action.type === type) steps.push(deepFreeze(step));
      },
      onProgress: ignoreProgress,
    });
    return smallestFirst(steps, ({ before }) => before);
  }
  return inBatches([
    ...UNIVERSES.map((bounds) => () => search(bounds)),
    () => stepsOfLongRuns(model).filter(({ action }) => action.type === type),
  ]);
}

/** The reachable states, smallest first. */
export function* statesOf<S>(model: Model<S>): Generator<S> {
  for (const bounds of UNIVERSES) {
    const states: S[] = [];
    explore(model, bounds, { onState: (s) => states.push(s), onProgress: ignoreProgress });
    for (const s of smallestFirst(states, (s) => s)) yield deepFreeze(s);
  }
  yield* stepsOfLongRuns(model).map(({ after }) => after);
}

/** Reads a result that must be a state of `model`. */
export function stateOf<S>(model: Model<S>): (what: string, value: unknown) => S {
  return (what, value) => internalsOf("The model", model).states.accept(what, value);
}

/** Draws one step, as the case that an answer gets wrong. */
export function stepPicture<S>(model: Model<S>, { before, action }: Step<S>): Picture {
  return draw(run(model, before, [action]), "The step.");
}

/** One call of a student's function that should give a state. */
export interface Case<A, S> {
  readonly input: A;
  /** The state to show as the input. */
  readonly given: unknown;
  /** The call in words, such as "forward(1, m1)". */
  readonly call: string;
  readonly expected: S;
}

/** Compares the states that `f` returns with the expected ones, and draws the first difference. */
export function judgeStates<A extends unknown[], S>(
  f: (...input: A) => S,
  model: Model<S>,
  cases: Iterable<Case<A, S>>,
  praise: string,
): Picture {
  for (const { input, given, call, expected } of cases) {
    const theCase = () => gallery({ given }, `The case: ${call}.`);
    const yours = attempt(f, input, stateOf(model), theCase);
    if (equal(yours, expected)) continue;
    const describe = describer(given, yours, expected);
    const words = (s: S): string => describeState(s, "; ", 12, describe);
    const details = `yours: ${words(yours)}\nexpected: ${words(expected)}`;
    const picture = gallery({ given, yours, expected }, "The smallest case that it gets wrong.");
    return notYet(`Your function differs on ${call}.\n${details}`, picture);
  }
  return correct(praise);
}

/** The peers that have seen any message. */
export function reached(s: Network<BroadcastPeer>): PeerId[] {
  return s.ids.filter((id) => s.get(id).seen.length > 0);
}

/**
 * Judges a prediction that is a set of peers. `why` and `picture` explain the right answer, so a
 * wrong one gets only a `nudge`.
 */
export function judgePeers(
  answer: unknown,
  expected: readonly PeerId[],
  why: string,
  picture: Picture,
  nudge: string,
): Picture {
  const given = readField("Your list of peers", "peers", answer) as PeerId[];
  if (equal(given, expected)) return correct(why, picture);
  const hasExtra = given.some((id) => !expected.includes(id));
  const fault = hasExtra ? "Not all of those belong." : "Somebody is missing.";
  return notYet(`${fault} ${nudge}`);
}
