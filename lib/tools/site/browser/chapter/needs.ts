/** Which cells a cell needs. Where the text leaves that in doubt, it needs too many. */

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

/** A chapter's code at one moment. Cells are numbered from 0. */
export class Needs {
  readonly #names: Names[];
  /** For each cell, the names whose values a run of it may change. */
  readonly #changed: string[][];
  readonly #needs: number[][] = [];

  constructor(readonly sources: readonly string[], namesIn: (source: string) => Names) {
    this.#names = sources.map(namesIn);
    const made = this.#names.flatMap((n) => n.declared.filter((x) => !n.imported.includes(x)));
    this.#changed = sources.map((_, cell) => {
      const code = this.#codeOf(cell);
      const reached = code.some(({ effect }) => effect === "anything")
        ? code.flatMap(({ declared, used }) => [...declared, ...used])
        : code.flatMap(({ declared, effect }) => effect === "its own" ? declared : []);
      return made.filter((name) => reached.includes(name));
    });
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
    const gives = (other: number) => [...this.#names[other].declared, ...this.#changed[other]];
    return this.#needs[cell] ??= this.#closure(cell, gives).slice(0, -1);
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
    const last = (cell: number): number => runs.findLastIndex((run) => run.cell === cell);
    const isCurrent = (run?: Execution): boolean =>
      !!run && run.signature === this.signature(run.cell);
    for (const cell of [...this.of(target), target]) {
      const above = this.of(cell);
      const { declared } = this.#names[cell];
      const isFresh = isCurrent(runs[last(cell)]) && above.every((one) => last(one) < last(cell));
      if (isFresh && cell !== target) continue;
      const isStray = (name: string): boolean => {
        const owner = runs.findLast((run) => run.declared.includes(name))?.cell;
        if (owner === undefined || owner === cell && declared.includes(name)) return false;
        const rightful = this.#names.slice(0, cell).findLastIndex((n) => n.declared.includes(name));
        return owner !== rightful;
      };
      const isSpoiled = history.some((run) => run.acted && (run.cell >= cell || !isCurrent(run))) ||
        this.#codeOf(cell).some(({ used }) => used.some(isStray));
      if (isSpoiled && history.length > 0) return undefined;
      runs.push(this.record(cell));
      plan.push(cell);
    }
    return plan;
  }
}
