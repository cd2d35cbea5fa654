/** Checks the answers to the exercises of chapter 03, on flooding. */
import {
  type Action,
  draw,
  equal,
  flood,
  floodnet,
  type FloodState,
  measure,
  network,
  run,
} from "../mod.ts";
import { FAULTS } from "./03_faults.ts";
import { judgePeers, M, reached, stateOf } from "./cases.ts";
import { correct, exercise, notYet, retired } from "./feedback.ts";

export { TODO } from "./feedback.ts";

const holdsMessages = (s: FloodState): boolean =>
  s.peers.some((p) => p.pending.length > 0 || p.seen.length > 0);

export const check = {
  detour: exercise((answer: number[]) => {
    const s = network([[1, 2], [2, 3], [1, 4], [4, 5], [5, 3], [2, 6]], { subs: { 1: [], 2: [] } });
    const { last } = flood(floodnet, s, M);
    const why = "Peer 3 is reached the long way round. Peer 6 has no way but through peer 2.";
    const nudge = "Write down whom each peer lists, and follow those entries from peer 1.";
    const picture = draw(last, "The network after the flood.");
    return judgePeers(answer, reached(last), why, picture, nudge);
  }),

  noWaste: exercise((answer: FloodState) => {
    const s = stateOf(floodnet)("Your network", answer);
    const peers = s.ids.length;
    if (holdsMessages(s)) return notYet("Nothing may be pending or seen before the flood.");
    if (peers < 4) return notYet(`It needs at least four peers, and has ${peers}.`);
    const trace = flood(floodnet, s, M);
    const picture = draw(trace, "The flood in your network.");
    const missed = s.ids.find((id) => !reached(trace.last).includes(id));
    if (missed !== undefined) return notYet(`Peer ${missed} never sees the message.`, picture);
    const { sent } = measure(trace).at(-1)!;
    if (sent >= peers) {
      return notYet(`The flood sends ${sent} copies, and ${peers - 1} are accepted.`, picture);
    }
    return correct("Nobody lists the origin, and each other peer is listed just once.", picture);
  }),

  threeFaults: exercise((start: FloodState, actions: Action[]) => {
    const trace = run(floodnet, start, actions);
    const picture = draw(trace, "Your run, in Floodnet.");
    if (holdsMessages(trace.states[0])) return notYet("Start with nothing pending or seen.");
    const hidden = FAULTS.find(({ model }) =>
      trace.steps.every(({ before, action, after }) => equal(model.step(before, action), after))
    );
    if (hidden) {
      return notYet(`Fault ${hidden.letter} gives the same states. ${hidden.nudge}`, picture);
    }
    if (actions.length > 4) {
      return notYet(`That exposes all three, in ${actions.length} steps. Four are enough.`);
    }
    return correct("All three show. A test with one topic and one message shows none.", picture);
  }),

  forward: retired,
  traffic: retired,
};
