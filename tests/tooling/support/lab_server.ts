/** The real lab, started through its task. */
import type { Project } from "./project.ts";

/** A running lab. `await using` stops it. */
export interface LabServer extends AsyncDisposable {
  /** The address that the task printed, with its token. */
  url: URL;
  /** What the task has printed so far. */
  log(): string;
}

/** Runs `deno task lab ...args` on a free port, and waits until it answers at its address. */
export async function startLab(
  project: Project,
  args: string[] = [],
  env: Record<string, string> = {},
): Promise<LabServer> {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["task", "--quiet", "lab", ...args, "--no-browser", "--port", String(freePort())],
    cwd: project.root,
    env,
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  let log = "";
  const address = Promise.withResolvers<URL>();
  const read = async (stream: ReadableStream<Uint8Array<ArrayBuffer>>) => {
    for await (const text of stream.pipeThrough(new TextDecoderStream())) {
      log += text;
      const printed = log.match(/http:\/\/127\.0\.0\.1:\d+\/\S*token=\w+(?=\s)/);
      if (printed) address.resolve(new URL(printed[0]));
    }
  };
  const ended = Promise.all([child.status, read(child.stdout), read(child.stderr)]);
  ended.then(() => address.reject(new Error(`The lab stopped without an address:\n${log}`)));
  const url = await address.promise;
  await listening(Number(url.port));
  return {
    url,
    log: () => log,
    async [Symbol.asyncDispose]() {
      child.kill("SIGTERM");
      await ended;
    },
  };
}

/** Jupyter prints its address a moment before it listens there. */
async function listening(port: number): Promise<void> {
  for (let triesLeft = 600;; triesLeft--) {
    try {
      return (await Deno.connect({ hostname: "127.0.0.1", port })).close();
    } catch (error) {
      if (triesLeft === 0) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}

function freePort(): number {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}
