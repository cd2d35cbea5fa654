/** Reporting and counting tests. */
import { forTheUser, indent } from "../task.ts";

/** The outcome of one test. It passed if there is no problem. */
export interface Result {
  name: string;
  problem?: string;
}

/** Runs `body`, and turns a failure that the user can fix into one failed test called `name`. */
export async function orFailure(
  name: string,
  body: () => Result[] | Promise<Result[]>,
): Promise<Result[]> {
  try {
    return await body();
  } catch (error) {
    return [{ name, problem: forTheUser(error) }];
  }
}

/** The running total of a test run. */
export class Tally {
  passed = 0;
  readonly failed: string[] = [];

  /** Prints and counts results. */
  report(results: readonly Result[]): void {
    for (const { name, problem } of results) {
      console.log(`${name} ... ${problem === undefined ? "ok" : `FAILED\n${indent(problem)}`}`);
    }
    this.count(results);
  }

  /** Counts results that another program has printed. */
  count(results: readonly Result[]): void {
    for (const { name, problem } of results) {
      if (problem === undefined) this.passed++;
      else this.failed.push(name);
    }
  }

  /** Prints the failures' names, then the total, and returns the exit code. */
  finish(): number {
    console.log();
    for (const name of this.failed) console.log(`FAILED: ${name}`);
    console.log(`${this.passed} passed, ${this.failed.length} failed`);
    return this.failed.length === 0 ? 0 : 1;
  }
}

/** Prints the title of a stage. */
export function heading(title: string): void {
  console.log(`\n== ${title}`);
}
