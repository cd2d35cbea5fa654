/** Puts the obligations of a model to the solver, and checks what it answers. */
import { callerFiles } from "../../base/host.ts";
import { list } from "../../base/text.ts";
import { allHold, choices, view } from "../logic/finite.ts";
import type { CheckedRule, Predicates, System } from "../logic/types.ts";
import * as smt from "../translate/smt.ts";
import { Translator } from "../translate/translate.ts";
import { type Case, caseOf, type Goal } from "./goal.ts";
import { LARGEST, leastScene } from "./least.ts";
import { type Move, search, withOneMore } from "./reach.ts";
import { anyState, anyStep, assumed, isStart, type Templates, translateAll } from "./script.ts";
import { type Answer, ask, WORK } from "./z3.ts";

export type ProofVerdict = "proved" | "not proved" | "unknown";

/** One thing to show: a claim about the start states, or about every step of one rule. */
export interface Obligation {
  readonly name: string;
  /** The rule's name. Undefined for the start. */
  readonly rule: string | undefined;
  readonly claim: string;
  readonly verdict: ProofVerdict;
  /** A whole script for any SMT solver. The answer `unsat` means proved. */
  readonly smtLib: string;
}

/** A case in which a goal fails. */
export interface Failure {
  readonly rule: CheckedRule | undefined;
  readonly goal: Goal;
  readonly found: Case;
  /** A shortest run to its first state; or else whether all runs in its world were searched. */
  readonly path: readonly Move[] | boolean;
  /** If there is no such run: a failure that one reaches with one more element of the first sort. */
  readonly larger?: Failure;
}

/** Once a question has had no answer, others are likely to have none, and they get less work. */
const LATER = WORK / 10;

export class Prover {
  readonly translator: Translator;
  readonly obligations: Obligation[] = [];
  readonly warnings: string[] = [];
  /** What might settle the obligations that are unknown. */
  readonly advice = new Set<string>();
  failure: Failure | undefined;
  readonly #invariants: Templates;
  readonly #axioms: Templates;
  #work = WORK;

  /** `others` are the models besides `system` whose functions are translated. */
  constructor(readonly system: System, readonly invariants: Predicates, ...others: System[]) {
    const files = [system, ...others].flatMap(({ files }) => files);
    const translator = this.translator = new Translator([...files, ...callerFiles()]);
    this.#axioms = translateAll(translator, system, system.axioms, ["state"], "The axiom");
    this.#invariants = translateAll(translator, system, invariants, ["state"], "The invariant");
  }

