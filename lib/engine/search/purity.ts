/**
 * Refuses a function whose result depends on more than its arguments, since a search of it would
 * show one possibility and pass it off as all. A use of chance or the clock is seen directly. A
 * counter shows when a call is repeated: each is made twice, and a sample many times at the end.
 */
import { ambient, quietly, watchingAmbient } from "../../base/ambient.ts";
import type { Model } from "../rules/model.ts";
import { isSkip, isTrusted, type Rule } from "../rules/rule.ts";
import { identical } from "../states/sharing.ts";

export const PURITY_ADVICE =
  "A search needs functions of the state and the action alone: no randomness, clock or counter. " +
  "Make the choice a field of the action, as in fields: { lost: [false, true] }, and the search " +
  "will try every value. Keep a count or the time in the state.";

/** How many calls of a function are kept. */
const SAMPLE_SIZE = 64;

/**
 * How often they are repeated, in all, at the end, and how often if the function is suspect. To give
 * every function the longer watch would make a small search ten times slower or more.
 */
const REPEATS = { calls: 3_000, ms: 100 };
const SUSPECT = { calls: 300_000, ms: 1_000 };

/** Whether the text of `f` speaks of chance, or counts in an outer variable. That may be harmless. */
function isSuspect(f: unknown): boolean {
  const text = String(f);
  const counting = /(?:\+\+|--)(\w+)|\b(\w+)[\w.]*\s*(?:\+\+|--|[-+*^]=)/g;
  const counters = [...text.matchAll(counting)].map((match) => match[1] ?? match[2]);
  const isOuter = (name: string): boolean =>
    !new RegExp(`\\b(let|var|const) ${name}\\b`).test(text);
  return /rand/i.test(text) || counters.some(isOuter);
}

/** A call of a function of one or two arguments. `self` is its `this`. */
interface Call<X, Y, T> {
  readonly self: unknown;
  readonly x: X;
  readonly y: Y;
  readonly result: T;
}

/** One function under watch. */
class WatchedFunction<X, Y, T> {
  /** Every `#stride`-th call is kept, so that the sample is spread over the whole search. */
  #sample: Call<X, Y, T>[] = [];
  #stride = 1;
  #calls = 0;

  constructor(readonly f: (x: X, y: Y) => T, readonly refuse: (cause: string) => never) {}

  /** Calls the function twice, and gives the first result. */
  call(self: unknown, x: X, y: Y): T {
    const call = { self, x, y, result: this.#callOnce(self, x, y) };
    quietly(() => this.#repeat(call));
    this.#keep(call);
    return call.result;
  }

  repeatSample(): void {
    const sample = this.#sample;
    if (sample.length === 0) return;
    const limit = isSuspect(this.f) ? SUSPECT : REPEATS;
    const end = performance.now() + limit.ms;
    for (let calls = 0; calls < limit.calls && performance.now() < end; calls += sample.length) {
      for (const call of sample) this.#repeat(call);
    }
  }

  #callOnce(self: unknown, x: X, y: Y): T {
    const { uses } = ambient;
    const result = this.f.call(self, x, y);
    if (ambient.uses !== uses) this.refuse(`uses ${ambient.source}`);
    return result;
  }

  #repeat({ self, x, y, result }: Call<X, Y, T>): void {
    if (identical(this.#callOnce(self, x, y), result)) return;
    this.refuse("gave another result when it was asked the same again");
  }

  #keep(call: Call<X, Y, T>): void {
    if (this.#calls % this.#stride === 0) this.#sample.push(call);
    this.#calls++;
    if (this.#sample.length <= SAMPLE_SIZE) return;
    this.#sample = this.#sample.filter((_, i) => i % 2 === 0);
    this.#stride *= 2;
  }
}

/** The watch on all of the user's functions in one search. */
export class PurityWatch {
  /** The first refusal. It is kept, so that no `catch` on the way can lose it. */
  #refusal: Error | undefined;
  readonly #functions: { repeatSample(): void }[] = [];

  /** `f`, watched. `who` is, say, "The property". */
  watch<X, Y, T>(who: string, f: (x: X, y: Y) => T): (x: X, y?: Y) => T {
    const watched = new WatchedFunction(f, (cause) => {
      this.#refusal ??= new Error(`${who} ${cause}. ${PURITY_ADVICE}`);
      throw this.#refusal;
    });
    this.#functions.push(watched);
    return function (this: unknown, x, y) {
      return watched.call(this, x, y!);
    };
  }

  /** `model`, with every function of its rules watched, but for the lib's own rules. */
  watchModel<S>(model: Model<S>): Model<S> {
    const rules = Object.entries(model.rules)
      .filter(([, rule]) => !isTrusted(rule) && !isSkip(rule))
      .map(([type, rule]) => [type, this.#watchRule(`The rule "${type}" of ${model.name}`, rule)]);
    return model.with(model.name, Object.fromEntries(rules));
  }

  #watchRule<S>(who: string, rule: Rule<S>): object {
    const watchAll = (parts: object = {}): object => {
      const entries = Object.entries(parts)
        .map(([name, part]) => [name, typeof part === "function" ? this.watch(who, part) : part]);
      return Object.fromEntries(entries);
    };
    const { fields, requires, worthTrying } = rule;
    return {
      ...watchAll({ ...rule, worthTrying }),
      fields: watchAll(fields),
      requires: watchAll(requires),
    };
  }

  /** Runs `body`, which calls the watched functions. Throws if one of them is refused. */
  during<T>(body: () => T): T {
    return watchingAmbient(() => {
      try {
        const result = body();
        quietly(() => this.#functions.forEach((watched) => watched.repeatSample()));
        if (!this.#refusal) return result;
      } catch (error) {
        if (!this.#refusal) throw error;
      }
      throw this.#refusal;
    });
  }
}
