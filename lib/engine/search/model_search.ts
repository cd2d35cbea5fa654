/**
 * The search that every check runs. It adds to the plain one all that makes a verdict trustworthy:
 * the user's functions are watched, limits are kept, and what it finds is replayed with `step`.
 */
import { quietly } from "../../base/ambient.ts";
import { expectBoolean, expectFunction } from "../../base/expect.ts";
import { range } from "../../base/values.ts";
import { BoundedModel } from "../rules/bounded_model.ts";
import { blame, type ResultCheck } from "../rules/errors.ts";
import { expectModel, internalsOf, type Model } from "../rules/model.ts";
import type { Action, Step } from "../rules/rule.ts";
import { run, type Trace } from "../rules/trace.ts";
import type { GivenBounds } from "../rules/universe.ts";
import { inOwnWords } from "../states/describe.ts";
import { identical } from "../states/sharing.ts";
import { Memo } from "../store/memo.ts";
import { type Coverage, deadRuleWarnings } from "./coverage.ts";
import { leftOutOf, withEveryAction } from "./left_out.ts";
import { expectOptions, type SearchOptions } from "./options.ts";
import { PURITY_ADVICE, PurityWatch } from "./purity.ts";
import { type Exit, type Observer, Search } from "./search.ts";
import { OutOfMemory, Watchdog } from "./watchdog.ts";

/** The observer of a check, which can also judge a step on its own. */
export interface Judge<S> extends Observer {
  /** Asked about a sample of the steps that the search passed, replayed: do they pass again? */
  passes?(step: Trace<S>): boolean;
  /** Work on what the search has found, which keeps to the same limits if it calls `pulse`. */
  analyze?(): void;
}

/** What an error shows of the call that failed. */
interface Place {
  readonly state: unknown;
  readonly action?: Action;
}

/** From how many states the steps are replayed, and how many from each at most. */
const SAMPLE = { states: 24, steps: 12 };

/** Up to `most` of the numbers below `n`, evenly spaced, with the first and the last. */
function evenlySpaced(n: number, most: number): number[] {
  const length = Math.min(n, most);
  return range(length).map((i) => Math.round(i * (n - 1) / Math.max(length - 1, 1)));
}

export class ModelSearch<S> extends Search<S> {
  readonly purity: PurityWatch;
  readonly model: Model<S>;
  readonly #caller: string;
  readonly #options: SearchOptions<S>;
  readonly #constraint: ((s: S) => boolean) | undefined;
  /** It reads the clock, so it is made under the watch, where a search around this one allows that. */
  #watchdog!: Watchdog;
  /** The model with no action left out, once that has been needed. */
  #everyAction: Model<S> | undefined;
  /** The states that failed the constraint. */
  readonly #cut = new Set<number>();
  /** The state from which a step was last asked for. */
  #latest: { readonly id: number; readonly state: S } | undefined;

  /** `ownOptions` are the names that the caller accepts besides {@link SearchOptions}. */
  constructor(
    caller: string,
    model: Model<S>,
    bounds: GivenBounds | undefined,
    options: SearchOptions<S>,
    ownOptions: readonly string[] = [],
  ) {
    expectModel(`${caller}: the model`, model);
    expectOptions(caller, options, ownOptions);
    const purity = new PurityWatch();
    const searched = options.everyAction ? withEveryAction(model) : model;
    super(new BoundedModel(caller, purity.watchModel(searched), bounds, options));
    this.purity = purity;
    this.model = model;
    this.#caller = caller;
    this.#options = options;
    if (options.constraint !== undefined) {
      this.#constraint = this.stateTest("constraint", options.constraint);
    }
  }

  /** Whether state `id` satisfies the constraint. */
  admits(id: number): boolean {
    return this.#constraint?.(this.store.get(id)) ?? true;
  }

  /** A user's test of states: watched, and named with its input if it fails. */
  stateTest(name: string, test: (s: S) => boolean): (s: S) => boolean {
    return this.stateFunction(name, test, expectBoolean);
  }

  /** Likewise for any function of the state, whose results must pass `check`. */
  stateFunction<T>(name: string, f: (s: S) => T, check: ResultCheck): (s: S) => T {
    return this.#watched(name, f, check, (s) => ({ state: inOwnWords(this.model, s) }));
  }

  /** Likewise for a test of steps. */
  stepTest(name: string, test: (step: Step<S>) => boolean): (step: Step<S>) => boolean {
    const placeOf = ({ before, action }: Step<S>): Place => ({
      state: inOwnWords(this.model, before),
      action,
    });
    return this.#watched(name, test, expectBoolean, placeOf);
  }

  /** Likewise for a test of images, for which the model has no words. */
  imageTest<W>(name: string, test: (w: W) => boolean): (w: W) => boolean {
    return this.#watched(name, test, expectBoolean, (state) => ({ state }));
  }

  /** Likewise for a test of actions. */
  actionTest(name: string, test: (action: Action) => boolean): (action: Action) => boolean {
    const placeOf = (action: Action): Place => ({
      state: inOwnWords(this.model, this.store.get(this.expanding)),
      action,
    });
    return this.#watched(name, test, expectBoolean, placeOf);
  }

