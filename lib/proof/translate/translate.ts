/** From a user's function to a formula, or to the reason why the logic cannot see what it does. */
import { show } from "../../base/text.ts";
import { range } from "../../base/values.ts";
import { ambient, quietly, watchingAmbient } from "../../base/ambient.ts";
import type { Predicate, Vocabulary } from "../logic/types.ts";
import { Names } from "./names.ts";
import { misuse } from "./stand_ins.ts";
import { Slip, strictCopy } from "./strict.ts";
import { readSyntax } from "./syntax.ts";
import { type Manner, type Parameter, slot, Tracer } from "./tracer.ts";

/** A formula, once it is given a name for each state and action among the parameters. */
export type Template = (...names: string[]) => string;

export class Translator {
  /** The functions with "for every ... there is", on which a solver may not end. */
  readonly alternating: string[] = [];
  /** The functions that ask about the state, and are true whatever the answers. */
  readonly trivial: string[] = [];
  readonly #names: Names;

  /** `files` are the user's, where functions and values may be that cannot be had by name. */
  constructor(files: readonly (string | null)[]) {
    this.#names = new Names(files);
  }

  /** `who` names `f` in errors. If `f` only passes on what a user's function does, that is `own`. */
  translate(
    who: string,
    vocabulary: Vocabulary,
    f: Predicate,
    parameters: readonly Parameter[],
    own: unknown = f,
  ): Template {
    try {
      if (f.length > parameters.length) {
        throw new TypeError(`It has ${f.length} parameters, but is given ${parameters.length}.`);
      }
      const formula = watchingAmbient(() =>
        quietly(() => this.#checked(who, vocabulary, f, parameters, own))
      );
      return (...names) => names.reduce((text, name, i) => text.replaceAll(slot(i), name), formula);
    } catch (cause) {
      const why = (cause as Error)?.message ?? show(cause);
      throw new TypeError(`${who} cannot be put into logic. ${why}`, { cause });
    }
  }

  #checked(
    who: string,
    vocabulary: Vocabulary,
    f: Predicate,
    parameters: readonly Parameter[],
    own: unknown,
  ): string {
    const { sorts, relations, constants } = vocabulary;
    const fields = parameters.flatMap((p) => Array.isArray(p) ? p.map(({ name }) => name) : []);
    const names = [
      ...[relations, constants, ...Object.values(sorts)].flatMap(Object.keys),
      ...fields,
    ];
    const { values, unseen } = this.#names.reachOf(own, names);

    const tracer = new Tracer(vocabulary);
    const { uses } = ambient;
    const formula = tracer.formula(f, parameters);
    if (ambient.uses > uses) {
      throw new TypeError(`It uses ${ambient.source}. Make the choice a field of the action.`);
    }
    if (tracer.uncalled && own === f) {
      throw new TypeError(`It names ${tracer.uncalled}, but never calls it with (...).`);
    }
    for (const callback of tracer.callbacks.values()) {
      const { problem, literals } = readSyntax(callback, names, "callback");
      if (problem) throw new TypeError(problem);
      values.push(...literals);
    }
    if (tracer.alternates) this.alternating.push(who);
    if (formula === "true" && tracer.asked && own === f) this.trivial.push(who);

    try {
      if (own === f) {
        new Tracer(vocabulary).formula(strictCopy(f, this.#names) as Predicate, parameters);
      }
    } catch (error) {
      if (error instanceof Slip) throw error; // Any other is the copy's fault, since `f` had none.
    }
    const differs = (manner: Manner): boolean => {
      try {
        return new Tracer(vocabulary, manner).formula(f, parameters) !== formula;
      } catch {
        return true;
      }
    };
    if (differs({ idly: true })) {
      throw new TypeError("It gives another formula each time. It may keep no count or memory.");
    }
    if (unseen.length > 0) values.push(...range(10), ...this.#literalsFor(unseen));
    const isPlain = (sort: string): boolean => !tracer.opened.has(sort);
    const problem = misuse({ sorts: Object.keys(sorts), isPlain, differs }, values);
    if (problem) throw new TypeError(problem);
    return formula;
  }

  #literalsFor([name]: readonly string[]): unknown[] {
    const { holdAllCode, literals } = this.#names.files;
    if (holdAllCode) return literals;
    throw new TypeError(
      `It uses ${name}, which belongs to an enclosing function or a module, or is defined twice, ` +
        "and cannot be read from here. Use only your parameters, and names with one definition " +
        "at the top level of a cell or of the model's module.",
    );
  }
}
