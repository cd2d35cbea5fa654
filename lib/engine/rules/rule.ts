/** A rule is one transition of a model: its precondition, its function and its witness finder. */
import { expectFunction, expectRecord, expectString, mismatch } from "../../base/expect.ts";
import { expectFields, type FieldKind, type Fields } from "../states/fields.ts";
import type { Message, PeerId, Topic } from "../states/message.ts";

/**
 * The usual fields of pubsub actions, so that they have types.
 *
 * @internal
 */
export interface UsualFields {
  /** The peer that acts. */
  readonly peer: PeerId;
  /** The message that is sent. */
  readonly message: Message;
  /** The topics that a peer takes up or gives up. */
  readonly topics: readonly Topic[];
  /** The topics on which a new peer may publish. */
  readonly pubs: readonly Topic[];
  /** The topics that a new peer wants to hear. */
  readonly subs: readonly Topic[];
  /** The peers to which a new peer connects. */
  readonly neighbors: readonly PeerId[];
  /** The peers that a partial broadcast reaches. */
  readonly receivers: readonly PeerId[];
}

/** Something that may happen. `type` names a rule, which declares the other fields. */
export interface Action extends Partial<UsualFields> {
  /** The name of its rule. */
  readonly type: string;
  /** The fields that the rule declares. */
  readonly [field: string]: unknown;
}

/** An action as its rule receives it. The fields that the rule declared have been checked. */
export interface Arguments extends UsualFields {
  /** The name of the rule. */
  readonly type: string;
  /** The fields that the rule declares. */
  // deno-lint-ignore no-explicit-any
  readonly [field: string]: any;
}

/** The values that a field can take in state `s`. `action` has the fields declared before it. */
export type Offer<S> = { of(s: S, action: Arguments): readonly unknown[] }["of"];

/**
 * The fields of an action, by name.
 *
 * @internal
 */
export type ActionFields<S> = Readonly<Record<string, FieldKind | Offer<S>>>;

/**
 * A condition on a state and an action.
 *
 * @internal
 */
export type Condition<S, Received = Arguments> = {
  holds(s: S, action: Received): boolean;
}["holds"];

/** One transition of a model with states `S`. Its functions get an action of the type `Received`. */
export interface Rule<S, Received = Arguments> {
  /** The fields of its actions, besides `type`. */
  readonly fields?: ActionFields<S>;
  /** Its precondition: conditions, each under the words that a refusal quotes, checked in order. */
  readonly requires?: Readonly<Record<string, Condition<S, Received>>>;
  /** The paper's name for the precondition, which a refusal also quotes. */
  readonly contract?: string;
  /** Its function: the next state. */
  apply(s: S, action: Received): S;
  /**
   * Its witness finder: the fields of the actions that might lead from `s` to `u`. Without one,
   * every action on the peers, topics and messages of the two states is tried.
   */
  witnesses?(s: S, u: S): readonly Readonly<Record<string, unknown>>[];
  /** Narrows the allowed actions to those that a search tries. A changed rule does not inherit it. */
  worthTrying?(s: S, action: Received): boolean;
  /** The peers to whom an action sends a copy of its message. Traffic is counted by this. */
  recipients?(s: S, action: Received): readonly PeerId[];
}

/** One step of a run. */
export interface Step<S> {
  /** The state in which the action is taken. */
  readonly before: S;
  /** What happens. */
  readonly action: Action;
  /** The state to which it leads. */
  readonly after: S;
}

const OPTIONAL_FUNCTIONS = ["witnesses", "worthTrying", "recipients"];
const PARTS = ["fields", "requires", "contract", "apply", ...OPTIONAL_FUNCTIONS];

/** The kinds of these fields where no state is at hand, so that a function may offer any value. */
export function kindsOf(fields: Readonly<Record<string, unknown>>): Fields {
  const kinds = Object.entries(fields)
    .map(([name, kind]) => [name, typeof kind === "function" ? "value" : kind]);
  return Object.fromEntries(kinds);
}

function expectActionFields(what: string, value: unknown): void {
  const kinds = kindsOf(expectRecord(what, value));
  expectFields(what, kinds, "type");
  if (Object.values(kinds).includes("table")) {
    throw new TypeError(`${what}: a peer can hold a "table", but an action cannot.`);
  }
}

function expectConditions(what: string, value: unknown): void {
  if (typeof value === "function") {
    mismatch(what, 'an object like { "it holds": (s, action) => true }', value);
  }
  for (const [words, test] of Object.entries(expectRecord(what, value))) {
    expectFunction(`${what}["${words}"]`, test);
  }
}

export function expectRule(what: string, value: unknown): void {
  const rule = expectRecord(what, value, PARTS);
  expectFunction(`${what}.apply`, rule.apply);
  expectActionFields(`${what}.fields`, rule.fields ?? {});
  expectString(`${what}.contract`, rule.contract ?? "");
  expectConditions(`${what}.requires`, rule.requires ?? {});
  for (const name of OPTIONAL_FUNCTIONS) {
    if (rule[name] !== undefined) expectFunction(`${what}.${name}`, rule[name]);
  }
}

/** Every model may stand still: the paper's `rel-skip-bn` and `rel-skip-fn`. */
export const skip = {
  apply: <S>(s: S): S => s,
  worthTrying: (): boolean => false,
};

/** Whether `rule` is {@link skip}, which no search tries. */
export function isSkip<S>(rule: Rule<S>): boolean {
  return rule.worthTrying === skip.worthTrying;
}

const trustedRules = new WeakSet<object>();

/**
 * Spares one of the lib's own rules the checks that a search makes on each call of a user's. Rules
 * are frozen, and one that a variant changes in any part is a new object, so it is checked again.
 */
export function trust<S>(rule: Rule<S>): void {
  trustedRules.add(rule);
}

export function isTrusted<S>(rule: Rule<S>): boolean {
  return trustedRules.has(rule);
}
