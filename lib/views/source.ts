/** Shows a definition as it stands in the lib, so that a chapter cannot drift from the code. */
import { expectChoice, mismatch } from "../base/expect.ts";
import { libSources } from "../base/host.ts";
import { DISPLAY, INSPECT } from "./canvas/picture.ts";

/** Source text. A notebook shows it highlighted. */
export interface Listing {
  /** The declarations, each under the path of its file. */
  readonly text: string;
}

interface Declaration {
  /** Its file, from the lib's folder. */
  readonly path: string;
  readonly code: string;
}

/** Where to look. Of two declarations with one name, that in the earlier folder is shown. */
const FOLDERS = ["paper/", "engine/rules/", "engine/", "api/", "proof/"];

/** The first lines of a function or type, of an exported constant, and of a method. */
const FIRST_LINES = [
  /^(?<indent> *)(?:export )?(?:function|interface|class) (?<name>\w+)/,
  /^(?<indent> *)export const (?<name>\w+)/,
  /^(?<indent> {2})(?!if|for|while|switch)(?<name>\w+)\(.*\{$/,
];
const DOC_COMMENT_LINE = /^\s*(\/\*\*|\*)/;
const EXAMPLE = / \*\n \* ```[^]*?\n \* ```\n/g;
const ARGUMENT_CHECK = /^ +expect[A-Z].*;\n/gm;

/** The number of the last line of the declaration that starts on line `start`. */
function endOf(lines: readonly string[], start: number, indent: string): number {
  if (lines[start].endsWith(";")) return start;
  const closingLine = new RegExp(`^${indent}[}\\])]+[;,]?$`);
  for (let end = start; end < lines.length - 1; end++) {
    if (closingLine.test(lines[end])) return end;
    // A chain of calls closes further in than it began. The blank line after it tells.
    const goesOnAfterBlank = lines[end + 2]?.startsWith(`${indent} `);
    if (lines[end + 1] === "" && !goesOnAfterBlank) return end;
  }
  return lines.length - 1;
}

/** The declaration that starts on line `start`, with its doc comment, less examples and checks. */
function codeAt(lines: readonly string[], start: number, indent: string): string {
  let first = start;
  while (first > 0 && DOC_COMMENT_LINE.test(lines[first - 1])) first--;
  const last = endOf(lines, start, indent);
  const code = lines.slice(first, last + 1).map((line) => line.slice(indent.length)).join("\n");
  return code.replace(EXAMPLE, "").replace(ARGUMENT_CHECK, "");
}

/** Every declaration by name. */
function declarations(): Map<string, Declaration> {
  const found = new Map<string, Declaration>();
  for (const [path, text] of FOLDERS.flatMap(libSources)) {
    const lines = text.split(/\r?\n/);
    for (const [i, line] of lines.entries()) {
      const pattern = FIRST_LINES.find((firstLine) => firstLine.test(line));
      if (!pattern) continue;
      const { indent, name } = line.match(pattern)!.groups!;
      if (!found.has(name)) found.set(name, { path, code: codeAt(lines, i, indent) });
    }
  }
  return found;
}

/**
 * The source of the named rules, functions or types, read from the lib's files, less argument checks.
 *
 * ```ts
 * import { assertStringIncludes } from "@std/assert";
 * assertStringIncludes(source("forwardFn").text, "// lib/paper/floodnet.ts");
 * ```
 */
export function source(...names: string[]): Listing {
  if (names.length === 0) mismatch("source: the name", 'a string, such as "forwardFn"', undefined);
  const byName = declarations();
  const parts = [];
  let previousPath;
  for (const name of names) {
    expectChoice("source: the name", name, [...byName.keys()]);
    const { path, code } = byName.get(name)!;
    parts.push(path === previousPath ? code : `// lib/${path}\n${code}`);
    previousPath = path;
  }
  const text = parts.join("\n\n");
  const forms = { "text/markdown": "```ts\n" + text + "\n```", "text/plain": text };
  return Object.freeze({ text, [DISPLAY]: () => forms, [INSPECT]: () => text });
}
