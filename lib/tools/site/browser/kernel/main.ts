/** The kernel: a worker that runs one cell at a time, and reports what the cell shows. */
import { shorten } from "../../../../base/text.ts";
import type { Bundle } from "../../../notebook/outputs.ts";
import { format, inspect, supplied } from "../host.ts";
import { evaluate, lineOf } from "./evaluate.ts";
import type { FromKernel, ToKernel } from "./messages.ts";
import { importModule } from "./modules.ts";
import { OutputLimit } from "./output_limit.ts";

// Taken now, since a cell may declare a name of its own that hides it.
const post: (message: FromKernel) => void = postMessage.bind(globalThis);

/** The cell that ran last. What a timer prints later goes there too. */
let cell = 0;
let limit = new OutputLimit(() => {});

function print(...values: unknown[]): void {
  if (!limit.isSpent) limit.offer({ kind: "printed", text: format(...values) });
}

async function display(value: unknown, { raw = false } = {}): Promise<void> {
  if (limit.isSpent) return;
  const draw = Object(value)[Symbol.for("Jupyter.display")];
  const data: Bundle = raw ? value : await draw?.call(value);
  limit.offer(data ? { kind: "display", data } : { kind: "printed", text: inspect(value) });
}

/** Of Jupyter's messages, the lib sends only the progress of a search. */
function broadcast(
  _type: string,
  { data, metadata }: { data: Bundle; metadata?: { course?: { progress?: boolean } } },
): Promise<void> {
  if (!metadata?.course?.progress) return display(data, { raw: true });
  post({ type: "progress", cell, text: String(data["text/plain"]) });
  return Promise.resolve();
}

function wordsFor(error: unknown): string {
  if (!(error instanceof Error)) return `Uncaught ${shorten(inspect(error), 10_000)}`;
  const line = lineOf(error, cell);
  const where = line ? `\nat line ${line} of this cell` : "";
  const cause = error.cause instanceof Error ? `\nCaused by ${error.cause}` : "";
  return shorten(`${error}${cause}`, 10_000) + where;
}

async function run(source: string, quiet: boolean): Promise<void> {
  limit = new OutputLimit((output) => post({ type: "output", cell, output }));
  try {
    const [value] = await evaluate(cell, source, importModule);
    if (value !== undefined && !quiet) await display(value);
    post({ type: "end", ending: "done" });
  } catch (error) {
    post({ type: "output", cell, output: { kind: "error", text: wordsFor(error) } });
    post({ type: "end", ending: "threw" });
  }
}

for (const name of ["log", "info", "debug", "warn", "error", "dir", "table"] as const) {
  console[name] = print;
}
Object.assign(globalThis, { Deno: { inspect, jupyter: { display, broadcast } } });
// A sandbox is no secure context, and only those have this function.
crypto.randomUUID ??= () => crypto.getRandomValues(new Uint32Array(5)).join("-") as never;

for (const type of ["error", "unhandledrejection"]) {
  addEventListener(type, (event) => {
    event.preventDefault();
    const rejected = (event as PromiseRejectionEvent).reason;
    const reason = rejected === undefined ? (event as ErrorEvent).error : rejected;
    limit.offer({
      kind: "error",
      text: `Thrown by code that was not awaited: ${wordsFor(reason)}`,
    });
  });
}

addEventListener("message", ({ data }: MessageEvent<ToKernel>) => {
  if (data.type === "run") {
    cell = data.cell;
    run(data.source, data.quiet);
  } else if (data.type === "supply") {
    supplied.sources = data.sources;
    supplied.z3 = () => {
      // The prover cannot wait. The page ends this kernel, fetches Z3, and starts over.
      if (!data.z3) post({ type: "end", ending: "needs Z3" });
      return data.z3;
    };
  }
});
