/** Logical models and their variants. */
import { expectChoice, expectRecord, expectString, mismatch } from "../../base/expect.ts";
import { callerFiles } from "../../base/host.ts";
import { isTypoOf, show } from "../../base/text.ts";
import { expectVocabulary, readPredicates, readRule } from "./read.ts";
import type {
  Conditions,
  Facts,
  LogicalRule,
  Named,
  Predicates,
  Relating,
  Relations,
  Sorts,
  System,
  Vocabulary,
} from "./types.ts";

type Rules<S, Else = never> = Readonly<Record<string, LogicalRule<S> | Else>>;
type None = Record<never, never>;

const systems = new WeakMap<object, System>();

/** `model` as the prover reads it. Throws if it is not a logical model. */
export function systemOf(what: string, model: unknown): System {
  const advice = "An executable model can be searched, but not proved.";
  return systems.get(model as object) ??
    mismatch(
      what,
      "a logical model, as defineLogic returns",
      (model as System)?.name ?? model,
      advice,
    );
}

/** A transition system whose states are relations, over sorts of any size. */
export class Logic<S> {
  /** Use {@link defineLogic}. */
  constructor(
    readonly name: string,
    readonly rules: Rules<S>,
    base: Omit<System, "name" | "rules">,
  ) {
    expectVocabulary(expectString("A model's name", name), base);
    const checked = Object.entries(expectRecord(`${name}: rules`, rules)).map(([type, rule]) =>
      readRule(`The rule "${type}" of ${name}`, type, rule, base)
    );
    const files = [...new Set([...base.files, ...callerFiles()])];
    systems.set(this, { ...base, name, rules: checked, files });
    for (const rule of Object.values(rules)) Object.freeze(rule);
    Object.freeze(rules), Object.freeze(this);
  }

  /**
   * A variant. Under a rule's name, give the parts to replace, or null to drop the rule. A new name
   * adds a rule. `requires` is replaced as a whole. `extras` adds relations and axioms, or replaces
   * the start states.
   */
  with<const R extends Relations = None>(
    name: string,
    changes: Rules<NoInfer<Relating<S, R>>, null>,
    extras: { readonly relations?: R } & Conditions<NoInfer<Relating<S, R>>> = {},
  ): Logic<NoInfer<Relating<S, R>>> {
    expectString("with: the variant's name", name);
    expectRecord("with: the third argument", extras, ["relations", "start", "axioms"]);
    const base = systemOf("with: the model", this);
    const rules = new Map<string, object>(Object.entries(this.rules));
    for (const [type, change] of Object.entries(expectRecord("with: the changes", changes))) {
      const parts = change === null ? null : expectRecord(`with: the change to ${type}`, change);
      if (!rules.has(type)) expectNewRule(type, parts, Object.keys(this.rules));
      if (parts) rules.set(type, { ...rules.get(type), ...parts });
      else rules.delete(type);
    }
    const added = expectRecord("with: relations", extras.relations ?? {}) as Relations;
    const old = Object.keys(added).find((relation) => Object.hasOwn(base.relations, relation));
    if (old) throw new TypeError(`with: ${base.name} already has the relation "${old}".`);
    const { start = base.start, axioms } = conditions(name, extras);
    return new Logic(name, Object.fromEntries(rules) as Rules<Relating<S, R>>, {
      ...base,
      relations: { ...base.relations, ...structuredClone(added) },
      start,
      axioms: { ...base.axioms, ...axioms },
    });
  }
}

/** Tells a new rule from a change to one of the `known` rules whose name was mistyped. */
function expectNewRule(
  type: string,
  parts: Record<string, unknown> | null,
  known: readonly string[],
): void {
  if (parts === null) expectChoice("with: the rule to drop", type, known);
  const meant = known.find((name) => isTypoOf(name, type));
  if (meant === undefined || parts?.fields !== undefined) return;
  throw new TypeError(
    `with: there is no rule ${show(type)} to change. Did you mean "${meant}"? ` +
      "If it is a new rule, say so by giving its fields, which may be {}.",
  );
}

function conditions(
  name: string,
  { start, axioms = {} }: { start?: unknown; axioms?: unknown },
): { start?: Predicates; axioms: Predicates } {
  return {
    start: start === undefined ? undefined : readPredicates(`${name}: start`, start),
    axioms: readPredicates(`${name}: axioms`, axioms),
  };
}

/** What {@link defineLogic} takes. `S` is inferred from the sorts, constants and relations. */
interface Definition<T, C, R, S> extends Conditions<S>, Pick<Vocabulary, "presence"> {
  readonly name: string;
  readonly sorts: T;
  /** Elements with a name, each with its sort. Two of them may be the same element. */
  readonly constants?: C;
  readonly relations: R;
  readonly rules: Rules<S>;
}

const PARTS = ["name", "sorts", "constants", "relations", "presence", "start", "axioms", "rules"];

/**
 * Makes a logical model.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { proveInvariants } from "../mod.ts";
 * const lock = defineLogic({
 *   name: "Lock",
 *   sorts: { thread: {} },
 *   relations: { inside: ["thread"] },
 *   rules: {
 *     enter: {
 *       fields: { who: "thread" },
 *       requires: { "nobody is inside": (s) => !s.threads.some(s.inside) },
 *       inside: (s, { who }, t) => s.inside(t) || t === who,
 *     },
 *   },
 * });
 * const result = proveInvariants(lock, {
 *   "at most one is inside": (s) =>
 *     s.threads.every((t) => s.threads.every((u) => !s.inside(t) || !s.inside(u) || t === u)),
 * });
 * assertEquals(result.verdict, "proved");
 * ```
 */
export function defineLogic<
  const T extends Sorts,
  const R extends Relations,
  const C extends Named = None,
>(definition: Definition<T, C, R, NoInfer<Facts<T, C, R>>>): Logic<NoInfer<Facts<T, C, R>>> {
  expectRecord("defineLogic: the definition", definition, PARTS);
  const { name, sorts, constants = {}, relations, presence, rules } = definition;
  const vocabulary = { sorts, constants, relations, presence };
  expectVocabulary(expectString("A model's name", name), vocabulary);
  return new Logic(name, rules, {
    ...structuredClone(vocabulary),
    ...conditions(name, definition),
    files: [],
  });
}
