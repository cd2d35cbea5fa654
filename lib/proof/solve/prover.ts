/** Puts the obligations of a model to the solver, and checks what it answers. */
import { callerFiles } from "../../base/host.ts";
import { list } from "../../base/text.ts";
import type { CheckedModel, CheckedRule, Predicates } from "../logic/checked.ts";
import { stateView } from "../logic/finite.ts";
import * as smt from "../translate/smt.ts";
import { type Goal, type Situation, startCase, stepCase } from "./goal.ts";
import { LARGEST, leastSituation } from "./least_case.ts";
import { type Failure, withReachability } from "./reach.ts";
import { anyState, anyStep, assume, isStart } from "./script.ts";
import { type Templates, Translator } from "./translator.ts";
import { type Answer, ask, WORK } from "./z3.ts";

/** What came of an obligation, or of a whole proof. */
export type ProofVerdict = "proved" | "not proved" | "unknown";

/** One thing to show: a claim about the start states, or about every step of one rule. */
export interface Obligation {
  /** As in `take keeps "one holder"`. */
  readonly name: string;
  /** The rule's name. Undefined for the start. */
  readonly rule: string | undefined;
  /** What is claimed, in words. */
  readonly claim: string;
  /** Whether it is true at every size. */
  readonly verdict: ProofVerdict;
  /** A whole script for any SMT solver. The answer `unsat` means proved. */
  readonly smtLib: string;
}

/** One part of an induction: the start, or a rule. */
interface InductionPart {
  readonly rule: CheckedRule | undefined;
  /** The commands that describe any start state, or any step of the rule. */
  readonly premises: readonly string[];
  readonly goals: readonly Goal[];
}

/** What came of one script. */
interface Attempt {
  readonly script: string;
  readonly verdict: ProofVerdict;
  /** Why the verdict is unknown, if it is. */
  readonly advice?: string;
}

/** Once a question has had no answer, others are likely to have none, and they get less work. */
const REDUCED_WORK = WORK / 10;

/** One proof, and what it has found so far. */
export class Prover {
  readonly translator: Translator;
  readonly obligations: Obligation[] = [];
  readonly warnings: string[] = [];
  /** What might settle the obligations that are unknown. */
  readonly advice = new Set<string>();
  /** That of the first obligation that is false. */
  failure: Failure | undefined;
  readonly #invariants: Templates;
  readonly #axioms: Templates;
  #work = WORK;

  /** `spec` is a second model whose functions are translated. */
  constructor(readonly model: CheckedModel, readonly invariants: Predicates, spec?: CheckedModel) {
    const specFiles = spec?.files ?? [];
    this.translator = new Translator([...model.files, ...specFiles, ...callerFiles()]);
    this.#axioms = this.translator.translateClaims("The axiom", model, model.axioms);
    this.#invariants = this.translator.translateClaims("The invariant", model, invariants);
  }

