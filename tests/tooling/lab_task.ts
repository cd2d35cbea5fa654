/** Tests `deno task lab`. */
import { assert, assertEquals, assertFalse, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { existsSync } from "node:fs";
import { chapter } from "./support/fixtures.ts";
import { startLab } from "./support/servers.ts";
import { Project } from "./support/project.ts";

const FIRST = "notebooks/00-first.ipynb";

describe("every task", () => {
  for (const task of ["lab", "refresh", "test", "site", "update"]) {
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
    const env = {
      JUPYTER_CONFIG_DIR: own,
      JUPYTER_CONFIG_PATH: own,
      JUPYTER_TOKEN: "weak",
      JUPYTER_RUNTIME_DIR: project.path("runtime"),
    };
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
      const runtime = "runtime";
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

  it("completes after text that is not ASCII for a client that speaks JSON", async () => {
    await using project = await Project.create();
    await project.write(FIRST, chapter("00"));
    await using lab = await startLab(project, [], { JUPYTER_RUNTIME_DIR: "" });
    const { host, search } = lab.url;
    const started = await fetch(`http://${host}/api/kernels${search}`, { method: "POST" });
    const { id } = await started.json();
    const socket = new WebSocket(`ws://${host}/api/kernels/${id}/channels${search}`);
    const header = { msg_id: "1", msg_type: "complete_request", session: "s", version: "5.3" };
    const request = {
      channel: "shell",
      header: { ...header, username: "", date: "2026-01-01T00:00:00Z" },
      parent_header: {},
      metadata: {},
      content: { code: '"📨é"; Math.hyp', cursor_pos: 99 },
    };
    let reply: unknown;
    socket.onopen = () => socket.send(JSON.stringify(request));
    socket.onmessage = ({ data }) => {
      const { msg_type, content } = JSON.parse(data);
      if (msg_type === "complete_reply") reply = [content.matches, content.cursor_start];
      if (reply || content.execution_state === "restarting") socket.close();
    };
    await new Promise((resolve) => socket.onclose = resolve);
    assertEquals(reply, [["hypot"], 11]);
    assertFalse(existsSync(project.path(".lab/jupyter/runtime")));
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
