/** Checks the answers to the exercises of chapter 05, on the map f2b. */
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
import { judgeEarlyMap } from "./05_early.ts";
import { judgePeers, judgeStates, M, reached, statesOf } from "./cases.ts";
import { correct, exercise, notYet } from "./feedback.ts";

export { TODO } from "./feedback.ts";

/** Messages that differ only in their origin. */
const LOOKALIKES = floodnet.fromJson([1, 2].map((id) => ({
  id,
  pubs: ["a"],
  subs: ["a"],
  nsubs: {},
  pending: id === 2 ? [M] : [],
  seen: id === 1 ? [M, { ...M, origin: 2 }] : [],
})));

/** A case for each reachable state, with its image under f2b. */
function* images() {
  const call = "this state. Messages are compared by content: payload, topic and origin";
  const asCase = (s: FloodState) => ({
    input: [s] as [FloodState],
    given: s,
    call,
    expected: f2b(s),
  });
  for (const s of statesOf(floodnet)) yield asCase(s);
  yield asCase(LOOKALIKES);
}

export const check = {
  almostDone: exercise((answer: number[]) => {
    const s = flood(floodnet, network([[1, 2], [2, 3], [3, 4]]), M).states[4];
    const w = f2b(s);
    const why = "One pending copy, at peer 4, hides the message at every peer.";
    const picture = gallery({ "the state": s, "its image": w }, "After three forwards.");
    const nudge = "The question is about the image. Write down each peer's pending set first.";
    return judgePeers(answer, reached(w), why, picture, nudge);
  }),

  /** Judges f2b written out by hand. The chapter does not set this, and copies of it may. */
  map: exercise((map: (s: FloodState) => BroadcastState) =>
    judgeStates(map, broadcastnet, images(), "It agrees with f2b on every state tried.")
  ),

  partial: exercise((actions: Action[]) => {
    const matched = matchRun(run(floodnet, network([[1, 2]]), actions));
    const picture = draw(matched, "Your run, above its image.");
    const types = matched.matches.at(-1)?.map(({ type }) => type) ?? [];
    if (actions.some(({ type }) => type === "leave" || type === "unsubscribe")) {
      return notYet("Do it without a leave or an unsubscribe.", picture);
    }
    if (actions.some(({ type, neighbors }) => type === "join" && !neighbors?.length)) {
      return notYet("Every newcomer must have a neighbor.", picture);
    }
    if (!types.includes("broadcast-partial")) {
      return notYet("Your last step commits no message.", picture);
    }
    if (types.includes("broadcast")) {
      return notYet("Every subscriber got the message, so a full broadcast matches too.", picture);
    }
    const why = "A subscriber missed the message, and only a partial broadcast can say so.";
    return correct(why, picture);
  }),

  early: exercise(judgeEarlyMap),
};
