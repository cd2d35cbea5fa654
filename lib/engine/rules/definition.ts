/** What a model is made from, and how a variant changes it. */
import {
  expectChoice,
  expectFunction,
  expectList,
  expectRecord,
  expectString,
  mismatch,
} from "../../base/expect.ts";
import { isTypoOf, show } from "../../base/text.ts";
import { expectFields, type Fields, readField } from "../states/fields.ts";
import { expectIntact } from "../states/intact.ts";
import { expectRule, type Rule } from "./rule.ts";

/** What a variant may replace or add, besides rules. */
export interface Extras<S> {
  /** The fields of each peer, besides `id`. A variant's are added to those that it inherits. */
  readonly peer?: Fields;
  /**
   * Values, as in JSON, for fields that a rule or a start state may leave out of a new peer. A
   * field that a variant adds is empty by default, or holds the first value of its list.
   */
  readonly defaults?: Readonly<Record<string, unknown>>;
  /** Every state in which a run may start. A network starts empty unless this is given. */
  readonly starts?: readonly S[];
  /** A state in words, for pictures and errors. */
  describe?(s: S): string;
}

/** What `defineModel` takes. With `peer` its states are networks, and otherwise any plain data. */
export interface Definition<S, Rules = Readonly<Record<string, Rule<S>>>> extends Extras<S> {
  /** What pictures and errors call it. */
  readonly name: string;
  /** The start state, if there is just one. */
  readonly initial?: S;
  /** The rules, by the `type` of their actions. `skip` is added. */
  readonly rules: Rules;
}

const EXTRAS = ["peer", "defaults", "starts", "describe"];

export function expectDefinition<S>(caller: string, definition: Definition<S>): void {
  expectRecord(`${caller}: the definition`, definition, ["name", "initial", "rules", ...EXTRAS]);
  const { name, peer, initial, starts, describe, rules } = definition;
  expectString("A model's name", name);
  if (peer === undefined && initial === undefined && starts === undefined) {
    throw new TypeError(
      `${caller}: give either peer (a network's fields) or initial (a state), or both.`,
    );
  }
  if (initial !== undefined && starts !== undefined) {
    throw new TypeError(
      `${caller}: for several start states, give starts (a list) and no initial.`,
    );
  }
  if (peer !== undefined) expectFields(`${caller}: peer`, peer);
  if (starts !== undefined && expectList(`${caller}: starts`, starts).length === 0) {
    mismatch(`${caller}: starts`, "at least one state", starts);
  }
  if (describe !== undefined) expectFunction(`${caller}: describe`, describe);
  for (const [type, rule] of Object.entries(expectRecord(`${caller}: rules`, rules))) {
    expectRule(`${name}: ${type}`, rule);
  }
}

/** The defaults of a definition, as a peer holds them. */
export function readDefaults<S>(
  { name, peer = {}, defaults = {} }: Definition<S>,
): Record<string, unknown> {
  expectIntact(`${name}: defaults`, defaults);
  const given = expectRecord(`${name}: defaults`, defaults, Object.keys(peer));
  const values = Object.entries(given)
    .map(([field, json]) => [field, readField(`${name}: defaults.${field}`, peer[field], json)]);
  return Object.fromEntries(values);
}

/**
 * A `worthTrying` is right only for the rule that it was written for: in a changed rule, the
 * actions that it skips may be the faulty ones. So a model's rule hides it from `{ ...rule }`.
 */
export function hidingWorthTrying<S>(rule: Rule<S>): Rule<S> {
  if (!Object.keys(rule).includes("worthTrying")) return rule;
  return Object.defineProperty({ ...rule }, "worthTrying", { enumerable: false });
}

/** Tells a new rule from a change to one of the `known` rules whose name was mistyped. */
function expectNewRule(
  type: string,
  parts: Record<string, unknown> | undefined,
  known: readonly string[],
): void {
  if (parts?.apply === undefined) {
    expectChoice("with: a new rule needs apply, and the name of a rule to change", type, known);
  }
  const meant = known.find((name) => isTypoOf(name, type));
  if (meant === undefined || parts?.fields !== undefined) return;
  throw new TypeError(
    `with: there is no rule ${show(type)} to change. Did you mean "${meant}"? ` +
      "If it is a new rule, say so by giving its fields, which may be {}.",
  );
}

/** The rule `old`, if there is one, with `parts` replaced. */
function changedRule<S>(old: Rule<S> | undefined, parts: Partial<Rule<S>>): Rule<S> {
  const rule = { ...old, ...parts };
  const hasSameSteps = Object.keys(parts).every((part) => ["witnesses", "contract"].includes(part));
  if (hasSameSteps && old?.worthTrying) rule.worthTrying = old.worthTrying;
  // The old name for the precondition does not cover a condition of another's making.
  const hasNewCondition = Object.keys(parts.requires ?? {}).some((name) => !old?.requires?.[name]);
  if (hasNewCondition && !parts.contract) delete rule.contract;
  return rule as Rule<S>;
}

function replaceRules<S>(rules: Definition<S>["rules"], changes: unknown): Definition<S>["rules"] {
  const result = new Map(Object.entries(rules));
  for (const [type, change] of Object.entries(expectRecord("with: the changes", changes))) {
    const parts = change === null ? undefined : expectRecord(`with: the change to ${type}`, change);
    if (!result.has(type)) expectNewRule(type, parts, Object.keys(rules));
    if (parts) result.set(type, changedRule(result.get(type), parts));
    else result.delete(type);
  }
  return Object.fromEntries(result);
}

/** The value that an added field has in a new peer, if its kind suggests one. */
function emptyOf(field: string, kind: Fields[string]): unknown {
  if (typeof kind !== "string") return kind[0];
  if (kind === "table") return {};
  if (kind.endsWith("s") || kind === "message list") return [];
  throw new TypeError(
    `with: a new peer needs a value for ${field}. Give it beside peer: defaults: { ${field}: ... }.`,
  );
}

/** The definition of a variant of `base`. */
export function variantOf<S>(
  base: Definition<S>,
  name: string,
  changes: unknown,
  extras: Extras<S>,
): Definition<S> {
  expectString("with: the variant's name", name);
  const given = expectRecord("with: the third argument", extras, EXTRAS);
  const { peer = {}, defaults = {}, starts = base.starts, describe = base.describe } = extras;
  const variant = { name, starts, describe, rules: replaceRules(base.rules, changes) };
  expectFields("with: peer", peer);
  expectRecord("with: defaults", defaults);
  expectIntact("with: defaults", defaults);
  if (!base.peer) {
    if ((given.peer ?? given.defaults) === undefined) return variant;
    throw new TypeError(`with: ${base.name} has no peers. Give starts that have the new field.`);
  }
  const empties = Object.entries(peer)
    .filter(([field]) => !Object.hasOwn(base.peer!, field) && !Object.hasOwn(defaults, field))
    .map(([field, kind]) => [field, emptyOf(field, kind)]);
  return {
    ...variant,
    peer: { ...base.peer, ...peer },
    defaults: { ...base.defaults, ...Object.fromEntries(empties), ...defaults },
  };
}
