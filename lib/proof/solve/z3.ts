/** Z3, as a synchronous function from SMT-LIB text to text, so that the stop button can end it. */
import start from "z3-solver/build/z3-built.js";
import { z3Binary } from "../../base/host.ts";

/** The parts of the package's low-level module that are used. They are why its version is pinned. */
interface Z3 {
  _Z3_mk_config(): number;
  _Z3_del_config(config: number): void;
  _Z3_mk_context(config: number): number;
  _Z3_del_context(context: number): void;
  _set_noop_error_handler(context: number): void;
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  HEAPU8: Uint8Array;
  ccall(name: string, result: string, types: string[], args: unknown[]): string;
}

/** Whether some formulas can all be true: they can, they cannot, or Z3 gave up. */
export type Answer = "sat" | "unsat" | "unknown";

/** A solver that has read a script. */
export interface Solver {
  /** Adds commands for good. */
  tell(commands: string): void;
  /** Whether all that it was told can be true, together with these formulas. */
  check(...formulas: string[]): Answer;
}

/** Z3's work for one question: a second or a few. Floodnet's obligations need far less. */
export const WORK = 1_000_000;

let compiled: WebAssembly.Module | undefined;
/** An instance at rest. One that was stopped or has failed is never put back. */
let idle: Z3 | undefined;

/** The package looks in this table, which never changes, on most calls. A lookup is slow. */
function rememberEntries(table: WebAssembly.Table): void {
  const entries = Array.from({ length: table.length }, (_, index) => table.get(index));
  table.get = (index) => entries[index];
}

function load(): Z3 {
  compiled ??= new WebAssembly.Module(z3Binary());
  const module = compiled;
  const z3 = {
    instantiateWasm(imports: WebAssembly.Imports, done: (...made: unknown[]) => void): unknown {
      const instance = new WebAssembly.Instance(module, imports);
      rememberEntries(instance.exports.__indirect_function_table as WebAssembly.Table);
      done(instance, module);
      return instance.exports;
    },
  };
  start(z3); // It returns a promise, but has filled in `z3` by then.
  return z3 as unknown as Z3;
}

/** Has Z3 run some commands, and gives what it prints. */
function evaluate(z3: Z3, context: number, commands: string): string {
  const bytes = new TextEncoder().encode(`${commands}\0`);
  const at = z3._malloc(bytes.length);
  z3.HEAPU8.set(bytes, at);
  const reply = z3.ccall("Z3_eval_smtlib2_string", "string", ["number", "number"], [context, at]);
  z3._free(at);
  return reply;
}

const OUT_OF_WORK = /\(error .*(resource limit|canceled)/;
const ANSWER_OR_NOTHING = /^(sat|unsat|unknown)?\s*$/;

/** Lends `body` a solver. `work` limits each check in Z3's own units, which do not vary as time does. */
export function withSolver<T>(script: string, work: number, body: (solver: Solver) => T): T {
  const z3 = idle ?? load();
  idle = undefined;
  const config = z3._Z3_mk_config();
  const context = z3._Z3_mk_context(config);
  z3._Z3_del_config(config);
  z3._set_noop_error_handler(context);

  let isOutOfWork = false;
  function send(commands: string): string {
    const reply = evaluate(z3, context, commands);
    if (OUT_OF_WORK.test(reply)) isOutOfWork = true;
    if (isOutOfWork) return "unknown";
    // Z3 skips a command that it cannot read, and would go on to answer a different question.
    if (ANSWER_OR_NOTHING.test(reply)) return reply.trim();
    throw new Error(`Z3 did not accept its input, so there is no verdict: ${reply.trim()}`);
  }

  send(`(set-option :rlimit ${work})\n${script}`);
  const result = body({
    tell: (commands) => void send(commands),
    check(...formulas) {
      const asserted = formulas.map((formula) => `(assert ${formula})`).join("");
      const reply = send(`(push 1)${asserted}(check-sat)(pop 1)`);
      return reply === "" ? "unknown" : reply as Answer;
    },
  });
  z3._Z3_del_context(context);
  idle = z3;
  return result;
}

/** Whether all that `script` asserts can be true. */
export function ask(script: string, work: number): Answer {
  return withSolver(script, work, (solver) => solver.check());
}
