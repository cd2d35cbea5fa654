/**
 * Turns an ordinary boolean function into a formula. The function is run once for each way in which
 * its questions can be answered, and the answers make a decision tree. `===` works because two
 * terms are given as one object on just those runs that take them to be equal.
 */
import { expectBoolean, expectFunction } from "../../base/expect.ts";
import { digits, list, show, suggest } from "../../base/text.ts";
import type { Field, Predicate, Vocabulary } from "../logic/types.ts";
import { apply, isConstant, ite, quantified, sortName, variable } from "./smt.ts";

/** What a function is given: a state, an action with these fields, or an element of this sort. */
export type Parameter = "state" | readonly Field[] | { readonly of: string };

/** Stands in a formula for the name of the state or action that is parameter `i`. */
export function slot(i: number): string {
  return `‹${i}›`;
}

const MAX_RUNS = 5_000;

/** What each object that a function is handed stands for. */
export const KINDS = new WeakMap<object, { readonly words: string; readonly isElement: boolean }>();

/** An element: a term, and the value that stands for it in the function. */
interface Handle {
  readonly sort: string;
  readonly term: string;
  readonly value: unknown;
}

/** A formula. If it asks whether a new term equals an old one, those two. */
type Question = readonly [formula: string, fresh?: string, old?: string];

/** One run of a function. It repeats the answers that it is given, and says yes from then on. */
interface Run {
  readonly asked: Question[];
  readonly answers: boolean[];
  at: number;
  /** How many variables are bound. */
  readonly depth: number;
  /** The elements so far, which are all different. */
  readonly scope: Handle[];
  readonly known: Map<string, boolean | Handle>;
}

/** How to trace. A function that the logic can see gives one formula, whatever these are. */
export interface Manner {
  /** The value for a new element, instead of `opaque(sort)`. `scope` has the elements so far, and `given` the states and action. */
  value?(
    sort: string,
    scope: readonly Handle[],
    opaque: (sort: string) => object,
    given: unknown[],
  ): unknown;
  /** Whether to trace each function that is given to `every` or `some` twice more, to no purpose. */
  readonly idly?: boolean;
}

export class Tracer {
  /** The functions that were given to `every` and `some`, by their source. */
  readonly callbacks = new Map<string, Predicate>();
  /** The sorts whose functions were used. */
  readonly opened = new Set<string>();
  /** Whether an `every` and a `some` were nested. */
  alternates = false;
  /** Whether any question was asked. */
  asked = false;
  #given: unknown[] = [];
  readonly #quantifiers: string[] = [];
  /** For each relation or set that was looked up, whether it was also called. */
  readonly #called = new Map<string, boolean>();
  #run: Run = { asked: [], answers: [], at: 0, depth: 0, scope: [], known: new Map() };
  #runs = 0;
  #idle = false;
  /** The first refusal. It is kept, so that no `catch` in the function can lose it. */
  #fault: Error | undefined;

  constructor(readonly vocabulary: Vocabulary, readonly manner: Manner = {}) {}

  /** The formula of `f`. Its elements are the variables numbered from 0. */
  formula(f: Predicate, parameters: readonly Parameter[]): string {
    const sorts = parameters.flatMap((p) => p !== "state" && "of" in p ? [p.of] : []);
    return this.#tree(sorts.length, () => {
      // States and actions come first.
      const given = this.#given = parameters.flatMap((p, i) =>
        p === "state" ? [this.#state(slot(i))] : "of" in p ? [] : [this.#action(slot(i), p)]
      );
      return f(...given, ...sorts.map((sort, i) => this.#element(sort, variable(sort, i))));
    });
  }

  /** A relation or set that was looked up and never called, and so may have been taken for true. */
  get uncalled(): string | undefined {
    return [...this.#called].find(([, called]) => !called)?.[0];
  }

  #refuse(why: string): never {
    throw this.#fault ??= new TypeError(why);
  }

  /** The formula of `body`, given the run so far and `bound` more variables. */
  #tree(bound: number, body: () => unknown): string {
    const outer = this.#run;
    const explore = (asked: Question[], answers: boolean[]): string => {
      if (!this.#idle && ++this.#runs > MAX_RUNS) {
        this.#refuse(
          `Its questions can be answered in over ${digits(MAX_RUNS)} ways. Split it into several.`,
        );
      }
      const given = answers.length;
      const scope = [...outer.scope];
      const known = new Map(outer.known);
      this.#run = { asked, answers, at: 0, depth: outer.depth + bound, scope, known };
      let tree = String(expectBoolean("What a function returns", body()));
      if (this.#fault) throw this.#fault;
      if (this.#run.at < given) this.#unsteady();
      for (let i = asked.length - 1; i >= given; i--) {
        if (isConstant(asked[i][0])) continue;
        const otherwise = explore(asked.slice(0, i + 1), [...answers.slice(0, i), false]);
        tree = branch(asked[i], tree, otherwise);
      }
      return tree;
    };
    try {
      return explore([], []);
    } catch (error) {
      throw this.#fault ??= error as Error;
    } finally {
      this.#run = outer;
    }
  }

