/** The stages of `.ci/run`, once its tools are installed. Every stage runs, whatever fails. */

import { testChapters, testCode } from "../lib/cli/checks/all.ts";
import { checkCellStyle } from "../lib/cli/checks/style.ts";
import { runSuite, testFiles } from "../lib/cli/checks/suites.ts";
import { heading, orFailure, Tally } from "../lib/cli/checks/tally.ts";
import { findChapters } from "../lib/cli/notebook/chapters.ts";
import { ROOT } from "../lib/cli/paths.ts";
import { show } from "../lib/cli/process.ts";

const tally = new Tally();

/** Runs a Deno command, and counts it as one test. */
async function gate(...args: string[]): Promise<void> {
  const name = `deno ${args.join(" ")}`;
  heading(name);
  const ok = await show([Deno.execPath(), ...args], { cwd: ROOT });
  tally.report([{ name, problem: ok ? undefined : "See above." }]);
}

// The format of notebooks is left to checkCellStyle, which explains why.
await gate("fmt", "--check");
await gate("lint");
await gate("check", "--quiet", "--frozen", "lib", "tests", ".ci");

// These are the two halves of `deno task test`. The first starts with a bare `deno test`.
await testCode(tally);
tally.report(
  await orFailure("there are chapters", async () => {
    const chapters = findChapters();
    heading("Format, lint and types of the cells");
    for (const name of chapters) tally.report(await checkCellStyle(name));
    await testChapters(tally, chapters);
    return [];
  }),
);

heading("Tests of the tasks");
tally.count(await runSuite("Tests of the tasks", ["-A", "--parallel", ...testFiles("_task.ts")]));

heading("Tests in a browser");
tally.count(await runSuite("Tests in a browser", ["-A", ...testFiles("_browser.ts")]));

Deno.exitCode = tally.finish();
