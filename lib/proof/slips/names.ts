/** Finds what the names in a user's function stand for, so that its helpers can be checked too. */
import { tokenizer } from "acorn";
import { equal } from "../../base/values.ts";
import { readUserFiles, type UserFiles } from "./user_files.ts";

/** Records of functions that are not the user's. */
export const HOST_NAMES = ["console", "Deno", "globalThis"];

/** A value that was found. It is wrapped because it may be undefined itself. */
export interface Found {
  readonly value: unknown;
}

/** The value of `source` in the global scope, if it has one. */
function evaluate(source: string): Found | undefined {
  try {
    return { value: globalThis.eval(`(${source})`) };
  } catch {
    return undefined;
  }
}

/** A function's names, literals and operators, which are the same however its types were removed. */
function wordsOf(f: unknown): string[] {
  const tokens = [...tokenizer(String(f), { ecmaVersion: "latest" })] as { value?: unknown }[];
  return tokens.filter(({ value }) => value !== undefined).map(({ value }) => String(value));
}

/** The names of a notebook's top level, and those that some files declare. */
export class Names {
  readonly #paths: readonly (string | null)[];
  #files: UserFiles | undefined;
  readonly #found = new Map<string, Found | undefined>();

  /** `paths` has null for code that is in no file. */
  constructor(paths: readonly (string | null)[]) {
    this.#paths = paths;
  }

  get files(): UserFiles {
    this.#files ??= readUserFiles(this.#paths);
    return this.#files;
  }

  /**
   * A copy of the one thing that the user's files declare under `name`, or the global of that name.
   * A notebook's top-level names are global.
   */
  lookUp(name: string): Found | undefined {
    if (!this.#found.has(name)) this.#found.set(name, this.#find(name));
    return this.#found.get(name);
  }

  #find(name: string): Found | undefined {
    const global = evaluate(name);
    if (HOST_NAMES.includes(name)) return global;
    const sources = this.files.declared.get(name);
    if (!sources) return global;
    const onlySource = sources.length === 1 ? sources[0] : undefined;
    const declared = onlySource === undefined ? undefined : evaluate(onlySource);
    if (!global || this.files.holdAllCode) return declared;
    // A cell has the name too. It may have imported the function, or defined another.
    if (typeof declared?.value !== "function") return global;
    if (typeof global.value !== "function") return undefined;
    const isImported = equal(wordsOf(global.value), wordsOf(declared.value));
    return isImported ? global : undefined;
  }
}
