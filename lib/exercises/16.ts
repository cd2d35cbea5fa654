/**
 * Checks the answers to the exercises of chapter 16. Each compares a student's reading of one of
 * the paper's listings with the lib.
 */
import { show } from "../base/text.ts";
import { readField } from "../engine/states/fields.ts";
import {
  bnJoinWitness,
  bnTopicsWitness,
  broadcastnet,
  type BroadcastState,
  draw,
  equal,
  floodnet,
  type FloodState,
  gallery,
  type Message,
  randomRun,
  run,
} from "../mod.ts";
import { judgePeers, M, reached, smallestFirst } from "./cases.ts";
import { attempt, correct, exercise, notYet } from "./feedback.ts";

export { TODO } from "./feedback.ts";

const MESSAGES: Message[] = [M, { ...M, origin: 2 }, { ...M, topic: "b" }, { ...M, payload: "n" }];

/** A Broadcastnet of these peers, with nothing else to tell them apart. */
function among(ids: readonly number[]): BroadcastState {
  return broadcastnet.fromJson(ids.map((id) => ({ id, pubs: [], subs: [], seen: [] })));
}

/** The states of a few long runs, and each again with peer 1 unable to publish on b. */
function floodStates(): FloodState[] {
  const bounds = { peers: 3, topics: 2, messages: MESSAGES };
  const states = [1, 2, 3, 4].flatMap((seed) =>
    randomRun(floodnet, bounds, { steps: 60, seed }).states
  );
  const limited = states.map((s) =>
    s.map((p) => ({ ...p, pubs: p.id === 1 ? ["a"] : ["a", "b"] }))
  );
  return smallestFirst([...states, ...limited], (s) => s);
}

/** Small states in which a peer may be absent, or differ in any one of its fields. */
function broadcastStates(): BroadcastState[] {
  const kinds = [{}, { subs: ["a"] }, { subs: ["a", "b"] }, { pubs: ["a"] }, { seen: [M] }];
  const choices = (id: number) => [
    [],
    ...kinds.map((kind) => [{ id, pubs: [], subs: [], seen: [], ...kind }]),
  ];
  const pairs = (first: number, second: number) =>
    choices(first).flatMap((p) => choices(second).map((q) => broadcastnet.fromJson([...p, ...q])));
  // With peer 0 in the place of peer 1, two first entries can differ in nothing but their keys.
  return [...pairs(1, 2), ...pairs(0, 2).filter((s) => s.has(0))];
}

export const check = {
  receivers: exercise((answer: number[]) => {
    const action = { type: "broadcast-partial", message: M, receivers: [2, 3, 4, 6] };
    const trace = run(broadcastnet, among([1, 2, 3, 5, 6]), [action]);
    const why = "Peer 4 never comes, so it stays at the head of the list and 6 is never looked at.";
    const nudge = "Write down the arguments of each recursive call. When does ps get shorter?";
    return judgePeers(answer, reached(trace.last), why, draw(trace, "The call."), nudge);
  }),

  mayProduce: exercise((allowed: (s: FloodState, m: Message) => unknown) => {
    for (const s of floodStates()) {
      for (const message of MESSAGES) {
        const picture = () => gallery({ s }, `The message is ${show(message)}.`);
        const yours = attempt(allowed, [s, message], (_, result) => Boolean(result), picture);
        const expected = !floodnet.whyNot(s, { type: "produce", message });
        if (yours === expected) continue;
        return notYet(`You return ${yours} here, and the listing does not.`, picture());
      }
    }
    return correct("It agrees with the precondition of produce on every case tried.");
  }),

  topicsWitness: exercise((find: (s: BroadcastState, u: BroadcastState) => unknown) => {
    const states = broadcastStates();
    for (const s of states) {
      for (const u of states) {
        const picture = () => gallery({ s, u }, "The two arguments.");
        const yours = attempt(find, [s, u], (_, result) => result ?? undefined, picture);
        if (equal(yours, bnTopicsWitness(s, u))) continue;
        return notYet(`You return ${show(yours)} here, and the listing does not.`, picture());
      }
    }
    return correct("It agrees with bnTopicsWitness, also on pairs that no step joins.");
  }),

  falseNewcomer: exercise((before: number[], after: number[]) => {
    const readIds = (ids: unknown) => readField("A list of peers", "peers", ids) as number[];
    const s = among(readIds(before));
    const u = among(readIds(after));
    const picture = gallery({ s, u }, "Your two states.");
    const found = bnJoinWitness(s, u);
    if (u.ids.length <= s.ids.length) return notYet("u must have more peers than s.", picture);
    if (!found || !s.has(found.id)) {
      return notYet("The finder names a true newcomer here.", picture);
    }
    return correct(`It names peer ${found.id}, which was there all along.`, picture);
  }),
};
