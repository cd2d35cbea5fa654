import { assert, assertEquals, assertFalse, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { join } from "node:path";
import figure from "../../data/scenarios/figure-1.json" with { type: "text" };
import { withTempDir } from "../../lib/tools/files.ts";
import { ROOT } from "../../lib/tools/paths.ts";
import { checkRefinement, floodnet, stringifyScenario, variants } from "../../lib/mod.ts";
import { withoutDownloads } from "../support/downloads.ts";
import { BOUNDS } from "./support.ts";

type Task = (...args: string[]) => { success: boolean; stdout: string; stderr: string };

/** Gives `body` the task, as run in a folder whose "my run.json" holds `text`. */
function withFile(text: string, body: (task: Task, cwd: string) => void): Promise<void> {
  return withTempDir(async (cwd) => {
    await Deno.writeTextFile(join(cwd, "my run.json"), text);
    // A task hands its own INIT_CWD down, and these tests may be running in one.
    const { INIT_CWD: _, ...env } = Deno.env.toObject(), decoder = new TextDecoder();
    const task = ["task", "--quiet", "--config", join(ROOT, "deno.json"), "replay"];
    body((...rest) => {
      const options = { args: [...task, ...rest], cwd, env, clearEnv: true };
      const { success, stdout, stderr } = new Deno.Command(Deno.execPath(), options).outputSync();
      return {
        success,
        stdout: decoder.decode(stdout),
        stderr: withoutDownloads(decoder.decode(stderr)),
      };
    }, cwd);
  });
}

describe("deno task replay", () => {
  it("finds a file where the user is, and prints the same every time", () =>
    withFile(figure, (task) => {
      const first = task("my run.json");
      assert(first.success, first.stderr);
      assertMatch(first.stdout, /6\. forward\(3, m\) +=> +broadcast-partial\(m, to \{3\}\)/);
      assertEquals(task("my run.json"), first);
    }));

  it("has help, and names a mistake in its arguments", () =>
    withFile(figure, (task) => {
      assertStringIncludes(task("--help").stdout, "--picture OUT");
      const mistakes = {
        "Give one scenario file": [],
        "absent.json: no such file": ["absent.json"],
        'Did you mean "--picture"?': ["my run.json", "--pictur", "a.svg"],
        "ends in .svg or .html": ["my run.json", "--picture", "a.png"],
      };
      for (const [cause, args] of Object.entries(mistakes)) {
        const { success, stderr } = task(...args);
        assert(!success && stderr.includes(cause), stderr);
      }
    }));

  it("writes a picture, and replaces one only when asked", () =>
    withFile(figure.replace("Figure 1", "<blink>"), (task, cwd) => {
      const read = (name: string): string => Deno.readTextFileSync(join(cwd, name));
      assert(task("my run.json", "--picture", "a.html").success);
      assertMatch(read("a.html"), /^<!doctype html>[^]*<img /);
      assertFalse(read("a.html").includes("<blink>"));
      Deno.writeTextFileSync(join(cwd, "a.svg"), "mine");
      assertFalse(task("my run.json", "--picture", "a.svg").success);
      assertEquals(read("a.svg"), "mine");
      assert(task("my run.json", "--picture", "a.svg", "--overwrite").success);
      assertMatch(read("a.svg"), /^<svg[^]*broadcast-partial/);
    }));

  it("prints the steps before a refused one, and fails", () =>
    withFile(figure.replace('"leave", "peer": 1', '"leave", "peer": 3'), (task) => {
      const { success, stdout, stderr } = task("my run.json");
      assertEquals([success, stdout.match(/=>/g)?.length], [false, 2]);
      assertMatch(stderr, /^error: my run.json:13:5: .*step 3: Floodnet refuses leave/);
    }));

  it("fails on a violation", () => {
    const result = checkRefinement(floodnet, BOUNDS, { map: variants.obviousMap });
    return withFile(stringifyScenario(result), (task) => {
      const { success, stdout } = task("my run.json");
      assert(!success && stdout.includes("WFS3 fails at step 5."), stdout);
    });
  });

  it("lets no control character of a file reach the terminal", () => {
    const odd = JSON.stringify("\x1b[2J\x9b\r\u202e%c");
    const text = figure.replace('"Figure 1"', odd).replaceAll('"m"', odd)
      .replace('"leave", "peer": 1', '"leave", "peer": 3');
    return withFile(text, (task) => {
      const { stdout, stderr } = task("my run.json");
      assertStringIncludes(stdout, "\\u001b[2J\\u009b\\u000d\\u202e%c");
      assertFalse(/(?!\n)[\p{Cc}\u202e]/u.test(stdout + stderr));
    });
  });
});
