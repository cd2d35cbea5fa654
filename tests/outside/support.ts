/** A user's folder, far from the checkout, and the script that they run there. */
import { assert, assertEquals } from "@std/assert";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../lib/tools/paths.ts";
import { capture } from "../../lib/tools/process.ts";

export const DENO: string = Deno.execPath();

const SCRIPT = `
import * as lib from "@floodsub-course/lib";
const message = { payload: "m", topic: "a", origin: 1 };
const trace = lib.flood(lib.floodnet, lib.network(lib.topologies.ring(5)), message);
const svg: string = await lib.draw(trace).toSvg();
const result = lib.checkRefinement(lib.floodnet, { peers: 2, topics: 1, messages: 1 });
lib.saveScenario("run.json", trace, { overwrite: true });
const reached = lib.loadScenario("run.json").trace.last.peers.filter((p) => p.seen.length > 0);
// @ts-expect-error: this fails the type check unless the lib's types have arrived.
trace.last.get(1).nonsense;
let source: string;
try {
  source = lib.source("forwardFn").text;
} catch (error) {
  source = (error as Error).message;
}
const drawn = svg.startsWith("<svg") && svg.includes("forward(1, m)");
const facts = [reached.length, drawn, result.verdict, result.states];
console.log(JSON.stringify({ facts, source }));
`;

/** Runs a command that must succeed, and returns what it printed. */
export async function succeed(cwd: string, ...command: string[]): Promise<string> {
  const { ok, stdout, stderr } = await capture(command, { cwd, env: { NO_COLOR: "1" } });
  assert(ok, `${command.join(" ")} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** Runs git as an author who needs no settings of their own. */
export function git(cwd: string, ...args: string[]): Promise<string> {
  const author = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false"];
  return succeed(cwd, "git", ...author.flatMap((setting) => ["-c", setting]), ...args);
}

/** Makes a copy of the lib as it stands, committed or not, and an empty folder for the user. */
export function prepare(folder: string): { course: string; home: string } {
  const [course, home] = [join(folder, "the course"), join(folder, "my project")];
  for (const path of ["lib", "tests/std", "deno.json", "deno.lock"]) {
    cpSync(join(ROOT, path), join(course, path), { recursive: true });
  }
  Deno.mkdirSync(home);
  return { course, home };
}

/** Checks that a script in `home` floods, draws and checks. Returns what `source` told it. */
export async function runScript(home: string, ...flags: string[]): Promise<string> {
  Deno.writeTextFileSync(join(home, "script.ts"), SCRIPT);
  const printed = await succeed(home, DENO, "run", "-A", "--check", ...flags, "script.ts");
  const { facts, source } = JSON.parse(printed);
  assertEquals(facts, [5, true, "holds", 131]);
  return source;
}
