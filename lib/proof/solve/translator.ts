/** Turns the user's functions into formulas, or says why one cannot be put into logic. */
import { quietly, watchingAmbient } from "../../base/ambient.ts";
import { show } from "../../base/text.ts";
import {
  type CheckedModel,
  type CheckedRule,
  mapValues,
  type Predicates,
  type Vocabulary,
} from "../logic/checked.ts";
import { Names } from "../slips/names.ts";
import { type Subject, traceWithoutSlips } from "../slips/slips.ts";
import { actionWith, elementOf, type Parameter, placeholder, STATE } from "../translate/tracer.ts";

/** A formula, once it is given a name for each state and action among the parameters. */
export type Template = (...names: string[]) => string;

/** Formulas, each under its words or its relation. */
export type Templates = Readonly<Record<string, Template>>;

/** A rule's conditions and changes, as formulas about a state and an action. */
export interface TranslatedRule {
  readonly requires: Templates;
  readonly changes: Templates;
}

function fillIn(formula: string, names: readonly string[]): string {
  return names.reduce((text, name, i) => text.replaceAll(placeholder(i), name), formula);
}

export class Translator {
  /** The functions with "for every ... there is", on which a solver may not end. */
  readonly alternating = new Set<string>();
  /** The functions that ask about the state, and are true whatever the answers. */
  readonly alwaysTrue = new Set<string>();
  readonly #names: Names;

  /** `files` are the user's, where functions and values may be that cannot be had by name. */
  constructor(files: readonly (string | null)[]) {
    this.#names = new Names(files);
  }

  /** `who` is what errors and warnings call the function. */
  translate(who: string, subject: Subject): Template {
    const { f, parameters, wrapped } = subject;
    try {
      if (f.length > parameters.length) {
        throw new TypeError(`It has ${f.length} parameters, but is given ${parameters.length}.`);
      }
      const { formula, tracer } = watchingAmbient(() =>
        quietly(() => traceWithoutSlips(subject, this.#names))
      );
      if (tracer.alternates) this.alternating.add(who);
      if (formula === "true" && tracer.hasOpenQuestion && !wrapped) this.alwaysTrue.add(who);
      return (...names) => fillIn(formula, names);
    } catch (cause) {
      const why = (cause as Error)?.message ?? show(cause);
      throw new TypeError(`${who} cannot be put into logic. ${why}`, { cause });
    }
  }

  /** `noun` is, say, "The invariant". */
  translateClaims(
    noun: string,
    vocabulary: Vocabulary,
    claims: Predicates,
    parameters: readonly Parameter[] = [STATE],
  ): Templates {
    return mapValues(
      claims,
      (f, words) => this.translate(`${noun} "${words}"`, { f, vocabulary, parameters }),
    );
  }

  translateRule(model: CheckedModel, rule: CheckedRule): TranslatedRule {
    const where = `in the rule "${rule.type}" of ${model.name}`;
    const given = [STATE, actionWith(rule.fields)];
    const changes = mapValues(rule.changes, (f, relation) => {
      const who = `The function ${relation} ${where}`;
      const parameters = [...given, ...model.relations[relation].map(elementOf)];
      return this.translate(who, { f, vocabulary: model, parameters });
    });
    const requires = mapValues(rule.requires, (f, words) => {
      const who = `The condition "${words}" ${where}`;
      return this.translate(who, { f, vocabulary: model, parameters: given });
    });
    return { requires, changes };
  }
}
