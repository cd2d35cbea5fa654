/**
 * Lets a reloaded page say that it crashed while a cell ran.
 *
 * A browser that gives the kernel's frame no process of its own loses the page when memory runs
 * out. So a run leaves a note, which only an orderly end removes.
 */
const KEY = `floodsub-course/running${location.pathname}`;

export function noteRunning(isRunning: boolean): void {
  try {
    if (isRunning) sessionStorage.setItem(KEY, "yes");
    else sessionStorage.removeItem(KEY);
  } catch { /* The page already says that storage is unavailable. */ }
}

/** Whether this tab's last visit to the page ended in a crash during a run. It is true only once. */
export function diedRunning(): boolean {
  try {
    return sessionStorage.getItem(KEY) !== null;
  } catch {
    return false;
  } finally {
    noteRunning(false);
  }
}

addEventListener("pagehide", () => noteRunning(false));
