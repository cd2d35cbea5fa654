/** Turns cells into one TypeScript module, because `deno lint` and `deno check` skip notebooks. */
import type { Code } from "./format.ts";

/** A module, and the way back from its lines to the cells. */
export interface CellModule {
  text: string;
  /** Names the origin of a line, counted from 1: for example, "cell 7, line 2". */
  locate(line: number): string;
}

/** A line of the module, and the place in the notebook that it comes from. */
interface Line {
  readonly text: string;
  readonly origin: string;
}

const IMPORT =
  /^import\s+(?:(?<clause>[^;"'()]+?)\s*from\s*)?(?<quote>["'])(?<path>.+?)\k<quote>(?<attributes>[^;\n]*);?/gm;

/** Ends the cell before. A bare ";" would too, but lint plugins see nothing that follows one. */
const OPEN_CELL = "void 0; { // The next cell.";

/**
 * Each cell opens a block inside the one before. It then sees what earlier cells declared and may
 * declare the same names again, as on the kernel. Imports move to the top, once each, and relative
 * ones are resolved against `base`.
 */
export function toModule(cells: readonly Code[], base: URL): CellModule {
  const imports: Line[] = [];
  const body: Line[] = [];
  for (const cell of cells) {
    for (const line of importsOf(cell, base)) {
      if (!imports.some(({ text }) => text === line.text)) imports.push(line);
    }
    body.push({ text: OPEN_CELL, origin: cell.label }, ...bodyOf(cell, base));
  }
  const lines = [...imports, ...body];
  const closeCells = "}".repeat(cells.length);
  return {
    text: [...lines.map(({ text }) => text), closeCells, "export {};\n"].join("\n"),
    locate: (line) => lines[line - 1]?.origin ?? "the end of the notebook",
  };
}

function resolve(path: string, base: URL): string {
  return path.startsWith(".") ? new URL(path, base).href : path;
}

/** A cell's imports, with a line for each name. */
function importsOf({ label, source }: Code, base: URL): Line[] {
  return [...source.matchAll(IMPORT)].flatMap((match) => {
    const { clause, path, attributes } = match.groups!;
    const lineNumber = source.slice(0, match.index).split("\n").length;
    const origin = `${label}, line ${lineNumber}`;
    const target = JSON.stringify(resolve(path, base)) + attributes;
    if (!clause) return [{ text: `import ${target};`, origin }];
    return bindings(clause).map((name) => ({ text: `import ${name} from ${target};`, origin }));
  });
}

/** A cell's lines, of which those that import are left blank. */
function bodyOf({ label, source }: Code, base: URL): Line[] {
  const code = source
    .replace(IMPORT, (statement) => statement.replace(/[^\n]/g, ""))
    .replace(/\bimport\("(\.[^"]*)"/g, (_, path) => `import("${resolve(path, base)}"`);
  return code.split("\n").map((text, i) => ({ text, origin: `${label}, line ${i + 1}` }));
}

/** Splits `a, { b, c as d }` into `a`, `{ b }` and `{ c as d }`. */
function bindings(clause: string): string[] {
  const [outer, inner = ""] = clause.replace(/\/\/.*/g, "").split(/[{}]/);
  const names = (list: string) => list.split(",").map((name) => name.trim()).filter(Boolean);
  if (outer.trim() === "type") return names(inner).map((name) => `{ type ${name} }`);
  return [...names(outer), ...names(inner).map((name) => `{ ${name} }`)];
}
