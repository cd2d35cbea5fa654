/**
 * Watches what a user's function can reach besides its arguments. While a search or a proof runs,
 * it counts every use of chance or the clock, and it can mute the console.
 */

/** What the watch has seen so far, and whether the console is muted. */
export const ambient = {
  /** How often chance or the clock has been used. */
  uses: 0,
  /** What was used last, such as "Math.random". */
  source: "",
  /** How often `structuredClone` has thrown. It does so on a proxy, and a function may catch that. */
  failedClones: 0,
  muted: false,
};

type Handler = ProxyHandler<() => unknown>;

const { Temporal } = globalThis as { Temporal?: { Now: object } };
const TEMPORAL_NOW = Temporal?.Now ?? {};

/** Where chance and the time come from. */
const SOURCES = [
  { prefix: "Math.", owner: Math, names: ["random"] },
  { prefix: "crypto.", owner: crypto, names: ["getRandomValues", "randomUUID"] },
  { prefix: "Date.", owner: Date, names: ["now"] },
  { prefix: "", owner: globalThis, names: ["Date"] },
  { prefix: "performance.", owner: performance, names: ["now"] },
  { prefix: "Temporal.Now.", owner: TEMPORAL_NOW, names: Object.getOwnPropertyNames(TEMPORAL_NOW) },
];

const CONSOLE_METHODS = ["log", "info", "debug", "warn", "error", "table", "dir"];

/** Puts `owner[name]` behind `handler`, and returns what undoes that. */
function intercept(owner: object, name: string, handler: Handler): () => void {
  const own = Object.getOwnPropertyDescriptor(owner, name);
  const value = new Proxy(Reflect.get(owner, name), handler);
  Reflect.defineProperty(owner, name, { value, configurable: true, writable: true });
  return () => own ? Reflect.defineProperty(owner, name, own) : Reflect.deleteProperty(owner, name);
}

function countingUses(source: string): Handler {
  function countUse(): void {
    ambient.uses++;
    ambient.source = source;
  }
  return {
    apply(f, self, args) {
      countUse();
      return Reflect.apply(f, self, args);
    },
    construct(f, args, kind) {
      if (args.length === 0) countUse(); // `new Date(0)` does not look at the clock.
      return Reflect.construct(f, args, kind);
    },
  };
}

const MUTING: Handler = {
  apply: (f, self, args) => ambient.muted ? undefined : Reflect.apply(f, self, args),
};

const COUNTING_FAILED_CLONES: Handler = {
  apply(f, self, args) {
    try {
      return Reflect.apply(f, self, args);
    } catch (error) {
      ambient.failedClones++;
      throw error;
    }
  },
};

/** While a watch is on: the steps that put everything back. */
let undoSteps: (() => void)[] | undefined;

function interceptAll(): (() => void)[] {
  const sources = SOURCES.flatMap(({ prefix, owner, names }) =>
    names.map((name) => intercept(owner, name, countingUses(prefix + name)))
  );
  return [
    ...sources,
    intercept(globalThis, "structuredClone", COUNTING_FAILED_CLONES),
    ...CONSOLE_METHODS.map((name) => intercept(console, name, MUTING)),
  ];
}

/** Runs `body` with the sources watched. They work as always, and are put back afterwards. */
export function watchingAmbient<T>(body: () => T): T {
  const isOutermost = undoSteps === undefined;
  const { uses, muted } = ambient;
  undoSteps ??= interceptAll();
  function restore(): void {
    Object.assign(ambient, { uses, muted }); // A search inside a property may use the clock itself.
    if (!isOutermost) return;
    undoSteps?.forEach((undo) => undo());
    undoSteps = undefined;
  }
  const timer = isOutermost ? setTimeout(restore) : undefined; // The stop button skips `finally`.
  try {
    return body();
  } finally {
    clearTimeout(timer);
    restore();
  }
}

/** Runs `body` with the console muted, as it only repeats calls that have printed already. */
export function quietly<T>(body: () => T): T {
  const { muted } = ambient;
  ambient.muted = true;
  try {
    return body();
  } finally {
    ambient.muted = muted;
  }
}
