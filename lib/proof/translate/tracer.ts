/**
 * Turns an ordinary boolean function into a formula. The function is handed opaque objects, and
 * each fact that it looks up is a question for a decision tree. `===` works because two terms are
 * given as one object on just those runs that take them to be equal.
 */
import { expectFunction } from "../../base/expect.ts";
import { list, show } from "../../base/text.ts";
import type { Field, Predicate, Vocabulary } from "../logic/checked.ts";
import { DecisionTree } from "./decision_tree.ts";
import { meaningOf, opaque, type Shape } from "./opaque.ts";
import * as smt from "./smt.ts";

/** What a function is given. States and actions come before elements. */
export type Parameter =
  | { readonly kind: "state" }
  | { readonly kind: "action"; readonly fields: readonly Field[] }
  | { readonly kind: "element"; readonly sort: string };

export const STATE: Parameter = { kind: "state" };

export function actionWith(fields: readonly Field[]): Parameter {
  return { kind: "action", fields };
}

export function elementOf(sort: string): Parameter {
  return { kind: "element", sort };
}

/** Holds the place in a formula of the name of the state or action that is parameter `i`. */
export function placeholder(i: number): string {
  return `‹${i}›`;
}

/** An element: its term in the formula, and its value in the function. */
interface TracedElement {
  readonly sort: string;
  readonly term: string;
  readonly value: unknown;
}

/** What one run has met so far. */
interface Scope {
  /** How many variables are bound. */
  readonly depth: number;
  /** The elements, which this run takes to be all different. */
  readonly elements: TracedElement[];
  /** The element for each term, and the answer for each fact. */
  readonly known: Map<string, TracedElement | boolean>;
}

/** An element that needs a value. */
export interface NewElement {
  readonly sort: string;
  /** The elements that the run has so far. */
  readonly earlier: readonly { readonly sort: string }[];
  /** The states and the action that the function was given. */
  readonly given: readonly unknown[];
  /** Makes the usual value for an element of a sort. */
  readonly opaqueOf: (sort: string) => object;
}

/** Other ways to trace. A function that can be put into logic gives the same formula in all. */
export interface TraceOptions {
  /** The value to use for an element, instead of an opaque object. */
  readonly substitute?: (element: NewElement) => unknown;
  /** Whether to trace each function that is given to `every` or `some` twice more. */
  readonly repeatsCallbacks?: boolean;
}

/** Traces one function, and notes what it does. */
export class Tracer {
  /** The functions that were given to `every` and `some`, by their source. */
  readonly callbacks = new Map<string, Predicate>();
  /** The sorts whose functions were used. */
  readonly sortsLookedInto = new Set<string>();
  /** Whether an `every` and a `some` were nested. */
  alternates = false;
  readonly #tree = new DecisionTree();
  #scope: Scope = { depth: 0, elements: [], known: new Map() };
  #given: unknown[] = [];
  readonly #openQuantifiers: smt.Quantifier[] = [];
  /** For each relation or set that was looked up, whether it was also called. */
  readonly #wasCalled = new Map<string, boolean>();

  constructor(readonly vocabulary: Vocabulary, readonly options: TraceOptions = {}) {}

  /** The formula of `f`. Its elements are the variables numbered from 0. */
  formula(f: Predicate, parameters: readonly Parameter[]): string {
    const sorts = parameters.filter((p) => p.kind === "element").map(({ sort }) => sort);
    return this.#trace(sorts.length, () => {
      this.#given = [];
      for (const [i, parameter] of parameters.entries()) {
        const name = placeholder(i);
        if (parameter.kind === "state") this.#given.push(this.#state(name));
        if (parameter.kind === "action") this.#given.push(this.#action(name, parameter.fields));
      }
      const elements = sorts.map((sort, i) => this.#element(sort, smt.variable(sort, i)));
      return f(...this.#given, ...elements);
    });
  }

  /** Whether the function asked anything that can have either answer. */
  get hasOpenQuestion(): boolean {
    return this.#tree.hasOpenQuestion;
  }

  /** A relation or set that was looked up and never called, and so may have been taken for true. */
  get uncalled(): string | undefined {
    return this.#wasCalled.keys().find((name) => !this.#wasCalled.get(name));
  }

