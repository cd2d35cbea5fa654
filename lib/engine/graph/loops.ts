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
 * its number. `pulse` is called all the time, so that a long run can report or be ended.
 */
export function shortestLoop(
  graph: Graph,
  states: States,
  depthOf: (id: number) => number,
  pulse: () => void = () => {},
): number[] | undefined {
  const merged = mergeEqualStates(graph, states);
  const loop = shortestCycle(merged ?? graph, states.size, depthOf, pulse);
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
  pulse: () => void,
): number[] | undefined {
  const components = new Components(graph, size, pulse);
  const { numbers } = components;
  // A loop is best entered at its lowest state, and its last step comes down to that.
  const mayBeLowest = new Uint8Array(size);
  components.splitAll((members) => {
    for (const from of members) {
      for (const to of graph.targetsOf(from)) {
        if (to <= from && numbers[to] === numbers[from]) mayBeLowest[to] = 1;
      }
    }
  });

  let best: number[] | undefined;
  let bestLength = Infinity;
  for (let id = 0; id < size; id++) {
    if (!mayBeLowest[id]) continue;
    const maxLength = bestLength - depthOf(id) - 1;
    if (maxLength < 1) break;
    const edges = shortestPath(graph, id, {
      mayVisit(node) {
        pulse();
        return node >= id && numbers[node] === numbers[id];
      },
      isGoal: (edge) => graph.target(edge) === id,
      maxLength,
    });
    if (!edges) continue;
    best = [id, ...edges.map((edge) => graph.target(edge))];
    bestLength = depthOf(id) + edges.length;
  }
  return best;
}
