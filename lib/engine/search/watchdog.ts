/** Ends a search that grows too large, and reports the progress of one that takes a while. */
import { heapLimit, memoryInUse } from "../../base/host.ts";
import { count, digits } from "../../base/text.ts";
import type { Counts } from "./search.ts";

/**
 * Told the counts a few times a second, and once more with `done` if it was told at all. `outlook`
 * is a sentence, given once the search has used over half of a limit.
 */
export type Progress = (counts: Readonly<Counts>, done: boolean, outlook?: string) => void;

/** When a search gives up, and who hears how it is going. */
export interface Limits {
  /** The search ends as incomplete once it has found more states. Default 5,000,000. */
  readonly maxStates?: number;
  /** Likewise for memory in use, in megabytes. Default: 2,048, or 60% of a smaller heap. */
  readonly maxMegabytes?: number;
  /** Default: a live line in the notebook or terminal. */
  readonly onProgress?: Progress;
}

/** Makes the progress line of a search that was given none. The views replace this silent one. */
export const defaultProgress = { create: (): Progress => () => {} };

const MEGABYTE = 2 ** 20;

/** In milliseconds: between two looks at the memory, before the first report, and between reports. */
const LOOK_EVERY = 50;
const FIRST_REPORT_AFTER = 700;
const REPORT_EVERY = 250;

/** Thrown to leave work that has passed the limit on memory. */
export class OutOfMemory extends Error {}

export class Watchdog {
  /** Why the search was ended, and what to do about it. */
  advice: string | undefined;
  readonly #maxStates: number;
  readonly #maxMegabytes: number | undefined;
  readonly #progress: Progress;
  #timesAsked = 0;
  #nextLook = performance.now() + LOOK_EVERY;
  #nextReport = performance.now() + FIRST_REPORT_AFTER;
  #hasReported = false;
  #isOutOfMemory = false;

  constructor({ maxStates = 5_000_000, maxMegabytes, onProgress }: Limits) {
    this.#maxStates = maxStates;
    this.#maxMegabytes = maxMegabytes;
    this.#progress = onProgress ?? defaultProgress.create();
  }

  /** Whether the search must end. Now and then it also reports the progress. */
  mustStop(counts: Counts): boolean {
    if (counts.states > this.#maxStates) {
      this.#advise(count(this.#maxStates, "state"), "maxStates");
    } else if (this.#isTimeToLook()) {
      this.#look(counts);
    }
    return this.advice !== undefined;
  }

  /** For work that follows the search: reports the progress, and throws if memory runs out. */
  pulse(counts: Counts): void {
    if (!this.#isTimeToLook()) return;
    this.#look(counts);
    if (this.#isOutOfMemory) throw new OutOfMemory();
  }

  finish(counts: Counts): void {
    if (this.#hasReported) this.#progress({ ...counts }, true);
  }

  #isTimeToLook(): boolean {
    this.#timesAsked++;
    // Reading the clock takes as long as a step, so a search that is under way seldom does.
    if (this.#timesAsked > 256 && this.#timesAsked % 16 !== 0) return false;
    return performance.now() >= this.#nextLook;
  }

  #look(counts: Counts): void {
    const now = performance.now();
    this.#nextLook = now + LOOK_EVERY;
    const megabytes = memoryInUse() / MEGABYTE;
    const maxMegabytes = this.#maxMegabytes ?? defaultMegabytes(megabytes);
    if (now >= this.#nextReport) {
      this.#nextReport = now + REPORT_EVERY;
      this.#hasReported = true;
      const outlook = outlookOf(counts.states, this.#maxStates, "states") ??
        outlookOf(megabytes, maxMegabytes, "MB");
      this.#progress({ ...counts }, false, outlook);
    }
    this.#isOutOfMemory = megabytes > maxMegabytes;
    if (this.#isOutOfMemory) this.#advise(`${digits(maxMegabytes)} MB of memory`, "maxMegabytes");
  }

  #advise(limit: string, option: string): void {
    this.advice = `The search stopped at its limit of ${limit}. ` +
      `Use smaller bounds, give a constraint for a part of the state that grows without end, ` +
      `or raise the option ${option}.`;
  }
}

function outlookOf(used: number, limit: number, unit: string): string | undefined {
  if (used <= limit / 2) return undefined;
  return `It has used over half of its limit of ${digits(limit)} ${unit}, past which it ends as ` +
    "incomplete. You may stop it, and use smaller bounds or a constraint.";
}

/** Finding the size of the heap loads a module, which a small search is spared. */
function defaultMegabytes(used: number): number {
  if (used < 100) return Infinity;
  return Math.min(2048, Math.floor(0.6 * heapLimit() / MEGABYTE));
}
