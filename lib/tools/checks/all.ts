/** The jobs of `deno task test`. */
import { join } from "node:path";
import { filesUnder } from "../files.ts";
import { setUpJupyter } from "../lab/setup.ts";
import { ROOT } from "../paths.ts";
import { checkChapter } from "./chapter.ts";
import { examplesJob } from "./examples.ts";
import { testFolderJobs } from "./folders.ts";
import type { Job } from "./jobs.ts";
import { AWAIT_RULE, lintFiles } from "./lint.ts";
import { orFailure } from "./results.ts";

/**
 * Every job. The slow files come first, to run while the lab is installed. The quick ones come
 * last, so that no core is idle while another finishes a long job.
 */
export function allJobs(chapters: readonly string[]): Job[] {
  return [
    ...testFolderJobs("_system.ts", ["-A"]),
    examplesJob,
    ...chapterJobs(chapters),
    ...testFolderJobs("_test.ts"),
    forgottenAwaits,
  ];
}

/** A job for each chapter, the late and slow ones first. The lab's setup starts at once. */
export function chapterJobs(names: readonly string[]): Job[] {
  const setup = orFailure("the kernel can be installed", async () => {
    await setUpJupyter({ quiet: true });
    return [];
  });
  return names.toReversed().map((name, index) => ({
    title: `notebooks/${name}`,
    async run() {
      const [failure] = await setup;
      if (!failure) return checkChapter(name);
      const problem = index === 0 ? failure.problem : "The kernel could not be installed.";
      return [{ name: `${name}: ${failure.name}`, problem }];
    },
  }));
}

const forgottenAwaits: Job = {
  title: "forgotten awaits",
  async run() {
    const files = ["lib", "tests"].flatMap((folder) => filesUnder(join(ROOT, folder)));
    const sources = files.filter((path) => path.endsWith(".ts"));
    const problem = await lintFiles(sources, AWAIT_RULE);
    return [{ name: "lib/ and tests/ await fc.assert and fc.sample", problem }];
  },
};
