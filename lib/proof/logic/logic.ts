/** Makes logical models and their variants. */
import { expectChoice, expectRecord, expectString, mismatch } from "../../base/expect.ts";
import { callerFiles } from "../../base/host.ts";
import { isTypoOf, show } from "../../base/text.ts";
import type { CheckedModel, Predicates } from "./checked.ts";
import { expectVocabulary, readPredicates, readRule } from "./read.ts";
import type {
  AnyRules,
  Changes,
  Declarations,
  ModelRules,
  NameOf,
  RulesAfter,
  RulesGiven,
} from "./rule_types.ts";
import type {
  Assumptions,
  Constants,
  Facts,
  None,
  Relations,
  Sorts,
  WithRelations,
} from "./types.ts";

const checkedModels = new WeakMap<object, CheckedModel>();

/** `model` as the prover reads it. Throws if it is not a logical model. */
export function checkedModelOf(what: string, model: unknown): CheckedModel {
  const checked = checkedModels.get(model as object);
  if (checked) return checked;
  const shown = (model as { name?: string })?.name ?? model;
  const advice = "An executable model can be searched, but not proved.";
  return mismatch(what, "a logical model, as defineLogic returns", shown, advice);
}

/**
 * A transition system whose states are relations, over sorts of any size. `S` is the type of its
 * states. `A` tells TypeScript its rules, and can be left out.
 */
export class Logic<S, A = AnyRules> {
  /** What results and errors call it. */
  readonly name: string;
  /** Its rules, by name, as they were given. */
  readonly rules: ModelRules<S, A>;

  /**
   * Use {@link defineLogic}.
   * @internal
   */
  constructor(name: string, rules: object, base: Omit<CheckedModel, "name" | "rules">) {
    expectVocabulary(expectString("A model's name", name), base);
    const checkedRules = Object.entries(expectRecord(`${name}: rules`, rules))
      .map(([type, rule]) => readRule(`The rule "${type}" of ${name}`, type, rule, base));
    const files = [...new Set([...base.files, ...callerFiles()])];
    checkedModels.set(this, { ...base, name, rules: checkedRules, files });
    for (const rule of Object.values(rules)) Object.freeze(rule);
    this.name = name;
    this.rules = Object.freeze(rules) as ModelRules<S, A>;
    Object.freeze(this);
  }

  /**
   * A variant. Under a rule's name, give the parts to replace, or null to drop the rule. A new name
   * adds a rule. `requires` is replaced as a whole. `extras` adds relations and axioms, or replaces
   * the start states.
   *
   * ```ts
   * import { assert } from "@std/assert";
   * import { logicalFloodnet } from "../mod.ts";
   * const staying = logicalFloodnet.with("Staying Floodnet", { leave: null });
   * assert(!("leave" in staying.rules));
   * ```
   */
  with<
    const R extends Relations = None,
    const Early extends Declarations = Declarations,
    const Final extends Declarations = Declarations,
  >(
    name: string,
    changes: Changes<NoInfer<WithRelations<S, R>>, A, Early, Final>,
    extras: { readonly relations?: R } & Assumptions<NoInfer<WithRelations<S, R>>> = {},
  ): Logic<NoInfer<WithRelations<S, R>>, NoInfer<RulesAfter<A, Final>>> {
    expectString("with: the variant's name", name);
    expectRecord("with: the third argument", extras, ["relations", "start", "axioms"]);
    const base = checkedModelOf("with: the model", this);
    const rules = changedRules(this.rules, expectRecord("with: the changes", changes));
    const added = expectRecord("with: relations", extras.relations ?? {}) as Relations;
    const old = Object.keys(added).find((relation) => Object.hasOwn(base.relations, relation));
    if (old) throw new TypeError(`with: ${base.name} already has the relation "${old}".`);
    const { start = base.start, axioms } = readAssumptions(name, extras);
    return new Logic(name, rules, {
      ...base,
      relations: { ...base.relations, ...structuredClone(added) },
      start,
      axioms: { ...base.axioms, ...axioms },
    });
  }
}

function changedRules(original: object, changes: Record<string, unknown>): object {
  const known = Object.keys(original);
  const rules = new Map<string, object>(Object.entries(original));
  for (const [type, change] of Object.entries(changes)) {
    if (change === null) {
      rules.delete(expectChoice("with: the rule to drop", type, known));
      continue;
    }
    const parts = expectRecord(`with: the change to ${type}`, change);
    if (!rules.has(type) && parts.fields === undefined) expectNoTypo(type, known);
    rules.set(type, { ...rules.get(type), ...parts });
  }
  return Object.fromEntries(rules);
}

/** Tells a new rule from a change to one of the `known` rules whose name was mistyped. */
function expectNoTypo(type: string, known: readonly string[]): void {
  const meant = known.find((name) => isTypoOf(name, type));
  if (meant === undefined) return;
  throw new TypeError(
    `with: there is no rule ${show(type)} to change. Did you mean "${meant}"? ` +
      "If it is a new rule, say so by giving its fields, which may be {}.",
  );
}

function readAssumptions(
  name: string,
  { start, axioms = {} }: { start?: unknown; axioms?: unknown },
): { start?: Predicates; axioms: Predicates } {
  return {
    start: start === undefined ? undefined : readPredicates(`${name}: start`, start),
    axioms: readPredicates(`${name}: axioms`, axioms),
  };
}

/**
 * What {@link defineLogic} takes. `S` is inferred from the sorts, constants and relations.
 * @internal
 */
interface Definition<T, C, R, S, Rules, Presence extends string> extends Assumptions<S> {
  readonly name: string;
  /** Kinds of element, each with its functions. */
  readonly sorts: T;
  /** Elements with a name, each with its sort. Two of them may be the same element. */
  readonly constants?: C;
  /** The state: each relation with the sorts of its arguments. */
  readonly relations: R;
  /** A relation on one sort. Where it is false, so is every fact that starts with that element. */
  readonly presence?: NameOf<R, Presence>;
  readonly rules: Rules;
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
  const C extends Constants = None,
  const Early extends Declarations = Declarations,
  const Final extends Declarations = Declarations,
  Presence extends string = string,
>(
  definition: Definition<
    T,
    C,
    R,
    NoInfer<Facts<T, C, R>>,
    RulesGiven<NoInfer<Facts<T, C, R>>, None, Early, Final>,
    Presence
  >,
): Logic<NoInfer<Facts<T, C, R>>, NoInfer<RulesAfter<None, Final>>> {
  expectRecord("defineLogic: the definition", definition, PARTS);
  const { name, sorts, constants = {}, relations, presence, rules } = definition;
  const vocabulary = { sorts, constants, relations, presence };
  expectVocabulary(expectString("A model's name", name), vocabulary);
  return new Logic(name, rules, {
    ...structuredClone(vocabulary),
    ...readAssumptions(name, definition),
    files: [],
  });
}
