/**
 * The page's end of a kernel. The worker lives in a sandboxed frame, which Chromium gives a process
 * of its own, so that a cell that uses up all memory takes only the frame with it.
 */
import { element } from "../dom.ts";
import type { Ending, FromKernel, ToKernel } from "../kernel/messages.ts";

/** What the script kernel.js provides. */
export interface KernelScript {
  readonly script: string;
  readonly sources: Record<string, string>;
}

/** What a kernel reports while a cell runs. */
export type CellMessage = Extract<FromKernel, { cell: number }>;

/** The frame's one script. It is copied there as text, so it can use nothing of this module. */
function relay(): void {
  let worker: Worker;
  const tell = (message: FromKernel): void => parent.postMessage(message, "*");
  onmessage = ({ data, source }: MessageEvent<ToKernel>) => {
    if (source !== parent) return;
    if (data.type === "ping") return tell({ type: "pong" });
    if (data.type !== "start") return worker.postMessage(data);
    const script = new Blob([data.script], { type: "text/javascript" });
    worker = new Worker(URL.createObjectURL(script));
    worker.onmessage = ({ data }) => tell(data);
    worker.onerror = () => tell({ type: "end", ending: "crashed" });
  };
}

/** A frame that has missed this many pings, at one a second, is gone. */
const MAX_MISSED_PINGS = 6;

export class Kernel {
  readonly #frame = element("iframe", { hidden: true, srcdoc: `<script>(${relay})()</script>` });
  readonly #life = new AbortController();
  readonly #loaded: Promise<unknown>;
  readonly #listener: (message: CellMessage) => void;
  #missedPings = 0;
  /** Resolves the promise that `run` gave last. */
  #finish: (ending: Ending) => void = () => {};

  constructor(
    { script, sources }: KernelScript,
    z3: Uint8Array<ArrayBuffer> | undefined,
    listener: (message: CellMessage) => void,
  ) {
    const { signal } = this.#life;
    this.#listener = listener;
    this.#loaded = new Promise((resolve) => this.#frame.addEventListener("load", resolve));
    this.#frame.sandbox.add("allow-scripts");
    document.body.append(this.#frame);
    this.#send({ type: "start", script });
    this.#send({ type: "supply", sources, z3 });
    addEventListener("message", (event) => this.#receive(event), { signal });
    const pulse = setInterval(() => this.#ping(), 1000);
    signal.onabort = () => clearInterval(pulse);
  }

  get isAlive(): boolean {
    return !this.#life.signal.aborted;
  }

  run(cell: number, source: string, quiet: boolean): Promise<Ending> {
    if (!this.isAlive) return Promise.resolve(this.#life.signal.reason);
    this.#send({ type: "run", cell, source, quiet });
    return new Promise((resolve) => {
      this.#finish = resolve;
    });
  }

  /** Ends the kernel, and with it any run. */
  end(ending: Ending): void {
    this.#life.abort(ending);
    this.#frame.remove();
    this.#finish(ending);
  }

  #receive({ source, data }: MessageEvent<FromKernel>): void {
    if (source !== this.#frame.contentWindow) return;
    this.#missedPings = 0;
    if (data.type === "output" || data.type === "progress") this.#listener(data);
    if (data.type !== "end") return;
    const canGoOn = data.ending === "done" || data.ending === "threw";
    if (canGoOn) this.#finish(data.ending);
    else this.end(data.ending);
  }

  #ping(): void {
    this.#missedPings++;
    if (this.#missedPings > MAX_MISSED_PINGS) this.end("crashed");
    else this.#send({ type: "ping" });
  }

  #send(message: ToKernel): void {
    this.#loaded.then(() => this.#frame.contentWindow?.postMessage(message, "*"));
  }
}
