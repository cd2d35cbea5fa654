/** Runs groups of tests side by side, and prints how they went. */
import { indent, mapInPool, stopwatch } from "../task.ts";
import { hasFailed, type TestResult } from "./results.ts";

/** The tests of one file, folder or chapter. */
export interface Job {
  title: string;
  run(): Promise<TestResult[]>;
}

/** One more than the cores, as a job also waits for kernels and timers. Memory sets the limit. */
const AT_ONCE = Math.min(navigator.hardwareConcurrency + 1, 6);

/** Starts the jobs in their order. As each ends, prints a line for each file, and its failures in full. */
export async function runJobs(
  jobs: readonly Job[],
  atOnce: number = AT_ONCE,
): Promise<TestResult[]> {
  const results = await mapInPool(jobs, atOnce, runJob);
  return results.flat();
}

async function runJob(job: Job): Promise<TestResult[]> {
  const elapsed = stopwatch();
  const results = await job.run().catch((error): TestResult[] => [
    { name: job.title, problem: Deno.inspect(error) },
  ]);
  const byFile = Map.groupBy(results, ({ file }) => file);
  for (const [file, ofFile] of byFile) {
    if (file) printResults(file, ofFile, timeInTests(ofFile));
    else printResults(job.title, ofFile, elapsed());
  }
  if (results.length === 0) printResults(job.title, results, elapsed());
  return results;
}

function timeInTests(results: readonly TestResult[]): string {
  const total = results.reduce((sum, { seconds = 0 }) => sum + seconds, 0);
  return `${total.toFixed(1)} s`;
}

function printResults(title: string, results: readonly TestResult[], time: string): void {
  const failures = results.filter(hasFailed);
  const mark = failures.length === 0 ? "ok  " : "FAIL";
  const passed = `${results.length - failures.length} of ${results.length}`;
  const columns = [mark, title.padEnd(52), passed.padStart(10), time.padStart(8)];
  console.log(columns.join(" "));
  for (const { name, problem } of failures) console.log(`${name} ... FAILED\n${indent(problem!)}`);
}

/** Prints the failures' names, then the total, and returns the exit code. */
export function printTotal(results: readonly TestResult[]): number {
  const failures = results.filter(hasFailed);
  console.log();
  for (const { name } of failures) console.log(`FAILED: ${name}`);
  console.log(`${results.length - failures.length} passed, ${failures.length} failed`);
  return failures.length === 0 ? 0 : 1;
}
