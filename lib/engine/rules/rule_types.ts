/**
 * How TypeScript comes to know a model's rules, so that a misspelled name is a type error. Nothing
 * here runs, and the rest of the lib can be read without it.
 *
 * A model has a second type parameter, `A`, which gives the fields of each rule's actions:
 * `{ leave?: { peer: number }, skip?: {} }`. The keys are optional so that a variant and its
 * original can stand in for each other. `Model<S>` leaves `A` open, and then any name will do.
 */
// deno-lint-ignore-file no-explicit-any
import type { FieldKind, Fields } from "../states/fields.ts";
import type { Message, PeerId, Topic } from "../states/message.ts";
import type { Action, Arguments, Rule, UsualFields } from "./rule.ts";

/**
 * The rules of a model about which TypeScript knows nothing.
 *
 * @internal
 */
export type AnyRules = any;

/** The names of the rules `A`. */
export type RuleName<A> = keyof A & string;

/** The fields of the actions of the rule `Name`. */
type FieldsOf<A, Name extends keyof A> = NonNullable<A[Name]>;

/**
 * The name of one of the rules `A`. `Given` is the type of what was written: a literal is checked,
 * and a `string` is left to the check at run time.
 *
 * @internal
 */
export type NameOf<A, Given extends string> =
  | NoInfer<RuleName<A>>
  | (string extends Given ? Given : never);

/**
 * An action of one of the rules `A`. `Given` is the type of its `type`, as in {@link NameOf}.
 *
 * @internal
 */
export type ActionOf<A, Given extends string = never> =
  | {
    [Name in RuleName<A>]: NoInfer<ActionNamed<Name, keyof FieldsOf<A, Name> & string>>;
  }[RuleName<A>]
  | (string extends Given ? Action & { readonly type: Given } : never);

type ActionNamed<Name, Field extends string> =
  & { readonly type: Name }
  & { readonly [F in Field]?: Action[F] };

/** A rule as a model has it. Its `fields` are typed without `S`, so that other models can borrow them. */
export type ModelRule<S, Field extends PropertyKey = never> = Omit<Rule<S>, "fields"> & {
  readonly fields?: Fields & Readonly<Record<Field, FieldKind>>;
};

/**
 * The rules `A` of a model. A key of the type `string` gives a rule too.
 *
 * @internal
 */
export type ModelRules<S, A> =
  & { readonly [Name in RuleName<A>]: ModelRule<S, keyof FieldsOf<A, Name>> }
  & OtherNames<ModelRule<S>, [A] extends [OnlyAny] ? ModelRule<S> : never>;

/** `${any}` matches every literal, and not the type `string`. */
interface OtherNames<R, Misspelled extends R> {
  readonly [name: string]: R;
  readonly [literal: `${any}`]: Misspelled;
}

/** No model's rules are of this type, so only {@link AnyRules} passes for it. */
type OnlyAny = symbol;

// From what a rule declares under `fields` to the values that it receives.

interface ValuesByKind {
  "peer": PeerId;
  "peers": readonly PeerId[];
  "topic": Topic;
  "topics": readonly Topic[];
  "all topics": readonly Topic[];
  "message": Message;
  "messages": readonly Message[];
  "message list": readonly Message[];
}

/** A literal in a definition is read as constant, but may go where a state has a plain list. */
type Unfrozen<T> = T extends object ? { -readonly [K in keyof T]: Unfrozen<T[K]> } : T;

type ValueOf<Kind> = Kind extends keyof ValuesByKind ? ValuesByKind[Kind]
  : Kind extends readonly (infer Choice)[] ? Unfrozen<Choice>
  : Kind extends (...args: any) => readonly (infer Offered)[] ? Offered
  : any;

/** A field that was borrowed from another rule may be of any kind, and goes by its name. */
type ValuesOf<Declared> = string extends keyof Declared ? any : {
  readonly [F in keyof Declared]-?: FieldKind extends Declared[F] ? Arguments[F & string]
    : ValueOf<Declared[F]>;
};

