/**
 * Jobs that run a folder's test files in one process. Loading the lib, and warming it up, takes
 * longer than most files' tests do.
 */
import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { withTempDir } from "../files.ts";
import { ROOT } from "../paths.ts";
import { denoTestJob, testFileJob, testFiles } from "./deno_test.ts";
import type { Job } from "./jobs.ts";
import { hasFailed, type TestResult } from "./results.ts";

/** A job for each folder in `tests/` with files whose names end in `suffix`. */
export function testFolderJobs(suffix: string, flags: readonly string[] = []): Job[] {
  const byFolder = Map.groupBy(testFiles(suffix), (path) => dirname(path));
  return [...byFolder].map(([folder, paths]) => {
    if (paths.length === 1) return testFileJob(paths[0], flags);
    const title = relative(ROOT, join(folder, `*${suffix}`));
    return { title, run: () => runFolder(title, paths, flags) };
  });
}

/** If anything fails, each file is run again by itself, so that a failure is told of its own file. */
async function runFolder(
  title: string,
  paths: readonly string[],
  flags: readonly string[],
): Promise<TestResult[]> {
  const together = await runTogether(title, paths, flags);
  const failure = together.findLast(hasFailed);
  if (!failure) return together;
  const apart = await runApart(paths, flags);
  if (apart.some(hasFailed)) return apart;
  return [...apart, { name: `${title} pass in one process too`, problem: failure.problem }];
}

async function runApart(paths: readonly string[], flags: readonly string[]): Promise<TestResult[]> {
  const results: TestResult[] = [];
  for (const path of paths) {
    const { title, run } = testFileJob(path, flags);
    for (const result of await run()) results.push({ ...result, file: title });
  }
  return results;
}

const MARKER = " > begins here";

/** An empty test, in a group named after a file, marks where that file begins in the report. */
function runTogether(
  title: string,
  paths: readonly string[],
  flags: readonly string[],
): Promise<TestResult[]> {
  const lines = ['import { describe, it } from "@std/testing/bdd";'];
  for (const path of paths) {
    const file = JSON.stringify(relative(ROOT, path));
    lines.push(`describe(${file}, () => { it("begins here", () => {}); });`);
    lines.push(`await import(${JSON.stringify(pathToFileURL(path))});`);
  }
  return withTempDir(async (folder) => {
    const module = join(folder, "folder_test.ts");
    await Deno.writeTextFile(module, lines.join("\n"));
    const args = ["--no-check", "--config", join(ROOT, "deno.json"), ...flags, module];
    return withFiles(await denoTestJob(title, args).run());
  });
}

/** The results that are not markers, each with the file that the marker before it names. */
function withFiles(results: readonly TestResult[]): TestResult[] {
  const found: TestResult[] = [];
  let file: string | undefined;
  for (const result of results) {
    if (result.name.endsWith(MARKER)) file = result.name.replace(MARKER, "");
    else found.push({ ...result, file });
  }
  return found;
}
