/** `deno task lab`: opens the course in JupyterLab. */
import { join } from "node:path";
import { withTempDir } from "../files.ts";
import { labFlags } from "../lab/lab_flags.ts";
import { JUPYTER_ENV, setUpJupyter } from "../lab/setup.ts";
import { PYTHON } from "../lab/venv.ts";
import { findChapters } from "../notebook/chapters.ts";
import { ROOT } from "../paths.ts";
import { runTask } from "../task.ts";

const USAGE = `Usage: deno task lab [NN] [JupyterLab flags]

Opens chapter NN, or the first, in JupyterLab. The first run installs JupyterLab and the kernel in
.lab/, for which it needs Python 3.11 or later and a network. Nothing else on your computer is
changed but Deno's and pip's caches. The lab listens on 127.0.0.1 only and asks for its token.

Flags are passed to JupyterLab, unless they could let others in or load other code. For example:
  --no-browser    print the address without opening it
  --port 8890     listen on this port

Settings:
  COURSE_PYTHON   the Python to install with (default: the first suitable one on PATH)`;

/** Runs JupyterLab until it is stopped, and returns its exit code. */
async function serve(flags: string[], temporary: string): Promise<number> {
  const script = join(import.meta.dirname!, "..", "lab", "lab.py");
  const args = ["-I", "-X", "utf8", script, ...flags];
  // Jupyter keeps its token there, and refuses a drive without file modes, as the checkout's may be.
  const runtime = Deno.env.get("JUPYTER_RUNTIME_DIR") || temporary;
  const env = { ...JUPYTER_ENV, JUPYTER_RUNTIME_DIR: runtime };
  const lab = new Deno.Command(PYTHON, { args, cwd: ROOT, env }).spawn();
  // Ctrl-C reaches Jupyter from the terminal. This process outlives it while it stops its kernels.
  Deno.addSignalListener("SIGINT", () => {});
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", () => lab.kill("SIGTERM"));
  return (await lab.status).code;
}

await runTask(USAGE, async (args) => {
  const namesChapter = args.length > 0 && !args[0].startsWith("-");
  const [chapter] = findChapters(namesChapter ? [args[0]] : []);
  const flags = labFlags(chapter, namesChapter ? args.slice(1) : args);
  await setUpJupyter();
  console.log(
    `Opening ${chapter}. If no browser shows it, use the address below. To stop, Ctrl-C twice.`,
  );
  return await withTempDir((folder) => serve(flags, folder));
});
