/** The inputs on which the answers of chapter 09 are judged. */
import { range } from "../base/values.ts";
import { subsets } from "../engine/rules/actions.ts";
import {
  explore,
  floodnet,
  type FloodState,
  type Model,
  network,
  randomRun,
  run,
  sets,
  type Step,
  variants,
} from "../mod.ts";
import { M, once, smallestFirst } from "./cases.ts";

const CHURN = ["join", "leave", "subscribe", "unsubscribe"];

/** Steps of long runs with churn, two topics and messages that share a payload, smallest first. */
function stepsOfLongRuns(model: Model<FloodState>, only?: string[]): Step<FloodState>[] {
  const twins = range(4, 1).flatMap((origin) =>
    ["a", "b"].map((topic) => ({ ...M, topic, origin }))
  );
  const bounds = { peers: 6, topics: 2, messages: twins };
  const steps = [1, 2, 3].flatMap((seed) =>
    randomRun(model, bounds, { steps: 300, seed, only }).steps
  );
  return smallestFirst(steps, ({ before }) => before);
}

export const floodnetRuns = once(() => stepsOfLongRuns(floodnet));
export const shoutingRuns = once(() => stepsOfLongRuns(variants.shouting));

/** Forwards, unsubscribes and leaves: all with two peers, and then those of long runs. */
export const stepsToRank = once((): Step<FloodState>[] => {
  const steps: Step<FloodState>[] = [];
  explore(floodnet, { peers: 2, topics: 1, messages: 2 }, { onStep: (step) => steps.push(step) });
  const mustFall = ({ action }: Step<FloodState>) =>
    ["forward", "unsubscribe", "leave"].includes(action.type);
  const searched = smallestFirst(steps.filter(mustFall), ({ before }) => before);
  return [...searched, ...floodnetRuns().filter(mustFall)];
});

/** Forwards in large states, which expose a rank that counts down from a constant. */
export function* largeSteps(): Generator<{ where: string; step: Step<FloodState> }> {
  const publish = [{ type: "produce", message: M }, { type: "forward", peer: 1, message: M }];
  const forwardIn = (s: FloodState) => run(floodnet, s, publish).steps[1];
  for (const n of [12, 120, 1200, 12_000]) {
    const old = range(n, 1).map((i) => ({ ...M, payload: `old${String(i).padStart(5, "0")}` }));
    const s = network([[1, 2]]).map((p) => ({ ...p, seen: old }));
    yield { where: `two peers have each seen ${n} messages`, step: forwardIn(s) };
  }
  for (const n of [12, 120, 1200]) {
    const star = network(range(n, 2).map((id) => [1, id]));
    yield { where: `a peer has ${n} neighbors`, step: forwardIn(star) };
  }
}

/** Networks without messages that have a peer 1: all small ones, long lines, and what churn leaves. */
function* eachQuietNetwork(): Generator<FloodState> {
  for (const size of [1, 2, 3, 4]) {
    const peers = range(size, 1);
    const pairs = peers.flatMap((p) => peers.filter((q) => p < q).map((q) => [p, q]));
    for (const edges of subsets(pairs)) {
      for (const outsiders of subsets(peers)) {
        const subs = Object.fromEntries(outsiders.map((id) => [id, []]));
        yield network({ peers, edges }, { subs });
      }
    }
  }
  for (const n of [5, 6, 8, 30]) {
    const path = [1, ...range(n - 1, 2).reverse()];
    const edges = path.slice(1).map((id, i) => [path[i], id]);
    yield network(edges);
  }
  const churned: FloodState[] = [];
  const bounds = { peers: 3, topics: 1, messages: 1 };
  explore(floodnet, bounds, { only: CHURN, onState: (s) => churned.push(s) });
  const canPublish = (s: FloodState) => s.has(1) && sets.has(s.get(1).pubs, M.topic);
  yield* smallestFirst(churned.filter(canPublish), (s) => s);
  yield* stepsOfLongRuns(floodnet, CHURN).map(({ after }) => after).filter(canPublish);
}

export const quietNetworks = once(() => [...eachQuietNetwork()]);
