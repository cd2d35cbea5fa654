/** Tests the lib as a user gets it from its package. */
import { assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { join } from "node:path";
import { withTempDir } from "../../lib/tools/files.ts";
import { DENO, prepare, runScript, succeed } from "./support.ts";

/** Run by Deno, since the course does not need Node. */
const NPM = [DENO, "run", "-A", "--no-config", "npm:npm@11.6.2"];
const QUICKLY = ["--no-audit", "--no-fund", "--prefer-offline"];

describe("the package that deno task pack builds", () => {
  it("floods, draws and checks in another folder, and says why source cannot work", () =>
    withTempDir(async (folder) => {
      const { course, home } = prepare(folder);
      await succeed(course, DENO, "task", "pack");
      const tarball = join(course, ".dist", "floodsub-course.tgz");
      await succeed(home, ...NPM, "install", "--prefix", ".", ...QUICKLY, tarball);
      await Deno.remove(course, { recursive: true });
      assertStringIncludes(await runScript(home), "Use a clone of the repository");
    }));
});
