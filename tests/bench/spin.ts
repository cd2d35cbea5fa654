/** Counts Floodnet's states with Spin. It checks no refinement, so it does less than the lib. */
import { join } from "node:path";
import { range } from "../../lib/base/values.ts";
import { withTempDir } from "../../lib/tools/files.ts";
import { TaskError } from "../../lib/tools/task.ts";
import type { Bounds } from "../../lib/mod.ts";
import { timed } from "./processes.ts";

export interface SpinRun {
  readonly states: number;
  readonly transitions: number;
  readonly buildSeconds: number;
  readonly searchSeconds: number;
}

/** The programs that Spin's side needs and this machine lacks. */
export async function missingTools(): Promise<string[]> {
  const missing: string[] = [];
  for (const command of [["spin", "-V"], ["gcc", "--version"]]) {
    await timed(command).catch(() => missing.push(command[0]));
  }
  return missing;
}

/** Every action within the bounds, as "guard -> effect". Sets are bit masks. */
function* actions({ peers, topics, messages }: Bounds): Generator<string> {
  const held = range(peers).map((q) => `pend[${q}]|seen[${q}]`).join("|");
  for (const m of range(messages)) {
    const p = m % peers;
    yield `((here>>${p})&1) && !(((${held})>>${m})&1) -> pend[${p}] = pend[${p}] | ${1 << m}`;
  }
  for (const p of range(peers)) {
    const present = `((here>>${p})&1)`;
    for (const subs of range(1 << topics)) {
      for (const neighbors of range(1 << peers).filter((set) => !(set >> p & 1))) {
        yield `!${present} && (here&${neighbors})==${neighbors} -> join(${p},${subs},${neighbors})`;
      }
      const growsOrShrinks = `((subs[${p}]&${subs})==${subs} || (subs[${p}]|${subs})==${subs})`;
      yield `${present} && subs[${p}]!=${subs} && ${growsOrShrinks} -> resub(${p},${subs})`;
    }
    yield `${present} && !pend[${p}] -> leave(${p})`;
    for (const m of range(messages)) yield `(pend[${p}]>>${m})&1 -> forward(${p},${m})`;
  }
}

/** Generates, compiles and runs Spin's breadth-first verifier, without partial-order reduction. */
export function runSpin(bounds: Bounds): Promise<SpinRun> {
  return withTempDir(async (folder) => {
    const reset = "peer=0; other=0; topic=0; targets=0; linked=0";
    const steps = [...actions(bounds)].map((action) => `:: d_step { ${action}; ${reset} }\n`);
    await Deno.writeTextFile(join(folder, "actions.inc"), steps.join(""));
    await Deno.copyFile(new URL("floodnet.pml", import.meta.url), join(folder, "floodnet.pml"));

    const sizes = [`-DP=${bounds.peers}`, `-DT=${bounds.topics}`];
    const flags = ["-O2", "-DSAFETY", "-DNOREDUCE", "-DBFS", "-DMEMLIM=12000"];
    const generate = await timed(["spin", ...sizes, "-a", "floodnet.pml"], folder);
    const compile = await timed(["gcc", ...flags, "-o", "pan", "pan.c"], folder);
    const { output, seconds } = await timed([join(folder, "pan")], folder);
    if (output.includes("not completed")) throw new TaskError(`Spin stopped early:\n${output}`);
    return {
      states: Number(output.match(/(\S+) states, stored/)?.[1]),
      // Spin counts reaching the start state as a transition.
      transitions: Number(output.match(/(\S+) transitions/)?.[1]) - 1,
      buildSeconds: generate.seconds + compile.seconds,
      searchSeconds: seconds,
    };
  });
}
