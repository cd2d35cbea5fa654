/** JupyterLab's command line. */
import { join } from "node:path";
import { ROOT } from "../paths.ts";
import { expectHarmless } from "./harmless_flags.ts";

/** The flags that open `chapter`, followed by the caller's `extra` ones. */
export function labFlags(chapter: string, extra: readonly string[]): string[] {
  expectHarmless(extra);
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
