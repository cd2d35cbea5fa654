/** Runs cells, one request after another, on a kernel that it starts when there is none. */
import type { EditorScript } from "../editor/main.ts";
import type { Ending } from "../kernel/messages.ts";
import { load } from "../scripts.ts";
import type { CellView } from "./cell_view.ts";
import { type CellMessage, Kernel, type KernelScript } from "./kernel.ts";
import { type Execution, Needs } from "./needs.ts";
import { fetchZ3 } from "./z3.ts";

/** What to show under a cell that did not come to its end. */
const NOTICES: Partial<Record<Ending, string>> = {
  stopped: "Stopped before its end, so this cell has no result.",
  crashed: "The kernel died while it ran this cell, most likely for lack of memory. " +
    "Your edits are intact, and the next run starts a new kernel.",
};

/** Why a request ended early. `isAsked` is false for a cell that ran only because it is needed. */
function reasonFor(ending: Ending, isAsked: boolean): string {
  if (ending === "crashed") return "The kernel died, most likely for lack of memory.";
  if (ending !== "threw") return "Stopped.";
  return isAsked ? "A cell threw an error." : "Not run: a cell that it needs threw an error.";
}

function withTime(activity: string, seconds: number): string {
  if (seconds <= 0) return activity;
  const advice = seconds >= 5 ? ". If it is in an endless loop, press Stop." : "";
  return `${activity}, for ${seconds} s${advice}`;
}

function rejectOnAbort(signal: AbortSignal): Promise<never> {
  return new Promise((_, reject) => {
    signal.onabort = () => reject(signal.reason);
  });
}

export class Runner {
  readonly #cells: readonly CellView[];
  readonly #report: (isBusy: boolean, status: string) => void;
  #kernel: Kernel | undefined;
  #history: Execution[] = [];
  #z3: Uint8Array<ArrayBuffer> | undefined;
  #queue = Promise.resolve();
  #stop = new AbortController();
  #waiting = 0;
  /** The cell that runs without redrawing outputs that are up to date. */
  #quiet: number | undefined;
  #progress = "";

  /** `report` is told what is going on, and at the end of each request how it went. */
  constructor(cells: readonly CellView[], report: (isBusy: boolean, status: string) => void) {
    this.#cells = cells;
    this.#report = report;
  }

  /** Runs one cell after those that it needs, or else all of them on a new kernel. */
  run(target?: number): void {
    const { signal } = this.#stop;
    const cell = target === undefined ? undefined : this.#cells[target];
    this.#waiting++;
    if (cell) cell.status = "Waiting…";
    this.#report(true, "Starting…");
    this.#queue = this.#queue.then(async () => {
      const problem = await this.#request(target, signal).catch((error: Error) => error.message);
      this.#waiting--;
      if (cell) cell.status = signal.aborted ? "" : problem ?? "";
      const status = signal.aborted ? "Stopped." : problem ?? "Done.";
      this.#report(this.#waiting > 0, status);
    });
  }

  /** Ends the kernel and drops the requests. Resolves once they are gone. */
  stop(): Promise<void> {
    this.#stop.abort();
    this.#stop = new AbortController();
    this.#kernel?.end("stopped");
    return this.#queue;
  }

  /** Marks the outputs that the code, as it is now, might not give. */
  markOutdated(editor: EditorScript): void {
    const needs = this.#needs(editor);
    const saved = new Needs(this.#cells.map(({ original }) => original.source), editor.namesIn);
    for (const [i, cell] of this.#cells.entries()) {
      cell.shown.signature ??= saved.signature(i);
      cell.markOutdated(cell.shown.signature !== needs.signature(i));
    }
  }

  #needs({ namesIn }: EditorScript): Needs {
    return new Needs(this.#cells.map(({ source }) => source), namesIn);
  }

  /** Carries out one request. Gives the reason, if not all of it ran. */
  async #request(target: number | undefined, signal: AbortSignal): Promise<string | undefined> {
    const scripts = Promise.all([load<EditorScript>("editor"), load<KernelScript>("kernel")]);
    const [editor, script] = await Promise.race([scripts, rejectOnAbort(signal)]);
    signal.throwIfAborted();
    this.markOutdated(editor);
    const needs = this.#needs(editor);
    const canKeepKernel = target !== undefined && needs.plan(target, this.#history) !== undefined;
    if (!canKeepKernel) this.#kernel?.end("stopped");
    if (!this.#kernel?.isAlive) {
      this.#kernel = new Kernel(script, this.#z3, (message) => this.#receive(message, editor));
      this.#history = [];
    }
    const plan = target === undefined
      ? [...this.#cells.keys()]
      : needs.plan(target, this.#history)!;
    for (const [done, i] of plan.entries()) {
      const cell = this.#cells[i];
      const isAsked = target === undefined || i === target;
      const isCurrent = cell.shown.isWhole && cell.shown.signature === needs.signature(i);
      const activity = plan.length > 1 ? `Running cell ${done + 1} of ${plan.length}` : "Running";
      const ending = await this.#runCell(i, needs, !isAsked && isCurrent, activity);
      this.markOutdated(editor);
      if (ending === "done") continue;
      if (ending === "needs Z3") {
        await this.#fetchZ3For(cell, i === target, signal);
        return this.#request(target, signal);
      }
      const text = NOTICES[ending];
      if (text && this.#quiet !== i) cell.show({ kind: "notice", text }, editor);
      if (ending !== "stopped" && i !== target) cell.reveal();
      return reasonFor(ending, isAsked);
    }
  }

  async #fetchZ3For(cell: CellView, isTarget: boolean, signal: AbortSignal): Promise<void> {
    try {
      this.#z3 = await fetchZ3((text) => this.#say(cell, text), signal);
      cell.status = "";
    } catch (error) {
      cell.status = signal.aborted ? "" : (error as Error).message;
      if (!signal.aborted && !isTarget) cell.reveal();
      throw error;
    }
  }

  async #runCell(i: number, needs: Needs, quiet: boolean, activity: string): Promise<Ending> {
    const cell = this.#cells[i];
    const execution = needs.record(i);
    this.#quiet = quiet ? i : undefined;
    if (!quiet) cell.begin();
    const stopClock = this.#startClock(cell, activity);
    const ending = await this.#kernel!.run(i, needs.sources[i], quiet);
    stopClock();
    this.#history.push(ending === "done" ? execution : { ...execution, signature: undefined });
    if (this.#quiet === i) return ending;
    cell.shown.isWhole = ending === "done";
    if (ending === "needs Z3") return ending;
    cell.settle();
    cell.shown.signature = execution.signature;
    return ending;
  }

  /** Keeps saying how far `cell` is, or how long it has run, until the result is called. */
  #startClock(cell: CellView, activity: string): () => void {
    const start = Date.now();
    const tick = (): void => {
      const seconds = Math.floor((Date.now() - start) / 1000);
      this.#say(cell, this.#progress || withTime(activity, seconds));
    };
    this.#progress = "";
    tick();
    const clock = setInterval(tick, 250);
    return () => {
      clearInterval(clock);
      cell.status = "";
    };
  }

  #say(cell: CellView, text: string): void {
    cell.status = text;
    this.#report(true, text);
  }

  #receive(message: CellMessage, editor: EditorScript): void {
    if (message.type === "progress") {
      this.#progress = message.text;
      return;
    }
    const cell = this.#cells[message.cell];
    if (message.cell === this.#quiet) {
      if (message.output.kind !== "error") return;
      this.#quiet = undefined;
      cell.begin();
    }
    cell.show(message.output, editor);
  }
}
