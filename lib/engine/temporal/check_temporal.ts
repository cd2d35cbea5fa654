/** Checks a formula of CTL* without next-time: it searches for a fair run on which the formula fails. */
import { expectString } from "../../base/expect.ts";
import { report } from "../../base/report.ts";
import { expectModel, type Model } from "../rules/model.ts";
import type { AnyRules, NameOf } from "../rules/rule_types.ts";
import { Trace } from "../rules/trace.ts";
import type { Coverage, PlainOutcome } from "../search/coverage.ts";
import { ModelSearch } from "../search/model_search.ts";
import { boundsAndProperty, type MaybeBounded } from "../search/options.ts";
import {
  type FairTreatment,
  replayLasso,
  type StateAtFault,
  stateAtFault,
  treatmentsOn,
} from "./counterexample.ts";
import { Evaluator } from "./evaluator.ts";
import { factsIn, type Formula, parseFormula } from "./formula.ts";
import { endsBySkipping, type Lasso, satisfies, type Word } from "./lasso.ts";
import { type Normal, Normalizer } from "./normal_form.ts";
import {
  factNames,
  readFacts,
  readFairness,
  TEMPORAL_OPTIONS,
  type TemporalOptions,
} from "./options.ts";
import { StateSpace, type Values } from "./state_space.ts";
import { emptyPremiseWarnings, idleFairnessWarning, ONLY_SKIPS } from "./warnings.ts";

/** The result of {@link checkTemporal}. */
export interface TemporalVerdict<S> extends Coverage {
  /** What sort of result this is. */
  readonly kind: "temporal";
  /** "incomplete" if a limit or the constraint cut the search short, and it found no violation. */
  readonly verdict: PlainOutcome;
  /** The formula, as it was given. */
  readonly formula: string;
  /** Whether its facts were asked of images. */
  readonly isMapped: boolean;
  /** What was assumed weakly fair: names of rules and tests, or a test's place, as in "fair[0]". */
  readonly fair: readonly string[];
  /** Likewise for strong fairness. */
  readonly stronglyFair: readonly string[];
  /** A short run on which the formula fails, or else the way to the state that is `atFault`. */
  readonly counterexample?: Trace<S>;
  /** The counterexample's last state is the one at this index again, and so on forever. */
  readonly loopStart?: number;
  /** Why that loop is fair. What is not listed is not enabled anywhere on it. */
  readonly whyFair?: readonly FairTreatment[];
  /** Given if the violation rests on a nested `A` or `E`, which no single run can show. */
  readonly atFault?: StateAtFault;
  /** For each fact of the formula, its value in each state of the counterexample. */
  readonly timeline?: Readonly<Record<string, readonly boolean[]>>;
}

/** The parts of a result that depend on what was found. */
type Findings<S> = Partial<TemporalVerdict<S>> & { readonly verdict: PlainOutcome };

const CUT_SHORT = "A run that leaves the constraint may violate the formula beyond it.";

/** One check, from the end of its search to its result. */
class TemporalCheck<S> {
  readonly #normalizer = new Normalizer();
  readonly #evaluator: Evaluator<S>;
  readonly #warnings: string[] = [];
  /** A lasso, and the negation of the formula in the form in which the lasso satisfies it. */
  #found: { readonly lasso: Lasso; readonly violation: Normal } | undefined;

  constructor(
    readonly space: StateSpace<S>,
    readonly formula: Formula,
    readonly valuesOf: (s: S) => Values,
  ) {
    this.#evaluator = new Evaluator(space);
  }

