/** Waits for live nodes to go quiet. It looks again whenever something happens, up to a time limit. */
import { expectInteger } from "../base/expect.ts";
import { digits, list } from "../base/text.ts";

/** Thrown when live nodes are still busy at the end of the time limit. */
export class TimeLimitError extends Error {
  /** What tells it from other errors when it is printed. */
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
    let hasExpired = false;
    let isDone = false;
    let failure: Error | undefined;
    const timer = setTimeout(() => {
      hasExpired = true;
      this.notify();
    }, this.timeLimitMs);

    function succeed(): void {
      isDone = true;
    }

    function fail(cause: unknown): void {
      failure = new Error(`${what}: ${cause}`, { cause });
    }

    Promise.try(task).then(succeed, fail).then(() => this.notify());
    try {
      while (!failure) {
        const awaited = outstanding();
        if (!isDone) awaited.unshift("the step itself to finish");
        if (awaited.length === 0) return;
        // The clock is read as well, because a long chain of promises keeps timers from firing.
        if (hasExpired || performance.now() > deadline) throw this.#tooLate(what, awaited);
        await this.#nextNotice();
      }
      throw failure;
    } finally {
      clearTimeout(timer);
    }
  }

  #nextNotice(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }

  #tooLate(what: string, awaited: readonly string[]): TimeLimitError {
    return new TimeLimitError(
      `${what}: the live nodes were not quiet within ${digits(this.timeLimitMs)} ms. ` +
        `Still waiting for ${list(awaited, "and", 4)}. On a slow machine, raise timeLimitMs.`,
    );
  }
}
