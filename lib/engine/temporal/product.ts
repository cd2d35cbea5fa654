/**
 * Finds the fair runs that satisfy a formula. A node of the product is a state of the model together
 * with a move of the formula's automaton, so a path is a run on which the formula is being settled.
 * An infinite path ends up in one strongly connected component. It may stay there if a loop through
 * all of that component is fair and awaits nothing forever.
 */
import { Components } from "../graph/components.ts";
import { Graph, shortestPath } from "../graph/graph.ts";
import { IntList } from "../store/int_list.ts";
import { PairTable } from "../store/pair_table.ts";
import type { Automaton, Move } from "./automaton.ts";
import { type Duty, neglected } from "./fairness.ts";
import type { Lasso } from "./lasso.ts";
import type { StateSpace } from "./state_space.ts";

const NO_PARENT = -1;

export class Product<S> {
  readonly #space: StateSpace<S>;
  readonly #automaton: Automaton;
  readonly #graph = new Graph();
  /** Nodes are numbered in order of their distance from the first ones. */
  readonly #nodes = new PairTable();
  readonly #parents = new IntList();
  readonly #components: Components;
  /** For each node, whether it is in a component in which a run may stay, and whether it leads to one. */
  readonly #mayStay: Uint8Array;
  readonly #mayGoOn: Uint8Array;

