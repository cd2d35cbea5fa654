/** Runs of a model, taken step by step. */
import { expectList, mismatch } from "../../base/expect.ts";
import { Refusal } from "./errors.ts";
import { internalsOf, type Model } from "./model.ts";
import type { Action, Step } from "./rule.ts";
import type { ActionOf, AnyRules } from "./rule_types.ts";

/** A run of a model: `actions[i]` leads from `states[i]` to `states[i + 1]`. Made by {@link run}. */
export class Trace<S, out A = AnyRules> {
  /** Takes the lists as they are. Use {@link run}, which checks every step. */
  constructor(
    /** The model whose run it is. */
    readonly model: Model<S, A>,
    /** Its states, from the start. */
    readonly states: readonly S[],
    /** Its actions, of which there is one fewer. */
    readonly actions: readonly Action[],
  ) {
    Object.freeze(states);
    Object.freeze(actions);
    Object.freeze(this);
  }

  /** The final state. */
  get last(): S {
    return this.states[this.actions.length];
  }

  /** Each action, with the states on either side. */
  get steps(): Step<S>[] {
    return this.actions.map((action, i) => ({
      before: this.states[i],
      action,
      after: this.states[i + 1],
    }));
  }

  /** This run, continued by `actions`. */
  extend<Type extends string>(actions: readonly ActionOf<A, Type>[]): Trace<S, A> {
    const { readAction, take } = internalsOf("The trace's model", this.model);
    const states = [...this.states];
    const taken = [...this.actions];
    for (const given of expectList("The actions of a run", actions)) {
      const place = `Step ${states.length}`;
      const action = readAction(`${place}: the action`, given);
      try {
        const step = take(states[taken.length], action);
        states.push(step.after);
        taken.push(step.action);
      } catch (error) {
        throw error instanceof Refusal ? new Refusal(`${place}: ${error.message}`) : error;
      }
    }
    return new Trace(this.model, states, taken);
  }
}

/**
 * Takes `actions` one after another from `start`.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { defineModel } from "../../mod.ts";
 * const rules = { up: { apply: (n: number) => n + 1 } };
 * const counter = defineModel({ name: "Counter", initial: 0, rules });
 * assertEquals(run(counter, 5, [{ type: "up" }, { type: "skip" }]).states, [5, 6, 6]);
 * ```
 */
export function run<S, A = AnyRules, Type extends string = string>(
  model: Model<S, A>,
  start: S,
  actions: readonly ActionOf<A, Type>[],
): Trace<S, A> {
  const first = internalsOf("run: the model", model).states.accept("run: the start state", start);
  return new Trace(model, [first], []).extend(actions);
}

export function expectTrace(what: string, value: unknown): void {
  if (!(value instanceof Trace)) mismatch(what, "a trace, as run or flood returns", value);
}