/**
 * An action with these `Values`, as its rule receives it. The usual fields that it lacks are
 * `never`, so that it can still be handed to a function that takes {@link Arguments}.
 */
export type ArgumentsOf<Values> = string extends keyof Values ? Arguments
  : { readonly type: string } & Values & Lacking<Exclude<keyof UsualFields, keyof Values>>;

type Lacking<Field extends string> = { readonly [F in Field]: never };

// From a definition to its rules. TypeScript infers what the rules declare twice: as `Early`, before
// it looks into their functions, to type their `action`; and as `Final`, for the model that results.
// `Early` lacks what a function under `fields` returns, unless that function's parameters have types.

/**
 * For each rule, what it declares under `fields`, or `unknown` if TypeScript has found nothing.
 *
 * @internal
 */
export type Declarations = Readonly<Record<string, unknown>>;

/** The place from which TypeScript infers what one rule declares. */
interface Declaring<Declared> {
  readonly fields?: { readonly [F in keyof Declared]: Declared[F] };
}

/** What all rules have in common: their states, their `this`, and that they tell `Final`. */
type Common<S, Final> =
  & Readonly<Record<string, OfStates<S> | null>>
  & ThisType<Rule<S>>
  & { readonly [Name in keyof Final]?: Declaring<Final[Name]> | null };

/** The `action` of a rule that declares `Declared`, or else has the fields `Otherwise`. */
type Received<Declared, Otherwise> = NoInfer<
  ArgumentsOf<unknown extends Declared ? Otherwise : ValuesOf<Declared>>
>;

/** The place from which TypeScript infers `S`. It must be a state that every condition can take. */
type OfStates<S> = Partial<Rule<S, never>> & {
  readonly requires?: Readonly<Record<string, (s: S, action: never) => boolean>>;
};

/**
 * The rules of a definition.
 *
 * @internal
 */
export type RulesGiven<S, Early, Final> =
  & Common<S, Final>
  & {
    readonly [Name in keyof Early]:
      & Rule<S, Received<Early[Name], AnyRules>>
      & Declaring<Early[Name]>;
  };

/** A change to the rule `Name`, which keeps the fields that it has in `A` unless it declares others. */
type Change<S, A, Name, Declared> =
  | Partial<Rule<S, Received<Declared, Name extends keyof A ? FieldsOf<A, Name> : AnyRules>>>
  | null;

/**
 * The changes to a model with the rules `A`. A name that is not among those needs `apply`.
 *
 * @internal
 */
export type Changes<S, A, Early extends Declarations, Final> =
  & Common<S, Final>
  & { readonly [Name in RuleName<A>]?: Change<S, A, Name, Early[Name]> }
  & {
    readonly [Name in keyof Early]?:
      & Change<S, A, Name, Early[Name]>
      & (Declaring<Early[Name]> | null);
  }
  & (string extends keyof Final ? unknown : Record<Exclude<keyof Final, keyof A>, NewRule>);

interface NewRule {
  readonly apply: unknown;
}

/** The rules that declare fields in `Final`, or are not among the rules `A`. */
type Redefined<A, Final> = {
  [Name in keyof Final]: unknown extends Final[Name] ? Exclude<Name, keyof A> : Name;
}[keyof Final];

type Merged<A, Final> =
  & {
    readonly [Name in keyof A | keyof Final]?: Name extends Redefined<A, Final>
      ? ValuesOf<Final[Name]>
      : A[Name & keyof A];
  }
  & unknown; // This has an error show the rules, and not how they were worked out.

/**
 * The rules `A`, with those that `Final` adds or gives other fields.
 *
 * @internal
 */
export type RulesAfter<A, Final> = string extends keyof A | keyof Final ? AnyRules
  : [Redefined<A, Final>] extends [never] ? A
  : Merged<A, Final>;
