/** `deno task bench`. */
import { cpus } from "node:os";
import { count, suggest } from "../../lib/base/text.ts";
import { runTask, TaskError } from "../../lib/tools/task.ts";
import { PARTS } from "./parts.ts";
import { fresh } from "./processes.ts";

const USAGE = `Usage: deno task bench [PART ...] [--runs=N]

Times fresh Deno processes and the site, checks their answers, and prints Markdown.
Without a part, all run.

  quick     Floodnet and each variant at 3/1/1
  spin      3/1/1 and 3/1/2 in turns with Spin, which needs spin and gcc
  large     time and memory up to 3/2/1 and 4/1/1, one run each; takes minutes
  temporal  a formula beside checkRefinement at 3/1/2, and its growth up to 3/2/1
  flood     one message through 200, 2,000 and 20,000 peers
  proof     the whole theorem by Z3, and drawn counterexamples
  site      the scripts that a page loads, and the time of a first run; needs Chromium
  --runs=N  how many runs each median is taken of (default 5)`;

function parse(args: readonly string[]): { parts: string[]; runs: number } {
  const known = Object.keys(PARTS), parts: string[] = [];
  let runs = 5;
  for (const arg of args) {
    if (/^--runs=[1-9]\d*$/.test(arg)) runs = Number(arg.slice("--runs=".length));
    else if (arg.startsWith("-")) {
      throw new TaskError(`"${arg}" is no option. Try --runs=3 or --help.`);
    } else if (known.includes(arg)) parts.push(arg);
    else throw new TaskError(`There is no part "${arg}". ${suggest(arg, known)}`);
  }
  return { parts: parts.length > 0 ? parts : known, runs };
}

await runTask(USAGE, async (args: string[]): Promise<number> => {
  const { parts, runs } = parse(args), cores = cpus();
  console.log(
    `Deno ${Deno.version.deno} on ${Deno.build.os}, ${count(cores.length, "core")} of ` +
      `${cores[0]?.model.trim()}. Times are wall times of fresh processes: ` +
      `the median of ${count(runs, "run")}, with the range in brackets.`,
  );
  await fresh({ kind: "import" }); // Fills Deno's caches, as a reader's first cell would.
  for (const part of parts) {
    if (Deno.stderr.isTerminal()) console.error(`\nRunning ${part} ...`);
    console.log(`\n${await PARTS[part](runs)}`);
  }
  return 0;
});
