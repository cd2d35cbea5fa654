/** Finds the shortest way to run forever in a graph of numbered states. */
import { IntList } from "../store/int_list.ts";

/** Edges between numbered states, added in order of their source, as the search finds them. */
export class Edges {
  readonly #starts = new IntList();
  readonly #targets = new IntList();

  add(from: number, to: number): void {
    this.#starts.padTo(from + 1, this.#targets.length);
    this.#targets.push(to);
  }

  from(id: number): Int32Array {
    const start = (i: number): number =>
      i < this.#starts.length ? this.#starts.items[i] : this.#targets.length;
    return this.#targets.items.subarray(start(id), start(id + 1));
  }
}

/** The states of a search. `first` gives the number of the first state that is `equal` to one. */
export interface States {
  readonly size: number;
  first(id: number): number;
}

/**
 * The loop for which the way there plus once around is shortest, as states from its first to one
 * that is `equal` to that. `depthOf` gives a state's distance from the start, and must grow with
 * its number.
 */
export function shortestLoop(
  edges: Edges,
  states: States,
  depthOf: (id: number) => number,
): number[] | undefined {
  const merged = mergeEqualStates(edges, states);
  const loop = shortestCycle(merged ?? edges, states.size, depthOf);
  if (!loop || !merged) return loop;
  const path = [loop[0]];
  for (const next of loop.slice(1)) {
    const targets = edges.from(path.at(-1)!);
    path.push(targets.find((to) => states.first(to) === next)!);
  }
  return path;
}

/**
 * The graph in which states that differ only in the order of their keys are one. There is none if
 * a rule can tell two such states apart, as a return to the one need not repeat from the other.
 */
function mergeEqualStates(edges: Edges, states: States): Edges | undefined {
  const targetsOf = (id: number): Set<number> =>
    new Set(edges.from(id).map((to) => states.first(to)));
  let hasEqualStates = false;
  for (let id = 0; id < states.size; id++) {
    const first = states.first(id);
    if (first === id) continue;
    if (targetsOf(id).symmetricDifference(targetsOf(first)).size > 0) return undefined;
    hasEqualStates = true;
  }
  if (!hasEqualStates) return undefined;
  const merged = new Edges();
  for (let id = 0; id < states.size; id++) {
    if (states.first(id) !== id) continue;
    for (const to of targetsOf(id)) merged.add(id, to);
  }
  return merged;
}

/** As {@link shortestLoop}, but back to the very state at which it begins. */
function shortestCycle(
  edges: Edges,
  states: number,
  depthOf: (id: number) => number,
): number[] | undefined {
  const inbound = peel(edges, states);
  let best: number[] | undefined;
  let bestLength = Infinity;
  for (let id = 0; id < states; id++) {
    if (inbound[id] === 0) continue;
    const room = bestLength - depthOf(id) - 1;
    if (room < 1) break;
    const loop = loopThrough(edges, id, room);
    if (!loop) continue;
    best = loop;
    bestLength = depthOf(id) + loop.length - 1;
  }
  return best;
}

/** Removes states that no edge enters until none is left. Loops keep a count above zero. */
function peel(edges: Edges, states: number): Int32Array {
  const inbound = new Int32Array(states);
  const free = new IntList();
  for (let id = 0; id < states; id++) for (const to of edges.from(id)) inbound[to]++;
  for (let id = 0; id < states; id++) if (inbound[id] === 0) free.push(id);
  for (let i = 0; i < free.length; i++) {
    for (const to of edges.from(free.items[i])) {
      inbound[to]--;
      if (inbound[to] === 0) free.push(to);
    }
  }
  return inbound;
}

/** A shortest loop from `start` to itself, of at most `limit` edges. */
function loopThrough(edges: Edges, start: number, limit: number): number[] | undefined {
  const parents = new Map<number, number>();
  let level = [start];
  for (let length = 1; length <= limit && level.length > 0; length++) {
    const next = [];
    for (const from of level) {
      for (const to of edges.from(from)) {
        if (to === start) {
          const loop = [start];
          for (let at = from; at !== start; at = parents.get(at)!) loop.push(at);
          return [start, ...loop.reverse()];
        }
        if (parents.has(to)) continue;
        parents.set(to, from);
        next.push(to);
      }
    }
    level = next;
  }
}
