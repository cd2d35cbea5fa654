/** Checks the parts of a logical model, so that a slip of the pen is an error and not a model. */
import {
  expectChoice,
  expectFunction,
  expectList,
  expectRecord,
  mismatch,
} from "../../base/expect.ts";
import type { CheckedRule, Field, Predicates, Vocabulary } from "./checked.ts";
import type { Sorts } from "./types.ts";

const RULE_PARTS = ["fields", "requires", "witnesses"];

/** A name that can be written after a dot, here and in SMT-LIB. */
const PLAIN_NAME = /^[a-z][A-Za-z0-9_]*$/;

/** Checks that `value` is a record whose keys are plain names, and are not `taken`. */
function expectNames(
  what: string,
  value: unknown,
  taken: readonly string[] = [],
): Record<string, unknown> {
  const record = expectRecord(what, value);
  for (const name of Object.keys(record)) {
    if (!PLAIN_NAME.test(name)) {
      mismatch(`${what}: a name`, "ASCII letters and digits, the first in lower case", name);
    }
    if (taken.includes(name) || name in Object.prototype) {
      throw new TypeError(`${what}: the name "${name}" is taken. Choose another.`);
    }
  }
  return record;
}

/** Checks that each value of `record` is the name of a sort. */
function expectSortNames(what: string, record: object, sortNames: readonly string[]): void {
  for (const [name, sort] of Object.entries(record)) {
    expectChoice(`${what}.${name}`, sort, sortNames);
  }
}

export function expectVocabulary(what: string, vocabulary: Vocabulary): void {
  const { sorts, constants, relations, presence } = vocabulary;
  const sortNames = Object.keys(expectNames(`${what}: sorts`, sorts));
  const plurals = sortNames.map((name) => `${name}s`);
  expectNames(`${what}: sorts`, sorts, plurals);
  for (const sort of sortNames) {
    const place = `${what}: sorts.${sort}`;
    expectNames(place, sorts[sort]);
    expectSortNames(place, sorts[sort], sortNames);
  }

  expectNames(`${what}: constants`, constants, plurals);
  expectSortNames(`${what}: constants`, constants, sortNames);

  const taken = [...RULE_PARTS, ...plurals, ...Object.keys(constants)];
  expectNames(`${what}: relations`, relations, taken);
  for (const [name, list] of Object.entries(relations)) {
    const place = `${what}: relations.${name}`;
    for (const sort of expectList(place, list)) expectChoice(`${place}: a sort`, sort, sortNames);
  }

  const onOneSort = Object.keys(relations).filter((name) => relations[name].length === 1);
  if (presence !== undefined) expectChoice(`${what}: presence`, presence, onOneSort);
}

/** Checks that `value` holds functions, under the given `names` or under any. */
export function readPredicates(what: string, value: unknown, names?: string[]): Predicates {
  if (typeof value === "function") {
    const example = names?.[0] ?? '"in words"';
    mismatch(what, `an object of functions, as in { ${example}: ... }`, value);
  }
  const record = { ...expectRecord(what, value, names) };
  for (const [name, f] of Object.entries(record)) expectFunction(`${what}: "${name}"`, f);
  return record as Predicates;
}

function readFields(what: string, kinds: unknown, sorts: Sorts): Field[] {
  const knownKinds = Object.keys(sorts).flatMap((sort) => [sort, `${sort}s`]);
  return Object.entries(expectNames(what, kinds, ["type"])).map(([name, given]) => {
    // "all topics" narrows a search of an executable model. A proof covers every set.
    const plain = typeof given === "string" ? given.replace(/^all (?=\w+s$)/, "") : given;
    const kind = expectChoice(`${what}.${name}`, plain, knownKinds);
    const isSet = !Object.hasOwn(sorts, kind);
    return { name, sort: isSet ? kind.slice(0, -1) : kind, isSet };
  });
}

export function readRule(
  what: string,
  type: string,
  rule: unknown,
  { sorts, relations }: Vocabulary,
): CheckedRule {
  if ("apply" in expectRecord(what, rule) && !relations.apply) {
    throw new TypeError(
      `${what} has apply, as an executable rule does. A logical rule has a function for each ` +
        "relation that it changes, which says whether a fact holds after the step.",
    );
  }
  const parts = expectRecord(what, rule, [...RULE_PARTS, ...Object.keys(relations)]);
  const { fields: kinds = {}, requires = {}, witnesses = {}, ...changes } = parts;
  const fields = readFields(`${what}: fields`, kinds, sorts);
  const setNames = fields.filter(({ isSet }) => isSet).map(({ name }) => name);
  return {
    type,
    fields,
    requires: readPredicates(`${what}: requires`, requires),
    witnesses: readPredicates(`${what}: witnesses`, witnesses, setNames),
    changes: readPredicates(what, changes),
  };
}
