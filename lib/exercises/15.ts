/** Checks the answers to the exercises of chapter 15, on refinement beyond pubsub. */
import { expectBoolean } from "../base/expect.ts";
import {
  checkRefinement,
  checkSometimes,
  checkSteps,
  draw,
  type FloodPeer,
  type Model,
  type Network,
  type Picture,
  sets,
  type Step,
} from "../mod.ts";
import { judgeSpecification } from "./15_payments.ts";
import { attempt, correct, exercise, notYet } from "./feedback.ts";

export { type Banks, payments } from "./15_payments.ts";
export { TODO } from "./feedback.ts";

type Stages = Readonly<Record<string, string>>;
type Commit = { stages: Stages; votes: readonly string[]; decision: string };

/** Whether the coordinator has not committed and never can. */
const isDoomed = ({ stages, votes, decision }: Commit) =>
  decision === "aborted" ||
  Object.keys(stages).some((db) => stages[db] === "aborted" && !votes.includes(db));

/** Accepts a condition that lets a prepared database abort exactly when no commit can come. */
function timeOut<S extends Commit>(
  twoPhase: Model<S>,
  spec: Model<Stages>,
  condition: (s: S, db: string) => boolean,
): Picture {
  const waiting = (s: S) => Object.keys(s.stages).filter((db) => s.stages[db] === "prepared");
  const may = (s: S, db: string) =>
    attempt(condition, [s, db], expectBoolean, () => draw(s, `The state. Database ${db} asks.`));
  const impatient = twoPhase.with("Two-phase commit with timeouts", {
    timeOut: {
      fields: { db: waiting },
      requires: { "your condition holds": (s, { db }) => may(s, db) },
      apply: (s, { db }) => ({ ...s, stages: { ...s.stages, [db]: "aborted" } }),
    },
  });
  const result = checkRefinement(impatient, { spec, map: (s) => s.stages });
  if (result.verdict !== "holds") return notYet("A timeout here is not safe.", draw(result));

  const heldUp = (s: S) => waiting(s).find((db) => isDoomed(s) && !may(s, db));
  const { example } = checkSometimes(impatient, (s) => heldUp(s) !== undefined);
  if (!example) return correct("A database may time out exactly when no commit can come any more.");
  return notYet(
    `That is safe, but after this run ${heldUp(example.last)} could time out too.`,
    draw(example, "Your condition keeps a prepared database waiting in the last state."),
  );
}

/** Whether each message that becomes pending does so at its origin or at a subscriber. */
function isWanted<P extends FloodPeer>({ before, after }: Step<Network<P>>): boolean {
  return after.every(({ id, subs, pending }) => {
    const earlier = before.has(id) ? before.get(id).pending : [];
    const arrivals = sets.difference(pending, earlier);
    return arrivals.every((m) => m.origin === id || subs.includes(m.topic));
  });
}

/** Accepts a protocol that gives a peer an unwanted message, and still passes the specification. */
function unwanted<P extends FloodPeer, W>(
  model: Model<Network<P>>,
  against: { spec: Model<W>; map: (s: Network<P>) => W },
): Picture {
  const bounds = { peers: 3, topics: 1, messages: 1 };
  const { counterexample } = checkSteps(model, bounds, isWanted);
  if (!model.peer?.ever) return notYet("Give your protocol its history, with withHistory.");
  if (!counterexample) return notYet("In your protocol, only subscribers ever accept a copy.");
  const result = checkRefinement(model, bounds, against);
  return result.verdict === "holds"
    ? correct("It passes.", draw(counterexample, "The last step gives a peer an unwanted message."))
    : notYet("The specification catches this protocol.", draw(result));
}

export const check = {
  timeOut: exercise(timeOut),
  unwanted: exercise(unwanted),
  specification: exercise(judgeSpecification),
};
