/** Runs cells on the real kernel. */
import { join } from "node:path";
import { normalize, type Output } from "../notebook/outputs.ts";
import { NOTEBOOKS } from "../paths.ts";
import { capture } from "../process.ts";
import { indent, TaskError } from "../task.ts";
import { JUPYTER_ENV } from "./setup.ts";
import { PYTHON } from "./venv.ts";

/** What one kernel produced: the outputs of each cell, in order. */
export type KernelOutputs = Output[][];

/** Runs each list of cell sources on a fresh kernel. Call `setUpJupyter` first. */
export async function execute(cellLists: readonly (readonly string[])[]): Promise<KernelOutputs[]> {
  const script = join(import.meta.dirname!, "execute.py");
  const { ok, stdout, stderr } = await capture([PYTHON, script, cellTimeout()], {
    cwd: NOTEBOOKS,
    env: JUPYTER_ENV,
    input: JSON.stringify(cellLists),
  });
  if (!ok) {
    const lastLines = stderr.trim().split("\n").slice(-15);
    const reason = indent(lastLines.join("\n"));
    throw new TaskError(`The kernel did not run. To reinstall it, delete .lab/.\n${reason}`);
  }
  return (JSON.parse(stdout) as KernelOutputs[]).map((run) => run.map(normalize));
}

function cellTimeout(): string {
  const seconds = Deno.env.get("COURSE_CELL_TIMEOUT") || "300";
  if (/^[1-9]\d*$/.test(seconds)) return seconds;
  throw new TaskError(`COURSE_CELL_TIMEOUT must be a whole number of seconds, not "${seconds}".`);
}
