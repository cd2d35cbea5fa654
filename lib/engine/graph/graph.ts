/** A directed graph on the numbers 0, 1, 2, ..., small enough in memory for millions of edges. */
import { IntList } from "../store/int_list.ts";

/** The label of an edge that was given none. */
export const NO_LABEL = -1;

/** Edges are numbered too. Those that leave a node are `firstEdge(node)` up to `endEdge(node)`. */
export class Graph {
  readonly #firstEdges = new IntList();
  readonly #targets = new IntList();
  readonly #labels = new IntList();

  /** Edges must be added in order of their source, as a breadth-first search finds them. */
  add(from: number, to: number, label = NO_LABEL): void {
    this.#firstEdges.padTo(from + 1, this.#targets.length);
    this.#targets.push(to);
    this.#labels.push(label);
  }

  firstEdge(node: number): number {
    return node < this.#firstEdges.length ? this.#firstEdges.items[node] : this.#targets.length;
  }

  /** One more than the last edge that leaves `node`. */
  endEdge(node: number): number {
    return this.firstEdge(node + 1);
  }

  target(edge: number): number {
    return this.#targets.items[edge];
  }

  label(edge: number): number {
    return this.#labels.items[edge];
  }

  /** The targets of the edges that leave `node`. */
  targetsOf(node: number): Int32Array {
    return this.#targets.items.subarray(this.firstEdge(node), this.endEdge(node));
  }

  /** The labels of those edges. */
  labelsOf(node: number): Int32Array {
    return this.#labels.items.subarray(this.firstEdge(node), this.endEdge(node));
  }
}

/** What a path must do. */
export interface Errand {
  /** Whether the path may go to this node. */
  mayVisit(node: number): boolean;
  /** Whether the path may end with this edge. */
  isGoal(edge: number): boolean;
  readonly maxLength?: number;
}

/** The edges of a shortest path from `start` that does the errand. It has at least one. */
export function shortestPath(graph: Graph, start: number, errand: Errand): number[] | undefined {
  /** For each node that was reached: from which node, and by which edge. */
  const arrivals = new Map<number, { from: number; edge: number }>();
  function pathTo(node: number): number[] {
    const edges = [];
    for (let at = node; at !== start; at = arrivals.get(at)!.from) {
      edges.push(arrivals.get(at)!.edge);
    }
    return edges.reverse();
  }

  let level = [start];
  for (let length = 1; length <= (errand.maxLength ?? Infinity) && level.length > 0; length++) {
    const nextLevel = [];
    for (const from of level) {
      for (let edge = graph.firstEdge(from); edge < graph.endEdge(from); edge++) {
        const to = graph.target(edge);
        if (!errand.mayVisit(to)) continue;
        if (errand.isGoal(edge)) return [...pathTo(from), edge];
        if (to === start || arrivals.has(to)) continue;
        arrivals.set(to, { from, edge });
        nextLevel.push(to);
      }
    }
    level = nextLevel;
  }
}
