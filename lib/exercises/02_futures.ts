/** For chapter 02: which states of Broadcastnet can follow which, if nobody leaves. */
import { broadcastnet, type BroadcastState, equal, type Message, sets } from "../mod.ts";
import { M, smallestFirst } from "./cases.ts";

/** A peer without its id. */
type Shape = { pubs: string[]; subs: string[]; seen: Message[] };

/**
 * Peers stay and keep their `pubs`, and a message that somebody has keeps exactly its holders.
 * That is enough: joins, changes of subscription and partial broadcasts can supply all the rest.
 */
export function canFollow(s: BroadcastState, u: BroadcastState): boolean {
  const holders = (state: BroadcastState, m: Message) =>
    state.ids.filter((id) => sets.has(state.get(id).seen, m));
  const peersStay = s.every((p) => u.has(p.id) && equal(p.pubs, u.get(p.id).pubs));
  const keepsHolders = (m: Message) => equal(holders(s, m), holders(u, m));
  return peersStay && s.every((p) => p.seen.every(keepsHolders));
}

/** Every network in which each of `ids` is absent or has one of the shapes, smallest first. */
function networks(ids: number[], shapes: Shape[]): BroadcastState[] {
  let lists: object[][] = [[]];
  for (const id of ids) {
    lists = lists.flatMap((without) => {
      const withPeer = shapes.map((shape) => [...without, { id, ...shape }]);
      return [without, ...withPeer];
    });
  }
  const states = lists.map((list) => broadcastnet.fromJson(list));
  return smallestFirst(states, (s) => s);
}

/** Every shape with one of the choices of pubs and of subs, and any of one or two messages seen. */
function shapes(pubsChoices: string[][], subsChoices: string[][], [m, n]: Message[]): Shape[] {
  const seenChoices = n ? [[], [m], [n], [m, n]] : [[], [m]];
  return pubsChoices.flatMap((pubs) =>
    subsChoices.flatMap((subs) => seenChoices.map((seen) => ({ pubs, subs, seen })))
  );
}

/** Pairs of states, with messages that differ only in their origin, topic or payload. */
export function* pairsOfStates(): Generator<[BroadcastState, BroadcastState]> {
  const families = [
    networks([1, 2], shapes([[], ["a"], ["b"]], [[], ["a"]], [M])),
    networks([1, 2, 3], shapes([["a"]], [[]], [M, { ...M, origin: 2 }])),
    networks([1, 2], shapes([["a", "b"]], [["b"]], [M, { ...M, topic: "b" }])),
    networks([2, 5], shapes([["a"]], [["a"]], [M, { ...M, payload: "n" }])),
  ];
  for (const states of families) {
    for (const s of states) {
      for (const u of states) yield [s, u];
    }
  }
}
