/** The checks of chapter 06. */
import { expectBoolean, expectList, mismatch } from "../base/expect.ts";
import {
  type Borf,
  equal,
  f2b,
  flood,
  floodnet,
  type FloodState,
  gallery,
  L,
  network,
  pendingMessages,
  relB,
} from "../mod.ts";
import { M, smallestFirst, stateOf } from "./cases.ts";
import { attempt, correct, exercise, notYet } from "./feedback.ts";

export { TODO } from "./feedback.ts";

/** The states of a small flood, one that is not good, and the images of all. */
function samples(): Borf[] {
  const notGood = floodnet.fromJson([
    { id: 1, pubs: ["a"], subs: ["a"], nsubs: { a: [1] }, pending: [], seen: [] },
  ]);
  const { states } = flood(floodnet, network([[1, 2]]), M);
  const all = [floodnet.initial, network([], { subs: { 1: ["a"] } }), notGood, ...states];
  return [...all, ...all.map(f2b)];
}

export const check = {
  fourPairs: exercise((answer: boolean[]) => {
    const [quiet, busy] = flood(floodnet, network([[1, 2]]), M).states;
    const pairs: [Borf, Borf, string][] = [
      [busy, f2b(quiet), "Producing does not change the image, so y is the image of x."],
      [quiet, busy, "Two Floodnet states are related only if they are equal."],
      [f2b(busy), busy, "rel-wf goes from Floodnet to Broadcastnet, and not back."],
      [busy, busy, "Every state is related to itself."],
    ];
    if (expectList("Your answer", answer).length !== 4) {
      mismatch("Your answer", "four booleans", answer);
    }
    for (const [i, [x, y, why]] of pairs.entries()) {
      if (expectBoolean(`Answer ${i + 1}`, answer[i]) === relB(x, y)) continue;
      return notYet(why, gallery({ x, y }, `Pair ${i + 1}.`));
    }
    return correct("rel-B has a direction, and it looks at more than labels.");
  }),

  related: exercise((related: (x: Borf, y: Borf) => boolean) => {
    const states = samples(),
      pairs = states.flatMap((x) => states.map((y): [Borf, Borf] => [x, y]));
    const size = ([x, y]: [Borf, Borf]) => x.peers.length > y.peers.length ? x : y;
    for (const [x, y] of smallestFirst(pairs, size)) {
      const kind = (s: Borf): string =>
        s.peers.length === 0 ? "empty" : "pending" in s.peers[0] ? "Floodnet" : "Broadcastnet";
      const picture = () => gallery({ [`x (${kind(x)})`]: x, [`y (${kind(y)})`]: y }, "The pair.");
      const yours = attempt(related, [x, y], expectBoolean, picture);
      if (yours !== relB(x, y)) {
        return notYet(`You say ${yours}, and rel-B says ${!yours}.`, picture());
      }
    }
    return correct("It agrees with rel-B on every pair tried.");
  }),

  converse: exercise((pair: FloodState[]) => {
    const [x, y] = [0, 1].map((i) =>
      stateOf(floodnet)(`State ${i + 1}`, expectList("Your answer", pair)[i])
    );
    const picture = gallery({ x, y, "L(x)": L(x), "L(y)": L(y) }, "Your states and their labels.");
    if ([x, y].some((s) => pendingMessages(s).length > 0)) {
      return notYet("Nothing may be pending.", picture);
    }
    if (!equal(L(x), L(y))) return notYet("Their labels differ.", picture);
    return relB(x, y)
      ? notYet("These are the same state, so rel-B relates them.", picture)
      : correct("Equal labels do not make states related: WFS2 goes one way.", picture);
  }),
};
