/**
 * A plan is what one action does to a state, put so that it fits every state that the rule cannot
 * tell from it (see `memo.ts`): it says how to make each part of the next state.
 */
import { isRecord } from "../../base/values.ts";
import type { BoundedModel } from "../rules/bounded_model.ts";
import { type Action, isSkip } from "../rules/rule.ts";
import type { Transition } from "../rules/transition.ts";
import { merge, type Universe } from "../rules/universe.ts";
import { Memo, unwatched, type WatchedPart } from "./memo.ts";
import type { Part, PartMaker, StateStore } from "./state_store.ts";
import { Trie } from "./trie.ts";

export interface Plan {
  readonly action: Action;
  readonly makers: readonly PartMaker[];
}

/** A new part that keeps the fields `carried` of the old part at `place`, and has the others as `given`. */
interface Edit {
  readonly place: number;
  readonly carried: readonly string[];
  readonly given: object;
}

type PlainRecord = Record<string, unknown>;

/** Runs the rules of a model, each once for all the states that look the same to it. */
export class Planner<S> {
  /** The names of the rules that have led somewhere. */
  readonly fired = new Set<string>();
  /** The names of the rules that have allowed an action which was not worth trying. */
  readonly passedOver = new Set<string>();

  readonly #bounded: BoundedModel<S>;
  readonly #store: StateStore<S>;
  readonly #transitions: readonly Transition<S>[];
  /** For each of those, the plans of its actions in a state. */
  readonly #memos: readonly Memo<Plan[]>[];
  /** For each part, whether it holds nothing from outside the bounds. */
  readonly #isWithinBounds: boolean[] = [];
  /** The universes of the parts that do. */
  readonly #widerUniverses = new Set<Universe>();
  /** Plans share their makers, which saves memory, and the work that an editor has done. */
  readonly #keepers: PartMaker[] = [];
  readonly #editors = new Trie<PartMaker>();

  constructor(bounded: BoundedModel<S>, store: StateStore<S>) {
    this.#bounded = bounded;
    this.#store = store;
    this.#transitions = bounded.transitions.filter(({ rule }) => !isSkip(rule));
    this.#memos = this.#transitions.map((transition) =>
      new Memo((parts) => this.#plan(transition, bounded.universe, parts))
    );
  }

  /** For each rule, the plans of its actions in the state with the parts `row`. */
  plans(row: readonly Part[]): Plan[][] {
    if (row.every((part) => this.#isWithin(part))) return this.#memos.map((memo) => memo.of(row));
    const universe = this.#bounded.universeWith(row.map(({ value }) => value));
    const parts = row.map(unwatched);
    return this.#transitions.map((transition) => this.#plan(transition, universe, parts));
  }

  /** All that the actions so far could name. */
  searched(): Universe {
    const { universe } = this.#bounded;
    return this.#widerUniverses.size === 0 ? universe : merge([universe, ...this.#widerUniverses]);
  }

  #isWithin({ id, value }: Part): boolean {
    if (this.#isWithinBounds[id] === undefined) {
      const universe = this.#bounded.universeWith([value]);
      this.#isWithinBounds[id] = universe === this.#bounded.universe;
      if (!this.#isWithinBounds[id]) this.#widerUniverses.add(universe);
    }
    return this.#isWithinBounds[id];
  }

  #plan(transition: Transition<S>, universe: Universe, old: readonly WatchedPart[]): Plan[] {
    const { join, split } = this.#bounded.states.parts;
    const state = join(old.map(({ value }) => value));
    const plans: Plan[] = [];
    for (const action of transition.candidates(state, universe)) {
      if (transition.unmet(state, action) !== undefined) continue;
      if (!transition.isWorthTrying(state, action)) {
        this.passedOver.add(transition.type);
        continue;
      }
      const next = split(transition.apply(state, action));
      plans.push({ action, makers: next.map((part) => this.#makerOf(part, old)) });
    }
    if (plans.length > 0) this.fired.add(transition.type);
    return plans;
  }

  /** A part is an old one as it was, an old one with some fields replaced, or all new. */
  #makerOf(value: unknown, old: readonly WatchedPart[]): PartMaker {
    const place = old.findIndex((part) => part.value === value);
    if (place >= 0) return this.#keeper(place);
    const edit = editBetween(old, value);
    if (edit) return this.#editor(edit);
    const part = this.#store.part(value);
    return () => part;
  }

  #keeper(place: number): PartMaker {
    this.#keepers[place] ??= (row) => row[place];
    return this.#keepers[place];
  }

  #editor({ place, carried, given }: Edit): PartMaker {
    // A copy reads its value in full, so an unread list that went anywhere else counts as read.
    const copy = this.#store.copyOf(given) as object;
    let node = this.#editors.to(copy).to(place);
    for (const field of carried) node = node.to(field);
    node.value ??= editor(this.#store, { place, carried, given: copy });
    return node.value;
  }
}

/** How `value` comes from the first old part of which it has kept an unread field, if there is one. */
function editBetween(old: readonly WatchedPart[], value: unknown): Edit | undefined {
  if (!isRecord(value)) return undefined;
  for (let place = 0; place < old.length; place++) {
    const { value: before, unread } = old[place];
    const carried = unread.filter((field) => value[field] === (before as PlainRecord)[field]);
    if (carried.length === 0) continue;
    const given = { ...value };
    for (const field of carried) given[field] = null; // The field keeps its place among the keys.
    return { place, carried, given };
  }
}

/** Makes an edit, once for each old part that it meets. */
function editor<S>(store: StateStore<S>, { place, carried, given }: Edit): PartMaker {
  const results = new Map<number, Part>();
  return (row) => {
    const old = row[place];
    const known = results.get(old.id);
    if (known) return known;
    const value: PlainRecord = { ...given };
    for (const field of carried) value[field] = (old.value as PlainRecord)[field];
    const part = store.part(value);
    results.set(old.id, part);
    return part;
  };
}
