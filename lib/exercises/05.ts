/** The checks of chapter 05. */
import {
  type Action,
  broadcastnet,
  type BroadcastState,
  draw,
  f2b,
  flood,
  floodnet,
  type FloodState,
  gallery,
  matchRun,
  network,
  run,
} from "../mod.ts";
import { M, samePeers, sameStates, statesOf } from "./cases.ts";
import { correct, exercise, notYet } from "./feedback.ts";

export { TODO } from "./feedback.ts";

function* images() {
  for (const s of statesOf(floodnet)) {
    yield { input: [s] as [FloodState], given: s, call: "this state", expected: f2b(s) };
  }
}

export const check = {
  almostDone: exercise((answer: number[]) => {
    const s = flood(floodnet, network([[1, 2], [2, 3], [3, 4]]), M).states[4], w = f2b(s);
    const why = "One pending copy, at peer 4, hides the message at every peer.";
    const picture = gallery({ "the state": s, "its image": w }, "After three forwards.");
    return samePeers(answer, w.ids.filter((id) => w.get(id).seen.length > 0), why, picture);
  }),

  map: exercise((map: (s: FloodState) => BroadcastState) =>
    sameStates(map, broadcastnet, images(), "It agrees with f2b on every state tried.")
  ),

  partial: exercise((actions: Action[]) => {
    const matched = matchRun(run(floodnet, network([[1, 2]]), actions));
    const picture = draw(matched, "Your run, above its image.");
    const types = matched.matches.at(-1)?.map(({ type }) => type) ?? [];
    if (actions.some(({ type }) => type === "leave" || type === "unsubscribe")) {
      return notYet("Do it without a leave or an unsubscribe.", picture);
    }
    if (!types.includes("broadcast-partial")) {
      return notYet("Your last step commits no message.", picture);
    }
    return types.includes("broadcast")
      ? notYet("Every subscriber got the message, so a full broadcast matches too.", picture)
      : correct(
        "A subscriber missed the message, and only a partial broadcast can say so.",
        picture,
      );
  }),
};