  /** Looks for a violation among the states that the search has found. */
  analyze(): void {
    const { space, formula } = this;
    space.close();
    const starts = space.search.bounded.starts.map((s) => space.search.store.add(s));
    const negation = this.#normalizer.claim(formula, false);
    // One run that shows it all is the better counterexample, but there need not be one.
    for (const violation of new Set([this.#normalizer.onOneRun(negation), negation])) {
      const lasso = this.#evaluator.witness(violation, starts);
      if (!lasso) continue;
      this.#found = { lasso, violation };
      break;
    }
    if (!space.isComplete) return;
    const whereTrue = (premise: Formula): Uint8Array =>
      this.#evaluator.satisfiable(this.#normalizer.claim(premise, true));
    this.#warnings.push(...emptyPremiseWarnings(formula, whereTrue, starts));
    this.#warnings.push(...space.fairness.idleAssumptions().map(idleFairnessWarning));
  }

  findings(coverage: Coverage): Findings<S> {
    const evidence = this.#found && this.#evidence(this.#found.lasso, this.#found.violation);
    const warnings = [...this.#warnings, ...coverage.warnings];
    if (evidence) return { verdict: "violated", warnings, ...evidence };
    if (coverage.complete) return { verdict: "holds", warnings };
    return { verdict: "incomplete", warnings, advice: coverage.advice ?? CUT_SHORT };
  }

  #evidence(lasso: Lasso, violation: Normal): Partial<TemporalVerdict<S>> {
    const { space } = this;
    const { loopStart } = lasso;
    const trace = replayLasso(space, lasso);
    const values = trace.states.map(this.valuesOf);
    const word = withFacts(this.#evaluator.wordOf(lasso), values);
    space.search.confirm(satisfies(word, violation), trace.last);
    const whyFair = treatmentsOn(space, trace, loopStart);

    const atFault = stateAtFault(word, violation);
    const isDecidedBy = (length: number): boolean =>
      satisfies({ length, isTrue: word.isTrue }, violation);
    if (atFault && isDecidedBy(atFault.at + 1)) {
      const { model, states, actions } = trace;
      const way = new Trace(model, states.slice(0, atFault.at + 1), actions.slice(0, atFault.at));
      const timeline = timelineOf(values.slice(0, atFault.at + 1));
      return { counterexample: way, atFault, timeline };
    }
    const isUnfettered = space.fairness.assumptions.length === 0;
    if (isUnfettered && endsBySkipping(lasso) && !isDecidedBy(word.length)) {
      this.#warnings.unshift(ONLY_SKIPS);
    }
    return { counterexample: trace, loopStart, whyFair, atFault, timeline: timelineOf(values) };
  }
}

/** `word`, with these values for its facts. */
function withFacts(word: Word, values: readonly Values[]): Word {
  return {
    ...word,
    isTrue(literal, i) {
      if (literal.kind === "fact") return values[i][literal.name] === literal.isTrue;
      return word.isTrue(literal, i);
    },
  };
}

function timelineOf(values: readonly Values[]): Record<string, boolean[]> {
  const rows = Object.keys(values[0]).map((name) => [name, values.map((facts) => facts[name])]);
  return Object.fromEntries(rows);
}

/**
 * Checks that a formula holds on all fair runs from every start state. Runs are infinite, and any
 * state may skip forever unless fairness forbids it.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { defineModel } from "../../mod.ts";
 * const rules = { tick: { apply: (hour: number) => (hour + 1) % 12 } };
 * const clock = defineModel({ name: "Clock", initial: 0, rules });
 * const facts = { noon: (hour: number) => hour === 0 };
 * assertEquals(checkTemporal(clock, "G F noon", { facts }).verdict, "violated");
 * assertEquals(checkTemporal(clock, "G F noon", { facts, fair: ["tick"] }).verdict, "holds");
 * ```
 */
export function checkTemporal<S, W = S, A = AnyRules, Name extends string = string>(
  model: Model<S, A>,
  ...args: MaybeBounded<[formula: string, options?: TemporalOptions<S, W, NameOf<A, Name>>]>
): TemporalVerdict<S> {
  const [bounds, text, options = {}] = boundsAndProperty(args);
  expectModel("checkTemporal: the model", model);
  expectString("checkTemporal: the formula", text);
  const search = new ModelSearch<S>("checkTemporal", model, bounds, options, TEMPORAL_OPTIONS);
  const formula = parseFormula(text, factNames(options.facts));
  const valuesOf = readFacts(search, options, factsIn(formula));
  const space = new StateSpace(search, readFairness(search, options));
  const check = new TemporalCheck(space, formula, valuesOf);

  const assumed = (isStrong: boolean): string[] =>
    space.fairness.assumptions.filter((assumption) => assumption.isStrong === isStrong)
      .map(({ actions, place }) => typeof actions === "string" ? actions : place);
  const judge = { ...space.observer(valuesOf), analyze: () => check.analyze() };
  return search.cover(judge, (coverage) =>
    report({
      ...coverage,
      formula: text,
      isMapped: options.map !== undefined,
      fair: assumed(false),
      stronglyFair: assumed(true),
      ...check.findings(coverage),
      kind: "temporal",
    }));
}
