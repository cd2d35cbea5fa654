/** Finds a Python that can hold JupyterLab, or explains how to get one. */
import { capture } from "../process.ts";
import { TaskError } from "../task.ts";
import { whyNoKernel } from "./diagnosis.ts";

/** JupyterLab 4.7 needs Python 3.11. */
const OLDEST_MINOR = 11;

const CANDIDATES = [
  ["python3"],
  ["python"],
  ["py", "-3"],
  ...[15, 14, 13, 12, 11].map((minor) => [`python3.${minor}`]),
];

/**
 * Prints, for example, "3 12 True linux-x86_64 2.36": the version, whether it can make an
 * environment, the platform and any glibc. Debian ships `venv` without the `ensurepip` that it needs.
 */
const PROBE = `
import platform, sys, sysconfig
try:
    import ensurepip, venv
    has_venv = True
except ImportError:
    has_venv = False
libc, version = platform.libc_ver()
facts = sys.version_info[:2] + (has_venv, sysconfig.get_platform(), version * (libc == "glibc"))
print("%d %d %s %s %s" % facts)
`;

const PROBE_OUTPUT =
  /^(?<major>\d+) (?<minor>\d+) (?<hasVenv>True|False)(?: (?<platform>\S+) ?(?<glibc>\S*))?/m;

const HOW_TO_INSTALL = `Install Python 3.${OLDEST_MINOR} or later, then run this command again:
  Debian, Ubuntu   sudo apt install python3 python3-venv
  macOS            brew install python
  any system       https://www.python.org/downloads/
If you have one that is not on PATH, set COURSE_PYTHON to its full path.`;

/** The command that starts a suitable Python: `COURSE_PYTHON` if set, or else the first on PATH. */
export async function findPython(): Promise<string[]> {
  const chosen = Deno.env.get("COURSE_PYTHON");
  let tooOld: string | undefined;
  let lacksVenv: string | undefined;
  let lacksKernel: string | undefined;
  for (const command of chosen ? [[chosen]] : CANDIDATES) {
    const { stdout } = await capture([...command, "-c", PROBE]);
    const facts = stdout.match(PROBE_OUTPUT)?.groups;
    if (!facts) continue;
    const { major, minor, hasVenv, platform, glibc } = facts;
    const found = `${command.join(" ")} is Python ${major}.${minor}`;
    const noKernel = platform && whyNoKernel(platform, glibc);
    if (noKernel) {
      lacksKernel ??= `${found}, but ${noKernel}\nThe chapters can be read without one.`;
    } else if (Number(major) < 3 || Number(minor) < OLDEST_MINOR) {
      tooOld ??= `${found}, which is too old for JupyterLab.\n${HOW_TO_INSTALL}`;
    } else if (hasVenv === "False") {
      lacksVenv ??= `${found}, but its venv module is missing.\n` +
        `On Debian and Ubuntu, run: sudo apt install python${major}.${minor}-venv\n` +
        "Then run this command again.";
    } else {
      return command;
    }
  }
  const missing = chosen
    ? `COURSE_PYTHON is "${chosen}", which does not run as Python.`
    : "Python was not found, and JupyterLab needs it.";
  throw new TaskError(lacksVenv ?? lacksKernel ?? tooOld ?? `${missing}\n${HOW_TO_INSTALL}`);
}
