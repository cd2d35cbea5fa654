import { expectBoolean, expectList, expectRecord } from "../../base/expect.ts";
import { list, show } from "../../base/text.ts";
import { deepFreeze, equal } from "../../base/values.ts";
import { type Describer, shown } from "../states/describe.ts";
import { type Fields, readFields } from "../states/fields.ts";
import { expectIntact } from "../states/intact.ts";
import { isMessage } from "../states/message.ts";
import { Network } from "../states/network.ts";
import { shareMessages } from "../states/sharing.ts";
import type { StateKind } from "../states/state_kind.ts";
import { actionsWithin, offered } from "./actions.ts";
import { blame, refusalText } from "./errors.ts";
import type { Action, ActionFields, Arguments, Rule } from "./rule.ts";
import { NOTHING, sortOf, type Universe, universeOf } from "./universe.ts";

/**
 * A rule at work in a model. Steps, relations and searches all go through here, so they agree,
 * and an error in a student's rule is reported with its action and state.
 */
export class Transition<S> {
  readonly fields: ActionFields<S>;
  /** The fields as they are read without a state at hand. */
  readonly #kinds: Fields;
  readonly #model: Describer<S>;
  readonly #states: StateKind<S>;
  readonly #conditions: string[];
  readonly #tests: ((s: S, action: Arguments) => boolean)[];
  readonly #listed = new WeakMap<Universe, (s: S) => readonly Action[]>();

  constructor(
    model: Describer<S>,
    states: StateKind<S>,
    readonly type: string,
    readonly rule: Rule<S>,
  ) {
    [this.#model, this.#states, this.fields] = [model, states, rule.fields ?? {}];
    this.#kinds = Object.fromEntries(
      Object.entries(this.fields).map(([name, k]) => [name, typeof k === "function" ? "value" : k]),
    );
    this.#conditions = Object.keys(rule.requires ?? {});
    this.#tests = Object.values(rule.requires ?? {});
  }

  /** A checked, frozen copy of an action of this rule. */
  read(what: string, action: Record<string, unknown>): Action {
    expectIntact(what, action);
    const { type: _, ...fields } = action;
    return deepFreeze(shareMessages({ type: this.type, ...readFields(what, this.#kinds, fields) }));
  }

  /**
   * `action` as the rule receives it in `s`: a value from a list is the very one in the list. If
   * the state does not offer that value, the condition that fails.
   */
  place(s: S, action: Action): Action | string {
    let placed: Action = { type: this.type };
    for (const [name, kind] of Object.entries(this.fields)) {
      let value = action[name];
      if (typeof kind !== "string") {
        const values = typeof kind === "function"
          ? this.#blaming(s, placed, () => offered(name, kind, s, placed))
          : kind;
        value = shareMessages(values.find((choice) => equal(choice, action[name])));
        if (value === undefined) {
          return `its ${name} is on offer (here: ${list(values.map(show), "or") || "none"})`;
        }
      }
      placed = { ...placed, [name]: value };
    }
    return deepFreeze(placed);
  }

  /** The first condition of the precondition that fails, if any does. */
  unmet(s: S, action: Action): string | undefined {
    try {
      for (let i = 0; i < this.#tests.length; i++) {
        const met = this.#tests[i](s, action as Arguments);
        if (met === true) continue;
        if (met !== false) expectBoolean(`The result of "${this.#conditions[i]}"`, met);
        return this.#conditions[i];
      }
    } catch (error) {
      throw this.blame(error, s, action);
    }
  }

  /** The words of the refusal of `action`, for which `unmet` fails. */
  refusal(s: S, action: Action, unmet: string): string {
    const named = (wanted: string): number[] =>
      Object.keys(this.fields).filter((name) => this.fields[name] === wanted)
        .flatMap((name) => action[name] as number[]);
    const [actor = isMessage(action.message) ? action.message.origin : undefined, ...others] =
      named("peer");
    // The first condition is about who acts. Past it, an actor that is absent is meant to be.
    const first = unmet === this.#conditions[0];
    const actors = actor !== undefined && (first || s instanceof Network && s.has(actor))
      ? [actor]
      : [];
    const peers = first
      ? actors
      : [...actors, ...[...others, ...named("peers")].filter((id) => id !== actor)];
    const { contract } = this.rule, condition = contract ? `${unmet} (${contract})` : unmet;
    return refusalText(this.#model.name, condition, action, shown(this.#model, s), peers);
  }

  /** Every action within `world`, allowed or not, as a function of the state. */
  within(world: Universe): (s: S) => readonly Action[] {
    let actions = this.#listed.get(world);
    if (!actions) this.#listed.set(world, actions = actionsWithin(this.type, this.fields, world));
    return actions;
  }

  /** The actions within `world` that `s` offers, allowed or not. */
  candidates(s: S, world: Universe): readonly Action[] {
    const actionsIn = this.within(world);
    return this.#blaming(s, undefined, () => actionsIn(s));
  }

  /** Whether a search takes `action`, which is allowed in `s`. */
  isWorthTrying(s: S, action: Action): boolean {
    if (!this.rule.worthTrying) return true;
    return this.#blaming(s, action, () => {
      const answer = this.rule.worthTrying!(s, action as Arguments);
      return expectBoolean("The result of worthTrying", answer);
    });
  }

  /** The actions within `world` that a search takes in `s`. */
  tried(s: S, world: Universe): Action[] {
    return this.candidates(s, world)
      .filter((action) => this.unmet(s, action) === undefined && this.isWorthTrying(s, action));
  }

  /** The next state, not yet checked or frozen. */
  apply(s: S, action: Action): S {
    try {
      const next = this.rule.apply(s, action as Arguments);
      expectIntact("Its result", next, s);
      return this.#states.complete(next, s);
    } catch (error) {
      throw this.blame(error, s, action);
    }
  }

  /**
   * Every relation of the paper has this shape. Guess the action from the two states, check its
   * precondition, take the step, and compare. Returns the guesses that survive.
   */
  explain(s: S, u: S): Action[] {
    return this.guesses(s, u).filter((action) =>
      this.unmet(s, action) === undefined && equal(this.apply(s, action), u)
    );
  }

  /** What the witness finder offers. */
  guesses(s: S, u: S): readonly Action[] {
    if (!this.rule.witnesses) {
      const world = Object.values(this.fields).some(sortOf) ? universeOf(s, u) : NOTHING;
      return this.candidates(s, world);
    }
    return this.#blaming(
      s,
      undefined,
      () =>
        expectList("The result of witnesses", this.rule.witnesses!(s, u))
          .map((fields) => this.read("a witness", expectRecord("a witness", fields))),
    ).map((action) => this.place(s, action)).filter((action) => typeof action !== "string");
  }

  blame(error: unknown, s: S, action?: Action): Error {
    const who = `The rule "${this.type}" of ${this.#model.name}`;
    return blame(who, error, shown(this.#model, s), action);
  }

  #blaming<T>(s: S, action: Action | undefined, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw this.blame(error, s, action);
    }
  }
}
