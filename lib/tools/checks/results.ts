/** The outcome of a test. */
import { forTheUser } from "../task.ts";

/** One test. It passed if there is no problem. */
export interface TestResult {
  name: string;
  problem?: string;
  /** The file that it is in, if its job runs several. */
  file?: string;
  /** How long it took, if that is known. */
  seconds?: number;
}

/** Runs `body`, and turns a failure that the user can fix into one failed test called `name`. */
export async function orFailure(
  name: string,
  body: () => TestResult[] | Promise<TestResult[]>,
): Promise<TestResult[]> {
  try {
    return await body();
  } catch (error) {
    return [{ name, problem: forTheUser(error) }];
  }
}

/** Whether the test failed. */
export function hasFailed(result: TestResult): boolean {
  return result.problem !== undefined;
}
