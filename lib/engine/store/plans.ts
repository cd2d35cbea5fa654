/**
 * A plan is what one action does to a state, put so that it fits every state that the rule cannot
 * tell from it (see `memo.ts`): it says how to make each part of the next state.
 */
import { isRecord } from "../../base/values.ts";
import type { Bounded } from "../rules/bounded.ts";
import type { Action } from "../rules/rule.ts";
import type { Transition } from "../rules/transition.ts";
import { merge, type Universe } from "../rules/universe.ts";
import { Interner } from "./interner.ts";
import { Memo } from "./memo.ts";
import type { Maker, Part, StateStore } from "./state_store.ts";

export interface Plan {
  readonly action: Action;
  readonly makers: readonly Maker[];
}

/** Runs the rules of a system, each once for all the states that look the same to it. */
export class Planner<S> {
  /** The names of the rules that have allowed an action which was not worth trying. */
  readonly passedOver = new Set<string>();
  readonly #system: Bounded<S>;
  readonly #store: StateStore<S>;
  /** For each rule, the plans of its actions in a state. */
  readonly #memos: readonly Memo<Plan[]>[];
  readonly #fired = new Set<Transition<S>>();
  /** For each part, whether it holds nothing from outside the bounds. */
  readonly #within: boolean[] = [];
  /** The worlds of those that do. */
  readonly #wider = new Set<Universe>();
  /** Plans share their makers. */
  readonly #keepers: Maker[] = [];
  readonly #edits = new Interner();
  readonly #editors = new Map<unknown, Maker>();

  constructor(system: Bounded<S>, store: StateStore<S>) {
    [this.#system, this.#store] = [system, store];
    this.#memos = system.transitions.map((rule) =>
      new Memo((parts, unread) => this.#plan(rule, system.world, parts, unread))
    );
  }

  /** For each rule, the plans of its actions in the state with the parts `row`. */
  plans(row: readonly Part[]): Plan[][] {
    if (row.every(this.#isWithin, this)) return this.#memos.map((memo) => memo.of(row));
    const parts = row.map(({ value }) => value), world = this.#system.worldOf(parts);
    return this.#system.transitions.map((rule) =>
      this.#plan(rule, world, parts, row.map(() => []))
    );
  }

  /** All that the actions so far could name. */
  searched(): Universe {
    const { world } = this.#system;
    return this.#wider.size === 0 ? world : merge([world, ...this.#wider]);
  }

  /** The names of the rules that have not fired. */
  unused(): string[] {
    return this.#system.transitions.filter((rule) => !this.#fired.has(rule)).map(({ type }) =>
      type
    );
  }

  #isWithin({ id, value }: Part): boolean {
    if (this.#within[id] !== undefined) return this.#within[id];
    const world = this.#system.worldOf([value]);
    if (world !== this.#system.world) this.#wider.add(world);
    return this.#within[id] = world === this.#system.world;
  }

  #plan(
    rule: Transition<S>,
    world: Universe,
    old: unknown[],
    unread: readonly (readonly string[])[],
  ): Plan[] {
    const { parts } = this.#system.states, state = parts.join(old);
    const plans: Plan[] = [];
    for (const action of rule.candidates(state, world)) {
      if (rule.unmet(state, action) !== undefined) continue;
      if (!rule.isWorthTrying(state, action)) {
        this.passedOver.add(rule.type);
        continue;
      }
      const next = parts.split(rule.apply(state, action));
      plans.push({ action, makers: next.map((part) => this.#maker(part, old, unread)) });
    }
    if (plans.length > 0) this.#fired.add(rule);
    return plans;
  }

  /** A part is an old one as it was, an old one with some fields replaced, or all new. */
  #maker(part: unknown, old: unknown[], unread: readonly (readonly string[])[]): Maker {
    const same = old.indexOf(part);
    if (same >= 0) return this.#keepers[same] ??= keeper(same);
    for (let place = 0; place < old.length && isRecord(part); place++) {
      const carried = unread[place].filter((f) => part[f] === (old[place] as typeof part)[f]);
      if (carried.length === 0) continue;
      // Interning reads a value in full, so an unread list that went anywhere else counts as read.
      const edit = this.#edits.intern([without(part, carried), carried, place]);
      if (!this.#editors.has(edit)) this.#editors.set(edit, editor(this.#store, edit));
      return this.#editors.get(edit)!;
    }
    return constant(this.#store.part(part));
  }
}

/** `part` with null in the place of those fields. */
function without(part: unknown, fields: readonly string[]): unknown {
  const copy = { ...part as Record<string, unknown> };
  for (const name of fields) copy[name] = null;
  return copy;
}

function keeper(place: number): Maker {
  return (row) => row[place];
}

function constant(part: Part): Maker {
  return () => part;
}

/** Takes the `carried` fields from the old part at `place`, and the others from `given`. */
function editor<S>(store: StateStore<S>, edit: unknown): Maker {
  const [given, carried, place] = edit as [object, string[], number];
  const results = new Map<number, Part>();
  return (row) => {
    let result = results.get(row[place].id);
    if (!result) {
      const old = row[place].value as Record<string, unknown>;
      result = store.part({ ...given, ...Object.fromEntries(carried.map((f) => [f, old[f]])) });
      results.set(row[place].id, result);
    }
    return result;
  };
}
