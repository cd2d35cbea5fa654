/** Jobs that run `deno test`, and learn from its report which tests passed. */
import { join, relative } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { filesUnder, readIfPresent, withTempDir } from "../files.ts";
import { ROOT } from "../paths.ts";
import { capture } from "../process.ts";
import { unescapeHtml } from "../site/build/html.ts";
import type { Job } from "./jobs.ts";
import { hasFailed, type TestResult } from "./results.ts";

/** The files in `tests/` whose names end in `suffix`. */
export function testFiles(suffix: string): string[] {
  return filesUnder(join(ROOT, "tests")).filter((path) => path.endsWith(suffix));
}

/** A job for each of the {@link testFiles}. */
export function testFileJobs(suffix: string, flags: readonly string[] = []): Job[] {
  return testFiles(suffix).map((path) => testFileJob(path, flags));
}

/** It checks no types, since every such job would check the whole lib again. */
export function testFileJob(path: string, flags: readonly string[]): Job {
  return denoTestJob(relative(ROOT, path), ["--no-check", ...flags, path]);
}

/** Runs `deno test ...args`. A failure outside any test is called `title`. */
export function denoTestJob(title: string, args: readonly string[]): Job {
  const run = async (folder: string): Promise<TestResult[]> => {
    const report = join(folder, "report.xml");
    const flags = ["--quiet", `--junit-path=${report}`];
    const { ok, stdout, stderr } = await capture([Deno.execPath(), "test", ...flags, ...args], {
      cwd: ROOT,
    });
    const results = parseJunit(await readIfPresent(report) ?? "");
    if (ok) return results;
    const output = stripVTControlCharacters(stdout + stderr).trim();
    const lastFailure = results.findLast(hasFailed);
    if (!lastFailure) return [...results, { name: title, problem: output }];
    lastFailure.problem = output;
    return results;
  };
  return { title, run: () => withTempDir(run) };
}

/** The tests in a JUnit report. A group counts only if it failed with no failed test inside. */
function parseJunit(xml: string): TestResult[] {
  const testCase = /<testcase name="([^"]*)"[^>]*?(?:\/>|>([^]*?)<\/testcase>)/g;
  const cases = [...xml.matchAll(testCase)]
    .filter(([, , body = ""]) => !body.includes("<skipped"))
    .map(([whole, name, body = ""]): TestResult => ({
      name: unescapeHtml(name),
      problem: /<(failure|error)\b/.test(body) ? "See below." : undefined,
      seconds: Number(whole.match(/ time="([\d.]+)"/)?.[1] ?? 0),
    }));
  const tests = cases.filter((result) => {
    const inside = cases.filter((other) => other.name.startsWith(`${result.name} > `));
    return inside.length === 0 || (hasFailed(result) && !inside.some(hasFailed));
  });
  // A report has the outermost groups first and in their order, but not what is inside them.
  const placeOf = ({ name }: TestResult): number =>
    cases.findIndex((outer) => `${name} > `.startsWith(`${outer.name} > `));
  return tests.toSorted((a, b) => placeOf(a) - placeOf(b));
}
