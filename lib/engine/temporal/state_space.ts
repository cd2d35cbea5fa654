/** What a temporal check keeps of a search: the graph of states, their facts and their duties. */
import { Graph, NO_LABEL } from "../graph/graph.ts";
import type { ModelSearch } from "../search/model_search.ts";
import type { Exit, Observer } from "../search/search.ts";
import type { Duty, Fairness } from "./fairness.ts";

/** The values of some facts in one state, by their names. */
export type Values = Readonly<Record<string, boolean>>;

/** A state graph in which a skip is an edge from a state to itself. */
export class StateSpace<S = unknown> {
  /** Its labels are those of `fairness`. */
  readonly graph = new Graph();
  /** Whether the steps of every state are known. */
  isComplete = true;
  /** For each state. Those with the same values share one object. */
  readonly values: Values[] = [];

  constructor(readonly search: ModelSearch<S>, readonly fairness: Fairness) {}

  get size(): number {
    return this.values.length;
  }

  /** The observer that fills this in while the search runs. */
  observer(valuesOf: (s: S) => Values): Observer {
    const distinct = new Map<string, Values>();
    const memo = this.search.memoOf((s) => {
      const values = valuesOf(s);
      const key = Object.values(values).join();
      if (!distinct.has(key)) distinct.set(key, values);
      return distinct.get(key)!;
    });
    return {
      state: (id) => void this.values.push(memo.of(this.search.store.row(id))),
      step: (from, action, to) => {
        if (to !== from) this.graph.add(from, to, this.labelOf(from, { action, to }));
      },
      done: (id, isExpanded) => this.#addSkip(id, isExpanded),
    };
  }

  /** Adds the states that the search has found but, because of a limit, has not gone on from. */
  close(): void {
    for (let id = this.search.expanding; id < this.size; id++) this.#addSkip(id, false);
  }

  /** The label of a step. One that only reorders keys changes nothing, so it does no duty. */
  labelOf(from: number, { action, to }: Exit): number {
    return this.search.changes(from, to) ? this.fairness.labelOf(action) : NO_LABEL;
  }

  enabledIn(state: number): Set<Duty> {
    return this.fairness.dutiesOf(this.graph.labelsOf(state));
  }

  /** Where a state's steps are unknown, so is whether it may skip forever, unless all states may. */
  #addSkip(id: number, areStepsKnown: boolean): void {
    if (!areStepsKnown) this.isComplete = false;
    if (areStepsKnown || this.fairness.assumptions.length === 0) this.graph.add(id, id);
  }
}
