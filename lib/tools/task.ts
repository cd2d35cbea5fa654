/** What the tasks share: `--help`, errors without a stack trace, and an exit code. */

/** A failure that the user can fix. A task prints its message and nothing else. */
export class TaskError extends Error {
  override name = "TaskError";
}

const NOT_WRITABLE = "The tasks write inside the course's folder. Use a copy that you may change.";
const DISK_ADVICE: Readonly<Record<string, string>> = {
  EACCES: NOT_WRITABLE,
  EPERM: NOT_WRITABLE,
  EROFS: NOT_WRITABLE,
  ENOSPC: "Free some space, then run this command again.",
};

/** The message of a failure that the user can fix. Any other is a fault here, and is thrown. */
export function forTheUser(error: unknown): string {
  if (error instanceof TaskError) return error.message;
  const { code = "", message } = error as NodeJS.ErrnoException;
  if (code in DISK_ADVICE) return `${message}\n${DISK_ADVICE[code]}`;
  throw error;
}

/** Runs a task's body, which returns the exit code, or prints `usage` if help was asked for. */
export async function runTask(
  usage: string,
  body: (args: string[]) => Promise<number>,
): Promise<void> {
  if (Deno.args.includes("--help") || Deno.args.includes("-h")) return console.log(usage);
  try {
    Deno.exitCode = await body(Deno.args.filter((arg) => arg !== "--"));
  } catch (error) {
    console.error(`error: ${forTheUser(error)}`);
    Deno.exitCode = 1;
  }
}

/** Starts a clock. The result tells the time since then, as in "3.2 s". */
export function stopwatch(): () => string {
  const start = performance.now();
  return () => `${((performance.now() - start) / 1000).toFixed(1)} s`;
}

/** Indents every line of `text`. */
export function indent(text: string, margin = "    "): string {
  return text.replace(/^(?=.)/gm, margin);
}

/** Maps over `items`, `atOnce` at a time, and keeps their order in the result. */
export async function mapInPool<T, R>(
  items: readonly T[],
  atOnce: number,
  work: (item: T) => Promise<R>,
): Promise<R[]> {
  const results: R[] = [];
  const queue = items.entries();
  const worker = async () => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: atOnce }, worker));
  return results;
}
