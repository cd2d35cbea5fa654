/** `deno task test`. The file is not called test.ts, because `deno test` would run it. */
import { allJobs, chapterJobs } from "../checks/all.ts";
import { printTotal, runJobs } from "../checks/jobs.ts";
import { findChapters } from "../notebook/chapters.ts";
import { runTask } from "../task.ts";

const USAGE = `Usage: deno task test [NN ...]

Runs the lib's tests, the examples in its documentation and every chapter. It prints a line for
each file or chapter, and failures in full.
Given chapter numbers, it tests those chapters and nothing else. No notebook is changed.

A chapter runs on the real kernel. It must give its saved outputs, twice in a row; run with each
"// try:" alternative; and judge its exercises' starters, solutions and wrong answers rightly.

Settings:
  COURSE_CELL_TIMEOUT   seconds that one cell may take (default 300)`;

await runTask(USAGE, async (args) => {
  const names = findChapters(args);
  const jobs = args.length === 0 ? allJobs(names) : chapterJobs(names);
  return printTotal(await runJobs(jobs));
});
