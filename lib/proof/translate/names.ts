/** Finds what the names in a user's function stand for. */
import { tokenizer } from "acorn";
import { equal, isRecord } from "../../base/values.ts";
import { readSyntax } from "./syntax.ts";
import { readUserFiles, type UserFiles } from "./user_files.ts";

/** Records of functions that are not the user's. */
export const OF_THE_HOST = ["console", "Deno", "globalThis"];

/** What a function and the functions that it names hold. */
export interface Reach {
  readonly values: unknown[];
  /** The names whose values cannot be had. */
  readonly unseen: string[];
}

/** In a list: the value of `source` in the global scope, if it has one. */
function evaluate(source: string): [unknown] | undefined {
  try {
    return [globalThis.eval(`(${source})`)];
  } catch {
    return undefined;
  }
}

/** A function's names, literals and operators, which are the same however its types were removed. */
function wordsOf(f: unknown): unknown[] {
  const tokens = [...tokenizer(String(f), { ecmaVersion: "latest" })] as { value?: unknown }[];
  return tokens.filter(({ value }) => value !== undefined).map(({ value }) => String(value));
}

export class Names {
  readonly #paths: readonly (string | null)[];
  #files: UserFiles | undefined;
  readonly #values = new Map<string, [unknown] | undefined>();

  constructor(paths: readonly (string | null)[]) {
    this.#paths = paths;
  }

  get files(): UserFiles {
    this.#files ??= readUserFiles(this.#paths);
    return this.#files;
  }

  /**
   * In a list: a copy of the one thing that the user's files declare under `name`, or the global of
   * that name. A notebook's top-level names are global.
   */
  value(name: string): [unknown] | undefined {
    if (!this.#values.has(name)) this.#values.set(name, this.#find(name));
    return this.#values.get(name);
  }

  #find(name: string): [unknown] | undefined {
    const global = evaluate(name);
    if (OF_THE_HOST.includes(name)) return global;
    const sources = this.files.declared.get(name);
    if (!sources) return global;
    const [source, ...others] = sources;
    const declared = source !== undefined && others.length === 0 ? evaluate(source) : undefined;
    if (!global || this.files.holdAllCode) return declared;
    // A cell has the name too. It may have imported the function, or defined another.
    if (typeof declared?.[0] !== "function") return global;
    const isImported = typeof global[0] === "function" &&
      equal(wordsOf(global[0]), wordsOf(declared[0]));
    return isImported ? global : undefined;
  }

  /** Follows the names in `f` as far as they can be found. Throws at a problem in any source. */
  reachOf(f: unknown, vocabulary: readonly string[]): Reach {
    const reach: Reach = { values: [], unseen: [] };
    const queue = new Map<unknown, string>([[f, ""]]);
    const add = (value: unknown, name: string): unknown =>
      queue.has(value) || queue.set(value, name);
    for (const [value, via] of queue) {
      if (typeof value === "function") {
        const { literals, free, keys, problem } = readSyntax(
          value,
          vocabulary,
          via ? "helper" : "entry",
        );
        if (problem) throw new TypeError(via ? `In ${via}, ${problem}` : problem);
        reach.values.push(...literals);
        for (
          const name of free.filter((name) => !OF_THE_HOST.includes(name))
        ) {
          const found = this.value(name);
          if (found) add(found[0], name);
          else if (!keys.includes(name)) reach.unseen.push(via ? `${name} (in ${via})` : name);
        }
      } else if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
        for (const item of value) add(item, via);
      } else if (Object(value) !== value) reach.values.push(value);
      else if (isRecord(value) || "rules" in (value as object)) {
        for (const item of Object.values(value as object)) add(item, via);
      }
    }
    return reach;
  }
}
