/** Calls the functions of a rule, for steps, relations and searches alike. */
import { expectBoolean, expectList, expectRecord } from "../../base/expect.ts";
import { list, show } from "../../base/text.ts";
import { deepFreeze, equal } from "../../base/values.ts";
import { type Describer, inOwnWords } from "../states/describe.ts";
import { type FieldKind, type Fields, readFields } from "../states/fields.ts";
import { expectIntact } from "../states/intact.ts";
import { isMessage, type PeerId } from "../states/message.ts";
import { Network } from "../states/network.ts";
import { shareMessages } from "../states/sharing.ts";
import type { StateKind } from "../states/state_kind.ts";
import { actionsWithin, offered } from "./actions.ts";
import { blame, refusalText } from "./errors.ts";
import {
  type Action,
  type ActionFields,
  type Arguments,
  isTrusted,
  kindsOf,
  type Offer,
  type Rule,
} from "./rule.ts";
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
  readonly #isTrusted: boolean;
  readonly #listings = new WeakMap<Universe, (s: S) => readonly Action[]>();

  constructor(
    model: Describer<S>,
    states: StateKind<S>,
    readonly type: string,
    readonly rule: Rule<S>,
  ) {
    this.#model = model;
    this.#states = states;
    this.fields = rule.fields ?? {};
    this.#kinds = kindsOf(this.fields);
    this.#isTrusted = isTrusted(rule);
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
        const choices = this.#choices(name, kind, s, placed);
        value = shareMessages(choices.find((choice) => equal(choice, action[name])));
        if (value === undefined) {
          return `its ${name} is on offer (here: ${list(choices.map(show), "or") || "none"})`;
        }
      }
      placed = { ...placed, [name]: value };
    }
    return deepFreeze(placed);
  }

  #choices(
    name: string,
    kind: readonly unknown[] | Offer<S>,
    s: S,
    earlier: Action,
  ): readonly unknown[] {
    if (typeof kind !== "function") return kind;
    return this.#blaming(s, earlier, () => offered(name, kind, s, earlier));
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
    const { contract } = this.rule;
    const condition = contract ? `${unmet} (${contract})` : unmet;
    const peers = this.#peersConcerned(s, action, unmet);
    return refusalText(this.#model.name, condition, action, inOwnWords(this.#model, s), peers);
  }

  /** The peers that a refusal shows. The first condition is about who acts, and the others about all. */
  #peersConcerned(s: S, action: Action, unmet: string): PeerId[] {
    const idsIn = (kind: FieldKind): PeerId[] =>
      Object.keys(this.fields).filter((name) => this.fields[name] === kind)
        .flatMap((name) => action[name] as PeerId[]);
    const origin = isMessage(action.message) ? action.message.origin : undefined;
    const [actor = origin, ...named] = idsIn("peer");
    if (unmet === this.#conditions[0]) return actor === undefined ? [] : [actor];
    const others = [...named, ...idsIn("peers")].filter((id) => id !== actor);
    // An actor that has passed the first condition and is absent is meant to be, as in a join.
    const isPresent = actor !== undefined && s instanceof Network && s.has(actor);
    return isPresent ? [actor, ...others] : others;
  }

  /** Every action within `universe`, allowed or not, as a function of the state. */
  within(universe: Universe): (s: S) => readonly Action[] {
    if (!this.#listings.has(universe)) {
      this.#listings.set(universe, actionsWithin(this.type, this.fields, universe));
    }
    return this.#listings.get(universe)!;
  }

  /** The actions within `universe` that `s` offers, allowed or not. */
  candidates(s: S, universe: Universe): readonly Action[] {
    const actionsIn = this.within(universe);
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

  /** The actions within `universe` that a search takes in `s`. */
  tried(s: S, universe: Universe): Action[] {
    return this.candidates(s, universe)
      .filter((action) => this.unmet(s, action) === undefined && this.isWorthTrying(s, action));
  }

  /** The next state, not yet checked or frozen. */
  apply(s: S, action: Action): S {
    try {
      const next = this.rule.apply(s, action as Arguments);
      if (!this.#isTrusted) expectIntact("Its result", next, s);
      return this.#states.complete(next, s);
    } catch (error) {
      throw this.blame(error, s, action);
    }
  }

  /** The first action within `universe` that is allowed in `s` and changes it, if any does. */
  firstChange(s: S, universe: Universe): Action | undefined {
    return this.candidates(s, universe)
      .find((action) => this.unmet(s, action) === undefined && !equal(this.apply(s, action), s));
  }

  /** Whether `action` is allowed in `s`, and leads to `u`. */
  leads(s: S, action: Action, u: S): boolean {
    return this.unmet(s, action) === undefined && equal(this.apply(s, action), u);
  }

  /**
   * Every relation of the paper has this shape. Guess the action from the two states, check its
   * precondition, take the step, and compare. Returns the guesses that survive.
   */
  explain(s: S, u: S): Action[] {
    return this.guesses(s, u).filter((action) => this.leads(s, action, u));
  }

  /** What the witness finder offers, or without one every action on what the two states hold. */
  guesses(s: S, u: S): readonly Action[] {
    if (!this.rule.witnesses) {
      const needsUniverse = Object.values(this.fields).some(sortOf);
      return this.candidates(s, needsUniverse ? universeOf(s, u) : NOTHING);
    }
    const witnesses = this.#blaming(s, undefined, () => this.#readWitnesses(s, u));
    return witnesses.map((action) => this.place(s, action))
      .filter((placed) => typeof placed !== "string");
  }

  #readWitnesses(s: S, u: S): Action[] {
    const witnesses = expectList("The result of witnesses", this.rule.witnesses!(s, u));
    return witnesses.map((fields) => this.read("a witness", expectRecord("a witness", fields)));
  }

  /** The error for a function of this rule that threw. */
  blame(error: unknown, s: S, action?: Action): Error {
    const who = `The rule "${this.type}" of ${this.#model.name}`;
    return blame(who, error, inOwnWords(this.#model, s), action);
  }

  #blaming<T>(s: S, action: Action | undefined, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw this.blame(error, s, action);
    }
  }
}
