/** Small values that many tests share. */
import {
  type Action,
  type Bounds,
  floodnet,
  type FloodState,
  type Message,
  network,
  run,
  type Trace,
} from "../../lib/mod.ts";

export const m: Message = { payload: "m", topic: "a", origin: 1 };

export function within(peers: number, topics: number, messages: number): Bounds {
  return { peers, topics, messages };
}

export function produce(message = m): Action {
  return { type: "produce", message };
}

export function forward(peer: number, message = m): Action {
  return { type: "forward", peer, message };
}

/** A Floodnet state from what is special about each peer. The rest publishes on a and is empty. */
export function floodState(...peers: object[]): FloodState {
  const blank = { pubs: ["a"], subs: [], nsubs: {}, pending: [], seen: [] };
  return floodnet.fromJson(peers.map((p) => ({ ...blank, ...p })));
}

/** The Floodnet run of the paper's Figure 1. */
export function figure1(model = floodnet): Trace<FloodState> {
  return run(model, network([[1, 3], [2, 3]]), [
    produce(),
    forward(1),
    { type: "leave", peer: 1 },
    { type: "unsubscribe", peer: 2, topics: ["a"] },
    { type: "unsubscribe", peer: 3, topics: ["a"] },
    forward(3),
  ]);
}

/** Strings that careless code mistakes for something else. */
export const AWKWARD = [
  "__proto__",
  "constructor",
  "toString",
  "",
  " ",
  "0",
  "10",
  "café",
  "cafe\u0301",
  "🌊",
  "\ud83c",
  "a\u0000\n\uffff",
];
