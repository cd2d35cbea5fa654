/** `deno task update`: gets the newest course without overwriting anything of the student's. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../paths.ts";
import { capture } from "../process.ts";
import { indent, runTask, TaskError } from "../task.ts";

const USAGE = `Usage: deno task update

Gets the newest course with git. If you have edited a chapter that the update changes, your version
is first copied to a new file, such as notebooks/my-05.ipynb or, if that exists, my-05-2.ipynb. If
other work of yours is in the way, the task names it and stops. Save and close your notebooks first.`;

const CHAPTER = /^notebooks\/(\d\d)-[^/]+\.ipynb$/;

async function git(...args: string[]): Promise<string> {
  const { ok, stdout, stderr } = await capture(["git", ...args], { cwd: ROOT });
  if (ok) return stdout;
  throw new TaskError(`The course was not updated. git ${args[0]} said:\n${indent(stderr.trim())}`);
}

async function changedFiles(...between: string[]): Promise<string[]> {
  const names = await git("diff", "--name-only", "--no-renames", "-z", ...between, "--");
  return names.split("\0").filter(Boolean);
}

async function countCommits(...range: string[]): Promise<number> {
  return Number(await git("rev-list", "--count", ...range, "--"));
}

/**
 * The commit of the course that this clone is based on. Git remembers where the course was at each
 * fetch, so it finds that commit even if a force-push has since taken it out of the course.
 */
async function baseCommit(): Promise<string> {
  const command = ["git", "merge-base", "--fork-point", "@{upstream}"];
  const { ok, stdout } = await capture(command, { cwd: ROOT });
  return ok ? stdout.trim() : "@{upstream}";
}

/** Copies a chapter to a name that no file has, and returns that name. */
async function keep(chapter: string): Promise<string> {
  const content = await Deno.readFile(join(ROOT, chapter));
  const [, number] = chapter.match(CHAPTER)!;
  for (let n = 1;; n++) {
    const suffix = n > 1 ? `-${n}` : "";
    const copy = `notebooks/my-${number}${suffix}.ipynb`;
    try {
      await Deno.writeFile(join(ROOT, copy), content, { createNew: true });
      return copy;
    } catch (error) {
      if (!(error instanceof Deno.errors.AlreadyExists)) throw error;
    }
  }
}

/** Moves edited chapters out of the update's way. Throws, advising `pull`, if other work is in it. */
async function setEditsAside(pull: string): Promise<void> {
  const incoming = await changedFiles("HEAD", "@{upstream}");
  const staged = await changedFiles("--cached");
  const edited = (await changedFiles()).filter((file) => incoming.includes(file));
  const cannotBeCopied = edited.filter((file) => !CHAPTER.test(file));
  const inTheWay = incoming.filter((file) =>
    staged.includes(file) || cannotBeCopied.includes(file)
  );
  if (inTheWay.length > 0) {
    throw new TaskError(
      `The update changes files that you have edited or staged:\n${indent(inTheWay.join("\n"))}\n` +
        `Nothing was changed. Commit them, then run ${pull}.`,
    );
  }
  for (const chapter of edited.filter((file) => existsSync(join(ROOT, file)))) {
    const copy = await keep(chapter);
    console.log(`Your ${chapter} is now ${copy}.`);
    await git("restore", "--", chapter);
  }
}

await runTask(USAGE, async (args) => {
  if (args.length > 0) {
    throw new TaskError(`Unexpected "${args[0]}". This task takes no arguments.`);
  }
  if (!existsSync(join(ROOT, ".git"))) {
    throw new TaskError(
      "This folder is not a git clone. Clone the course, and copy your files in.",
    );
  }
  await git("fetch", "--quiet");
  const base = await baseCommit();
  const isRewritten = await countCommits(`@{upstream}..${base}`) > 0;
  if (!isRewritten && await countCommits("HEAD..@{upstream}") === 0) {
    console.log("The course is up to date.");
    return 0;
  }
  // A merge would bring back what the rewriting took out.
  const pull = isRewritten ? "git pull --rebase" : "git pull --no-rebase";
  if (isRewritten) {
    console.log(`The course's history was rewritten. The version that you had is commit ${base}.`);
  }
  if (await countCommits(`${base}..HEAD`) > 0) {
    throw new TaskError(`You have commits of your own. To update and keep them, run ${pull}.`);
  }
  await setEditsAside(pull);
  const branch = (await git("branch", "--show-current")).trim();
  const options = ["--quiet", "--no-track", "--no-overwrite-ignore"];
  await git("switch", ...options, "--force-create", branch, "@{upstream}");
  console.log("The course is updated. Restart any kernel that is running.");
  return 0;
});
