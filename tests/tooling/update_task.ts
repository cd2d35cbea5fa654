/** Tests `deno task update`. */
import { assert, assertEquals, assertFalse, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { git } from "../outside/support.ts";
import { Project } from "./support/project.ts";

const FIVE = "notebooks/05-a.ipynb", SIX = "notebooks/06-b.ipynb";

/** A student's clone of a course that has since changed the files in `news`. */
async function behind(news: string[]): Promise<Project> {
  const project = await Project.withoutLab(".gitignore"), course = project.root;
  for (const file of [FIVE, SIX, "README.md"]) await project.write(file, "old");
  await git(course, "init");
  await git(course, "add", ".");
  await git(course, "commit", "-m", "Old");
  await git(dirname(course), "clone", course, "clone");
  for (const file of news) await project.write(file, "new");
  await git(course, "add", "--force", ...news);
  await git(course, "commit", "-m", "New");
  project.root = join(dirname(course), "clone");
  return project;
}

describe("deno task update", () => {
  it("keeps an edited chapter under a name that is free, and other edits in place", async () => {
    await using project = await behind([FIVE]);
    const mine = { [FIVE]: "edits", [SIX]: "more edits", "notebooks/my-05.ipynb": "homework" };
    for (const [file, text] of Object.entries(mine)) await project.write(file, text);
    const { ok, output } = await project.task(["update"]);
    assert(ok && output.includes("my-05-2.ipynb"), output);
    const expected = { ...mine, [FIVE]: "new", "notebooks/my-05-2.ipynb": "edits" };
    for (const [file, text] of Object.entries(expected)) {
      assertEquals(await project.read(file), text);
    }
    assertStringIncludes((await project.task(["update"])).output, "up to date");
  });

  const obstacles = [
    ["an edited file", "README.md"],
    ["a file that git does not know", "notebooks/07-c.ipynb"],
    ["a file that git ignores", "notebooks/my-05.ipynb"],
  ];
  for (const [what, file] of obstacles) {
    it(`stops at ${what} that the update would replace`, async () => {
      await using project = await behind([file]);
      await project.write(file, "mine");
      const { ok, output } = await project.task(["update"]);
      assert(!ok && output.includes(file), output);
      assertEquals(await project.read(file), "mine");
    });
  }

  it("leaves staged work and the student's commits to git", async () => {
    await using project = await behind([FIVE]);
    await project.write(FIVE, "mine");
    await git(project.root, "add", FIVE);
    assertStringIncludes((await project.task(["update"])).output, "edited or staged");
    await git(project.root, "commit", "-m", "Mine");
    assertStringIncludes((await project.task(["update"])).output, "commits of your own");
    assertEquals(await project.read(FIVE), "mine");
    assertFalse(existsSync(project.path("notebooks/my-05.ipynb")));
  });
});

describe("deno task update, after the course's history was rewritten,", () => {
  /** A clone that was up to date until the teacher changed chapter 05 and ran `command`. */
  async function overtaken(...command: string[]): Promise<Project> {
    const project = await behind([FIVE]);
    await git(project.root, "pull");
    const course = join(dirname(project.root), "my course");
    await Deno.writeTextFile(join(course, FIVE), "amended");
    await git(course, ...command);
    return project;
  }

  const AMEND = ["commit", "--all", "--amend", "-m", "Amended"];
  const REWIND = ["reset", "--hard", "HEAD~"];

  for (const [command, text] of [[AMEND, "amended"], [REWIND, "old"]] as const) {
    it(`follows git ${command.join(" ")}, and keeps the student's edits`, async () => {
      await using project = await overtaken(...command);
      await project.write(FIVE, "edits");
      await project.write(SIX, "more edits");
      await git(project.root, "fetch");
      const { ok, output } = await project.task(["update"]);
      assert(ok && output.includes("rewritten"), output);
      assertEquals(await project.read(FIVE), text);
      assertEquals(await project.read(SIX), "more edits");
      assertEquals(await project.read("notebooks/my-05.ipynb"), "edits");
      assertEquals((await project.task(["update"])).output, "The course is up to date.\n");
    });

    it(`says how to keep the student's commits after git ${command.join(" ")}`, async () => {
      await using project = await overtaken(...command);
      await project.write(SIX, "mine");
      await git(project.root, "commit", "--all", "-m", "Mine");
      for (const attempt of ["first", "second"]) {
        const { ok, output } = await project.task(["update"]);
        assert(!ok && /commits of your own.*git pull --rebase/.test(output), attempt + output);
      }
      await git(project.root, "pull", "--rebase");
      assertEquals([await project.read(FIVE), await project.read(SIX)], [text, "mine"]);
    });
  }
});
