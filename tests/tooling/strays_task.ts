/** Tests the tasks in a checkout with files that are not the course's. */
import { assert, assertEquals, assertFalse, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { chapter } from "./support/fixtures.ts";
import { Project } from "./support/project.ts";

const STRAYS = ["05-a-Copy1", "05-a copy", "05-a (1)", "05-0-notes", "06-draft"];

async function littered(): Promise<Project> {
  const project = await Project.create();
  await project.write("README.md", "[05](notebooks/05-a.ipynb)");
  await project.write("notebooks/05-a.ipynb", chapter("05"));
  for (const name of STRAYS) await project.write(`notebooks/${name}.ipynb`, chapter("05"));
  return project;
}

describe("a stray notebook", () => {
  it("is named and left out of the site", async () => {
    await using project = await littered();
    const { ok, output } = await project.task(["site"]);
    assert(ok, output);
    assertStringIncludes(output, "Chapters: 1.");
    for (const name of STRAYS) assertStringIncludes(output, `${name}.ipynb is left out`);
  });

  it("is taken only if it is asked for and no chapter fits", async () => {
    await using project = await littered();
    const { output } = await project.task(["refresh", "05", "06"]);
    assertEquals(output.match(/^0\d\S*/gm)?.sort(), ["05-a.ipynb", "06-draft.ipynb"]);
  });
});

describe("a stray file that would break the kernel", () => {
  for (const file of ["package.json", "notebooks/package.json", "notebooks/deno.json"]) {
    it(`is named: ${file}`, async () => {
      await using project = await littered();
      await project.write(file, {});
      const { ok, output } = await project.task(["refresh"]);
      assertFalse(ok);
      assertStringIncludes(output, `error: ${file} is not part of the course`);
    });
  }
});
