/** Makes Jupyter ready for this project, without reading or changing the user's own Jupyter. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { writeAtomically } from "../files.ts";
import { LAB, ROOT } from "../paths.ts";
import { runInTerminal } from "../process.ts";
import { TaskError } from "../task.ts";
import { ensureVenv, KERNEL_DENO } from "./venv.ts";

const DATA = join(LAB, "jupyter");

/** The environment variables for every Python process that the tasks start. */
export const JUPYTER_ENV: Record<string, string> = {
  // Configuration files of the user or the system could turn the token off or open the port.
  JUPYTER_NO_CONFIG: "1",
  JUPYTER_PATH: DATA,
  JUPYTER_DATA_DIR: DATA,
  JUPYTERLAB_SETTINGS_DIR: join(LAB, "settings"),
  JUPYTERLAB_WORKSPACES_DIR: join(LAB, "workspaces"),
  JUPYTERLAB_DIR: "",
  JUPYTER_TOKEN: "",
  JUPYTER_TOKEN_FILE: "",
  PYTHONPATH: "",
  // The install compiles nothing, so Python must keep what it compiles.
  PYTHONDONTWRITEBYTECODE: "",
  PYTHONUTF8: "1",
};

/**
 * Installs what is missing. It is quick when nothing is, and then needs no network. If `quiet`, it
 * does not show what pip is doing.
 */
export async function setUpJupyter({ quiet = false } = {}): Promise<void> {
  refuseStrays();
  await ensureVenv({ quiet });
  await registerKernel();
  await fetchPackages();
}

/** The kernel would take any of these for its configuration, and then find none of the packages. */
const STRAYS = [
  "package.json",
  "notebooks/package.json",
  "notebooks/deno.json",
  "notebooks/deno.jsonc",
];

function refuseStrays(): void {
  const stray = STRAYS.find((file) => existsSync(join(ROOT, file)));
  if (!stray) return;
  throw new TaskError(
    `${stray} is not part of the course, and would keep the kernel from finding the course's ` +
      "packages. Move it away. To add a package, run deno add in the course's top folder.",
  );
}

/** Written on every start, because it holds a path that changes when the checkout moves. */
async function registerKernel(): Promise<void> {
  const folder = join(DATA, "kernels", "deno");
  const spec = {
    argv: [KERNEL_DENO, "jupyter", "--kernel", "--conn", "{connection_file}"],
    display_name: "Deno",
    language: "typescript",
    // By default the stop button sends a signal, which kills the kernel and its state.
    interrupt_mode: "message",
    // Saved outputs must not depend on the colors of the terminal that started the kernel.
    env: { NO_COLOR: "1", FORCE_COLOR: "", DENO_NO_UPDATE_CHECK: "1" },
  };
  await Deno.mkdir(folder, { recursive: true });
  await writeAtomically(join(folder, "kernel.json"), JSON.stringify(spec, null, 2));
}

/** Fills Deno's cache, so that the kernel has no downloads to report under a cell. */
async function fetchPackages(): Promise<void> {
  if (await runInTerminal([Deno.execPath(), "install", "--quiet"], { cwd: ROOT })) return;
  console.warn("warning: some npm packages could not be fetched. Cells that need them will fail.");
}
