/** Takes the place of base/host.ts and files/files.ts in the site's scripts. */
import { formatWithOptions, inspect as nodeInspect } from "node-inspect-extracted";
import type * as host from "../../../base/host.ts";

/** What a page hands to the lib, since it cannot read files. */
export const supplied: {
  /** The lib's files by path, in order. */
  sources: Record<string, string>;
  z3(): Uint8Array<ArrayBuffer> | undefined;
} = { sources: {}, z3: () => undefined };

// Node's inspector asks for a value's own wording under another name than Deno's does.
const DENO_INSPECT = Symbol.for("Deno.customInspect");
Object.defineProperty(Object.prototype, Symbol.for("nodejs.util.inspect.custom"), {
  get(this: Record<symbol, ((inspector: typeof inspect) => string) | undefined>): unknown {
    return this[DENO_INSPECT] && (() => this[DENO_INSPECT]!(inspect));
  },
});

/** Node's options for Deno's way of printing, which prefers double quotes. */
const AS_DENO = {
  depth: 4,
  breakLength: 80,
  stylize: (text: string): string => text.replace(/^'([^"]*)'$/, '"$1"'),
};

export const inspect: typeof host.inspect = (value, { iterableLimit = 100, ...options } = {}) =>
  nodeInspect(value, { ...AS_DENO, ...options, maxArrayLength: iterableLimit });

/** The line that `console.log` prints for `values`. */
export function format(...values: unknown[]): string {
  return formatWithOptions(AS_DENO, ...values);
}

/** All of the user's code is in cells. */
export const callerFiles: typeof host.callerFiles = () => [null];

/** A browser does not tell. The page notices when memory has run out. */
export const memoryInUse: typeof host.memoryInUse = () => 0;
export const heapLimit: typeof host.heapLimit = () => Infinity;

export const libSources: typeof host.libSources = (folder) =>
  Object.entries(supplied.sources).filter(([path]) => path.startsWith(folder));

export const z3Binary: typeof host.z3Binary = () => {
  const binary = supplied.z3();
  if (!binary) throw new Error("Z3 has not been fetched yet.");
  return binary;
};

/** A worker has no process to keep alive. */
export const installNodeBroadcastChannel: typeof host.installNodeBroadcastChannel = () => {};

function noFiles(): never {
  throw new Error(
    "A cell on the site cannot read or write files. stringifyScenario and parseScenario " +
      "work with a scenario's text, and the playground opens and saves files.",
  );
}

export {
  noFiles as importedFile,
  noFiles as loadScenario,
  noFiles as readText,
  noFiles as saveScenario,
};
