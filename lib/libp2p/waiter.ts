/** Waiting for a condition, driven by events and bounded by a time limit. */
import { expectInteger } from "../base/expect.ts";
import { digits, list } from "../base/text.ts";

/** Thrown when live nodes are still busy at the end of the time limit. */
export class TimeLimitError extends Error {
  override name = "TimeLimitError";
}

/** A checked time limit. The default is ten seconds. */
export function readTimeLimit(caller: string, value: unknown = 10_000): number {
  return expectInteger(`${caller}: timeLimitMs`, value, 1, 600_000);
}

/** Serves one wait at a time. */
export class Waiter {
  #wake = (): void => {};

  constructor(readonly timeLimitMs: number) {}

  /** Says that something happened, so that the condition is worth checking again. */
  notify(): void {
    this.#wake();
  }

  /** Starts `task`, then waits until it is done and `outstanding` names nothing. */
  async until(what: string, task: () => unknown, outstanding: () => string[]): Promise<void> {
    const deadline = performance.now() + this.timeLimitMs;
    let expired = false;
    let done = false;
    let failure: Error | undefined;
    const timer = setTimeout(() => {
      expired = true;
      this.notify();
    }, this.timeLimitMs);
    Promise.try(task)
      .then(() => done = true, (cause) => failure = new Error(`${what}: ${cause}`, { cause }))
      .then(() => this.notify());
    try {
      while (!failure) {
        const left = [...done ? [] : ["the step itself to finish"], ...outstanding()];
        if (left.length === 0) return;
        // The clock is read as well, because a long chain of promises keeps timers from firing.
        if (expired || performance.now() > deadline) throw this.#tooLate(what, left);
        await new Promise<void>((resolve) => this.#wake = resolve);
      }
      throw failure;
    } finally {
      clearTimeout(timer);
    }
  }

  #tooLate(what: string, left: readonly string[]): TimeLimitError {
    return new TimeLimitError(
      `${what}: the live nodes were not quiet within ${digits(this.timeLimitMs)} ms. ` +
        `Still waiting for ${list(left, "and", 4)}. On a slow machine, raise timeLimitMs.`,
    );
  }
}
