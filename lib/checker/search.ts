/** Breadth-first search of every reachable state. */
import { IntList } from "./int_list.ts";
import { StateStore } from "./state_store.ts";
import type { TransitionSystem } from "./system.ts";

/** How far a search has come. `depth` is the length of the longest shortest path. */
export interface Counts {
  states: number;
  transitions: number;
  depth: number;
}

/** Watches a search. A method that returns true ends it. */
export interface Observer<S, A> {
  /** Called once for each state, before any step into it. */
  state?(state: S, id: number): boolean | void;
  /** Called once for each transition. */
  step?(before: S, action: A, from: number, to: number): boolean | void;
  /** Called before each state is expanded. */
  tick?(counts: Counts): boolean | void;
}

/** One search, and what it has found so far. */
export class Search<S, A> {
  readonly counts: Counts = { states: 0, transitions: 0, depth: 0 };
  readonly store: StateStore<S>;
  protected readonly system: TransitionSystem<S, A>;
  /** For each state, the state from which it was first reached. */
  readonly #parents = new IntList();

  constructor(system: TransitionSystem<S, A>) {
    this.system = system;
    this.store = new StateStore(system.parts);
  }

  /**
   * Visits states in order of their distance from the start, so the first problem that the
   * observer sees is a nearest one. States are numbered as they are found, which makes the store
   * its own queue. Returns whether the search ran to its end.
   */
  run(observer: Observer<S, A>): boolean {
    const { store, counts, system } = this;
    const found = (id: number, parent: number, depth: number): boolean | void => {
      this.#parents.push(parent);
      counts.states++;
      counts.depth = depth;
      return observer.state?.(store.get(id), id);
    };
    if (found(store.add(system.initial), -1, 0)) return false;

    for (let from = 0, depth = 0, levelEnd = 1; from < store.size; from++) {
      if (from === levelEnd) [depth, levelEnd] = [depth + 1, store.size];
      if (observer.tick?.(counts)) return false;
      const before = store.visit(from);
      for (const action of system.actions(before)) {
        const to = store.add(system.next(before, action));
        counts.transitions++;
        if (to === counts.states && found(to, from, depth + 1)) return false;
        if (observer.step?.(before, action, from, to)) return false;
      }
    }
    return true;
  }

  /** The numbers of the states on a shortest path from the start to state `id`. */
  pathTo(id: number): number[] {
    const path = [];
    for (let at = id; at >= 0; at = this.#parents.items[at]) path.push(at);
    return path.reverse();
  }

  /** The actions that lead along `path`. They are found again, which saves storing them. */
  actionsAlong(path: readonly number[], allowed: (action: A) => boolean = () => true): A[] {
    return path.slice(1).map((to, i) => {
      const before = this.store.get(path[i]);
      const action = this.system.actions(before).find((action) =>
        allowed(action) && this.store.add(this.system.next(before, action)) === to
      );
      if (action !== undefined) return action;
      throw new Error(
        "A step gave another result when it was taken again. " +
          "A rule must depend on its state and action alone: no randomness, no outside variables.",
      );
    });
  }
}
