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
