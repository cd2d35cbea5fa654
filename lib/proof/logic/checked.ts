/** A logical model as the prover reads it, once its parts have been checked. */
import type { Constants, Relations, Sorts } from "./types.ts";

/** The names that a model's functions may use. */
export interface Vocabulary {
  readonly sorts: Sorts;
  readonly constants: Constants;
  readonly relations: Relations;
  /** A relation on one sort. Where it is false, so is every fact that starts with that element. */
  readonly presence?: string;
}

/** A function of the user's. */
// deno-lint-ignore no-explicit-any
export type Predicate = (...args: any[]) => boolean;
export type Predicates = Readonly<Record<string, Predicate>>;

/** A field of a rule's actions: one element of a sort, or a set of them. */
export interface Field {
  readonly name: string;
  readonly sort: string;
  readonly isSet: boolean;
}

export interface CheckedRule {
  readonly type: string;
  readonly fields: readonly Field[];
  readonly requires: Predicates;
  readonly witnesses: Predicates;
  /** By relation. */
  readonly changes: Predicates;
}

export interface CheckedModel extends Vocabulary {
  readonly name: string;
  readonly rules: readonly CheckedRule[];
  readonly start?: Predicates;
  readonly axioms: Predicates;
  /** The user's files that defined it, with null for code in no file. */
  readonly files: readonly (string | null)[];
}

/** The relation without which `relation` is false of its first argument, if there is one. */
export function presenceFor(vocabulary: Vocabulary, relation: string): string | undefined {
  const { presence, relations } = vocabulary;
  if (presence === undefined || relation === presence) return undefined;
  const startsWithSameSort = relations[relation][0] === relations[presence][0];
  return startsWithSameSort ? presence : undefined;
}

export function ruleNames({ rules }: CheckedModel): string[] {
  return rules.map(({ type }) => type);
}

/** The fields that are one element each. */
export function elementFields({ fields }: CheckedRule): Field[] {
  return fields.filter(({ isSet }) => !isSet);
}

/** The fields that are sets. */
export function setFields({ fields }: CheckedRule): Field[] {
  return fields.filter(({ isSet }) => isSet);
}

/** A record with the same keys, and each value changed. */
export function mapValues<X, Y>(
  record: Readonly<Record<string, X>>,
  change: (value: X, key: string) => Y,
): Record<string, Y> {
  const entries = Object.entries(record).map(([key, value]) => [key, change(value, key)]);
  return Object.fromEntries(entries);
}
