/** The shape of a logical model. `S` is the type of its states, as its functions see them. */

/** The sorts, each with its functions: `{ peer: {}, message: { origin: "peer" } }`. */
export type Sorts = Readonly<Record<string, Readonly<Record<string, string>>>>;

/** The relations, each with the sorts of its arguments: `{ seen: ["peer", "message"] }`. */
export type Relations = Readonly<Record<string, readonly string[]>>;

/** Sorts by name: of constants, or of an action's fields, where a plural is a set. */
export type Named = Readonly<Record<string, string>>;

/** All that there is of a sort. It can only be asked about, since it may have any size. */
export interface Domain<X> {
  every(test: (x: X) => boolean): boolean;
  some(test: (x: X) => boolean): boolean;
}

/** Something of the sort `N`. It has that sort's functions, and can be compared with `===`. */
export type Element<T extends Sorts, N> = N extends keyof T
  ? { readonly __sort?: N } & { readonly [F in keyof T[N]]: Element<T, T[N][F]> }
  : never;

type MemberOf<S, N> = S extends Record<`${N & string}s`, Domain<infer X>> ? X : never;
type Members<S, L extends readonly string[]> = { -readonly [I in keyof L]: MemberOf<S, L[I]> };

/** `S` with the relations `R`. */
export type Relating<S, R extends Relations> =
  & S
  & { readonly [N in keyof R]: (...xs: Members<S, R[N]>) => boolean };

/** The states of a model with the sorts `T`, the constants `C` and the relations `R`. */
export type Facts<T extends Sorts, C extends Named, R extends Relations> = Relating<
  & { readonly [N in keyof T as `${N & string}s`]: Domain<Element<T, N>> }
  & { readonly [N in keyof C]: Element<T, C[N]> },
  R
>;

/** An action. A field is an element, or for a set the test of whether something is in it. */
// deno-lint-ignore no-explicit-any
export type Args = Readonly<Record<string, any>>;

/** For some relations of `S`, a function of `Given` and then of the relation's arguments. */
export type ByRelation<S, Given extends unknown[]> = {
  readonly [N in keyof S as N extends "fields" | "requires" | "witnesses" ? never : N]?:
    S[N] extends (...xs: infer X) => boolean ? (...all: [...Given, ...X]) => boolean
      : never;
};

/** Statements, each under its words. */
export type Claims<Given extends unknown[]> = Readonly<Record<string, (...x: Given) => boolean>>;

/**
 * A rule. Under the name of each relation that it changes is a function that says whether a fact
 * holds after the step. Other relations stay as they are.
 */
export type LogicalRule<S> = ByRelation<S, [s: S, a: Args]> & {
  readonly fields?: Named;
  readonly requires?: Claims<[s: S, a: Args]>;
  /**
   * In a specification, a witness finder for each set among the fields: whether `x` is in it, if
   * this rule leads from `w` to `v`. `a` has the fields that are not sets.
   */
  readonly witnesses?: Claims<[w: S, v: S, a: Args, x: Args[string]]>;
};

/** What a definition or a variant may say besides its rules. */
export interface Conditions<S> {
  /** What is true of a start state. Without this, every relation starts empty. */
  readonly start?: Claims<[s: S]>;
  /** What is assumed of every state, and not proved. */
  readonly axioms?: Claims<[s: S]>;
}

/** The names that a model's functions may use. */
export interface Vocabulary {
  readonly sorts: Sorts;
  readonly constants: Named;
  readonly relations: Relations;
  /** A relation on one sort. Where it is false, so is every fact that starts with that element. */
  readonly presence?: string;
}

/** A function of the user's, once its place has been checked. */
// deno-lint-ignore no-explicit-any
export type Predicate = (...args: any[]) => boolean;
export type Predicates = Readonly<Record<string, Predicate>>;

/** A rule, as the prover reads it. */
export interface CheckedRule {
  readonly type: string;
  readonly fields: readonly Field[];
  readonly requires: Predicates;
  readonly witnesses: Predicates;
  /** By relation. */
  readonly changes: Predicates;
}

export interface Field {
  readonly name: string;
  readonly sort: string;
  readonly isSet: boolean;
}

/** A model, as the prover reads it. */
export interface System extends Vocabulary {
  readonly name: string;
  readonly rules: readonly CheckedRule[];
  readonly start?: Predicates;
  readonly axioms: Predicates;
  /** The user's files that defined it, with null for code in no file. */
  readonly files: readonly (string | null)[];
}
