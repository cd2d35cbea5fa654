/** The search of a model, as every check runs it: watched, within limits, and replayed. */
import { expectBoolean, expectFunction } from "../../base/expect.ts";
import { Bounded } from "../rules/bounded.ts";
import { blame } from "../rules/errors.ts";
import { type Model, workings } from "../rules/model.ts";
import type { Action } from "../rules/rule.ts";
import { run, type Step, type Trace } from "../rules/trace.ts";
import type { GivenBounds } from "../rules/universe.ts";
import { shown } from "../states/describe.ts";
import { identical } from "../states/sharing.ts";
import { quietly } from "./ambient.ts";
import { type Coverage, deadRules } from "./coverage.ts";
import { leftOutOf, withEveryAction } from "./left_out.ts";
import { expectOptions, type SearchOptions } from "./options.ts";
import { ADVICE, Purity } from "./purity.ts";
import { type Observer, Search } from "./search.ts";
import { Watchdog } from "./watchdog.ts";

/** A check, as its search needs it. */
export interface Check<S> extends Observer {
  /** Asked about a sample of the steps that the search passed, replayed: do they pass again? */
  passes?(step: Trace<S>): boolean;
}

/** From how many states the steps are replayed, and how many from each at most. */
const SAMPLE = { states: 24, steps: 12 };

/** Up to `most` of the numbers below `n`, evenly spaced, with the first and the last. */
function spaced(n: number, most: number): number[] {
  const length = Math.min(n, most);
  return Array.from({ length }, (_, i) => Math.round(i * (n - 1) / Math.max(length - 1, 1)));
}

export class ModelSearch<S> extends Search<S> {
  readonly purity: Purity;
  readonly model: Model<S>;
  /** The model with the actions that the options ask for. */
  readonly #searched: Model<S>;
  readonly #options: SearchOptions<S>;
  /** Whether a state satisfies the constraint. */
  readonly admits: (id: number) => boolean = () => true;
  #recent: [number, S] | undefined;

  /** `ownOptions` are the names that the caller accepts besides {@link SearchOptions}. */
  constructor(
    caller: string,
    model: Model<S>,
    bounds: GivenBounds | undefined,
    options: SearchOptions<S>,
    ownOptions: readonly string[] = [],
  ) {
    workings(`${caller}: the model`, model);
    expectOptions(caller, options, ownOptions);
    const purity = new Purity();
    const searched = options.everyAction ? withEveryAction(model) : model;
    super(new Bounded(caller, purity.watchModel(searched), bounds, options));
    this.#searched = searched;
    [this.purity, this.model, this.#options] = [purity, model, options];
    if (options.constraint !== undefined) {
      const within = this.question(caller, "constraint", options.constraint);
      this.admits = (id) => within(this.store.get(id));
    }
  }

  /** A student's predicate on states or steps: watched, and named with its input if it fails. */
  question<X>(
    caller: string,
    name: string,
    f: (x: X) => boolean,
    ofSteps = false,
  ): (x: X) => boolean {
    expectFunction(`${caller}: the ${name}`, f);
    const watched = this.purity.watch(`The ${name}`, f);
    return (x) => {
      try {
        return expectBoolean("Its result", watched(x));
      } catch (error) {
        const { before, action } = ofSteps
          ? x as Step<S>
          : { before: x as unknown as S, action: undefined };
        throw blame(`The ${name}`, error, shown(this.model, before), action);
      }
    };
  }

  /** Runs the search within its limits, and then `conclude`, which may call watched functions too. */
  cover<R>(check: Check<S>, conclude: (coverage: Coverage) => R): R {
    return this.purity.during(() => {
      const watchdog = new Watchdog(this.#options), cut = new Set<number>();
      const admits = (id: number) => this.admits(id) || !cut.add(this.store.first(id));
      let finished;
      try {
        finished = this.run(check, {
          tick: (counts, levels) => watchdog.tick(counts, levels),
          admits,
        });
      } catch (error) {
        // If a rule built a malformed state, `step` throws an error that names the rule.
        const s = this.store.get(this.expanding);
        quietly(() => this.system.enabled(s).forEach((action) => this.model.step(s, action)));
        throw error;
      } finally {
        watchdog.finish(this.counts);
      }
      return quietly(() => {
        if (finished || watchdog.advice) this.#replaySample(check);
        const types = this.system.transitions.map(({ type }) => type);
        return conclude({
          model: this.model.name,
          bounds: this.system.bounds,
          ...this.#options.only && { only: types },
          leftOut: leftOutOf(this.#searched, types, this.planner.passedOver),
          ...this.planner.searched(),
          ...this.counts,
          complete: finished && cut.size === 0,
          cut: cut.size,
          advice: watchdog.advice,
          warnings: finished ? deadRules(this.planner.unused(), this.model) : [],
        });
      });
    });
  }

  /** Takes some of the search's steps again with the model's own `step`, and compares. */
  #replaySample({ passes }: Check<S>): void {
    for (const id of spaced(this.expanding, SAMPLE.states).filter(this.admits)) {
      const s = this.store.get(id), steps = this.stepsFrom(id);
      this.confirm(identical(this.system.enabled(s), steps.map(([action]) => action)), s);
      for (const [action, to] of spaced(steps.length, SAMPLE.steps).map((i) => steps[i])) {
        const trace = this.replay([id, to], [action]);
        this.confirm(passes?.(trace) ?? true, s, action);
      }
    }
  }

  /** The run that takes `actions`, by `step`. It must go through the states of `path`. */
  replay(path: readonly number[], actions: readonly Action[]): Trace<S> {
    const trace = run(this.model, this.store.get(path[0]), actions);
    trace.steps.forEach(({ before, action, after }, i) =>
      this.confirm(identical(after, this.store.get(path[i + 1])), before, action)
    );
    return trace;
  }

  /** Actions that lead along `path`. */
  actionsAlong(path: readonly number[], allowed = (_: Action) => true): Action[] {
    return path.slice(1).map((next, i) => {
      const found = this.stepsFrom(path[i]).find(([action, to]) => to === next && allowed(action));
      this.confirm(found !== undefined, this.store.get(path[i]));
      return found![0];
    });
  }

  /** A shortest run to state `id`, and then the actions `more` through the states `onward`. */
  traceTo(id: number, onward: readonly number[] = [], more: readonly Action[] = []): Trace<S> {
    const path = this.pathTo(id);
    return this.replay([...path, ...onward], [...this.actionsAlong(path), ...more]);
  }

  /** Refuses to give a result unless stepping `agrees` with what the search found in `s`. */
  confirm(agrees: boolean, s: S, action?: Action): void {
    if (agrees) return;
    const cause = new Error(`stepping gave another result than the search had found. ${ADVICE}`);
    throw blame(
      `The replay of the search of ${this.model.name}`,
      cause,
      shown(this.model, s),
      action,
    );
  }

  /** A transition, with its states. Those of one state come together, and share their `before`. */
  stepOf(from: number, action: Action, to: number): Step<S> {
    if (this.#recent?.[0] !== from) this.#recent = [from, this.store.get(from)];
    const before = this.#recent[1];
    return Object.freeze({ before, action, after: to === from ? before : this.store.get(to) });
  }
}
