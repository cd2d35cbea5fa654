/** The steps of a specification, as formulas that say that one leads from the state `w` to `v`. */
import { type CheckedModel, type CheckedRule, elementFields, setFields } from "../logic/checked.ts";
import { derivedFact } from "../solve/script.ts";
import type { Template, Templates, Translator } from "../solve/translator.ts";
import * as smt from "../translate/smt.ts";
import { actionWith, elementOf, STATE } from "../translate/tracer.ts";

/** A rule of the specification, translated. */
export interface SpecRule {
  readonly rule: CheckedRule;
  /** The name of its action in the script. */
  readonly action: string;
  /** That the action is allowed, and leads from w to v. */
  readonly fits: string;
  readonly witnesses: Templates;
}

/** Ways in which a step may be matched. It is matched if one of them is true. */
export interface Ways {
  /** The commands that define the names in the formulas. */
  readonly definitions: readonly string[];
  readonly formulas: readonly string[];
}

/** That `changes`, under `action`, turn w into v. */
function leadsFromWToV(spec: CheckedModel, changes: Templates, action: string): string {
  const eachAgrees = Object.entries(spec.relations).map(([name, sorts]) => {
    const expected = derivedFact(spec, name, "v", "w", changes[name]?.("w", action));
    return smt.forall(sorts, smt.apply("=", smt.atom(`v.${name}`, sorts), expected));
  });
  return smt.and(...eachAgrees);
}

/** That w and v are the same state. */
export function skipFits(spec: CheckedModel): string {
  return leadsFromWToV(spec, {}, "");
}

function translateWitnesses(
  translator: Translator,
  spec: CheckedModel,
  rule: CheckedRule,
): Templates {
  const witnesses: Record<string, Template> = {};
  for (const { name, sort } of setFields(rule)) {
    const f = rule.witnesses[name];
    if (!f) continue;
    const who = `The witness finder for ${name} in the rule "${rule.type}" of ${spec.name}`;
    const parameters = [STATE, STATE, actionWith(elementFields(rule)), elementOf(sort)];
    witnesses[name] = translator.translate(who, { f, vocabulary: spec, parameters });
  }
  return witnesses;
}

export function translateSpec(translator: Translator, spec: CheckedModel): SpecRule[] {
  return spec.rules.map((rule, i) => {
    const action = `b${i + 1}`;
    const { requires, changes } = translator.translateRule(spec, rule);
    const conditions = Object.values(requires).map((condition) => condition("w", action));
    const fits = smt.and(...conditions, leadsFromWToV(spec, changes, action));
    return { rule, action, fits, witnesses: translateWitnesses(translator, spec, rule) };
  });
}