  /** The commands that describe any start state. */
  start(): string[] {
    const start = `(assert ${isStart(this.translator, this.system, "s")})`;
    return [
      ...anyState(this.system),
      ...assumed("axiom", this.#axioms, "s"),
      "; s is a start",
      start,
    ];
  }

  ask(script: readonly string[]): Answer {
    const answer = ask(script.join("\n"), this.#work);
    if (answer === "unknown") this.#work = LATER;
    return answer;
  }

  /** The induction: the invariants hold at the start, and each rule keeps them and meets its `goals`. */
  run(goals: (rule: CheckedRule) => Goal[] = () => []): void {
    const { system, translator } = this;
    // All is translated first, so that a function that is refused costs no wait.
    const steps = system.rules.map((rule) => ({
      rule,
      script: [
        ...anyState(system),
        ...assumed("axiom", this.#axioms, "s"),
        ...assumed("invariant", this.#invariants, "s"),
        ...anyStep(translator, system, rule),
        ...assumed("axiom", this.#axioms, "u"),
      ],
      goals: [...this.#keeping(rule), ...goals(rule)],
    }));
    for (
      const { rule, script, goals } of [{
        rule: undefined,
        script: this.start(),
        goals: this.#keeping(),
      }, ...steps]
    ) {
      this.#warnIfVacuous(rule, script);
      for (const goal of goals) this.#decide(rule, script, goal);
    }
  }

  #keeping(rule?: CheckedRule): Goal[] {
    return Object.entries(this.#invariants).map(([words, formula]) => {
      const name = rule ? `${rule.type} keeps "${words}"` : `"${words}" holds at the start`;
      return {
        claim: words,
        name,
        denials: [smt.denial(name, formula(rule ? "u" : "s"))],
        holds: ({ world, after }) => this.invariants[words](view(this.system, world, after)),
      };
    });
  }

  /** From assumptions that contradict each other, anything can be proved. */
  #warnIfVacuous(rule: CheckedRule | undefined, script: readonly string[]): void {
    const answer = this.ask(script);
    const what = rule ? `the rule "${rule.type}" can fire` : "there is a start state";
    if (answer === "unknown") this.warnings.push(`Z3 could not tell whether ${what} at all.`);
    if (answer !== "unsat") return;
    if (!rule) {
      throw new TypeError(
        `${this.system.name} has no start state: its start conditions and axioms cannot all be true.`,
      );
    }
    this.warnings.push(
      `The rule "${rule.type}" can never fire where the invariants and axioms hold, so its obligations say nothing.`,
    );
  }

  #decide(rule: CheckedRule | undefined, given: readonly string[], goal: Goal): void {
    let verdict: ProofVerdict = "unknown";
    let script = "";
    let why = "";
    for (const denial of goal.denials) {
      script = [smt.comment(`${this.system.name}: ${goal.name}`), ...given, denial].join("\n");
      // There, "sat" is the whole answer, and only the first failure is shown.
      const enough = this.failure !== undefined && !goal.images;
      const answer = this.ask([script]);
      const scene = answer === "unsat" || answer === "sat" && enough
        ? undefined
        : leastScene(script, this.system, rule?.fields ?? [], answer);
      const found = scene && caseOf(this.system, this.invariants, rule, scene);
      const fails = found !== undefined && !goal.holds(found);
      if (fails) this.failure ??= this.#trace(rule, goal, found);
      if (answer === "unsat" || fails || answer === "sat" && enough) {
        verdict = answer === "unsat" ? "proved" : "not proved";
        break;
      }
      why = this.#whyUnknown(answer, scene !== undefined, goal);
    }
    if (verdict === "unknown") this.advice.add(why);
    const { name, claim } = goal;
    this.obligations.push({
      name,
      rule: rule?.type,
      claim,
      verdict,
      smtLib: `${script}\n(check-sat)\n`,
    });
  }

  #whyUnknown(answer: Answer, hasScene: boolean, goal: Goal): string {
    if (hasScene) {
      return goal.advice
        ? `The prover's guesses missed a step that fits. ${goal.advice}`
        : "Z3 found a counterexample, " +
          "but running your functions on it did not confirm it. Do they depend on anything but their arguments?";
    }
    if (answer === "sat") {
      return `Z3 says that there is a counterexample, but none was found with up to ${LARGEST.sat} of each sort.`;
    }
    const suspects = [...new Set(this.translator.alternating)].map((who) =>
      who.replace("The", "the")
    );
    const { sorts } = this.system;
    const loops = Object.keys(sorts).filter((sort) => Object.values(sorts[sort]).includes(sort));
    suspects.push(...loops.map((sort) => `the function from ${sort} to ${sort}`));
    return `Z3 reached its limit of work, and found no counterexample with up to ${LARGEST.unknown} of each sort. ` +
      'The usual cause is "for every x there is a y" of one sort, or of sorts in a circle, which ' +
      "has the solver invent elements without end. " +
      (suspects.length > 0
        ? `Look at ${list(suspects, "and", 4)}.`
        : goal.advice ?? "Try simpler claims.");
  }

  /** A failure of `goal` in the same world that a run reaches, if there is one. Otherwise `found`. */
  #trace(rule: CheckedRule | undefined, goal: Goal, found: Case, mayGrow = true): Failure {
    if (!rule) return { rule, goal, found, path: [] };
    const { system, invariants } = this;
    const { world } = found;
    const result = search(system, found, (before) => {
      if (!allHold(invariants, view(system, world, before))) return;
      return choices(world, rule.fields)
        .map((values) => caseOf(system, invariants, rule, { world, before, values }))
        .find((other) => other && !goal.holds(other));
    });
    if (typeof result !== "boolean") return { rule, goal, found: result[1], path: result[0].path };
    const grown = result && mayGrow ? withOneMore(system, found) : undefined;
    const larger = grown && this.#trace(rule, goal, { ...found, ...grown }, false);
    return { rule, goal, found, path: result, ...Array.isArray(larger?.path) && { larger } };
  }
}
