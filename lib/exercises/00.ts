/** Checks the answer to the exercise of chapter 00. */
import { flood, floodnet, network } from "../mod.ts";
import { draw } from "../views/draw.ts";
import { judgePeers, M, reached } from "./cases.ts";
import { exercise } from "./feedback.ts";

export { TODO } from "./feedback.ts";

export const check = {
  islands: exercise((answer: number[]) => {
    const { last } = flood(floodnet, network([[1, 2], [3, 4]]), M);
    const why = "A message travels only along links, so peers 3 and 4 never hear of it.";
    const nudge = "Follow the message from peer 1, one forward at a time.";
    const picture = draw(last, "The network after the flood.");
    return judgePeers(answer, reached(last), why, picture, nudge);
  }),
};
