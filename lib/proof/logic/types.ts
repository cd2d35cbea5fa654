/**
 * The types of a logical model, as its author writes it. `S` is the type of its states, as its
 * functions see them. Nothing here runs.
 */
// deno-lint-ignore-file no-explicit-any

/**
 * The sorts, each with its functions: `{ peer: {}, message: { origin: "peer" } }`.
 * @internal
 */
export type Sorts = Readonly<Record<string, Readonly<Record<string, string>>>>;

/**
 * The relations, each with the sorts of its arguments: `{ seen: ["peer", "message"] }`.
 * @internal
 */
export type Relations = Readonly<Record<string, readonly string[]>>;

/**
 * The constants, each with its sort: `{ leader: "node" }`.
 * @internal
 */
export type Constants = Readonly<Record<string, string>>;

/**
 * No constants, relations or fields.
 * @internal
 */
export type None = Record<never, never>;

/** All that there is of a sort. It can only be asked about, since it may have any size. */
export interface Domain<X> {
  every(test: (x: X) => boolean): boolean;
  some(test: (x: X) => boolean): boolean;
}

/**
 * Something of the sort `Sort`. It has that sort's functions, and can be compared with `===`.
 * `__sort` is only there for TypeScript to tell sorts apart.
 * @internal
 */
export type Element<T extends Sorts, Sort> = Sort extends keyof T
  ? { readonly __sort?: Sort } & { readonly [F in keyof T[Sort]]: Element<T, T[Sort][F]> }
  : never;

/** An element of the sort `Sort` in the states `S`. */
export type ElementIn<S, Sort> = S extends Record<`${Sort & string}s`, Domain<infer X>> ? X : never;

/** One element of each sort in a list. */
type ElementsIn<S, List extends readonly string[]> = {
  -readonly [I in keyof List]: ElementIn<S, List[I]>;
};

/**
 * The states `S`, with the relations `R` added.
 * @internal
 */
export type WithRelations<S, R extends Relations> =
  & S
  & { readonly [Name in keyof R]: (...elements: ElementsIn<S, R[Name]>) => boolean };

/**
 * The states of a model with the sorts `T`, the constants `C` and the relations `R`.
 * @internal
 */
export type Facts<T extends Sorts, C extends Constants, R extends Relations> = WithRelations<
  & { readonly [Sort in keyof T as `${Sort & string}s`]: Domain<Element<T, Sort>> }
  & { readonly [Name in keyof C]: Element<T, C[Name]> },
  R
>;

/** Any action. A field is an element, or for a set the test of whether something is in it. */
export type Args = Readonly<Record<string, any>>;

/**
 * For some relations of `S`, a function of `Given` and then of the relation's arguments.
 * @internal
 */
export type ByRelation<S, Given extends unknown[]> = {
  readonly [Name in keyof S as Exclude<Name, "fields" | "requires" | "witnesses">]?: S[Name] extends
    (...elements: infer X) => boolean ? (...all: [...Given, ...X]) => boolean
    : never;
};

/** Statements about `Given`, each under its words: `{ "nobody is inside": (s) => ... }`. */
export type Claims<Given extends unknown[]> = Readonly<Record<string, (...x: Given) => boolean>>;

/** A map from states `S` to states `W`. A relation that it leaves out is the same in both. */
export type LogicalMap<S, W> = ByRelation<W, [s: S]>;

/**
 * A rule. Under the name of each relation that it changes is a function that says whether a fact
 * holds after the step. Other relations stay as they are.
 */
export type LogicalRule<S, Action = Args> = ByRelation<S, [s: S, a: Action]> & {
  /** The kind of each field of its actions: a sort, or for a set the plural of one. */
  readonly fields?: Readonly<Record<string, string>>;
  /** What must be true for it to fire. */
  readonly requires?: Claims<[s: S, a: Action]>;
  /**
   * In a specification, a witness finder for each set among the fields: whether `x` is in it, if
   * this rule leads from `w` to `v`. `a` has the fields that are not sets.
   */
  readonly witnesses?: {
    readonly [F in keyof Action]?: (w: S, v: S, a: Action, x: MemberOf<Action[F]>) => boolean;
  };
};

/**
 * What can be in a field that is a set.
 * @internal
 */
export type MemberOf<Test> = unknown extends Test ? any
  : Test extends (x: infer X) => boolean ? X
  : never;

/**
 * What a definition or a variant may say besides its rules.
 * @internal
 */
export interface Assumptions<S> {
  /** What is true of a start state. Without this, every relation starts empty. */
  readonly start?: Claims<[s: S]>;
  /** What is assumed of every state, and not proved. */
  readonly axioms?: Claims<[s: S]>;
}
