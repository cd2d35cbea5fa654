/** Shows a definition as it stands in the lib, so that a chapter cannot drift from the code. */
import { expectChoice, mismatch } from "../base/expect.ts";
import { libSources } from "../base/host.ts";
import { DISPLAY, INSPECT } from "./canvas/picture.ts";

/** Source text. A notebook shows it highlighted. */
export interface Listing {
  readonly text: string;
}

const FOLDERS = ["paper/", "engine/rules/", "engine/", "api/", "proof/"];
const DECLARATION =
  /^( *)(?:(?:export )?(?:function|interface|class) (\w+)|export const (\w+)|(?<=^ {2})(?!if|for|while|switch)(\w+)\(.*\{$)/;

/** The declaration that starts on line `start`, with its doc comment and without examples or argument checks. */
function declaration(lines: string[], start: number, indent: string): string {
  let first = start;
  let last = start;
  while (/^\s*(\/\*\*|\*)/.test(lines[first - 1] ?? "")) first--;
  const closes = (line: string): boolean => new RegExp(`^${indent}[}\\])]+[;,]?$`).test(line);
  if (!lines[start].endsWith(";")) {
    while (last < lines.length - 1 && !closes(lines[last])) {
      last++;
    }
  }
  return lines.slice(first, last + 1).map((line) => line.slice(indent.length)).join("\n")
    .replace(/ \*\n \* ```[^]*?\n \* ```\n/g, "").replace(/^ +expect[A-Z].*;\n/gm, "");
}

/** Every declaration by name. Where two share a name, the first is kept. */
function declarations(): Map<string, string> {
  const found = new Map<string, string>();
  for (const [path, text] of FOLDERS.flatMap(libSources)) {
    const lines = text.split(/\r?\n/);
    lines.forEach((line, i) => {
      const [, indent, ...names] = line.match(DECLARATION) ?? [];
      const name = names.find(Boolean);
      if (name && !found.has(name)) {
        found.set(name, `// lib/${path}\n${declaration(lines, i, indent)}`);
      }
    });
  }
  return found;
}

/** The source of the named rules, functions or types, read from the lib's files, less argument checks. */
export function source(...names: string[]): Listing {
  if (names.length === 0) mismatch("source: the name", 'a string, such as "forwardFn"', undefined);
  const known = declarations();
  const parts = names.map((name) =>
    known.get(expectChoice("source: the name", name, [...known.keys()]))!
  );
  const path = (part = ""): string => part.slice(0, part.indexOf("\n") + 1);
  const text = parts.map((part, i) =>
    path(part) === path(parts[i - 1]) ? part.slice(path(part).length) : part
  )
    .join("\n\n");
  const bundle = { "text/markdown": "```ts\n" + text + "\n```", "text/plain": text };
  return Object.freeze({ text, [DISPLAY]: () => bundle, [INSPECT]: () => text });
}
