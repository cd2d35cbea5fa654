/** Checks the answers to the exercises of chapter 07, on WFS3. */
import { expectChoice, expectList } from "../base/expect.ts";
import {
  type Action,
  broadcastnet,
  draw,
  equal,
  f2b,
  floodnet,
  gallery,
  matchRun,
  network,
  run,
  settle,
} from "../mod.ts";
import { judgeCounterMap } from "./07_counter.ts";
import { M } from "./cases.ts";
import { correct, exercise, notYet, retired } from "./feedback.ts";

export { ripple } from "./07_counter.ts";
export { TODO } from "./feedback.ts";

/** Whether each claim follows from the refinement and a fact about Broadcastnet. */
const FOLLOWS = { A: true, B: false, C: false, D: true, E: false };

export const check = {
  lastWord: exercise((answer: string) => {
    expectChoice("Your answer", answer, ["skip", "broadcast", "broadcast-partial"]);
    const start = run(floodnet, network([[1, 2]]), [
      { type: "produce", message: M },
      { type: "forward", peer: 1, message: M },
      { type: "unsubscribe", peer: 2, topics: ["a"] },
    ]);
    const matched = matchRun(settle(floodnet, start.last));
    const isRight = matched.matches[0].some(({ type }) => type === answer);
    if (!isRight) {
      return notYet("Draw both images on paper. Who has m in each, and who subscribes?");
    }
    return correct(
      "Peer 2 has m without subscribing, and a full broadcast would leave it out.",
      draw(matched),
    );
  }),

  top: exercise((actions: Action[]) => {
    const start = network([[1, 2]]);
    const trace = run(floodnet, start, actions);
    const w = f2b(start);
    const v = broadcastnet.step(w, { type: "broadcast-partial", message: M, receivers: [2] });
    const last = trace.steps.at(-1);
    if (!last) return notYet("Your run has no step.");
    const picture = draw(matchRun(trace), "Your run and its images.");
    const ends = [
      { when: "before", yours: f2b(last.before), wanted: w },
      { when: "after", yours: f2b(last.after), wanted: v },
    ];
    for (const { when, yours, wanted } of ends) {
      if (equal(yours, wanted)) continue;
      const images = gallery({ yours, wanted }, `The image ${when} the last step.`);
      return notYet(`The image ${when} your last step is not the one wanted.`, images, picture);
    }
    return correct("To the observer, the message has missed its own origin.", picture);
  }),

  counter: exercise(judgeCounterMap),

  carriesOver: exercise((answer: string[]) => {
    for (const letter of expectList("Your answer", answer)) {
      expectChoice("A letter", letter, Object.keys(FOLLOWS));
    }
    const isRight = Object.entries(FOLLOWS)
      .every(([letter, follows]) => answer.includes(letter) === follows);
    if (isRight) {
      return correct(
        "Those two hold of every run of Broadcastnet, and so of every image of a run.",
      );
    }
    return notYet(
      "Reword each claim so that it does not start with a negation. " +
        "Is it then about all runs? And is it true of Broadcastnet?",
    );
  }),

  answer: retired,
};