  /** The commands that describe any start state. */
  startPremises(): string[] {
    return [
      ...anyState(this.model),
      ...assume("axiom", this.#axioms, "s"),
      smt.comment("s is a start"),
      smt.assert(isStart(this.translator, this.model, "s")),
    ];
  }

  /** Whether these commands can be satisfied. */
  ask(commands: readonly string[]): Answer {
    const answer = ask(commands.join("\n"), this.#work);
    if (answer === "unknown") this.#work = REDUCED_WORK;
    return answer;
  }

  /** The induction: the invariants hold at the start, and each rule keeps them and meets its goals. */
  run(goalsOf: (rule: CheckedRule) => Goal[] = () => []): void {
    // All is translated first, so that a function that is refused costs no wait.
    const steps = this.model.rules.map((rule) => ({
      rule,
      premises: this.#stepPremises(rule),
      goals: [...this.#invariantGoals(rule), ...goalsOf(rule)],
    }));
    const start = {
      rule: undefined,
      premises: this.startPremises(),
      goals: this.#invariantGoals(),
    };
    for (const part of [start, ...steps]) {
      this.#warnIfVacuous(part);
      for (const goal of part.goals) this.#decide(part, goal);
    }
  }

  #stepPremises(rule: CheckedRule): string[] {
    return [
      ...anyState(this.model),
      ...assume("axiom", this.#axioms, "s"),
      ...assume("invariant", this.#invariants, "s"),
      ...anyStep(this.translator, this.model, rule),
      ...assume("axiom", this.#axioms, "u"),
    ];
  }

  /** That each invariant holds after a step of `rule`, or without one at the start. */
  #invariantGoals(rule?: CheckedRule): Goal[] {
    return Object.entries(this.#invariants).map(([words, formula]) => {
      const name = rule ? `${rule.type} keeps "${words}"` : `"${words}" holds at the start`;
      return {
        claim: words,
        name,
        denials: [smt.denial(name, formula(rule ? "u" : "s"))],
        holds: ({ world, after }) => this.invariants[words](stateView(this.model, world, after)),
      };
    });
  }

  /** From premises that contradict each other, anything can be proved. */
  #warnIfVacuous({ rule, premises }: InductionPart): void {
    const answer = this.ask(premises);
    if (answer === "sat") return;
    if (answer === "unknown") {
      const what = rule ? `the rule "${rule.type}" can fire` : "there is a start state";
      this.warnings.push(`Z3 could not tell whether ${what} at all.`);
    } else if (rule) {
      this.warnings.push(
        `The rule "${rule.type}" can never fire where the invariants and axioms hold, ` +
          "so its obligations say nothing.",
      );
    } else {
      throw new TypeError(
        `${this.model.name} has no start state: its start conditions and axioms cannot all be true.`,
      );
    }
  }

  /** Tries the goal's denials until one settles it, and records the obligation. */
  #decide(part: InductionPart, goal: Goal): void {
    const [first, ...others] = goal.denials;
    let attempt = this.#attempt(part, goal, first);
    for (const denial of others) {
      if (attempt.verdict === "unknown") attempt = this.#attempt(part, goal, denial);
    }
    if (attempt.advice) this.advice.add(attempt.advice);
    this.obligations.push({
      name: goal.name,
      rule: part.rule?.type,
      claim: goal.claim,
      verdict: attempt.verdict,
      smtLib: `${attempt.script}\n(check-sat)\n`,
    });
  }

  #attempt({ rule, premises }: InductionPart, goal: Goal, denial: string): Attempt {
    const heading = smt.comment(`${this.model.name}: ${goal.name}`);
    const script = [heading, ...premises, denial].join("\n");
    const answer = this.ask([script]);
    if (answer === "unsat") return { script, verdict: "proved" };
    // Only the first failure is shown. But a guess at a matching step may just have missed one.
    const needsNoCase = answer === "sat" && this.failure !== undefined && !goal.mapping;
    if (needsNoCase) return { script, verdict: "not proved" };

    const situation = leastSituation(script, this.model, rule?.fields ?? [], answer);
    if (!situation) {
      const advice = answer === "sat" ? NO_SMALL_CASE : this.#adviceOnWork(goal);
      return { script, verdict: "unknown", advice };
    }
    if (this.#confirmFailure(rule, goal, situation)) return { script, verdict: "not proved" };
    const advice = goal.advice ? `${GUESSES_MISSED} ${goal.advice}` : NOT_CONFIRMED;
    return { script, verdict: "unknown", advice };
  }

  /** Whether the user's own functions fail in `situation`. The first such failure is kept. */
  #confirmFailure(rule: CheckedRule | undefined, goal: Goal, situation: Situation): boolean {
    const { model, invariants } = this;
    const found = rule ? stepCase(model, invariants, rule, situation) : startCase(model, situation);
    if (!found || goal.holds(found)) return false;
    this.failure ??= rule
      ? withReachability(model, invariants, { rule, goal, found })
      : { rule, goal, found, reachable: true, path: [] };
    return true;
  }

  #adviceOnWork(goal: Goal): string {
    const suspects = [...this.translator.alternating].map((who) => who.replace("The", "the"));
    for (const [sort, functions] of Object.entries(this.model.sorts)) {
      const leadsToItself = Object.values(functions).includes(sort);
      if (leadsToItself) suspects.push(`the function from ${sort} to ${sort}`);
    }
    if (suspects.length > 0) return `${OUT_OF_WORK} Look at ${list(suspects, "and", 4)}.`;
    return `${OUT_OF_WORK} ${goal.advice ?? "Try simpler claims."}`;
  }
}

const GUESSES_MISSED = "The prover's guesses missed a step that fits.";
const NOT_CONFIRMED = "Z3 found a counterexample, but running your functions on it did not " +
  "confirm it. Do they depend on anything but their arguments?";
const NO_SMALL_CASE = "Z3 says that there is a counterexample, " +
  `but none was found with up to ${LARGEST.sat} of each sort.`;
const OUT_OF_WORK = "Z3 reached its limit of work, " +
  `and found no counterexample with up to ${LARGEST.unknown} of each sort. ` +
  'The usual cause is "for every x there is a y" of one sort, or of sorts in a circle, which ' +
  "has the solver invent elements without end.";
