/** The last stages of `.ci/run`: the style of the cells, the tasks, and the tests in a browser. */
import { testFileJobs } from "../lib/tools/checks/deno_test.ts";
import { type Job, printTotal, runJobs } from "../lib/tools/checks/jobs.ts";
import { checkCellStyle } from "../lib/tools/checks/style.ts";
import { findChapters } from "../lib/tools/notebook/chapters.ts";

const styleJobs: Job[] = findChapters().map((name) => ({
  title: `style of ${name}`,
  run: () => checkCellStyle(name),
}));

const results = await runJobs([...testFileJobs("_task.ts", ["-A"]), ...styleJobs]);

// One at a time, as Chromium is many processes by itself.
const browserResults = await runJobs(testFileJobs("_browser.ts", ["-A"]), 1);

Deno.exitCode = printTotal([...results, ...browserResults]);
