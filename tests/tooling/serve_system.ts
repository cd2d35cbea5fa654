/** The server behind `deno task site --serve`. */
import { assertEquals, assertThrows } from "@std/assert";
import { afterAll, beforeAll, describe, it } from "@std/testing/bdd";
import { join } from "node:path";
import { portIn, serve } from "../../lib/tools/site/build/serve.ts";

const TYPES: Record<string, string> = {
  "index.html": "text/html",
  "a b,é.css": "text/css",
  "chapter.js": "text/javascript",
  "figure.svg": "image/svg+xml",
  "font.woff2": "font/woff2",
  "z3.wasm.gzip": "application/octet-stream",
};

describe("the site's server", () => {
  let temp: string;
  let server: Deno.HttpServer<Deno.NetAddr>;

  beforeAll(async () => {
    temp = await Deno.makeTempDir();
    const site = join(temp, "my site");
    await Deno.mkdir(join(site, "folder"), { recursive: true });
    for (const name of Object.keys(TYPES)) await Deno.writeTextFile(join(site, name), name);
    await Deno.writeTextFile(join(temp, "my site.txt"), "outside");
    await Deno.symlink(temp, join(site, "link"), { type: "junction" });
    server = serve(site, 0);
  });
  afterAll(async () => {
    await server.shutdown();
    await Deno.remove(temp, { recursive: true });
  });

  async function get(path: string): Promise<{ status: number; type: unknown; text: string }> {
    const response = await fetch(`http://127.0.0.1:${server.addr.port}/${path}`);
    const type = response.headers.get("content-type");
    return { status: response.status, type, text: await response.text() };
  }

  it("listens to this machine only", () => assertEquals(server.addr.hostname, "127.0.0.1"));

  it("gives each file with its type, and the landing page at the top", async () => {
    for (const [name, type] of Object.entries(TYPES)) {
      assertEquals(await get(encodeURIComponent(name)), { status: 200, type, text: name });
    }
    assertEquals((await get("?q=1")).text, "index.html");
  });

  it("gives nothing else", async () => {
    const outside = ["..%2Fmy%20site.txt", "link/my%20site.txt"];
    for (const path of [...outside, "gone.html", "folder", "folder/", "%", "%00"]) {
      assertEquals((await get(path)).status, 404, path);
    }
  });

  it("refuses a port that is none, or is taken", () => {
    assertEquals([[], ["--serve"], ["--serve=81"]].map(portIn), [undefined, 8000, 81]);
    for (const arg of ["--serve=x", "--serve=65536", "--serv", "05"]) {
      assertThrows(() => portIn([arg]), Error, `Unexpected "${arg}"`);
    }
    assertThrows(() => serve(temp, server.addr.port), Error, "Choose one with --serve=PORT");
  });
});
