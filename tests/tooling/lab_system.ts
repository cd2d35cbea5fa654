import {
  assert,
  assertEquals,
  assertFalse,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { existsSync } from "node:fs";
import { chapter, code } from "./support/fixtures.ts";
import { startLab } from "./support/lab_server.ts";
import { Project } from "./support/project.ts";

const FIRST = "notebooks/00-first.ipynb";

describe("every task", () => {
  for (const task of ["lab", "refresh", "test", "site"]) {
    it(`${task} has --help and names a bad argument, without installing anything`, async () => {
      await using project = await Project.withoutLab();
      await project.write(FIRST, chapter("00"));
      const help = await project.task([task, "--help"]);
      assert(help.ok && help.output.startsWith(`Usage: deno task ${task}`), help.output);
      const bad = await project.task([task, "77"]);
      assert(!bad.ok && /^error: .*"77"/.test(bad.output), bad.output);
      assertFalse(existsSync(project.path(".lab")));
    });
  }
});

describe("installing the lab", () => {
  const pythons = [
    ["is missing", undefined, "does not run as Python"],
    ["is too old", "3 9 True", "Python 3.9, which is too old"],
    ["has no venv module", "3 12 False", "sudo apt install python3.12-venv"],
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
    assertStringIncludes(output, "pip could not install JupyterLab");
    assertFalse(existsSync(project.path(".lab/venv/half-written")));
    assertFalse(existsSync(project.path(".lab/venv/installed.txt")));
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

describe("deno task lab", () => {
  it("keeps its token and its loopback address, whatever the user's Jupyter says", async () => {
    await using project = await Project.create();
    await project.write(FIRST, chapter("00"));
    await project.write("notebooks/01-second.ipynb", chapter("01"));
    await project.write("own/jupyter_server_config.json", {
      ServerApp: { ip: "localhost", base_url: "/own/" },
      IdentityProvider: { token: "" },
    });
    const own = project.path("own");
    const env = { JUPYTER_CONFIG_DIR: own, JUPYTER_CONFIG_PATH: own, JUPYTER_TOKEN: "weak" };
    let url: URL;
    {
      await using lab = await startLab(project, [], env);
      url = lab.url;
      assertEquals(url.pathname, `/lab/tree/${FIRST}`);
      const get = async (path: string) => {
        const response = await fetch(new URL(path, url));
        return { status: response.status, text: await response.text() };
      };
      assertEquals((await get("/api/contents")).status, 403);
      assertEquals((await get("/api/contents?token=weak")).status, 403);
      const { kernelspecs } = JSON.parse((await get(`/api/kernelspecs${url.search}`)).text);
      assertEquals(Object.keys(kernelspecs), ["deno"]);
      const runtime = ".lab/jupyter/runtime";
      const record = [...Deno.readDirSync(project.path(runtime))].find(({ name }) =>
        name.endsWith(".json")
      )!;
      assertEquals(
        JSON.parse(await project.read(`${runtime}/${record.name}`)).hostname,
        "127.0.0.1",
      );
    }
    await assertRejects(
      () => Deno.connect({ port: Number(url.port) }),
      Deno.errors.ConnectionRefused,
    );
  });

  it("asks for the chapter before the flags", async () => {
    await using project = await Project.withoutLab();
    await project.write(FIRST, chapter("00"));
    const { ok, output } = await project.task(["lab", "--no-browser", "00"]);
    assert(!ok && output.includes('Unexpected "00"'), output);
  });

  it("refuses flags that would change its address or its token", async () => {
    await using project = await Project.withoutLab();
    await project.write(FIRST, chapter("00"));
    for (const flag of ["--ip=localhost", "--IdentityProvider.token="]) {
      const { ok, output } = await project.task(["lab", flag]);
      assert(!ok && output.includes("is not passed on"), output);
    }
  });
});
