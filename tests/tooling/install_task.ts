/** Tests the install of the lab, and what it says when that fails. */
import {
  assert,
  assertFalse,
  assertMatch,
  assertNotMatch,
  assertStringIncludes,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { whyPipFailed } from "../../lib/tools/lab/diagnosis.ts";
import { findPython } from "../../lib/tools/lab/python.ts";
import { capture } from "../../lib/tools/process.ts";
import { chapter, code } from "./support/fixtures.ts";
import { Project } from "./support/project.ts";

const FIRST = "notebooks/00-first.ipynb";

describe("installing the lab", () => {
  const pythons = [
    ["is missing", undefined, "does not run as Python"],
    ["is too old", "3 9 True", "Python 3.9, which is too old"],
    ["has no venv module", "3 12 False", "sudo apt install python3.12-venv"],
    ["is for Windows on ARM", "3 12 True win-arm64", "no kernel for Windows on ARM"],
    ["is on musl", "3 12 True linux-x86_64", "musl"],
    ["is on an old glibc", "3 12 True linux-x86_64 2.17", "no kernel for glibc 2.17"],
    ["is for another processor", "3 12 True linux-armv7l 2.36", "no kernel for linux-armv7l"],
  ] as const;
  for (const [what, answer, advice] of pythons) {
    if (answer && Deno.build.os === "windows") continue;
    it(`says what to do when Python ${what}`, async () => {
      await using project = await Project.withoutLab();
      await project.write(FIRST, chapter("00"));
      const python = project.path("python");
      if (answer) await Deno.writeTextFile(python, `#!/bin/sh\necho ${answer}\n`, { mode: 0o755 });
      const { ok, output } = await project.task(["lab"], { COURSE_PYTHON: python });
      assertFalse(ok);
      assertStringIncludes(output, advice);
    });
  }

  it("starts afresh after an interrupted install, and records no failed one", async () => {
    await using project = await Project.withoutLab();
    await project.write(FIRST, chapter("00"));
    await project.write(".lab/venv/half-written", "");
    const { ok, output } = await project.task(["lab"], { PIP_NO_INDEX: "1", PIP_FIND_LINKS: "" });
    assertFalse(ok);
    assertStringIncludes(output, "pip could not install JupyterLab. Its index has no wheel");
    assertFalse(existsSync(project.path(".lab/venv/half-written")));
    assertFalse(existsSync(project.path(".lab/venv/installed.txt")));
  });

  it("takes packages from where pip's settings say, and puts them in .lab/ regardless", async () => {
    await using project = await Project.withoutLab();
    await project.write(FIRST, chapter("00"));
    await project.write("lib/tools/lab/requirements.txt", "deno==0+test");
    await project.write("wheel/deno.py", "def find_deno_bin(): pass");
    const info = "wheel/deno-0+test.dist-info";
    await project.write(`${info}/METADATA`, "Metadata-Version: 2.1\nName: deno\nVersion: 0+test\n");
    await project.write(`${info}/WHEEL`, "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n");
    await project.write(`${info}/RECORD`, "");
    const zip = [
      "-m",
      "zipfile",
      "-c",
      "deno-0+test-py3-none-any.whl",
      "deno.py",
      "deno-0+test.dist-info",
    ];
    assert((await capture([...await findPython(), ...zip], { cwd: project.path("wheel") })).ok);
    const elsewhere = project.path("elsewhere"), links = pathToFileURL(project.path("wheel"));
    await project.write(
      "pip.conf",
      `[global]\nno-index = true\nfind-links = ${links}\n[install]\nprefix = ${elsewhere}\n`,
    );
    const { output } = await project.task(["lab"], {
      PIP_CONFIG_FILE: project.path("pip.conf"),
      PIP_FIND_LINKS: "",
      PIP_TARGET: elsewhere,
      PIP_USER: "1",
      PIP_QUIET: "1",
    });
    assert(existsSync(project.path(".lab/venv/installed.txt")), output);
    assertFalse(existsSync(elsewhere));
  });

  it("blames the network only for the network", () => {
    const missing = "ERROR: No matching distribution found for deno==2.8.1";
    const offline = `WARNING: Retrying after connection broken by 'NewConnectionError'\n${missing}`;
    assertMatch(whyPipFailed(offline), /network/);
    assertMatch(whyPipFailed("OSError: [Errno 28] No space left on device"), /disk is full/);
    for (const other of [missing, "ResolutionImpossible"]) {
      assertNotMatch(whyPipFailed(other), /network/);
    }
  });

  const onUnix = Deno.build.os === "windows" ? it.skip : it;
  onUnix("says so if the checkout is read-only", async () => {
    await using project = await Project.withoutLab();
    await project.write(FIRST, chapter("00"));
    // Root may write anywhere, so it becomes nobody once the task's code is loaded.
    await project.write(
      "start.ts",
      `import process from "node:process";
      if (Deno.uid() === 0) process.seteuid(65534);`,
    );
    await Deno.chmod(project.path(".."), 0o755);
    await Deno.chmod(project.root, 0o555);
    const command = [
      Deno.execPath(),
      "run",
      "-qA",
      "--preload",
      "./start.ts",
      "lib/tools/tasks/lab.ts",
    ];
    const { ok, stderr } = await capture(command, { cwd: project.root });
    await Deno.chmod(project.root, 0o755);
    assertFalse(ok);
    assertMatch(stderr, /^error: Permission denied.*\.lab.*\n.*copy that you may change\.\n$/);
  });

  it("is not repeated when the checkout has moved", async () => {
    await using project = await Project.create();
    await project.write(FIRST, chapter("00", code("Deno.version.deno;")));
    assert((await project.task(["refresh"])).ok);
    await Deno.rename(project.root, project.root += " moved");
    const { ok, output } = await project.task(["refresh"]);
    assert(ok && !output.includes("Setting up"), output);
    assertStringIncludes(await project.read(FIRST), "2.8.1");
  });
});
