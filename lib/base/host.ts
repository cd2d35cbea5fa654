/** What the lib asks of Deno, apart from scenario files. The site has a host.ts of its own. */

/** Where the lib is. */
const LIB: string = new URL("../", import.meta.url).href;

/** A value as `console.log` prints it. */
export function inspect(value: unknown, options?: Deno.InspectOptions): string {
  return Deno.inspect(value, options);
}

/** The bytes of memory in use. */
export function memoryInUse(): number {
  const { heapUsed, external } = Deno.memoryUsage();
  return heapUsed + external;
}

/** The bytes to which the heap can grow. */
export function heapLimit(): number {
  return process.getBuiltinModule("node:v8").getHeapStatistics().heap_size_limit;
}

/** The path and text of each TypeScript file in a folder of the lib, such as "paper/", in order. */
export function libSources(folder: string): [path: string, text: string][] {
  if (!/^file:.*\.ts$/.test(import.meta.url)) {
    throw new Error(
      "source reads the lib's TypeScript files, and this copy of the lib has none on disk. " +
        "Use a clone of the repository instead of the package.",
    );
  }
  const entries = [...Deno.readDirSync(new URL(folder, LIB))];
  return entries.sort((a, b) => a.name < b.name ? -1 : 1).flatMap(({ name, isDirectory }) => {
    const path = folder + name;
    if (isDirectory) return libSources(`${path}/`);
    return name.endsWith(".ts") ? [[path, Deno.readTextFileSync(new URL(path, LIB))]] : [];
  });
}

/** The calls that led here, however many there are. */
function callSites(): NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Error.stackTraceLimit = Infinity;
    Error.prepareStackTrace = (_error, sites) => sites;
    return new Error().stack as unknown as NodeJS.CallSite[];
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

function isInLib(path: string): boolean {
  return path.startsWith(process.getBuiltinModule("node:url").fileURLToPath(LIB));
}

/** The paths of the user's files on the stack, with null for code in no file, such as a cell. */
export function callerFiles(): (string | null)[] {
  const { isAbsolute } = process.getBuiltinModule("node:path");
  const { fileURLToPath } = process.getBuiltinModule("node:url");
  const inCode = callSites().filter((site) => site.getLineNumber() !== null);
  return inCode.flatMap((site) => {
    const name = site.getFileName();
    // Deno makes up a name for the code that `deno eval` or standard input gives it.
    if (!name || name.includes("$deno$")) return [null];
    const path = name.startsWith("file:") ? fileURLToPath(name) : name;
    return isAbsolute(path) && !isInLib(path) ? [path] : [];
  });
}

/** The path of the user's file that a relative `specifier` names in the file `from`, if any. */
export function importedFile(specifier: string, from: string): string | undefined {
  const { fileURLToPath, pathToFileURL } = process.getBuiltinModule("node:url");
  // In a specifier, a % that starts no escape stands for itself.
  const escaped = specifier.replace(/%(?![\da-f]{2})/gi, "%25");
  const path = fileURLToPath(new URL(escaped, pathToFileURL(from)));
  if (isInLib(path)) return undefined;
  try {
    return Deno.statSync(path).isFile ? path : undefined;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

/** The text of the file at `path`. */
export function readText(path: string): string {
  return Deno.readTextFileSync(path);
}

/** Z3, as WebAssembly. */
export function z3Binary(): Uint8Array<ArrayBuffer> {
  return Deno.readFileSync(new URL(import.meta.resolve("z3-solver/build/z3-built.wasm")));
}

/** Installs Node's `BroadcastChannel`, which can be told not to keep the process alive. */
export function installNodeBroadcastChannel(): void {
  if ("unref" in BroadcastChannel.prototype) return;
  const node = process.getBuiltinModule("node:worker_threads");
  Object.assign(globalThis, { BroadcastChannel: node.BroadcastChannel });
}
