/** The run on show, the state of it that is on show, and the runs that Undo brings back. */
import { count, shorten } from "../../../../base/text.ts";
import type { Action } from "../../../../engine/rules/rule.ts";
import { PlayedRun } from "./played_run.ts";
import type { Variant } from "./variants.ts";
import type { Notice } from "./words.ts";

const MAX_UNDOS = 200;

export class Player {
  run: PlayedRun = PlayedRun.opening();
  at: number = this.run.length;
  /** The answer to the last thing that was asked for, if it needs one. */
  notice: Notice | undefined;
  readonly #past: { run: PlayedRun; at: number }[] = [];

  get canUndo(): boolean {
    return this.#past.length > 0 || this.run.length > 0;
  }

  /** Shows the end of `run`. If it `continues` the last change, one Undo takes back both. */
  open(run: PlayedRun, continues = false): void {
    if (!continues) this.#past.push({ run: this.run, at: this.at });
    if (this.#past.length > MAX_UNDOS) this.#past.shift();
    this.run = run;
    this.go(run.length);
  }

  go(to: number): void {
    this.at = to;
    this.notice = undefined;
  }

  /** Takes `action` in the state on show, or says why not. Returns whether it was taken. */
  act(action: Action, continues = false): boolean {
    const refusal = this.run.whyNot(this.at, action);
    if (refusal) this.notice = { tone: "plain", headline: "Not allowed.", text: refusal };
    else this.open(this.run.branch(this.at, action), continues);
    return !refusal;
  }

  /** Takes back the last change. With none left, as after a reload, it takes back a step. */
  undo(): void {
    const shorter = Math.max(0, this.run.length - 1);
    const { run, at } = this.#past.pop() ?? { run: this.run.branch(shorter), at: shorter };
    this.run = run;
    this.go(at);
  }

  /** Takes the same steps in another variant, as far as it allows. */
  choose(variant: Variant): void {
    const { actions } = this.run.trace;
    this.open(this.run.under(variant));
    const { length, trace: { model } } = this.run;
    const next = actions[length];
    if (!next) return;
    const why = model.rules[next.type]
      ? this.run.whyNot(length, next)
      : `${model.name} has no ${next.type}.`;
    const headline = `The run now ends before step ${length + 1}.`;
    const text = `${why} Undo brings back the last ${count(actions.length - length, "step")}.`;
    this.notice = { tone: "plain", headline, text };
  }

  /** Says why a file or an address did not open. */
  fail(error: unknown): void {
    const text = shorten(error instanceof Error ? error.message : String(error), 700);
    this.notice = { tone: "bad", headline: "Not opened, and your run is unchanged.", text };
  }
}