  #watched<X, T>(
    name: string,
    f: (x: X) => T,
    check: ResultCheck,
    placeOf: (x: X) => Place,
  ): (x: X) => T {
    expectFunction(`${this.#caller}: the ${name}`, f);
    const watched = this.purity.watch(`The ${name}`, f);
    return (x) => {
      try {
        const result = watched(x);
        check("Its result", result, x);
        return result;
      } catch (error) {
        const { state, action } = placeOf(x);
        throw blame(`The ${name}`, error, state, action);
      }
    };
  }

  /** `f`, to be called once for all states that look the same to it. */
  memoOf<T>(f: (s: S) => T): Memo<T> {
    return new Memo((parts) => f(this.bounded.states.parts.join(parts.map(({ value }) => value))));
  }

  /**
   * Whether no action changes the state that is `done`. Those that the search leaves out count too,
   * unless the option `only` excludes them.
   */
  isStuck(id: number): boolean {
    if (this.lastToMove === id) return false;
    this.#everyAction ??= this.purity.watchModel(withEveryAction(this.model));
    const { transitions } = internalsOf("model", this.#everyAction);
    const { bounded } = this;
    const s = this.store.get(id);
    const universe = bounded.universeWith(bounded.states.parts.split(s));
    return bounded.transitions.every(({ type }) =>
      !transitions.get(type)!.firstChange(s, universe)
    );
  }

  /** For long work in `analyze`: reports the progress, and ends the work if memory runs out. */
  pulse(): void {
    this.#watchdog.pulse(this.counts);
  }

  /** Runs the search within its limits, and then `conclude`, which may call watched functions too. */
  cover<R>(judge: Judge<S>, conclude: (coverage: Coverage) => R): R {
    return this.purity.during(() => {
      this.#watchdog = new Watchdog(this.#options);
      const finished = this.#runWithinLimits(judge);
      const { advice } = this.#watchdog;
      return quietly(() => {
        if (finished || advice) this.#replaySample(judge);
        return conclude(this.#coverage(finished, advice));
      });
    });
  }

  /** Returns whether the search, and then the judge's analysis, ran to their ends. */
  #runWithinLimits(judge: Judge<S>): boolean {
    try {
      const finished = this.#runBlamingRules(judge);
      judge.analyze?.();
      return finished;
    } catch (error) {
      if (error instanceof OutOfMemory) return false;
      throw error;
    } finally {
      this.#watchdog.finish(this.counts);
    }
  }

  #runBlamingRules(judge: Judge<S>): boolean {
    const admits = (id: number): boolean => {
      if (this.admits(id)) return true;
      this.#cut.add(this.store.first(id));
      return false;
    };
    try {
      return this.run(judge, { mustStop: (counts) => this.#watchdog.mustStop(counts), admits });
    } catch (error) {
      // If a rule built a malformed state, `step` throws an error that names the rule.
      const s = this.store.get(this.expanding);
      quietly(() => this.bounded.enabled(s).forEach((action) => this.model.step(s, action)));
      throw error;
    }
  }

  #coverage(finished: boolean, advice: string | undefined): Coverage {
    const { bounded, planner } = this;
    const types = bounded.transitions.map(({ type }) => type);
    const unfired = types.filter((type) => !planner.fired.has(type));
    return {
      model: this.model.name,
      bounds: bounded.bounds,
      ...this.#options.only && { only: types },
      leftOut: leftOutOf(bounded.model, types, planner.passedOver),
      ...planner.searched(),
      ...this.counts,
      complete: finished && this.#cut.size === 0,
      cut: this.#cut.size,
      advice,
      warnings: finished ? deadRuleWarnings(unfired, this.model) : [],
    };
  }

  /** Takes some of the search's steps again with the model's own `step`, and compares. */
  #replaySample({ passes = () => true }: Judge<S>): void {
    const sample = evenlySpaced(this.expanding, SAMPLE.states).filter((id) => this.admits(id));
    for (const id of sample) {
      const s = this.store.get(id);
      const exits = this.exitsOf(id);
      this.confirm(identical(this.bounded.enabled(s), exits.map(({ action }) => action)), s);
      for (const i of evenlySpaced(exits.length, SAMPLE.steps)) {
        this.confirm(passes(this.replay(id, [exits[i]])), s, exits[i].action);
      }
    }
  }

  /** The run from state `start` by these exits, taken with `step`. It must go where they say. */
  replay(start: number, exits: readonly Exit[]): Trace<S> {
    const trace = run(this.model, this.store.get(start), exits.map(({ action }) => action));
    trace.steps.forEach(({ before, action, after }, i) =>
      this.confirm(identical(after, this.store.get(exits[i].to)), before, action)
    );
    return trace;
  }

  /** The exits that lead along `path`, by actions that are `allowed`. */
  exitsAlong(path: readonly number[], allowed = (_: Action) => true): Exit[] {
    return path.slice(1).map((next, i) => {
      const exit = this.exitsOf(path[i]).find(({ action, to }) => to === next && allowed(action));
      this.confirm(exit !== undefined, this.store.get(path[i]));
      return exit!;
    });
  }

  /** A shortest run to state `id`, which then goes on by the exits `onward`. */
  traceTo(id: number, onward: readonly Exit[] = []): Trace<S> {
    const path = this.pathTo(id);
    return this.replay(path[0], [...this.exitsAlong(path), ...onward]);
  }

  /** Refuses to give a result unless stepping `agrees` with what the search found in `s`. */
  confirm(agrees: boolean, s: S, action?: Action): void {
    if (agrees) return;
    const who = `The replay of the search of ${this.model.name}`;
    const words = `stepping gave another result than the search had found. ${PURITY_ADVICE}`;
    throw blame(who, new Error(words), inOwnWords(this.model, s), action);
  }

  /** A transition, with its states. Those of one state come together, and share their `before`. */
  stepOf(from: number, action: Action, to: number): Step<S> {
    if (this.#latest?.id !== from) this.#latest = { id: from, state: this.store.get(from) };
    const before = this.#latest.state;
    const after = to === from ? before : this.store.get(to);
    return Object.freeze({ before, action, after });
  }
}
