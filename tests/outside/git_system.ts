import { assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { withTempDir } from "../../lib/cli/files.ts";
import { prepare, runScript, succeed } from "./support.ts";

const AUTHOR = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false"]
  .flatMap((setting) => ["-c", setting]);

describe("a clone from a local git URL", () => {
  it("floods, draws and checks from another folder, by --config and by links", () =>
    withTempDir(async (folder) => {
      const { course, home } = prepare(folder);
      await succeed(course, "git", "init");
      await succeed(course, "git", "add", ".");
      await succeed(course, "git", ...AUTHOR, "commit", "-m", "The lib");
      await succeed(home, "git", "clone", pathToFileURL(course).href, "floodsub-course");
      await Deno.remove(course, { recursive: true });

      const rule = "export const forwardFn";
      assertStringIncludes(await runScript(home, "--config", "floodsub-course/deno.json"), rule);
      await Deno.writeTextFile(join(home, "deno.json"), '{ "links": ["./floodsub-course"] }');
      assertStringIncludes(await runScript(home), rule);
    }));
});
