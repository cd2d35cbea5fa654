/** Turns cells into one TypeScript module, because `deno lint` and `deno check` skip notebooks. */
import type { Code } from "./format.ts";

/** A module, and the way back from its lines to the cells. */
export interface CellModule {
  text: string;
  /** Names the origin of a line, counted from 1: for example, "cell 7, line 2". */
  locate(line: number): string;
}

const IMPORT = /^import\s+(?:([^;"'()]+?)\s*from\s*)?(["'])(.+?)\2([^;\n]*);?/gm;

/** Ends the cell before. A bare ";" would too, but lint plugins see nothing that follows one. */
const OPEN_CELL = "void 0; { // The next cell.";

/**
 * Each cell opens a block inside the one before. It then sees what earlier cells declared and may
 * declare the same names again, as on the kernel. Imports move to the top, once each, and relative
 * ones are resolved against `base`.
 */
export function toModule(cells: readonly Code[], base: URL): CellModule {
  const imports = new Map<string, string>();
  const body: [line: string, origin: string][] = [];
  const resolve = (path: string) => path.startsWith(".") ? new URL(path, base).href : path;
  for (const { label, source } of cells) {
    const rest = source.replace(IMPORT, (statement, clause, _quote, path, attributes, offset) => {
      const origin = `${label}, line ${source.slice(0, offset).split("\n").length}`;
      const target = `${JSON.stringify(resolve(path))}${attributes}`;
      const lines = clause ? bindings(clause).map((name) => `${name} from ${target}`) : [target];
      for (const line of lines) {
        imports.set(`import ${line};`, imports.get(`import ${line};`) ?? origin);
      }
      return statement.replace(/[^\n]/g, "");
    }).replace(/\bimport\("(\.[^"]*)"/g, (_, path) => `import("${resolve(path)}"`);
    body.push([OPEN_CELL, label]);
    rest.split("\n").forEach((line, n) => body.push([line, `${label}, line ${n + 1}`]));
  }
  const lines = [...imports, ...body];
  return {
    text: [...lines.map(([line]) => line), "}".repeat(cells.length), "export {};\n"].join("\n"),
    locate: (line) => lines[line - 1]?.[1] ?? "the end of the notebook",
  };
}

/** Splits `a, { b, c as d }` into `a`, `{ b }` and `{ c as d }`. */
function bindings(clause: string): string[] {
  const [outer, inner = ""] = clause.replace(/\/\/.*/g, "").split(/[{}]/);
  const names = (list: string) => list.split(",").map((name) => name.trim()).filter(Boolean);
  if (outer.trim() === "type") return names(inner).map((name) => `{ type ${name} }`);
  return [...names(outer), ...names(inner).map((name) => `{ ${name} }`)];
}
