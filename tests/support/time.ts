/** Runs `body` with a clock that gains a second at every look, so that no test has to wait. */
export function inFastTime<T>(body: () => T): T {
  let now = 0;
  Object.defineProperty(performance, "now", { value: () => now += 1000, configurable: true });
  try {
    return body();
  } finally {
    Reflect.deleteProperty(performance, "now");
  }
}

const SPEEDUP = 100;

/**
 * Runs `body` with a clock that is too fast. A search ends by repeating calls of the user's functions
 * for a while, to see whether they are pure, and in a test of many tiny searches that would be nearly
 * all of the work. This leaves it a millisecond for each function.
 */
export function withBriefRepeats<T>(body: () => T): T {
  const realNow = performance.now.bind(performance);
  const now = (): number => realNow() * SPEEDUP;
  Object.defineProperty(performance, "now", { value: now, configurable: true });
  try {
    return body();
  } finally {
    Reflect.deleteProperty(performance, "now");
  }
}
