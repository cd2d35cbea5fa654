/** Serves the built site to this machine. */
import { join, sep } from "node:path";
import { lookup } from "mrmime";
import { TaskError } from "../../task.ts";

/** The port that the task's arguments ask for, if they ask for a server. 0 is any free one. */
export function portIn(args: readonly string[]): number | undefined {
  let port: number | undefined;
  for (const arg of args) {
    const found = arg.match(/^--serve(?:=(\d+))?$/);
    port = Number(found?.[1] ?? 8000);
    if (!found || port > 65535) {
      throw new TaskError(`Unexpected "${arg}". Try --serve, or a port as in --serve=8001.`);
    }
  }
  return port;
}

/** The answer to a request for a file of `folder`. Nothing outside the folder is ever given. */
async function respond(folder: string, request: Request): Promise<Response> {
  try {
    const asked = decodeURIComponent(new URL(request.url).pathname).replace(/\/$/, "/index.html");
    const path = await Deno.realPath(join(folder, asked));
    const root = await Deno.realPath(folder);
    if (!path.startsWith(root + sep)) return notFound();
    const type = lookup(path) ?? "application/octet-stream";
    return new Response(await Deno.readFile(path), { headers: { "content-type": type } });
  } catch {
    // The address is malformed, or names a folder or nothing.
    return notFound();
  }
}

function notFound(): Response {
  return new Response("The site has no such file.\n", { status: 404 });
}

/** Starts serving `folder` on 127.0.0.1. */
export function serve(folder: string, port: number): Deno.HttpServer<Deno.NetAddr> {
  // Without onListen, Deno would print a line of its own.
  const options = { hostname: "127.0.0.1", port, onListen: () => {} };
  try {
    return Deno.serve(options, (request) => respond(folder, request));
  } catch (error) {
    const { message } = error as Error;
    throw new TaskError(`Port ${port} cannot be used: ${message}. Choose one with --serve=PORT.`);
  }
}
