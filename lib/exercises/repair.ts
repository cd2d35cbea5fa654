/** For chapter 08: checks that a repaired Floodnet refines Broadcastnet and still does its job. */
import { describeAction } from "../api/describe_action.ts";
import { internalsOf } from "../engine/rules/model.ts";
import {
  checkRefinement,
  draw,
  explore,
  floodnet,
  type FloodState,
  gallery,
  type GivenBounds,
  matchRun,
  type Model,
  network,
  randomRun,
  run,
  type Step,
  type Trace,
} from "../mod.ts";
import type { Picture } from "../views/canvas/picture.ts";
import { inBatches, M, smallestFirst } from "./cases.ts";
import { correct, notYet } from "./feedback.ts";

/** What one rule must go on doing, so that switching it off is no repair. */
export interface Duty {
  readonly type: string;
  /** Steps that the rule must allow. `after` is a state with which `complaint` may compare. */
  readonly steps: Iterable<Step<FloodState>>;
  /** What is wrong with the rule's result, if anything. */
  complaint(step: Step<FloodState>, result: FloodState): string | undefined;
}

/** Different messages with one payload. */
const TWINS = [M, { ...M, origin: 2 }, { ...M, topic: "b" }];

const TWO_TWINS: GivenBounds = { peers: 2, topics: 1, messages: TWINS.slice(0, 2) };

const SEARCHED: GivenBounds[] = [
  { peers: 3, topics: 1, messages: 1 },
  // Distinct payloads come first, because a counterexample with them is easier to read.
  { peers: 2, topics: 1, messages: 2 },
  TWO_TWINS,
];

/** Long runs in a universe that is too large to search. */
function longRuns(model: Model<FloodState>): Trace<FloodState>[] {
  const bounds = { peers: 4, topics: 2, messages: TWINS };
  return [1, 2, 3, 4, 5, 6].map((seed) => randomRun(model, bounds, { steps: 200, seed }));
}

/**
 * Steps of one type for a duty, smallest first: with two peers, in a flood, and in long runs. They
 * are found only if an answer gets far enough to need them.
 */
export function dutySteps(model: Model<FloodState>, type: string): Iterable<Step<FloodState>> {
  function find(): Step<FloodState>[] {
    const steps = longRuns(model).flatMap((trace) => trace.steps);
    const onStep = (step: Step<FloodState>) => steps.push(step);
    explore(model, TWO_TWINS, { onStep });
    const midFlood = { from: network([[1, 2], [2, 3]]), only: ["produce", "forward", type] };
    explore(model, { peers: 4, topics: 1, messages: 1 }, { ...midFlood, onStep });
    const ofType = steps.filter(({ action }) => action.type === type);
    return smallestFirst(ofType, ({ before }) => before);
  }
  return inBatches([find]);
}

/** Searches small universes, and then tries long runs in a larger one. */
function refinementFailure(model: Model<FloodState>): Picture | undefined {
  for (const bounds of SEARCHED) {
    const result = checkRefinement(model, bounds, { maxStates: 200_000 });
    if (result.verdict !== "holds") return draw(result);
  }
  for (const trace of longRuns(model)) {
    if (!matchRun(trace).violation) continue;
    const squares = trace.steps.map(({ before, action }) => matchRun(run(model, before, [action])));
    const open = squares.find(({ violation }) => violation);
    return draw(open, "A step from a long random run.");
  }
}

/** Accepts a model that changes only the duty's rule, refines Broadcastnet and does that duty. */
export function judgeRepair(model: Model<FloodState>, duty: Duty, praise: string): Picture {
  internalsOf("Your answer", model);
  const types = Object.keys({ ...floodnet.rules, ...model.rules });
  const other = types.find((type) =>
    type !== duty.type && model.rules[type] !== floodnet.rules[type]
  );
  if (other) return notYet(`Change only the rule ${duty.type}. Yours also changes ${other}.`);
  if (!model.rules[duty.type]) return notYet(`Removing ${duty.type} is not a repair.`);

  const failure = refinementFailure(model);
  if (failure) return notYet("It does not pass the refinement check.", failure);
  for (const step of duty.steps) {
    const { before, action } = step;
    if (model.whyNot(before, action)) {
      const why = `Your rule refuses ${describeAction(action)} here, and it must be allowed.`;
      const picture = gallery({ "the state": before }, "The smallest such case that was tried.");
      return notYet(why, picture);
    }
    const complaint = duty.complaint(step, model.step(before, action));
    if (complaint) {
      return notYet(complaint, draw(run(model, before, [action]), "Your rule's step."));
    }
  }
  return correct(praise);
}
