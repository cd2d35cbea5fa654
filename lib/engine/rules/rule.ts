/** A rule is one transition of a model: its precondition, its function and its witness finder. */
import { expectFunction, expectRecord, expectString, mismatch } from "../../base/expect.ts";
import { expectFields, type FieldKind } from "../states/fields.ts";
import type { Message, PeerId, Topic } from "../states/message.ts";

/** The usual fields of pubsub actions, so that they have types. */
export interface UsualFields {
  readonly peer: PeerId;
  readonly message: Message;
  readonly topics: readonly Topic[];
  readonly pubs: readonly Topic[];
  readonly subs: readonly Topic[];
  readonly neighbors: readonly PeerId[];
  readonly receivers: readonly PeerId[];
}

/** Something that may happen. `type` names a rule, which declares the other fields. */
export interface Action extends Partial<UsualFields> {
  readonly type: string;
  readonly [field: string]: unknown;
}

/** An action as its rule receives it. The fields that the rule declared have been checked. */
export interface Arguments extends UsualFields {
  readonly type: string;
  // deno-lint-ignore no-explicit-any
  readonly [field: string]: any;
}

/** The values that a field can take in state `s`. `action` has the fields declared before it. */
export type Offer<S> = { of(s: S, action: Arguments): readonly unknown[] }["of"];

/** The fields of an action, by name. */
export type ActionFields<S> = Readonly<Record<string, FieldKind | Offer<S>>>;

/** A condition on a state and an action. */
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

const OPTIONAL_FUNCTIONS = ["witnesses", "worthTrying", "recipients"];

export function expectRule(what: string, value: unknown): void {
  const rule = expectRecord(what, value, [
    "fields",
    "requires",
    "contract",
    "apply",
    ...OPTIONAL_FUNCTIONS,
  ]);
  expectFunction(`${what}.apply`, rule.apply);
  const kinds = Object.entries(expectRecord(`${what}.fields`, rule.fields ?? {}))
    .map(([name, kind]) => [name, typeof kind === "function" ? "value" : kind]);
  expectFields(`${what}.fields`, Object.fromEntries(kinds), "type");
  if (Object.values(rule.fields ?? {}).includes("table")) {
    throw new TypeError(`${what}.fields: a peer can hold a "table", but an action cannot.`);
  }
  expectString(`${what}.contract`, rule.contract ?? "");
  if (typeof rule.requires === "function") {
    mismatch(
      `${what}.requires`,
      'an object like { "it holds": (s, action) => true }',
      rule.requires,
    );
  }
  for (
    const [words, test] of Object.entries(expectRecord(`${what}.requires`, rule.requires ?? {}))
  ) {
    expectFunction(`${what}.requires["${words}"]`, test);
  }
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
