/**
 * Which runs count. A duty is a set of actions that a run may not neglect forever. It is enabled in a
 * state if one of its actions would change that state. A weak duty is neglected by a loop that has
 * it enabled all the way round and never takes it; a strong one, by a loop that has it enabled at all.
 */
import { NO_LABEL } from "../graph/graph.ts";
import type { Action } from "../rules/rule.ts";
import { Interner } from "../store/interner.ts";

/** An entry of the option `fair` or `stronglyFair`. */
export interface Assumption {
  /** The name of its test, if that has one, or else where it was given, as in "fair[0]". */
  readonly place: string;
  readonly isStrong: boolean;
  /** A rule, each of whose actions is a duty of its own, or a test whose actions are one duty. */
  readonly actions: string | ((action: Action) => boolean);
}

export interface Duty {
  readonly assumption: Assumption;
  /** Its one action, if it comes from the name of a rule. */
  readonly action?: Action;
}

/** Sorts actions into duties. The steps of a state graph are labelled with the duties that they do. */
export class Fairness {
  /** For each assumption, its duties so far: by their action, or the one of a test by undefined. */
  readonly #duties = new Map<Assumption, Map<Action | undefined, Duty>>();
  readonly #dutiesByLabel: (readonly Duty[])[] = [];
  /** Equal actions have one copy, and that has a label. */
  readonly #actions = new Interner();
  readonly #labelsOfCopies = new Map<Action, number>();
  /** A search hands over the very same objects again and again. */
  readonly #labels = new WeakMap<Action, number>();

  constructor(readonly assumptions: readonly Assumption[]) {
    for (const assumption of assumptions) this.#duties.set(assumption, new Map());
  }

  /** The label of a step by `action` that changes the state. */
  labelOf(action: Action): number {
    if (this.assumptions.length === 0) return NO_LABEL;
    const known = this.#labels.get(action);
    if (known !== undefined) return known;
    const copy = this.#actions.first(this.#actions.intern(action)) as Action;
    if (!this.#labelsOfCopies.has(copy)) {
      this.#dutiesByLabel.push(this.assumptions.flatMap((one) => this.#dutiesFor(one, copy)));
      this.#labelsOfCopies.set(copy, this.#dutiesByLabel.length - 1);
    }
    const label = this.#labelsOfCopies.get(copy)!;
    this.#labels.set(action, label);
    return label;
  }

  /** The duty under this assumption to which `action` belongs, if there is one. */
  #dutiesFor(assumption: Assumption, action: Action): Duty[] {
    const { actions } = assumption;
    const isRule = typeof actions === "string";
    const belongs = isRule ? action.type === actions : actions(action);
    if (!belongs) return [];
    const duties = this.#duties.get(assumption)!;
    const own = isRule ? action : undefined;
    if (!duties.has(own)) duties.set(own, { assumption, action: own });
    return [duties.get(own)!];
  }

  /** The duties that steps with these labels do. */
  dutiesOf(labels: Iterable<number>): Set<Duty> {
    const duties = new Set<Duty>();
    for (const label of labels) {
      if (label === NO_LABEL) continue;
      for (const duty of this.#dutiesByLabel[label]) duties.add(duty);
    }
    return duties;
  }

  /** The assumptions under which no action has fallen. */
  idleAssumptions(): Assumption[] {
    return this.assumptions.filter((assumption) => this.#duties.get(assumption)!.size === 0);
  }
}

/** The duties that a loop neglects, given those enabled in each of its states and those that it takes. */
export function neglected(enabled: Iterable<ReadonlySet<Duty>>, taken: ReadonlySet<Duty>): Duty[] {
  const timesEnabled = new Map<Duty, number>();
  let states = 0;
  for (const duties of enabled) {
    states++;
    for (const duty of duties) timesEnabled.set(duty, (timesEnabled.get(duty) ?? 0) + 1);
  }
  return [...timesEnabled.keys()]
    .filter((duty) => !taken.has(duty))
    .filter((duty) => duty.assumption.isStrong || timesEnabled.get(duty) === states);
}
