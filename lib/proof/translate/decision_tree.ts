/**
 * Finds the formula of a function that asks yes-or-no questions. It is run once for each way in
 * which they can be answered, and the answers make a decision tree.
 */
import { expectBoolean } from "../../base/expect.ts";
import { digits } from "../../base/text.ts";
import { ifThenElse, isConstant } from "./smt.ts";

const MAX_RUNS = 5_000;
const MAX_QUESTIONS = 500;

export interface Question {
  readonly formula: string;
  /** If it asks whether a new term equals an old one, those two. */
  readonly equates?: { readonly fresh: string; readonly old: string };
}

/** One run of a function. It repeats the answers that it is given, and says yes from then on. */
interface Run {
  readonly questions: Question[];
  readonly answers: boolean[];
  /** How many of the questions this run has asked. */
  asked: number;
}

/** Runs a function, and those inside it, and answers their questions. */
export class DecisionTree {
  /** Whether any question was asked that can have either answer. */
  hasOpenQuestion = false;
  /** Whether runs count towards the limit. */
  isCounting = true;
  #run: Run = { questions: [], answers: [], asked: 0 };
  #runs = 0;
  /** The first refusal. It is kept, so that no `catch` in the function can lose it. */
  #refusal: Error | undefined;

  /** The formula of `body`. It may be called inside a run, which then goes on. */
  formulaOf(body: () => unknown): string {
    const outer = this.#run;
    try {
      return this.#explore(body, [], []);
    } catch (error) {
      this.#refusal ??= error as Error;
      throw this.#refusal;
    } finally {
      this.#run = outer;
    }
  }

  /** The answer in this run. */
  ask(question: Question): boolean {
    const { questions, answers, asked: i } = this.#run;
    this.#run.asked++;
    if (!isConstant(question.formula)) this.hasOpenQuestion = true;
    questions[i] ??= question;
    if (questions[i].formula !== question.formula) this.#refuseMemory();
    if (i > MAX_QUESTIONS) {
      this.refuse(`It asks over ${MAX_QUESTIONS} questions in one run. Does it loop?`);
    }
    answers[i] ??= question.formula !== "false";
    return answers[i];
  }

  /** The next question, if this run is still repeating an earlier one. */
  get expectedQuestion(): Question | undefined {
    return this.#run.questions[this.#run.asked];
  }

  refuse(why: string): never {
    this.#refusal ??= new TypeError(why);
    throw this.#refusal;
  }

  #refuseMemory(): never {
    this.refuse("It does something else when it is run again. It may keep no count or memory.");
  }

  /** The formula of `body`, given these answers to its first questions. */
  #explore(body: () => unknown, questions: Question[], answers: boolean[]): string {
    if (this.isCounting) this.#countRun();
    const given = answers.length;
    this.#run = { questions, answers, asked: 0 };
    let tree = String(expectBoolean("What a function returns", body()));
    if (this.#refusal) throw this.#refusal;
    if (this.#run.asked < given) this.#refuseMemory();
    // Every further question was answered yes. From the last to the first, try no instead.
    for (let i = questions.length - 1; i >= given; i--) {
      if (isConstant(questions[i].formula)) continue;
      const endingInNo = [...answers.slice(0, i), false];
      const otherwise = this.#explore(body, questions.slice(0, i + 1), endingInNo);
      tree = fork(questions[i], tree, otherwise);
    }
    return tree;
  }

  #countRun(): void {
    this.#runs++;
    if (this.#runs <= MAX_RUNS) return;
    this.refuse(
      `Its questions can be answered in over ${digits(MAX_RUNS)} ways. Split it into several.`,
    );
  }
}

/** A fork of the tree. It is left out if being equal makes no difference but the term's name. */
function fork({ formula, equates }: Question, yes: string, no: string): string {
  if (equates && replaceTerm(no, equates.fresh, equates.old) === yes) return no;
  return ifThenElse(formula, yes, no);
}

function replaceTerm(formula: string, term: string, replacement: string): string {
  const escaped = term.replace(/[().]/g, "\\$&");
  const wholeTerm = new RegExp(`(?<=[ (])${escaped}(?=[ )])`, "g");
  return formula.replace(wholeTerm, replacement);
}
