/** Runs cells in the global scope, where the prover too looks for their names. */
import { compile, type Runtime } from "./compile.ts";

/** The cell that last declared each name. */
const owners = new Map<string, number>();

/** Under another name, `eval` runs its code in the global scope. */
const globalEval = eval;

const fileOf = (cell: number): string => `cell-${cell}`;

/** Runs a cell and gives its value, in a list. What it declared in an earlier run is forgotten. */
export function evaluate(
  cell: number,
  source: string,
  importer: Runtime["import"],
): Promise<[unknown]> {
  const { hoisted, body } = compile(source);
  for (const [name, owner] of owners) {
    if (owner === cell) Reflect.deleteProperty(globalThis, name);
  }
  const $cell: Runtime = {
    import: importer,
    declare(values, writable) {
      for (const [name, value] of Object.entries(values)) {
        Object.defineProperty(globalThis, name, { value, writable, configurable: true });
        owners.set(name, cell);
      }
    },
  };
  Object.assign(globalThis, { $cell });
  const run = (script: string): unknown => globalEval(`${script}\n//# sourceURL=${fileOf(cell)}`);
  run(hoisted);
  return run(body) as Promise<[unknown]>;
}

/** The line of `cell` at which `error` was thrown, or that led to it. */
export function lineOf(error: Error, cell: number): number | undefined {
  const found = String(error.stack).match(new RegExp(`${fileOf(cell)}:(\\d+)`));
  return found ? Number(found[1]) : undefined;
}