  /** The product for the runs that begin in one of `starts`. */
  constructor(space: StateSpace<S>, automaton: Automaton, starts: Iterable<number>) {
    this.#space = space;
    this.#automaton = automaton;
    for (const state of starts) {
      for (const move of automaton.after(automaton.start, state)) {
        this.#reach(state, move, NO_PARENT);
      }
    }
    for (let node = 0; node < this.#nodes.size; node++) this.#expand(node);

    const { size } = this.#nodes;
    this.#components = new Components(this.#graph, size, () => space.search.pulse());
    this.#mayStay = new Uint8Array(size);
    this.#mayGoOn = new Uint8Array(size);
    this.#components.splitAll((members) => {
      this.#findPlacesToStay(members);
      if (!members.some((node) => this.#staysOrLeadsOn(node))) return;
      for (const node of members) this.#mayGoOn[node] = 1;
    });
  }

  /** For each state, 1 if it is among the starts and some fair run from it satisfies the formula. */
  satisfiable(): Uint8Array {
    const found = new Uint8Array(this.#space.size);
    for (let node = 0; node < this.#nodes.size; node++) {
      const isFirst = this.#parents.items[node] === NO_PARENT;
      if (isFirst && this.#mayGoOn[node]) found[this.#stateOf(node)] = 1;
    }
    return found;
  }

  /** Such a run, if there is one: a shortest way to a place where it may stay, and a loop there. */
  lasso(): Lasso | undefined {
    const entry = this.#mayStay.indexOf(1);
    if (entry < 0) return undefined;
    const way = [];
    let first = entry;
    while (this.#parents.items[first] !== NO_PARENT) {
      const parent = this.#parents.items[first];
      way.push(this.#graph.firstEdge(parent) + this.#graph.targetsOf(parent).indexOf(first));
      first = parent;
    }
    const edges = [...way.reverse(), ...this.#loopAt(entry)];
    const nodes = [first, ...edges.map((edge) => this.#graph.target(edge))];
    return {
      states: nodes.map((node) => this.#stateOf(node)),
      labels: edges.map((edge) => this.#graph.label(edge)),
      loopStart: way.length,
    };
  }

  #stateOf(node: number): number {
    return this.#nodes.left(node);
  }

  #moveOf(node: number): Move {
    return this.#automaton.moves[this.#nodes.right(node)];
  }

  #enabledAt(node: number): Set<Duty> {
    this.#space.search.pulse();
    return this.#space.enabledIn(this.#stateOf(node));
  }

  #reach(state: number, move: Move, parent: number): number {
    const node = this.#nodes.id(state, move.id);
    if (node === this.#parents.length) this.#parents.push(parent);
    return node;
  }

  #expand(node: number): void {
    const { graph, search } = this.#space;
    const state = this.#stateOf(node);
    const move = this.#moveOf(node);
    search.pulse();
    for (let edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
      const next = graph.target(edge);
      for (const nextMove of this.#automaton.after(move, next)) {
        this.#graph.add(node, this.#reach(next, nextMove, node), graph.label(edge));
      }
    }
  }

  #staysOrLeadsOn(node: number): boolean {
    return this.#mayStay[node] === 1 || this.#graph.targetsOf(node).some((to) => this.#mayGoOn[to]);
  }

  /** What is awaited at every one of these nodes. */
  #awaitedThroughout(nodes: readonly number[]): bigint {
    let awaited = this.#moveOf(nodes[0]).awaited;
    for (const node of nodes) awaited &= this.#moveOf(node).awaited;
    return awaited;
  }

  /** The duties that a loop through these nodes, by steps with these labels, neglects. */
  #neglectedBy(nodes: readonly number[], labels: Iterable<number>): Duty[] {
    const enabled = nodes.values().map((node) => this.#enabledAt(node));
    return neglected(enabled, this.#space.fairness.dutiesOf(labels));
  }

  /** The labels of the edges between the members of a component. */
  #labelsWithin(members: readonly number[]): Set<number> {
    const graph = this.#graph;
    const { numbers } = this.#components;
    const labels = new Set<number>();
    for (const node of members) {
      for (let edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
        if (numbers[graph.target(edge)] === numbers[node]) labels.add(graph.label(edge));
      }
    }
    return labels;
  }

  /** Marks the parts of a component in which a run may stay forever. */
  #findPlacesToStay(component: readonly number[]): void {
    const candidates = [component];
    while (candidates.length > 0) {
      const rest = this.#markOrNarrow(candidates.pop()!);
      this.#components.split(rest, (inner) => candidates.push(inner));
    }
  }

  /**
   * Marks a component if a run may stay in it forever, or else returns the nodes that are worth another
   * look. If it neglects a weak duty, so does every loop in it. If it neglects only strong ones, a loop
   * that keeps away from where those are enabled may not.
   */
  #markOrNarrow(members: readonly number[]): number[] {
    if (this.#awaitedThroughout(members) !== 0n || !this.#components.hasLoop(members)) return [];
    const duties = this.#neglectedBy(members, this.#labelsWithin(members));
    if (duties.some(({ assumption }) => !assumption.isStrong)) return [];
    if (duties.length === 0) {
      for (const node of members) this.#mayStay[node] = 1;
      return [];
    }
    const toAvoid = new Set(duties);
    return members.filter((node) => this.#enabledAt(node).isDisjointFrom(toAvoid));
  }

  /** The edges of a loop from `entry` that awaits nothing forever and neglects no duty. */
  #loopAt(entry: number): number[] {
    const graph = this.#graph;
    const { numbers } = this.#components;
    const mayVisit = (node: number): boolean => {
      this.#space.search.pulse();
      return numbers[node] === numbers[entry];
    };
    const returns = (edge: number): boolean => graph.target(edge) === entry;
    // It walks to the nearest thing that the loop so far lacks, until going back completes it.
    let walk: number[] = [];
    let at = entry;
    while (true) {
      const isBack = at === entry && walk.length > 0;
      const wayBack = isBack ? [] : shortestPath(graph, at, { mayVisit, isGoal: returns })!;
      const loop = walk.concat(wayBack);
      const helps = this.#testForHelp(loop);
      if (!helps) return loop;
      walk = walk.concat(shortestPath(graph, at, { mayVisit, isGoal: helps })!);
      at = graph.target(walk.at(-1)!);
    }
  }

  /** A test for the edges that would give `loop` something that it lacks, unless it lacks nothing. */
  #testForHelp(loop: readonly number[]): ((edge: number) => boolean) | undefined {
    const graph = this.#graph;
    const nodes = loop.map((edge) => graph.target(edge));
    const awaited = this.#awaitedThroughout(nodes);
    const duties = this.#neglectedBy(nodes, loop.map((edge) => graph.label(edge)));
    if (awaited === 0n && duties.length === 0) return undefined;
    return (edge) => {
      const to = graph.target(edge);
      if ((this.#moveOf(to).awaited & awaited) !== awaited) return true;
      const taken = this.#space.fairness.dutiesOf([graph.label(edge)]);
      const enabled = this.#enabledAt(to);
      const isExcused = (duty: Duty): boolean => !duty.assumption.isStrong && !enabled.has(duty);
      return duties.some((duty) => taken.has(duty) || isExcused(duty));
    };
  }
}
