/**
 * Traces a function only if its formula says what it does. A slip such as `p === 3` or a missing
 * `return` does not stop a trace, and would have the prover prove something else than was meant.
 * Three checks look for slips: reading the source, running a strict copy, and trying substitutes.
 */
import { ambient } from "../../base/ambient.ts";
import { range } from "../../base/values.ts";
import type { Predicate, Vocabulary } from "../logic/checked.ts";
import { type Parameter, type TraceOptions, Tracer } from "../translate/tracer.ts";
import { readWithHelpers } from "./helpers.ts";
import type { Names } from "./names.ts";
import { readSource } from "./read_source.ts";
import { Slip, strictCopy } from "./strict_copy.ts";
import { slipWithSubstitutes } from "./substitutes.ts";

/** A function to put into logic. */
export interface Subject {
  readonly f: Predicate;
  readonly vocabulary: Vocabulary;
  readonly parameters: readonly Parameter[];
  /** The user's function, if `f` is the prover's own and only passes on what that does. */
  readonly wrapped?: unknown;
}

/** A formula, and the tracer that found it. */
export interface Tracing {
  readonly formula: string;
  readonly tracer: Tracer;
}

/** Traces `subject`, and throws at its first slip. Chance and the clock must be under watch. */
export function traceWithoutSlips(subject: Subject, names: Names): Tracing {
  const { f, vocabulary, wrapped } = subject;
  const modelNames = modelNamesOf(subject);
  const { values, unresolved } = readWithHelpers(wrapped ?? f, modelNames, names);

  const { formula, tracer } = traceWithoutChance(subject);
  if (tracer.uncalled && !wrapped) {
    throw new TypeError(`It names ${tracer.uncalled}, but never calls it with (...).`);
  }
  for (const callback of tracer.callbacks.values()) {
    const { slip, literals } = readSource(callback, modelNames, "callback");
    if (slip) throw new TypeError(slip);
    values.push(...literals);
  }

  if (!wrapped) traceStrictCopy(subject, names);

  const differs = (options: TraceOptions): boolean => formulaWith(options, subject) !== formula;
  if (differs({ repeatsCallbacks: true })) {
    throw new TypeError("It gives another formula each time. It may keep no count or memory.");
  }

  if (unresolved.length > 0) values.push(...possibleValuesOf(unresolved[0], names));
  const sorts = Object.keys(vocabulary.sorts);
  const acceptsAnyValue = (sort: string): boolean => !tracer.sortsLookedInto.has(sort);
  const slip = slipWithSubstitutes({ sorts, acceptsAnyValue, differs }, values);
  if (slip) throw new TypeError(slip);
  return { formula, tracer };
}

/** What may follow a dot: the relations, the constants, the sorts' functions and the fields. */
function modelNamesOf({ vocabulary, parameters }: Subject): string[] {
  const { sorts, relations, constants } = vocabulary;
  const fields = parameters.filter((p) => p.kind === "action").flatMap(({ fields }) => fields);
  return [
    ...Object.keys(relations),
    ...Object.keys(constants),
    ...Object.values(sorts).flatMap(Object.keys),
    ...fields.map(({ name }) => name),
  ];
}

function traceWithoutChance({ f, vocabulary, parameters }: Subject): Tracing {
  const usesBefore = ambient.uses;
  const tracer = new Tracer(vocabulary);
  const formula = tracer.formula(f, parameters);
  if (ambient.uses > usesBefore) {
    throw new TypeError(`It uses ${ambient.source}. Make the choice a field of the action.`);
  }
  return { formula, tracer };
}

function traceStrictCopy({ f, vocabulary, parameters }: Subject, names: Names): void {
  try {
    new Tracer(vocabulary).formula(strictCopy(f, names) as Predicate, parameters);
  } catch (error) {
    if (error instanceof Slip) throw error; // Any other is the copy's fault, since `f` had none.
  }
}

/** Undefined if the function cannot be traced with these options. */
function formulaWith(options: TraceOptions, subject: Subject): string | undefined {
  try {
    return new Tracer(subject.vocabulary, options).formula(subject.f, subject.parameters);
  } catch {
    return undefined;
  }
}

/** What a name that cannot be looked up may stand for: a digit, or any literal of the user's. */
function possibleValuesOf(name: string, names: Names): unknown[] {
  const { holdAllCode, literals } = names.files;
  if (holdAllCode) return [...range(10), ...literals];
  throw new TypeError(
    `It uses ${name}, which belongs to an enclosing function or a module, or is defined twice, ` +
      "and cannot be read from here. Use only your parameters, and names with one definition " +
      "at the top level of a cell or of the model's module.",
  );
}
