/** For chapter 05: checks a map under which a message commits when it is produced. */
import {
  broadcastnet,
  type BroadcastState,
  checkRefinement,
  draw,
  equal,
  explore,
  f2b,
  floodnet,
  type FloodState,
  gallery,
  type Message,
  network,
  pendingMessages,
  type Picture,
  run,
  sets,
} from "../mod.ts";
import { M, stateOf } from "./cases.ts";
import { attempt, correct, notYet } from "./feedback.ts";

/** Quiet networks, smallest first: cut off, blocked, with stale entries, with two topics, and long. */
function starts(): FloodState[] {
  const line = network([[1, 2], [2, 3]]);
  const gone = run(floodnet, line, [{ type: "leave", peer: 3 }]);
  return [
    network([[1, 2]]),
    network([], { subs: { 1: ["a"], 2: ["a"] } }),
    gone.last,
    line,
    network([[1, 2], [2, 3]], { subs: { 2: [] } }),
    floodnet.step(gone.last, { type: "join", peer: 3, pubs: [], subs: [], neighbors: [] }),
    network([[1, 2], [2, 3], [1, 3]], { topics: ["a", "b"], subs: { 1: ["b"], 2: ["a"] } }),
    network([[1, 6], [6, 5], [5, 4], [4, 3], [3, 2]]),
  ];
}

const BOUNDS = { peers: 6, topics: 2, messages: [M, { ...M, origin: 2 }, { ...M, topic: "b" }] };

/** What is wrong with `image` as the image of `s`, whatever steps it allows. */
function complaint(s: FloodState, image: BroadcastState): string | undefined {
  const inFlight = pendingMessages(s);
  if (inFlight.length === 0 && !equal(image, f2b(s))) {
    return "Nothing is in flight here, so the image must be the one that f2b gives.";
  }
  const isAtOrigin = (m: Message) => image.has(m.origin) && sets.has(image.get(m.origin).seen, m);
  if (!inFlight.every(isAtOrigin)) {
    return "A message has been produced here, and its origin does not have it in your image.";
  }
}

/** Accepts a map that commits at the produce, and under which Floodnet without churn refines. */
export function judgeEarlyMap(map: (s: FloodState) => BroadcastState): Picture {
  const noChurn = { join: null, leave: null, subscribe: null, unsubscribe: null };
  const still = floodnet.with("Floodnet without churn", noChurn, { starts: starts() });
  const states: FloodState[] = [];
  const images = new Map<string, BroadcastState>();
  const key = (s: FloodState) => JSON.stringify(s.peers);
  explore(still, BOUNDS, { onState: (s) => states.push(s) });
  for (const s of states) {
    const given = () => gallery({ given: s }, "The state.");
    const image = attempt(map, [s], stateOf(broadcastnet), given);
    const why = complaint(s, image);
    if (why) return notYet(why, gallery({ given: s, "your image": image }, "The first such case."));
    images.set(key(s), image);
  }
  // An answer may be slow, and the search calls its map many times for each state.
  const result = checkRefinement(still, BOUNDS, { map: (s) => images.get(key(s)) ?? map(s) });
  return result.verdict === "holds"
    ? correct("Under your map a produce is the broadcast, and every forward is a skip.")
    : notYet("Under your map, Broadcastnet cannot match the last step of this run.", draw(result));
}
