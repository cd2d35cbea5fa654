/** Works out which cells must run before a cell can. Where the code leaves doubt, it takes more. */

/**
 * What a cell's code may change: nothing that outlasts it, state that it made itself (such as a
 * counter or a timer), or anything that it can reach.
 */
export type Effect = "nothing" | "its own" | "anything";

/** The names in a cell's text. */
export interface Names {
  /** Declared at its top level. */
  readonly declared: readonly string[];
  /** Those of them that are imported, whose values no cell changes. */
  readonly imported: readonly string[];
  /** Used, and not declared by a function or block around the use. */
  readonly used: readonly string[];
  readonly effect: Effect;
}

/** A run of a cell. One that threw has no signature. */
export interface Execution {
  readonly cell: number;
  readonly signature?: string;
  readonly declared: readonly string[];
  /** Whether it, or a function that it could call, may have changed something. */
  readonly acted: boolean;
}

/** The names that a cell declares and does not import. */
function madeNames({ declared, imported }: Names): string[] {
  return declared.filter((name) => !imported.includes(name));
}

/** A chapter's code at one moment. Cells are numbered from 0. */
export class Needs {
  readonly #names: Names[];
  /** For each cell, the names whose values a run of it may change. */
  readonly #changed: string[][];
  readonly #needs: number[][] = [];

  constructor(readonly sources: readonly string[], namesIn: (source: string) => Names) {
    this.#names = sources.map(namesIn);
    this.#changed = sources.map((_, cell) => this.#namesChangedBy(cell));
  }

  #namesChangedBy(cell: number): string[] {
    const code = this.#codeOf(cell);
    const reached = code.some(({ effect }) => effect === "anything")
      ? code.flatMap(({ declared, used }) => [...declared, ...used])
      : code.filter(({ effect }) => effect === "its own").flatMap(({ declared }) => declared);
    return this.#names.flatMap(madeNames).filter((name) => reached.includes(name));
  }

  /** `cell`, and the cells above it for which `gives` has a name that one of them uses. */
  #closure(cell: number, gives: (other: number) => readonly string[]): number[] {
    const found = new Set([cell]);
    for (const one of found) {
      for (let other = 0; other < cell; other++) {
        if (gives(other).some((name) => this.#names[one].used.includes(name))) found.add(other);
      }
    }
    return [...found].sort((a, b) => a - b);
  }

  /** The names in all the code that a run of `cell` can call. */
  #codeOf(cell: number): Names[] {
    return this.#closure(cell, (other) => this.#names[other].declared).map((i) => this.#names[i]);
  }

  /** The cells above `cell` that declare what it uses, or may change it, and those that they need. */
  of(cell: number): number[] {
    const gives = (
      other: number,
    ): string[] => [...this.#names[other].declared, ...this.#changed[other]];
    this.#needs[cell] ??= this.#closure(cell, gives).slice(0, -1);
    return this.#needs[cell];
  }

  /** All the code on which the output of `cell` depends. */
  signature(cell: number): string {
    return JSON.stringify([...this.of(cell), cell].map((i) => this.sources[i]));
  }

  /** What to note when `cell` is run. */
  record(cell: number): Execution {
    const acted = this.#codeOf(cell).some(({ effect }) => effect !== "nothing");
    return { cell, signature: this.signature(cell), declared: this.#names[cell].declared, acted };
  }

  /**
   * The cells to run, ending in `target`, in a kernel whose runs so far are `history`. Undefined if
   * those runs have left something behind that could alter the result, so a new kernel is needed.
   */
  plan(target: number, history: readonly Execution[]): number[] | undefined {
    const runs = [...history];
    const plan: number[] = [];
    for (const cell of [...this.of(target), target]) {
      if (cell !== target && this.#isFresh(cell, runs)) continue;
      const isSpoiled = this.#hasStrayEffect(cell, history) || this.#usesStrayName(cell, runs);
      if (isSpoiled && history.length > 0) return undefined;
      runs.push(this.record(cell));
      plan.push(cell);
    }
    return plan;
  }

  /** Whether this was a run, to its end, of the code as it is now. */
  #isCurrent({ cell, signature }: Execution): boolean {
    return signature === this.signature(cell);
  }

  /** Whether the last run of `cell` is current, and came after those of all that it needs. */
  #isFresh(cell: number, runs: readonly Execution[]): boolean {
    const lastRunOf = (one: number): number => runs.findLastIndex((run) => run.cell === one);
    const last = lastRunOf(cell);
    if (last < 0 || !this.#isCurrent(runs[last])) return false;
    return this.of(cell).every((needed) => lastRunOf(needed) < last);
  }

  /** Whether something may have been changed that a run from the top would not change before `cell`. */
  #hasStrayEffect(cell: number, runs: readonly Execution[]): boolean {
    return runs.some((run) => run.acted && (run.cell >= cell || !this.#isCurrent(run)));
  }

  /** Whether `cell` would get a name from another cell than in a run from the top. */
  #usesStrayName(cell: number, runs: readonly Execution[]): boolean {
    const above = this.#names.slice(0, cell);
    const isStray = (name: string): boolean => {
      const owner = runs.findLast(({ declared }) => declared.includes(name))?.cell;
      if (owner === undefined) return false;
      if (owner === cell && this.#names[cell].declared.includes(name)) return false;
      return owner !== above.findLastIndex(({ declared }) => declared.includes(name));
    };
    return this.#codeOf(cell).some(({ used }) => used.some(isStray));
  }
}
