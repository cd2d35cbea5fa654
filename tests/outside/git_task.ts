/** Tests the lib as a user gets it with git. */
import { assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { withTempDir } from "../../lib/tools/files.ts";
import { git, prepare, runScript } from "./support.ts";

describe("a clone from a local git URL", () => {
  it("floods, draws and checks from another folder, by --config and by links", () =>
    withTempDir(async (folder) => {
      const { course, home } = prepare(folder);
      await git(course, "init");
      await git(course, "add", ".");
      await git(course, "commit", "-m", "The lib");
      await git(home, "clone", pathToFileURL(course).href, "floodsub-course");
      await Deno.remove(course, { recursive: true });

      const rule = "export const forwardFn";
      assertStringIncludes(await runScript(home, "--config", "floodsub-course/deno.json"), rule);
      await Deno.writeTextFile(join(home, "deno.json"), '{ "links": ["./floodsub-course"] }');
      assertStringIncludes(await runScript(home), rule);
    }));
});
