/**
 * Splits a graph into its strongly connected components: the largest sets of nodes that can all
 * reach each other. Every loop lies within one. This is Tarjan's algorithm, without recursion.
 */
import type { Graph } from "./graph.ts";

/** In the place of a position: a node that is yet to be found, and one that is not to be entered. */
const UNSEEN = -1;
const CLOSED = 2 ** 31 - 1;

/** Is given the nodes of a component. It may split them further. */
type Visitor = (members: number[]) => void;

export class Components {
  /** For each node, the number of the last component in which it was put. */
  readonly numbers: Int32Array;

  readonly #graph: Graph;
  readonly #pulse: () => void;
  /** For each node that is found and in no component yet: the first such node that it can reach. */
  readonly #lowest: Int32Array;
  readonly #position: Int32Array;
  readonly #nextEdge: Int32Array;
  #count = 0;

  /** `pulse` is called all the time, so that a long run can report or be ended. */
  constructor(graph: Graph, size: number, pulse: () => void = () => {}) {
    this.#graph = graph;
    this.#pulse = pulse;
    this.numbers = new Int32Array(size);
    this.#lowest = new Int32Array(size).fill(CLOSED);
    this.#position = new Int32Array(size);
    this.#nextEdge = new Int32Array(size);
  }

  /** Visits the components of the whole graph, each after all others that it can reach. */
  splitAll(visit: Visitor): void {
    this.split(Int32Array.from(this.numbers.keys()), visit);
  }

  /** Likewise for the part of the graph that has just these nodes. */
  split(nodes: Int32Array | readonly number[], visit: Visitor): void {
    for (const node of nodes) this.#lowest[node] = UNSEEN;
    for (const node of nodes) {
      if (this.#lowest[node] === UNSEEN) this.#searchFrom(node, visit);
    }
  }

  /** Whether a loop goes through the component with these members. */
  hasLoop(members: readonly number[]): boolean {
    return members.length > 1 || this.#graph.targetsOf(members[0]).includes(members[0]);
  }

  #searchFrom(root: number, visit: Visitor): void {
    const graph = this.#graph;
    const lowest = this.#lowest;
    /** The nodes that are found and in no component yet, and the way from the root to the latest. */
    const open: number[] = [];
    const path: number[] = [];
    const enter = (node: number): void => {
      this.#pulse();
      this.#position[node] = open.length;
      this.#nextEdge[node] = graph.firstEdge(node);
      lowest[node] = open.length;
      open.push(node);
      path.push(node);
    };

    enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      const edge = this.#nextEdge[node];
      if (edge === graph.endEdge(node)) {
        path.pop();
        if (lowest[node] === this.#position[node]) this.#close(open.splice(lowest[node]), visit);
      } else if (lowest[graph.target(edge)] === UNSEEN) {
        enter(graph.target(edge));
      } else {
        lowest[node] = Math.min(lowest[node], lowest[graph.target(edge)]);
        this.#nextEdge[node]++;
      }
    }
  }

  #close(members: number[], visit: Visitor): void {
    this.#count++;
    for (const node of members) {
      this.#lowest[node] = CLOSED;
      this.numbers[node] = this.#count;
    }
    visit(members);
  }
}
