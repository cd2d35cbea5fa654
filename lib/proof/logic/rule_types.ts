/**
 * How TypeScript comes to know a logical model's rules, so that a misspelled name is a type error.
 * Nothing here runs, and the rest of the prover can be read without it.
 *
 * A model has a second type parameter, `A`, which gives the kinds of each rule's fields:
 * `{ leave?: { peer: "peer" } }`. The keys are optional so that a variant fits wherever its original
 * does. `Logic<S>` leaves `A` open, and then any name will do.
 */
// deno-lint-ignore-file no-explicit-any
import type { Args, Claims, Domain, ElementIn, LogicalRule, None } from "./types.ts";

/**
 * The rules of a model about which TypeScript knows nothing.
 * @internal
 */
export type AnyRules = any;

type RuleName<A> = keyof A & string;

/**
 * The name of one of the rules `A`. `Given` is the type of what was written: a literal is checked,
 * and a `string` is left to the check at run time.
 * @internal
 */
export type NameOf<A, Given extends string> =
  | NoInfer<RuleName<A>>
  | (string extends Given ? Given : never);

/** The kinds of the fields of the rule `Name`. A rule that is not among `A` has none. */
type KindsOf<A, Name> = string extends Name ? any
  : Name extends keyof A ? NonNullable<A[Name]>
  : None;

// From the kinds of a rule's fields to the action that it receives.

type SortOf<S> = {
  [Name in keyof S]: S[Name] extends Domain<unknown> ? Name extends `${infer Sort}s` ? Sort : never
    : never;
}[keyof S];

type KindIn<S> = SortOf<S> | `${SortOf<S>}s` | `all ${SortOf<S>}s`;

type ValueOf<S, Kind> = Kind extends SortOf<S> ? ElementIn<S, Kind>
  : Kind extends `all ${infer Sort}s` | `${infer Sort extends SortOf<S>}s`
    ? (x: ElementIn<S, Sort>) => boolean
  : any;

type ActionOf<S, Kinds> = string extends keyof Kinds | keyof S ? any
  : { readonly [F in keyof Kinds]: ValueOf<S, Kinds[F]> };

// The rules that a model has.

/** Its functions take any action, so that a rule with other fields can borrow them. */
type ModelRule<S, Kinds = any> = Omit<LogicalRule<S>, "fields" | "witnesses"> & {
  readonly fields?: Kinds & Readonly<Record<string, string>>;
  readonly witnesses?: Claims<[w: S, v: S, a: Args, x: any]>;
};

/**
 * The rules `A` of a model. A key of the type `string` gives a rule too.
 * @internal
 */
export type ModelRules<S, A> = string extends keyof A ? Readonly<Record<string, ModelRule<S>>>
  :
    & { readonly [Name in RuleName<A>]: ModelRule<S, KindsOf<A, Name>> }
    & OtherNames<ModelRule<S>>;

/** `${any}` matches every literal, and not the type `string`. */
interface OtherNames<Rule> {
  readonly [name: string]: Rule;
  readonly [literal: `${any}`]: never;
}

// From a definition to its rules. TypeScript infers what the rules declare twice: as `Early`, before
// it looks into their functions, to type their action; and as `Final`, for the model that results.

/**
 * For each rule, what it declares under `fields`, or `unknown` if it declares nothing.
 * @internal
 */
export type Declarations = Readonly<Record<string, unknown>>;

/** The place from which TypeScript infers what one rule declares. */
interface Declaring<Declared> {
  readonly fields?: Declared;
}

/** Whether a rule declares nothing. Fields of the type `any` are something. */
type IsSilent<Declared> = [keyof Declared, unknown] extends [never, Declared] ? true : false;

/** The fields that have a name in `Declared`. Those that were spread in are not optional. */
type NamedKinds<Declared> = {
  readonly [F in keyof Declared as string extends F ? never : F]-?: NonNullable<Declared[F]>;
};

/** The kinds that a rule declares. If it was borrowed, TypeScript may know none of them. */
type KindsDeclared<Declared> = [string, keyof NamedKinds<Declared>] extends [keyof Declared, never]
  ? any
  : NamedKinds<Declared> & unknown;

/** Has each kind that is written as a literal be one that the states `S` have. */
interface KnownKinds<S, Declared> {
  readonly fields?: {
    readonly [F in keyof Declared]: string extends Declared[F] | keyof S ? string : KindIn<S>;
  };
}