  /** The formula of `body`, given the run so far and `bound` more variables. */
  #trace(bound: number, body: () => unknown): string {
    const outer = this.#scope;
    try {
      return this.#tree.formulaOf(() => {
        const { depth, elements, known } = outer;
        this.#scope = { depth: depth + bound, elements: [...elements], known: new Map(known) };
        return body();
      });
    } finally {
      this.#scope = outer;
    }
  }

  #oncePerRun<T extends TracedElement | boolean>(key: string, make: () => T): T {
    const { known } = this.#scope;
    if (!known.has(key)) known.set(key, make());
    return known.get(key) as T;
  }

  #opaque(shape: Shape): object {
    return opaque(shape, (why) => this.#tree.refuse(why));
  }

  #state(prefix: string): object {
    const { sorts, constants, relations } = this.vocabulary;
    const plurals = Object.keys(sorts).map((sort) => `${sort}s`);
    return this.#opaque({
      what: "A state",
      names: [...Object.keys(relations), ...Object.keys(constants), ...plurals],
      get: (name) => {
        if (relations[name]) return this.#relation(name, `${prefix}.${name}`, relations[name]);
        if (constants[name]) return this.#element(constants[name], smt.constantName(name));
        return this.#domain(name.slice(0, -1));
      },
    });
  }

  #action(prefix: string, fields: readonly Field[]): object {
    return this.#opaque({
      what: "The action",
      names: fields.map(({ name }) => name),
      get: (name) => {
        const { sort, isSet } = fields.find((field) => field.name === name)!;
        const symbol = `${prefix}.${name}`;
        return isSet ? this.#relation(name, symbol, [sort]) : this.#element(sort, symbol);
      },
      advice: "Name each field that you need.",
    });
  }

  /** The value for `term`: that of an earlier element if this run takes them to be equal. */
  #element(sort: string, term: string): unknown {
    const { elements } = this.#scope;
    const element = this.#oncePerRun(term, (): TracedElement => {
      const same = elements.find((old) => old.sort === sort && this.#askEqual(term, old.term));
      if (same) return same;
      const fresh = { sort, term, value: this.#newValue(sort) };
      elements.push(fresh);
      return fresh;
    });
    return element.value;
  }

  #askEqual(fresh: string, old: string): boolean {
    return this.#tree.ask({ formula: smt.apply("=", fresh, old), equates: { fresh, old } });
  }

  #newValue(sort: string): unknown {
    const { substitute } = this.options;
    if (!substitute) return this.#opaqueElement(sort);
    const opaqueOf = (sort: string): object => this.#opaqueElement(sort);
    return substitute({ sort, earlier: this.#scope.elements, given: this.#given, opaqueOf });
  }

  #opaqueElement(sort: string): object {
    const functions = this.vocabulary.sorts[sort];
    const element: object = this.#opaque({
      what: `A ${sort}`,
      sort,
      names: Object.keys(functions),
      get: (name) => {
        this.sortsLookedInto.add(sort);
        const term = this.#termOf(element, sort, `.${name} is read from`);
        return this.#element(functions[name], smt.apply(smt.functionName(sort, name), term));
      },
      advice: `It can be compared with another ${sort} by ===, or be given to a relation.`,
    });
    return element;
  }

  /** The term for `value`. If it is no element of `sort`, the refusal starts with `use`. */
  #termOf(value: unknown, sort: string, use: string): string {
    const matching = this.#scope.elements.filter((element) => element.value === value);
    const found = matching.find((element) => element.sort === sort);
    if (found) return found.term;
    const what = matching.length > 0 ? `a ${matching[0].sort}` : describeNonElement(value);
    return this.#tree.refuse(`${use} ${what}, where a ${sort} of the state or the action belongs.`);
  }

  /** A relation or a set. It is `name` to the user, and `symbol` in the formula. */
  #relation(name: string, symbol: string, sorts: readonly string[]): object {
    if (!this.#wasCalled.has(name)) this.#wasCalled.set(name, false);
    const call = (...args: unknown[]): boolean => {
      this.#wasCalled.set(name, true);
      if (args.length !== sorts.length) {
        const takes = list(sorts.map((sort) => `a ${sort}`)) || "nothing";
        this.#tree.refuse(`${name} takes ${takes}, but the number of arguments is ${args.length}.`);
      }
      const terms = sorts.map((sort, i) => this.#termOf(args[i], sort, `${name} is given`));
      const formula = smt.apply(symbol, ...terms);
      return this.#oncePerRun(formula, () => this.#tree.ask({ formula }));
    };
    return this.#opaque({ what: name, call, advice: `Call it, as in ${name}(...).` });
  }

  /** All the elements of a sort, such as `s.peers`. */
  #domain(sort: string): object {
    return this.#opaque({
      what: `${sort}s`,
      names: ["every", "some"],
      get: (method) => {
        const quantifier = method === "every" ? "forall" : "exists";
        return (test: Predicate): boolean => this.#askQuantified(quantifier, sort, test);
      },
      advice: "A proof is for every size, so it cannot count them or list them.",
    });
  }

  /** An `every` or a `some` is one question, whose formula is that of its `test`. */
  #askQuantified(quantifier: smt.Quantifier, sort: string, test: Predicate): boolean {
    const { expectedQuestion } = this.#tree;
    if (expectedQuestion) return this.#tree.ask(expectedQuestion);
    expectFunction("What every or some is given", test);
    if (!meaningOf(test) && test.length > 1) {
      this.#tree.refuse("every and some take one element at a time. Nest them for two.");
    }
    this.callbacks.set(Function.prototype.toString.call(test), test);
    if (this.#openQuantifiers.some((outer) => outer !== quantifier)) this.alternates = true;

    const variable = smt.variable(sort, this.#scope.depth);
    const traceTest = (): string => this.#trace(1, () => test(this.#element(sort, variable)));
    this.#openQuantifiers.push(quantifier);
    if (this.options.repeatsCallbacks) this.#repeat(traceTest);
    const body = traceTest();
    this.#openQuantifiers.pop();

    // No sort is empty, so a quantifier does not change a body that is just true or false.
    const formula = smt.isConstant(body) ? body : smt.quantified(quantifier, variable, sort, body);
    return this.#tree.ask({ formula });
  }

  /** Traces twice without counting the runs, unless this is already part of such a repeat. */
  #repeat(trace: () => string): void {
    if (!this.#tree.isCounting) return;
    this.#tree.isCounting = false;
    trace();
    trace();
    this.#tree.isCounting = true;
  }
}

function describeNonElement(value: unknown): string {
  if (Object(value) !== value) return show(value);
  return "another object, or an element that was kept after its every or some had ended";
}
