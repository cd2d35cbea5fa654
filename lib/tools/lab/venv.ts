/** The project's own Python environment, with JupyterLab and the kernel's Deno. */
import { join } from "node:path";
import { readIfPresent } from "../files.ts";
import { LAB } from "../paths.ts";
import { capture } from "../process.ts";
import { stopwatch, TaskError } from "../task.ts";
import { whyPipFailed } from "./diagnosis.ts";
import { findPython } from "./python.ts";

const VENV = join(LAB, "venv");
const REQUIREMENTS = join(import.meta.dirname!, "requirements.txt");

/** A copy of the requirements. It is written last, so an interrupted install has none. */
const RECEIPT = join(VENV, "installed.txt");

/** The programs in the environment. Its other scripts break when the checkout moves. */
export const PYTHON: string = program("python");
export const KERNEL_DENO: string = program("deno");

function program(name: string): string {
  return Deno.build.os === "windows"
    ? join(VENV, "Scripts", `${name}.exe`)
    : join(VENV, "bin", name);
}

/** Installs the environment unless it is complete, current and working. */
export async function ensureVenv({ quiet = false } = {}): Promise<void> {
  const requirements = await Deno.readTextFile(REQUIREMENTS);
  await Deno.mkdir(LAB, { recursive: true });
  using lock = await Deno.open(join(LAB, "install.lock"), { create: true, write: true });
  const notice = setTimeout(() => console.log("Waiting for another install to finish..."), 3000);
  await lock.lock(true);
  clearTimeout(notice);
  if (await readIfPresent(RECEIPT) === requirements && await works()) return;
  await install(quiet);
  await Deno.writeTextFile(RECEIPT, requirements);
}

/** An environment stops working when the Python it was made from is upgraded or removed. */
async function works(): Promise<boolean> {
  return (await capture([PYTHON, "-I", "-c", "import deno; deno.find_deno_bin()"])).ok;
}

async function install(quiet: boolean): Promise<void> {
  const python = await findPython();
  const elapsed = stopwatch();
  console.log("Setting up the lab in .lab/. This happens once and takes about a minute.");
  console.log(`[1/2] Making a Python environment with ${python.join(" ")}`);
  await Deno.remove(VENV, { recursive: true }).catch((error) => {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  });
  const made = await capture([...python, "-I", "-m", "venv", VENV]);
  if (!made.ok) {
    throw new TaskError(`Python could not make ${VENV}:\n${made.stdout}${made.stderr}`.trim());
  }
  console.log("[2/2] Installing JupyterLab and the Deno kernel");
  const pip = await capture([PYTHON, "-I", join(import.meta.dirname!, "install.py")], {
    live: !quiet,
  });
  if (!pip.ok) {
    console.error(pip.stderr.trimEnd());
    throw new TaskError(
      `pip could not install JupyterLab. ${whyPipFailed(pip.stderr)}\n` +
        "When that is put right, run this command again. It will start afresh.",
    );
  }
  if (!await works()) throw new TaskError(`pip succeeded, but the kernel is not in ${VENV}.`);
  console.log(`Installed in ${elapsed()}.`);
}
