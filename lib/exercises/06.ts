/** Checks the answers to the exercises of chapter 06, on WFS1 and WFS2. */
import { expectBoolean, expectList, mismatch } from "../base/expect.ts";
import {
  type Borf,
  broadcastnet,
  type BroadcastState,
  checkRefinement,
  draw,
  equal,
  explore,
  f2b,
  flood,
  floodnet,
  type FloodState,
  gallery,
  isGood,
  L,
  matchRun,
  network,
  type Picture,
  relB,
  run,
  sets,
} from "../mod.ts";
import { M, stateOf } from "./cases.ts";
import { attempt, correct, exercise, notYet, retired } from "./feedback.ts";

export { TODO } from "./feedback.ts";

/** Where a lying map is tried: with messages that differ in one part only, and with three peers. */
const UNIVERSES = [
  { peers: 2, topics: 1, messages: [M, { ...M, payload: "n" }] },
  { peers: 2, topics: 1, messages: [M, { ...M, origin: 2 }] },
  { peers: 2, topics: 2, messages: [M, { ...M, topic: "b" }] },
  { peers: 3, topics: 1, messages: [M] },
];

/** All of a state but its messages. */
const outline = (s: BroadcastState) => s.peers.map(({ id, pubs, subs }) => [id, pubs, subs]);

/** Whether each peer has really seen the messages that the image shows there. */
function isTruthful(s: FloodState, image: BroadcastState): boolean {
  return image.every((p) => p.seen.every((m) => sets.has(s.get(p.id).seen, m)));
}

export const check = {
  fourPairs: exercise((answer: boolean[]) => {
    const [quiet, busy] = flood(floodnet, network([[1, 2]]), M).states;
    const pairs: [Borf, Borf][] = [
      [busy, f2b(quiet)],
      [quiet, busy],
      [f2b(busy), busy],
      [busy, busy],
    ];
    if (expectList("Your answer", answer).length !== 4) {
      mismatch("Your answer", "four booleans", answer);
    }
    const given = answer.map((item, i) => expectBoolean(`Answer ${i + 1}`, item));
    const expected = pairs.map(([x, y]) => relB(x, y));
    return equal(given, expected)
      ? correct("All four states have one label, and rel-B still tells the pairs apart.")
      : notYet("Ask of each pair: are they equal? If not, is the second the image of the first?");
  }),

  futures: exercise((pair: FloodState[]) => {
    if (expectList("Your answer", pair).length !== 2) mismatch("Your answer", "two states", pair);
    const [x, y] = pair.map((s, i) => stateOf(floodnet)(`State ${i + 1}`, s));
    const picture = gallery({ x, y, "L(x)": L(x), "L(y)": L(y) }, "Your states and their labels.");
    const tablesAndPending = (s: FloodState) => s.peers.map((p) => [p.nsubs, p.pending]);
    if (!isGood(x) || !isGood(y)) return notYet("Both states must be good.", picture);
    if (!equal(L(x), L(y))) return notYet("Their labels differ already.", picture);
    if (!equal(tablesAndPending(x), tablesAndPending(y))) {
      return notYet("A table or a pending set differs.", picture);
    }
    const forwards = x.peers.flatMap(({ id, pending }) =>
      pending.map((message) => ({ type: "forward", peer: id, message }))
    );
    const forward = forwards.find((action) =>
      !equal(L(floodnet.step(x, action)), L(floodnet.step(y, action)))
    );
    if (!forward) return notYet("No forward leads from them to different labels.", picture);
    return correct(
      "One forward tells them apart, so a label does not determine what happens next.",
      draw(matchRun(run(floodnet, x, [forward])), "From x."),
      draw(matchRun(run(floodnet, y, [forward])), "From y."),
    );
  }),

  liar: exercise((map: (s: FloodState) => BroadcastState) => {
    let lie: Picture | undefined;
    for (const bounds of UNIVERSES) {
      const states: FloodState[] = [];
      explore(floodnet, bounds, { onState: (s) => states.push(s) });
      for (const s of states) {
        const given = () => gallery({ given: s }, "The state.");
        const image = attempt(map, [s], stateOf(broadcastnet), given);
        const both = (caption: string) => gallery({ given: s, "your image": image }, caption);
        if (!equal(outline(image), outline(s))) {
          return notYet("Keep the peers, their pubs and their subs.", both("These differ."));
        }
        if (!lie && !isTruthful(s, image)) {
          lie = both("The image shows a message at a peer that has not seen it.");
        }
      }
      const result = checkRefinement(floodnet, bounds, { map });
      if (result.verdict !== "holds") return notYet("The checker rejects it.", draw(result));
    }
    return lie
      ? correct("All three theorems pass, for a map that misreports what was delivered.", lie)
      : notYet("It passes, but every message that it shows at a peer was really seen there.");
  }),

  related: retired,
  converse: retired,
};
