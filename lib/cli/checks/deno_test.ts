/** Runs `deno test` and learns from its report which tests passed. */
import { join } from "node:path";
import { filesUnder, readIfPresent, withTempDir } from "../files.ts";
import { ROOT } from "../paths.ts";
import { show } from "../process.ts";
import { unescapeHtml } from "../site/html.ts";
import type { Result } from "./tally.ts";

/** The test files whose names end in `suffix`, such as "_system.ts". */
export function testFiles(suffix: string): string[] {
  return filesUnder(join(ROOT, "tests")).filter((path) => path.endsWith(suffix));
}

/** Runs `deno test ...args` on this terminal. A failure outside any test is called `title`. */
export function runSuite(title: string, args: readonly string[]): Promise<Result[]> {
  return withTempDir(async (folder) => {
    const report = join(folder, "report.xml");
    const ok = await show([Deno.execPath(), "test", `--junit-path=${report}`, ...args], {
      cwd: ROOT,
    });
    const results = parseJunit(await readIfPresent(report) ?? "");
    if (ok || results.some(({ problem }) => problem !== undefined)) return results;
    return [...results, { name: title, problem: "deno test failed outside any test" }];
  });
}

/** The tests in a JUnit report. A group counts only if it failed with no failed test inside. */
export function parseJunit(xml: string): Result[] {
  const cases = [...xml.matchAll(/<testcase name="([^"]*)"[^>]*?(?:\/>|>([^]*?)<\/testcase>)/g)]
    .filter(([, , body]) => !body?.includes("<skipped"))
    .map(([, name, body]): Result => {
      const failed = /<(failure|error)\b/.test(body ?? "");
      return { name: unescapeHtml(name), ...failed && { problem: "failed" } };
    });
  return cases.filter(({ name, problem }) => {
    const inside = cases.filter((other) => other.name.startsWith(`${name} > `));
    return inside.length === 0 || (problem && inside.every((other) => !other.problem));
  });
}
