/** Finds the shortest way to run forever in a graph of numbered states. */
import { Components } from "./components.ts";
import { Graph, shortestPath } from "./graph.ts";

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
  graph: Graph,
  states: States,
  depthOf: (id: number) => number,
): number[] | undefined {
  const merged = mergeEqualStates(graph, states);
  const loop = shortestCycle(merged ?? graph, states.size, depthOf);
  if (!loop || !merged) return loop;
  const path = [loop[0]];
  for (const next of loop.slice(1)) {
    const targets = graph.targetsOf(path.at(-1)!);
    path.push(targets.find((to) => states.first(to) === next)!);
  }
  return path;
}

/**
 * The graph in which states that differ only in the order of their keys are one. There is none if
 * a rule can tell two such states apart, as a return to the one need not repeat from the other.
 */
export function mergeEqualStates(graph: Graph, states: States): Graph | undefined {
  const targetsOf = (id: number): Set<number> =>
    new Set(graph.targetsOf(id).map((to) => states.first(to)));
  let hasEqualStates = false;
  for (let id = 0; id < states.size; id++) {
    const first = states.first(id);
    if (first === id) continue;
    if (targetsOf(id).symmetricDifference(targetsOf(first)).size > 0) return undefined;
    hasEqualStates = true;
  }
  if (!hasEqualStates) return graph;
  const merged = new Graph();
  for (let id = 0; id < states.size; id++) {
    if (states.first(id) !== id) continue;
    for (const to of targetsOf(id)) merged.add(id, to);
  }
  return merged;
}

/** As {@link shortestLoop}, but back to the very state at which it begins. */
function shortestCycle(
  graph: Graph,
  size: number,
  depthOf: (id: number) => number,
): number[] | undefined {
  const components = new Components(graph, size);
  const isOnLoop = new Uint8Array(size);
  components.splitAll((members) => {
    if (!components.hasLoop(members)) return;
    for (const id of members) isOnLoop[id] = 1;
  });

  let best: number[] | undefined;
  let bestLength = Infinity;
  for (let id = 0; id < size; id++) {
    if (!isOnLoop[id]) continue;
    const maxLength = bestLength - depthOf(id) - 1;
    if (maxLength < 1) break;
    const edges = shortestPath(graph, id, {
      mayVisit: (node) => components.numbers[node] === components.numbers[id],
      isGoal: (edge) => graph.target(edge) === id,
      maxLength,
    });
    if (!edges) continue;
    best = [id, ...edges.map((edge) => graph.target(edge))];
    bestLength = depthOf(id) + edges.length;
  }
  return best;
}
