/** Checks the answers to the exercises of chapter 04, on churn. */
import { expectInteger } from "../base/expect.ts";
import {
  type Action,
  draw,
  drawRelation,
  equal,
  floodnet,
  type FloodState,
  gallery,
  network,
  relStepFn,
  run,
  settle,
} from "../mod.ts";
import { judgePeers, M, reached, stepPicture, stepsOf } from "./cases.ts";
import { attempt, correct, exercise, notYet, retired } from "./feedback.ts";

export { TODO } from "./feedback.ts";

/** Floodnet, except that no copy is sent to a message's origin. */
const polite = floodnet.with("Polite Floodnet", {
  forward: {
    recipients: (s, action) =>
      floodnet.rules.forward.recipients!(s, action).filter((id) => id !== action.message.origin),
  },
});

const forwards = stepsOf(floodnet, "forward");

/** A finder may name nobody, which is a wrong guess and not a malformed one. */
function readPeer(what: string, id: unknown): number | undefined {
  return id === undefined ? undefined : expectInteger(what, id, 0);
}

const runFromPair = (actions: Action[]) => run(floodnet, network([[1, 2]]), actions);

export const check = {
  comeback: exercise((answer: number[]) => {
    const churn = run(floodnet, network([[1, 2], [2, 3]]), [
      { type: "leave", peer: 2 },
      { type: "join", peer: 2, pubs: ["a"], subs: [], neighbors: [] },
      { type: "produce", message: M },
    ]);
    const trace = churn.extend(settle(floodnet, churn.last).actions);
    const why = "Peer 1's stale entry carries m to the new peer 2, whose own table is empty.";
    const nudge = "Write down all three tables after the leave, and again after the join.";
    return judgePeers(answer, reached(trace.last), why, draw(trace), nudge);
  }),

  echo: exercise((actions: Action[]) => {
    const trace = runFromPair(actions);
    const picture = draw(trace, "Your run, in Floodnet.");
    const step = trace.steps.find(({ before, action, after }) =>
      !equal(polite.step(before, action), after)
    );
    if (!step) {
      return notYet("The two agree on every step: no origin ever accepts a copy.", picture);
    }
    if (actions.length > 5) {
      return notYet(`That tells them apart, in ${actions.length} steps. Five are enough.`);
    }
    return correct(
      "An origin that leaves and rejoins has an empty seen, so it accepts its own message.",
      gallery(
        { Floodnet: step.after, "Polite Floodnet": polite.step(step.before, step.action) },
        "After the last forward, only Floodnet has the message pending at its origin.",
      ),
    );
  }),

  whoForwarded: exercise((who: (s: FloodState, u: FloodState) => number | undefined) => {
    for (const step of forwards) {
      const picture = () => stepPicture(floodnet, step);
      const found = attempt(who, [step.before, step.after], readPeer, picture);
      if (found === step.action.peer) continue;
      return notYet(`It was peer ${step.action.peer}, and you return ${found}.`, picture());
    }
    return correct("With it, the relation would cover every forward tried.");
  }),

  thirdGap: exercise((actions: Action[]) => {
    const trace = runFromPair(actions);
    const step = trace.steps.at(-1);
    if (!step || !["subscribe", "unsubscribe"].includes(step.action.type)) {
      return notYet("The last step must be a subscribe or an unsubscribe.");
    }
    const { before, action, after } = step;
    if (relStepFn(before, after)) {
      const names = floodnet.relations(before, after).join(" and ");
      return notYet(`The relation accepts your last step, as ${names}.`, draw(trace, "Your run."));
    }
    return correct(
      "The step mends a table and changes nobody's subs, so the finder has nothing to go on.",
      drawRelation(floodnet, action.type, before, { "your last state": after }),
    );
  }),

  subscribe: retired,
};