  #unsteady(): never {
    this.#refuse("It does something else when it is run again. It may keep no count or memory.");
  }

  #ask(question: Question): boolean {
    const run = this.#run;
    const i = run.at++;
    this.asked ||= !isConstant(question[0]);
    if ((run.asked[i] ??= question)[0] !== question[0]) this.#unsteady();
    if (i > 500) this.#refuse("It asks over 500 questions in one run. Does it loop?");
    return run.answers[i] ??= question[0] !== "false";
  }

  #once<T extends boolean | Handle>(key: string, make: () => T): T {
    const { known } = this.#run;
    if (!known.has(key)) known.set(key, make());
    return known.get(key) as T;
  }

  #element(sort: string, term: string): unknown {
    return this.#once(term, (): Handle => {
      const { scope } = this.#run;
      const opaque = (sort: string): object => this.#opaque(sort);
      const same = scope.find((old) =>
        old.sort === sort && this.#ask([apply("=", term, old.term), term, old.term])
      );
      if (same) return same;
      const value = this.manner.value ?? opaque;
      scope.push({ sort, term, value: value(sort, scope, opaque, this.#given) });
      return scope.at(-1)!;
    }).value;
  }

  #opaque(sort: string): object {
    const { sorts } = this.vocabulary;
    const names = Object.keys(sorts[sort]);
    const element = this.#strict(`A ${sort}`, names, (name) => {
      this.opened.add(sort);
      const term = this.#term(`.${name} is read from`, sort, element);
      return this.#element(sorts[sort][name], apply(`${sortName(sort)}.${name}`, term));
    }, `It can be compared with another ${sort} by ===, or be given to a relation.`);
    KINDS.set(element, { words: `a ${sort}`, isElement: true });
    return element;
  }

  #term(place: string, sort: string, value: unknown): string {
    const found = this.#run.scope.filter((handle) => handle.value === value);
    const what = found[0]
      ? `a ${found[0].sort}`
      : Object(value) === value
      ? "another object, or an element that was kept after its every or some had ended"
      : show(value);
    return found.find((handle) => handle.sort === sort)?.term ??
      this.#refuse(`${place} ${what}, where a ${sort} of the state or the action belongs.`);
  }

  #relation(name: string, symbol: string, sorts: readonly string[]): Predicate {
    this.#called.set(name, this.#called.get(name) ?? false);
    const relation = (...xs: unknown[]): boolean => {
      this.#called.set(name, true);
      if (xs.length !== sorts.length) {
        const takes = list(sorts.map((sort) => `a ${sort}`)) || "nothing";
        this.#refuse(`${name} takes ${takes}, but the number of arguments is ${xs.length}.`);
      }
      const fact = apply(symbol, ...sorts.map((s, i) => this.#term(`${name} is given`, s, xs[i])));
      return this.#once(fact, () => this.#ask([fact]));
    };
    return this.#strict(name, [], () => {}, `Call it, as in ${name}(...).`, relation) as Predicate;
  }

  #quantifier(kind: "forall" | "exists", sort: string, test: Predicate): boolean {
    const run = this.#run;
    const name = variable(sort, run.depth);
    if (run.at < run.asked.length) return this.#ask(run.asked[run.at]);
    expectFunction("What every or some is given", test);
    if (!KINDS.has(test) && test.length > 1) {
      this.#refuse("every and some take one element at a time. Nest them for two.");
    }
    this.callbacks.set(Function.prototype.toString.call(test), test);
    this.alternates ||= this.#quantifiers.some((outer) => outer !== kind);
    this.#quantifiers.push(kind);
    const trace = (): string => this.#tree(1, () => test(this.#element(sort, name)));
    if (this.manner.idly && !this.#idle) {
      this.#idle = true;
      trace(), trace();
      this.#idle = false;
    }
    const body = trace();
    this.#quantifiers.pop();
    return this.#ask([isConstant(body) ? body : quantified(kind, name, sort, body)]); // No sort is empty.
  }

  #state(prefix: string): object {
    const { sorts, constants, relations } = this.vocabulary;
    const names = [relations, constants].flatMap(Object.keys);
    return this.#strict(
      "A state",
      [...names, ...Object.keys(sorts).map((s) => `${s}s`)],
      (name) => {
        if (relations[name]) return this.#relation(name, `${prefix}.${name}`, relations[name]);
        if (constants[name]) return this.#element(constants[name], `the.${name}`);
        return this.#strict(
          name,
          ["every", "some"],
          (kind) => (test: Predicate) =>
            this.#quantifier(kind === "every" ? "forall" : "exists", name.slice(0, -1), test),
          "A proof is for every size, so it cannot count them or list them.",
        );
      },
    );
  }

  #action(prefix: string, fields: readonly Field[]): object {
    return this.#strict("The action", fields.map(({ name }) => name), (name) => {
      const { sort, isSet } = fields.find((field) => field.name === name)!;
      const symbol = `${prefix}.${name}`;
      return isSet ? this.#relation(name, symbol, [sort]) : this.#element(sort, symbol);
    }, "Name each field that you need.");
  }

  /** An object that has just these properties, and refuses every other use. */
  #strict(
    what: string,
    names: readonly string[],
    get: (name: string) => unknown,
    advice = "",
    target: object = {},
  ): object {
    const refuse = (): never =>
      this.#refuse(`${what} is used as a number, text or data, which it is not. ${advice}`.trim());
    const proxy = new Proxy(target, {
      has: refuse,
      set: refuse,
      ownKeys: refuse,
      getPrototypeOf: refuse,
      getOwnPropertyDescriptor: refuse,
      get: (_, name) => {
        if (typeof name === "symbol") return refuse();
        if (names.includes(name)) return get(name);
        const hint = names.length > 0 ? `${suggest(name, names)} ` : "";
        this.#refuse(`${what} has no "${name}". ${hint}${advice}`.trim());
      },
    });
    KINDS.set(proxy, { words: what.replace(/^(A|The) /, "the "), isElement: false });
    return proxy;
  }
}

/** A fork of the tree. It is left out if being equal makes no difference but the term's name. */
function branch([test, fresh, old]: Question, yes: string, no: string): string {
  const token = fresh && new RegExp(`(?<=[ (])${fresh.replace(/[().]/g, "\\$&")}(?=[ )])`, "g");
  return token && no.replace(token, old!) === yes ? no : ite(test, yes, no);
}
