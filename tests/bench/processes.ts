/** Runs programs against the wall clock. */
import { fileURLToPath } from "node:url";
import { TaskError } from "../../lib/tools/task.ts";
import type { Answer, Job } from "./job.ts";

export interface Timed {
  readonly seconds: number;
}

export type Sample = Answer & Timed;

export async function timed(command: string[], cwd?: string): Promise<Timed & { output: string }> {
  const [program, ...args] = command, start = performance.now();
  const { success, stdout, stderr } = await new Deno.Command(program, { args, cwd }).output();
  const seconds = (performance.now() - start) / 1000, output = new TextDecoder().decode(stdout);
  if (success) return { seconds, output };
  throw new TaskError(`${command.join(" ")} failed:\n${output}${new TextDecoder().decode(stderr)}`);
}

/** Runs `job` in a fresh Deno process, whose start and imports are part of the time. */
export async function fresh(job: Job): Promise<Sample> {
  const script = fileURLToPath(
    new URL(job.kind === "proof" ? "proof_job.ts" : "job.ts", import.meta.url),
  );
  const command = [
    Deno.execPath(),
    "run",
    "--allow-sys",
    "--allow-read",
    script,
    JSON.stringify(job),
  ];
  const { seconds, output } = await timed(command);
  return { ...JSON.parse(output), seconds };
}

export async function repeat(job: Job, runs: number): Promise<Sample[]> {
  const samples: Sample[] = [];
  while (samples.length < runs) samples.push(await fresh(job));
  return samples;
}

/** Ends the benchmark unless `found` has every field of `expected`. A wrong answer has no time. */
export function expectFound(what: string, found: object, expected: object): void {
  for (const [field, value] of Object.entries(expected)) {
    const actual: unknown = Reflect.get(found, field);
    if (actual !== value) throw new TaskError(`${what}: ${field} is ${actual}, and not ${value}.`);
  }
}
