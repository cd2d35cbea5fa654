/** Breadth-first search of the states that a model can reach within its bounds. */
import type { BoundedModel } from "../rules/bounded_model.ts";
import type { Action } from "../rules/rule.ts";
import { IntList } from "../store/int_list.ts";
import { Planner } from "../store/plans.ts";
import { StateStore } from "../store/state_store.ts";

/** How far a search has come. */
export interface Counts {
  /** How many states it has found. */
  states: number;
  /** How many steps it has taken between them. */
  transitions: number;
  /** The length of the longest shortest path. */
  depth: number;
}

/**
 * Watches a search. States are given by number. A method that returns true ends the search.
 *
 * States that differ only in the order of their keys are all visited, since a rule can tell them
 * apart, but they are `equal`, so they count as one. `isCounted` is false for such a repeat.
 */
export interface Observer {
  /** Called once for each state, before any step into it. */
  state?(id: number, isCounted: boolean): boolean | void;
  /** Called once for each transition. */
  step?(from: number, action: Action, to: number, isCounted: boolean): boolean | void;
  /** Called for each state in turn, after its transitions. One that is not admitted has none. */
  done?(id: number, isExpanded: boolean): boolean | void;
}

/** Decides how far a search goes. */
export interface Guide {
  /** Asked before each state is expanded. */
  mustStop(counts: Counts): boolean;
  /** Whether to go on from this state. */
  admits(id: number): boolean;
}

/** A transition, as seen from the state that it leaves. */
export interface Exit {
  readonly action: Action;
  readonly to: number;
}

const NO_PARENT = -1;

/** One search, and what it has found so far. */
export class Search<S> {
  readonly counts: Counts = { states: 0, transitions: 0, depth: 0 };
  readonly store: StateStore<S>;
  readonly planner: Planner<S>;
  /** The number of the state whose steps are being taken. All before it are done. */
  expanding = 0;
  /** The number of the last state from which a step has changed something. */
  lastToMove = -1;
  /** For each state, the state from which it was first reached. */
  readonly #parents = new IntList();
  /** For the first of several equal states, the transitions that were counted from any of them. */
  readonly #countedExits = new Map<number, Set<string>>();

  constructor(readonly bounded: BoundedModel<S>) {
    this.store = new StateStore(bounded.states.parts);
    this.planner = new Planner(bounded, this.store);
  }

  /**
   * Visits states in order of their distance from the start, so the first problem that the
   * observer sees is a nearest one. States are numbered as they are found, which makes the store
   * its own queue. Returns whether the search ran to its end.
   */
  run(observer: Observer, guide: Guide): boolean {
    for (const start of this.bounded.starts) {
      const ends = this.#reach(this.store.add(start), NO_PARENT, 0, observer);
      if (ends) return false;
    }
    for (let depth = 1; this.expanding < this.store.size; depth++) {
      const endOfLevel = this.store.size;
      for (; this.expanding < endOfLevel; this.expanding++) {
        if (guide.mustStop(this.counts)) return false;
        const isAdmitted = guide.admits(this.expanding);
        if (isAdmitted) {
          const ends = this.#expand(this.expanding, depth, observer, guide);
          if (ends) return false;
        }
        if (observer.done?.(this.expanding, isAdmitted)) return false;
      }
    }
    return true;
  }

  /** Takes every step from a state, to states at `depth`. Returns whether the observer ends the search. */
  #expand(from: number, depth: number, observer: Observer, guide: Guide): boolean {
    const row = this.store.row(from);
    const first = this.store.first(from);
    for (const plans of this.planner.plans(row)) {
      for (const { action, makers } of plans) {
        const to = this.store.addMade(makers, row);
        if (this.changes(from, to)) this.lastToMove = from;
        let isCounted = true;
        if (first !== from) isCounted = this.#countOnce(first, { action, to }, guide);
        if (isCounted) this.counts.transitions++;
        if (this.#reach(to, from, depth, observer)) return true;
        if (observer.step?.(from, action, to, isCounted)) return true;
      }
    }
    return false;
  }

  /** Notes state `id`, unless it is known. Returns whether the observer ends the search. */
  #reach(id: number, parent: number, depth: number, observer: Observer): boolean | void {
    if (id < this.#parents.length) return false;
    this.#parents.push(parent);
    const isCounted = this.store.first(id) === id;
    if (isCounted) {
      this.counts.states++;
      this.counts.depth = depth;
    }
    return observer.state?.(id, isCounted);
  }

  /** Notes an exit of a state that is equal to state `first`. Returns whether none had it before. */
  #countOnce(first: number, exit: Exit, guide: Guide): boolean {
    const keyOf = ({ action, to }: Exit): string => this.store.first(to) + JSON.stringify(action);
    if (!this.#countedExits.has(first)) {
      const exits = guide.admits(first) ? this.exitsOf(first) : [];
      this.#countedExits.set(first, new Set(exits.map(keyOf)));
    }
    const counted = this.#countedExits.get(first)!;
    const key = keyOf(exit);
    if (counted.has(key)) return false;
    counted.add(key);
    return true;
  }

  /** Whether a step between these states changes anything. The order of keys is no change. */
  changes(from: number, to: number): boolean {
    return this.store.first(from) !== this.store.first(to);
  }

  /** The transitions from state `id`. They are found again, which saves storing them. */
  exitsOf(id: number): Exit[] {
    const row = this.store.row(id);
    const plans = this.planner.plans(row).flat();
    return plans.map(({ action, makers }) => ({ action, to: this.store.addMade(makers, row) }));
  }

  /** The numbers of the states on a shortest path from a start to state `id`. */
  pathTo(id: number): number[] {
    const path = [];
    for (let at = id; at !== NO_PARENT; at = this.#parents.items[at]) path.push(at);
    return path.reverse();
  }
}
