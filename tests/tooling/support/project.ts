/** Throwaway copies of the checkout, in which tests run the real tasks. */
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { setUpJupyter } from "../../../lib/tools/lab/setup.ts";
import { LAB, ROOT } from "../../../lib/tools/paths.ts";
import { capture } from "../../../lib/tools/process.ts";
import { withoutDownloads } from "../../support/downloads.ts";

/** What the whole course has beside the lib. */
export const COURSE: readonly string[] = ["data", "notebooks", "tests", "README.md"];

/** A copy of the checkout, in a folder with a space in its name. `await using` removes it. */
export class Project {
  private constructor(private readonly temp: string, public root: string) {}

  /** Copies the whole course. */
  static course(): Promise<Project> {
    return Project.create(...COURSE);
  }

  /** Copies the lib and `paths`. The copy borrows the checkout's Python environment. */
  static async create(...paths: string[]): Promise<Project> {
    const project = await Project.withoutLab(...paths);
    await setUpJupyter();
    await Deno.mkdir(project.path(".lab"));
    await Deno.symlink(join(LAB, "venv"), project.path(".lab/venv"), { type: "junction" });
    return project;
  }

  /** Copies the lib and `paths`, and installs nothing. */
  static async withoutLab(...paths: string[]): Promise<Project> {
    const temp = await Deno.realPath(await Deno.makeTempDir({ prefix: "floodsub-course-" }));
    const project = new Project(temp, join(temp, "my course"));
    await Deno.mkdir(project.path("notebooks"), { recursive: true });
    for (const path of ["deno.json", "deno.lock", "lib", "tests/std", ...paths]) {
      if (existsSync(join(ROOT, path))) {
        cpSync(join(ROOT, path), project.path(path), { recursive: true });
      }
    }
    return project;
  }

  path(relative: string): string {
    return join(this.root, relative);
  }

  read(relative: string): Promise<string> {
    return Deno.readTextFile(this.path(relative));
  }

  async write(relative: string, content: string | object): Promise<void> {
    await Deno.mkdir(join(this.path(relative), ".."), { recursive: true });
    const text = typeof content === "string" ? content : JSON.stringify(content);
    await Deno.writeTextFile(this.path(relative), text);
  }

  /** Runs `deno task ...args` to its end. `output` is stdout, then stderr less Deno's downloads. */
  async task(
    args: string[],
    env: Record<string, string> = {},
  ): Promise<{ ok: boolean; output: string }> {
    const { ok, stdout, stderr } = await capture([Deno.execPath(), "task", "--quiet", ...args], {
      cwd: this.root,
      env: { NO_COLOR: "1", ...env },
    });
    return { ok, output: stdout + withoutDownloads(stderr) };
  }

  [Symbol.asyncDispose](): Promise<void> {
    return Deno.remove(this.temp, { recursive: true });
  }
}
