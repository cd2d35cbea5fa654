/** Runs cells, one request after another, on a kernel that it starts when there is none. */
import type { EditorScript } from "../editor/main.ts";
import type { Ending } from "../kernel/messages.ts";
import { load } from "../scripts.ts";
import type { CellView } from "./cell_view.ts";
import { type CellMessage, Kernel, type KernelScript } from "./kernel.ts";
import { type Execution, Needs } from "./needs.ts";
import { fetchZ3 } from "./z3.ts";

const ENDINGS: Partial<Record<Ending, string>> = {
  stopped: "Stopped before its end, so this cell has no result.",
  crashed: "The kernel died while it ran this cell, most likely for lack of memory. " +
    "Your edits are intact, and the next run starts a new kernel.",
};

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
    const cell = this.#cells[target ?? -1];
    this.#waiting++;
    if (cell) cell.status = "Waiting…";
    this.#report(true, "Starting…");
    this.#queue = this.#queue.then(async () => {
      const problem = await this.#request(target, signal).catch((error: Error) => error.message);
      if (cell) cell.status = signal.aborted ? "" : problem ?? "";
      this.#report(--this.#waiting > 0, signal.aborted ? "Stopped." : problem ?? "Done.");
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
  mark({ namesIn }: EditorScript): Needs {
    const needs = new Needs(this.#cells.map(({ source }) => source), namesIn);
    const saved = new Needs(this.#cells.map(({ original }) => original.source), namesIn);
    this.#cells.forEach((cell, i) => {
      cell.shown.signature ??= saved.signature(i);
      cell.markOutdated(cell.shown.signature !== needs.signature(i));
    });
    return needs;
  }

  /** Gives the reason, if not all of the request ran. */
  async #request(target: number | undefined, signal: AbortSignal): Promise<string | undefined> {
    const aborted = new Promise<never>((_, reject) => signal.onabort = () => reject(signal.reason));
    const scripts = Promise.all([load<EditorScript>("editor"), load<KernelScript>("kernel")]);
    const [editor, script] = await Promise.race([scripts, aborted]);
    signal.throwIfAborted();
    const needs = this.mark(editor);
    if (target === undefined || !needs.plan(target, this.#history)) this.#kernel?.end("stopped");
    if (!this.#kernel?.isAlive) {
      this.#kernel = new Kernel(script, this.#z3, (report) => this.#hear(report, editor));
      this.#history = [];
    }
    const plan = target === undefined
      ? [...this.#cells.keys()]
      : needs.plan(target, this.#history)!;
    for (const [n, i] of plan.entries()) {
      const cell = this.#cells[i];
      const isAsked = i === (target ?? i);
      const isCurrent = cell.shown.isWhole && cell.shown.signature === needs.signature(i);
      const step = plan.length > 1 ? `Running cell ${n + 1} of ${plan.length}` : "Running";
      const ending = await this.#runCell(i, needs, !isAsked && isCurrent, step);
      this.mark(editor);
      if (ending === "done") continue;
      if (ending === "needs Z3") {
        try {
          this.#z3 = await fetchZ3((text) => this.#say(cell, text), signal);
        } catch (error) {
          cell.status = signal.aborted ? "" : (error as Error).message;
          if (!signal.aborted && i !== target) cell.reveal();
          throw error;
        }
        cell.status = "";
        return this.#request(target, signal);
      }
      const text = ENDINGS[ending];
      if (text && this.#quiet !== i) cell.show({ kind: "notice", text }, editor);
      if (ending !== "stopped" && i !== target) cell.reveal();
      if (ending !== "threw") {
        return ending === "crashed"
          ? "The kernel died, most likely for lack of memory."
          : "Stopped.";
      }
      return isAsked ? "A cell threw an error." : "Not run: a cell that it needs threw an error.";
    }
  }

  async #runCell(i: number, needs: Needs, quiet: boolean, step: string): Promise<Ending> {
    const cell = this.#cells[i];
    const ran = needs.record(i);
    const start = Date.now();
    this.#quiet = quiet ? i : undefined;
    this.#progress = "";
    if (!quiet) cell.begin();
    const tick = (): void => {
      const seconds = Math.floor((Date.now() - start) / 1000);
      const doubt = seconds >= 5 ? ". If it is in an endless loop, press Stop." : "";
      this.#say(
        cell,
        this.#progress || `${step}${seconds > 0 ? `, for ${seconds} s` : ""}${doubt}`,
      );
    };
    tick();
    const clock = setInterval(tick, 250);
    const ending = await this.#kernel!.run(i, needs.sources[i], quiet);
    clearInterval(clock);
    cell.status = "";
    this.#history.push(ending === "done" ? ran : { ...ran, signature: undefined });
    if (this.#quiet === i) return ending;
    cell.shown.isWhole = ending === "done";
    if (ending === "needs Z3") return ending;
    cell.settle();
    cell.shown.signature = ran.signature;
    return ending;
  }

  #say(cell: CellView, text: string): void {
    cell.status = text;
    this.#report(true, text);
  }

  #hear(report: CellMessage, editor: EditorScript): void {
    const cell = this.#cells[report.cell];
    if (report.type === "progress") return void (this.#progress = report.text);
    if (report.cell === this.#quiet) {
      if (report.output.kind !== "error") return;
      this.#quiet = undefined;
      cell.begin();
    }
    cell.show(report.output, editor);
  }
}
