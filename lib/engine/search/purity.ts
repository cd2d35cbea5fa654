/**
 * Refuses a function whose result depends on more than its arguments, since a search of it would
 * show one possibility and pass it off as all. A use of chance or the clock is seen directly. A
 * counter shows when a call is repeated: each is made twice, and a sample many times at the end.
 */
import type { Model } from "../rules/model.ts";
import type { Rule } from "../rules/rule.ts";
import { identical } from "../states/sharing.ts";
import { ambient, quietly, watchingAmbient } from "./ambient.ts";

export const ADVICE =
  "A search needs functions of the state and the action alone: no randomness, clock or counter. " +
  "Make the choice a field of the action, as in fields: { lost: [false, true] }, and the search " +
  "will try every value. Keep a count or the time in the state.";

/** How many calls of a function are kept. */
const KEPT = 64;

/** How often they are repeated, in all, at the end, and how often if the function is suspect. */
const REPEATS = { calls: 3_000, ms: 100 };
const SUSPECT = { calls: 300_000, ms: 1_000 };

const trusted = new WeakSet<object>();

/**
 * Spares the rules of one of the lib's own models the watch, which takes much of a small search.
 * Rules are frozen, and one that a variant changes in any part is a new object, so it is watched.
 */
export function trustRules<S>(model: Model<S>): void {
  for (const rule of Object.values(model.rules)) trusted.add(rule);
}

/** Whether the text of `f` speaks of chance, or counts in an outer variable. That may be harmless. */
function isSuspect(f: unknown): boolean {
  const text = String(f);
  const counting = /(?:\+\+|--)(\w+)|\b(\w+)[\w.]*\s*(?:\+\+|--|[-+*^]=)/g;
  const counters = [...text.matchAll(counting)].map((match) => match[1] ?? match[2]);
  const isOuter = (name: string): boolean =>
    !new RegExp(`\\b(let|var|const) ${name}\\b`).test(text);
  return /rand/i.test(text) || counters.some(isOuter);
}

export class Purity {
  /** The first refusal. It is kept, so that no `catch` on the way can lose it. */
  #fault: Error | undefined;
  readonly #repeats: (() => void)[] = [];

  /** `f`, watched. `who` is, say, "The property". */
  watch<X, Y, T>(who: string, f: (x: X, y: Y) => T): (x: X, y?: Y) => T {
    // Every `stride`-th call is kept, so that the sample is spread over the whole search.
    let kept: [unknown, X, Y, T][] = [];
    let stride = 1;
    let calls = 0;
    const refuse = (cause: string): never => {
      this.#fault ??= new Error(`${who} ${cause}. ${ADVICE}`);
      throw this.#fault;
    };
    const call = (self: unknown, x: X, y: Y): T => {
      const { uses } = ambient;
      const result = f.call(self, x, y);
      return ambient.uses === uses ? result : refuse(`uses ${ambient.source}`);
    };
    const repeat = (self: unknown, x: X, y: Y, result: T): void => {
      if (identical(call(self, x, y), result)) return;
      refuse("gave another result when it was asked the same again");
    };
    this.#repeats.push(() => {
      if (kept.length === 0) return;
      const limit = isSuspect(f) ? SUSPECT : REPEATS;
      const end = performance.now() + limit.ms;
      for (let n = 0; n < limit.calls && performance.now() < end; n += kept.length) {
        for (const [self, x, y, result] of kept) repeat(self, x, y, result);
      }
    });
    return function (this: unknown, x, y) {
      const result = call(this, x, y!);
      const { muted } = ambient;
      ambient.muted = true; // As `quietly` does, without its cost.
      try {
        repeat(this, x, y!, result);
      } finally {
        ambient.muted = muted;
      }
      if (calls % stride === 0) kept.push([this, x, y!, result]);
      calls++;
      if (kept.length > KEPT) {
        kept = kept.filter((_, i) => i % 2 === 0);
        stride *= 2;
      }
      return result;
    };
  }

  /** `model`, with every function of its rules watched, unless the rule is trusted. */
  watchModel<S>(model: Model<S>): Model<S> {
    const untrusted = Object.entries(model.rules).filter(([, rule]) => !trusted.has(rule));
    const watched = untrusted.map(([type, rule]) => {
      const all = (parts: object = {}): object =>
        Object.fromEntries(
          Object.entries(parts).map(([name, part]) => [
            name,
            typeof part === "function"
              ? this.watch(`The rule "${type}" of ${model.name}`, part)
              : part,
          ]),
        );
      const { fields, requires, worthTrying } = rule;
      return [type, {
        ...all({ ...rule, worthTrying }),
        fields: all(fields),
        requires: all(requires),
      }];
    });
    return model.with(model.name, Object.fromEntries(watched) as Record<string, Rule<S>>);
  }

  /** Runs `body`, which calls the watched functions. Throws if one of them is refused. */
  during<T>(body: () => T): T {
    return watchingAmbient(() => {
      try {
        const result = body();
        quietly(() => this.#repeats.forEach((repeat) => repeat()));
        if (!this.#fault) return result;
      } catch (error) {
        if (!this.#fault) throw error;
      }
      throw this.#fault;
    });
  }
}
