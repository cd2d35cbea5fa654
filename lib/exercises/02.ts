/** The checks of chapter 02. */
import { expectInteger } from "../base/expect.ts";
import { broadcastnet, type BroadcastState, draw, type Message, run } from "../mod.ts";
import { describeAction } from "../models/describe.ts";
import { M, samePeers, sameStates, stepPicture, stepsOf } from "./cases.ts";
import { attempt, correct, exercise, notYet } from "./feedback.ts";

export { TODO } from "./feedback.ts";

function* broadcasts() {
  for (const { before, action, after } of stepsOf(broadcastnet, "broadcast")) {
    const { topic, origin } = action.message!;
    const call = `${describeAction(action)}, on topic ${topic} from peer ${origin}`;
    const input: [BroadcastState, Message] = [before, action.message!];
    yield { input, given: before, call, expected: after };
  }
}

export const check = {
  latecomer: exercise((answer: number[]) => {
    const trace = run(broadcastnet, broadcastnet.initial, [
      { type: "join", peer: 1, pubs: ["a"], subs: [] },
      { type: "join", peer: 2, pubs: [], subs: ["a"] },
      { type: "broadcast", message: M },
      { type: "join", peer: 3, pubs: [], subs: ["a"] },
      { type: "unsubscribe", peer: 2, topics: ["a"] },
    ]);
    const reached = trace.last.ids.filter((id) => trace.last.get(id).seen.length > 0);
    const why =
      "The origin sees its own message, a latecomer gets no history, and seen is for keeps.";
    return samePeers(answer, reached, why, draw(trace));
  }),

  broadcast: exercise((broadcast: (s: BroadcastState, m: Message) => BroadcastState) =>
    sameStates(broadcast, broadcastnet, broadcasts(), "It agrees with every broadcast tried.")
  ),

  whoLeft: exercise((whoLeft: (s: BroadcastState, u: BroadcastState) => number | undefined) => {
    const read = (what: string, id: unknown) => id === undefined ? id : expectInteger(what, id, 0);
    for (const step of stepsOf(broadcastnet, "leave")) {
      const picture = () => stepPicture(broadcastnet, step);
      const found = attempt(whoLeft, [step.before, step.after], read, picture);
      if (found === step.action.peer) continue;
      return notYet(
        `Peer ${step.action.peer} left, and your function returns ${found}.`,
        picture(),
      );
    }
    return correct("It finds the leaver in every leave tried.");
  }),
};
