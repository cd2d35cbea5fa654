/** The inputs on which answers are judged, and the comparisons that several chapters share. */
import { expectInteger } from "../base/expect.ts";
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

/** The message of the predictions. */
export const M: Message = { payload: "m", topic: "a", origin: 1 };

/** Messages that differ only in their origin, or only in their topic. */
const TWINS: Message[] = [M, { ...M, origin: 2 }, { ...M, topic: "b" }];

const UNIVERSES: GivenBounds[] = [
  { peers: 2, topics: 1, messages: 1 },
  { peers: 3, topics: 1, messages: 1 },
  { peers: 2, topics: 2, messages: [TWINS[0], { payload: "m", topic: "b", origin: 2 }] },
];

/** Builds cases when a check first needs them, and keeps them for the student's next try. */
export function once<T>(build: () => T): () => T {
  let built: T | undefined;
  return () => {
    built ??= build();
    return built;
  };
}

/** Steps of long runs with more peers and messages than a search could cover, smallest first. */
function wanderings<S>(model: Model<S>): Step<S>[] {
  const bounds = { peers: 5, topics: 2, messages: [...TWINS, { ...M, payload: "n" }] };
  const steps = [1, 2, 3, 4].flatMap((seed) =>
    randomRun(model, bounds, { steps: 250, seed }).steps
  );
  return smallestFirst(steps, ({ before }) => before);
}

/** `items` in order of how much there is to say about each one's state. */
export function smallestFirst<T>(items: readonly T[], state: (item: T) => unknown): T[] {
  return items.map((item) => ({ item, size: describeState(state(item)).length }))
    .sort((a, b) => a.size - b.size).map(({ item }) => item);
}

const quiet = (): void => {};

/** The reachable steps of one type, smallest first. A larger universe is searched only if needed. */
export function* stepsOf<S>(model: Model<S>, type: string): Generator<Step<S>> {
  for (const bounds of UNIVERSES) {
    const steps: Step<S>[] = [];
    const onStep = (step: Step<S>): unknown => step.action.type === type && steps.push(step);
    explore(model, bounds, { onStep, onProgress: quiet });
    for (const step of smallestFirst(steps, ({ before }) => before)) yield deepFreeze(step);
  }
  yield* wanderings(model).filter(({ action }) => action.type === type);
}

/** The reachable states, smallest first. */
export function* statesOf<S>(model: Model<S>): Generator<S> {
  for (const bounds of UNIVERSES) {
    const states: S[] = [];
    explore(model, bounds, { onState: (s) => states.push(s), onProgress: quiet });
    for (const s of smallestFirst(states, (s) => s)) yield deepFreeze(s);
  }
  yield* wanderings(model).map(({ after }) => after);
}

/** Reads a result that must be a state of `model`. */
export function stateOf<S>(model: Model<S>): (what: string, value: unknown) => S {
  return (what, value) => internalsOf("The model", model).states.accept(what, value);
}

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
export function sameStates<A extends unknown[], S>(
  f: (...input: A) => S,
  model: Model<S>,
  cases: Iterable<Case<A, S>>,
  praise: string,
): Picture {
  for (const { input, given, call, expected } of cases) {
    const yours = attempt(f, input, stateOf(model), () => gallery({ given }, `The case: ${call}.`));
    if (equal(yours, expected)) continue;
    const words = (s: S): string => describeState(s, "; ", 12, describer(given, yours, expected));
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

/** Judges a witness finder for the peer that took a step of this type. */
export function samePeer<S>(
  who: (s: S, u: S) => unknown,
  model: Model<S>,
  type: string,
  praise: string,
): Picture {
  const read = (what: string, id: unknown) => id === undefined ? id : expectInteger(what, id, 0);
  for (const step of stepsOf(model, type)) {
    const picture = () => stepPicture(model, step);
    const found = attempt(who, [step.before, step.after], read, picture);
    if (found === step.action.peer) continue;
    return notYet(`It was peer ${step.action.peer}, and you return ${found}.`, picture());
  }
  return correct(praise);
}

/** Judges a prediction that is a set of peers. `why` and `picture` explain the right answer, so a wrong one gets only a `nudge`. */
export function samePeers(
  answer: unknown,
  expected: readonly PeerId[],
  why: string,
  picture: Picture,
  nudge = "Take it one step at a time, on paper.",
): Picture {
  const given = readField("Your list of peers", "peers", answer) as PeerId[];
  if (equal(given, expected)) return correct(why, picture);
  const hasExtra = given.some((id) => !expected.includes(id));
  return notYet(`${hasExtra ? "Not all of those belong." : "Somebody is missing."} ${nudge}`);
}
