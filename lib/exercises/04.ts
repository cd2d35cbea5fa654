/** The checks of chapter 04. */
import { expectInteger } from "../base/expect.ts";
import { draw, floodnet, type FloodState, network, run, settle } from "../mod.ts";
import { describeAction } from "../models/describe.ts";
import { M, samePeers, sameStates, stepPicture, stepsOf } from "./cases.ts";
import { attempt, correct, exercise, notYet } from "./feedback.ts";

export { TODO } from "./feedback.ts";

function* subscribes() {
  for (const { before, action, after } of stepsOf(floodnet, "subscribe")) {
    const input: [FloodState, number, readonly string[]] = [before, action.peer!, action.topics!];
    yield { input, given: before, call: describeAction(action), expected: after };
  }
}

export const check = {
  comeback: exercise((answer: number[]) => {
    const churn = run(floodnet, network([[1, 2], [2, 3]]), [
      { type: "leave", peer: 2 },
      { type: "join", peer: 2, pubs: ["a"], subs: [], neighbors: [] },
      { type: "produce", message: M },
    ]);
    const trace = churn.extend(settle(floodnet, churn.last).actions);
    const reached = trace.last.ids.filter((id) => trace.last.get(id).seen.length > 0);
    const why = "Peer 1's stale entry carries m to the new peer 2, whose own table is empty.";
    return samePeers(answer, reached, why, draw(trace));
  }),

  subscribe: exercise(
    (subscribe: (s: FloodState, peer: number, topics: readonly string[]) => FloodState) =>
      sameStates(subscribe, floodnet, subscribes(), "It agrees with every subscribe tried."),
  ),

  whoForwarded: exercise((who: (s: FloodState, u: FloodState) => number | undefined) => {
    const read = (what: string, id: unknown) => id === undefined ? id : expectInteger(what, id, 0);
    for (const step of stepsOf(floodnet, "forward")) {
      const picture = () => stepPicture(floodnet, step);
      const found = attempt(who, [step.before, step.after], read, picture);
      if (found === step.action.peer) continue;
      return notYet(`Peer ${step.action.peer} forwarded, and you return ${found}.`, picture());
    }
    return correct("With your witness finder, the relation would cover every forward tried.");
  }),
};
