/** JupyterLab's command line. */
import { join } from "node:path";
import { ROOT } from "../paths.ts";
import { TaskError } from "../task.ts";

/** Whoever reaches the lab can run code as its user, so these are not the caller's to set. */
const GUARDED =
  /^--?(\w+\.)?(ip|token|(hashed_)?password|config(_file)?|allow_remote_access|allow_unauthenticated_access|identity_provider_class)(=|$)/;

/** A flag whose value is the next argument. */
const TAKES_VALUE = /^--(?!no-browser$|debug$)[^=]+$/;

/** The flags that open `chapter`, followed by the caller's `extra` ones. */
export function labFlags(chapter: string, extra: readonly string[]): string[] {
  const stray = extra.find((arg, i) =>
    !arg.startsWith("-") && !TAKES_VALUE.test(extra[i - 1] ?? "")
  );
  if (stray) throw new TaskError(`Unexpected "${stray}". Name one chapter, before any flags.`);
  const guarded = extra.find((flag) => GUARDED.test(flag));
  if (guarded) {
    throw new TaskError(
      `${guarded.split("=")[0]} is not passed on: the lab listens on this computer only, and ` +
        "keeps its token. To reach it from another, forward the port with ssh -L.",
    );
  }
  return [
    "--ServerApp.ip=127.0.0.1",
    // The whole checkout is served, so that a chapter's links into lib/ open.
    `--ServerApp.root_dir=${ROOT}`,
    `--LabApp.default_url=/lab/tree/notebooks/${encodeURIComponent(chapter)}`,
    `--LabApp.app_settings_dir=${join(import.meta.dirname!, "settings")}`,
    "--LabApp.extension_manager=readonly",
    "--KernelSpecManager.allowed_kernelspecs=deno",
    "--MappingKernelManager.default_kernel_name=deno",
    ...Deno.uid() === 0 ? ["--ServerApp.allow_root=True"] : [],
    ...extra,
  ];
}