/** The rule `Name`, which keeps the fields that it has in `A` unless it declares others. */
type RuleGiven<S, A, Name, Declared> = NoInfer<
  & LogicalRule<
    S,
    ActionOf<S, IsSilent<Declared> extends true ? KindsOf<A, Name> : KindsDeclared<Declared>>
  >
  & KnownKinds<S, Declared>
>;

/**
 * The rules of a definition, or changes to the rules `A`. `Dropped` is null if one may be dropped.
 * @internal
 */
export type RulesGiven<S, A, Early, Final, Dropped = never> =
  & { readonly [Name in keyof Final]?: Declaring<Final[Name]> | Dropped }
  & {
    readonly [Name in keyof Early]?:
      | (RuleGiven<S, A, Name, Early[Name]> & Declaring<Early[Name]>)
      | Dropped;
  };

/**
 * The changes to a model with the rules `A`.
 * @internal
 */
export type Changes<S, A, Early extends Declarations, Final> =
  & RulesGiven<S, A, Early, Final, null>
  & { readonly [Name in RuleName<A>]?: RuleGiven<S, A, Name, Early[Name]> | null }
  & NoInfer<string extends keyof A | keyof Final ? unknown : NewRules<A, Final>>;

/** A new name cannot be dropped. As at run time, one that is nearly an old name needs `fields`. */
type NewRules<A, Final> = {
  readonly [Name in Exclude<keyof Final, keyof A>]?: IsSilent<Final[Name]> extends true
    ? Name extends Typos<RuleName<A>, LettersOf<Name>> ? { readonly fields: object } : object
    : object;
};

type LettersOf<Word> = Word extends `${infer First}${infer Rest}` ? First | LettersOf<Rest> : never;

/** A `Word` of over three letters, with one left out, added or changed, or with two swapped. */
type Typos<Word, Letter extends string> = Word extends `${any}${any}${any}${any}${string}`
  ? TyposAfter<"", Word, Letter>
  : never;

type TyposAfter<Done extends string, Word, Letter extends string> = Word extends
  `${infer First}${infer Rest}` ?
    | `${Done}${"" | Letter | `${Letter}${First}`}${Rest}`
    | (Rest extends `${infer Second}${infer End}` ? `${Done}${Second}${First}${End}` : never)
    | TyposAfter<`${Done}${First}`, Rest, Letter>
  : `${Done}${Letter}`;

/** The rules that declare fields in `Final`, or are not among the rules `A`. */
type Redefined<A, Final> = {
  [Name in keyof Final]: IsSilent<Final[Name]> extends true ? Exclude<Name, keyof A> : Name;
}[keyof Final];

type Merged<A, Final> =
  & {
    readonly [Name in keyof A | keyof Final]?: Name extends Redefined<A, Final>
      ? KindsDeclared<Final[Name]>
      : A[Name & keyof A];
  }
  & unknown; // This has an error show the rules, and not how they were worked out.

/**
 * The rules `A`, with those that `Final` adds or gives other fields.
 * @internal
 */
export type RulesAfter<A, Final> = string extends keyof A | keyof Final ? AnyRules
  : [Redefined<A, Final>] extends [never] ? A
  : Merged<A, Final>;

// The option `matches` of a refinement proof.

/** An action of the rule `Name`. A number is left to the prover, whose refusal says more. */
type Written<Name, Action> =
  & { readonly type: Name }
  & { readonly [F in keyof Action]: Action[F] | number };

/** An action of a specification with the states `W` and the rules `B`. */
type SpecAction<W, B> = {
  [Name in RuleName<B>]: NoInfer<Written<Name, ActionOf<W, KindsOf<B, Name>>>>;
}[RuleName<B>];

/** What a match returns. `Given` is the type of its `type`, as in {@link NameOf}. */
type Matched<W, B, Given> =
  | { readonly type: "skip" }
  | SpecAction<W, B>
  | (Args & { readonly type?: string extends Given ? Given : undefined });

type Match<S, Action, Result> = (s: NoInfer<S>, a: NoInfer<Action>) => Result;

/** Gives a type to a function under a key of the type `string`, and not to one under a literal. */
interface ComputedNames<F> {
  readonly [name: string]: F;
  readonly [literal: `${any}`]: any;
}

/**
 * For the rules `Names` among `A`, a function that gives the matching action among `B`.
 * @internal
 */
export type Matches<S, A, W, B, Names extends string, Given extends string> =
  & {
    readonly [Name in Names]?: Name extends NameOf<A, Name>
      ? Match<S, ActionOf<S, KindsOf<A, Name>>, Matched<W, B, Given>>
      : never;
  }
  & ComputedNames<Match<S, any, Matched<W, B, Given>>>;
