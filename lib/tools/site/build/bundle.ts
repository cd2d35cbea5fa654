/** Turns a module of lib/tools/site/browser/ into one classic script. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { withTempDir } from "../../files.ts";
import { ROOT } from "../../paths.ts";
import { capture } from "../../process.ts";
import { indent, TaskError } from "../../task.ts";

const inLib = (path: string): string => import.meta.resolve(`../../../${path}`);

/** The script of `entry`, a path in lib/tools/site/browser/. `flags` are those of `deno bundle`. */
export function bundle(entry: string, ...flags: string[]): Promise<string> {
  return withTempDir(async (folder) => {
    const map = join(folder, "map.json");
    const script = join(folder, "script.js");
    const { imports } = JSON.parse(await Deno.readTextFile(join(ROOT, "deno.json")));
    for (const path of ["base/host.ts", "files/files.ts"]) {
      imports[inLib(path)] = inLib("tools/site/browser/host.ts");
    }
    await Deno.writeTextFile(map, JSON.stringify({ imports }));
    const { ok, stderr } = await capture([
      Deno.execPath(),
      "bundle",
      ...["--platform=browser", "--format=iife", "--import-map", map, "--output", script, ...flags],
      join("lib", "tools", "site", "browser", entry),
    ], { cwd: ROOT, env: { NO_COLOR: "1" } });
    if (!ok) throw new TaskError(`${entry} could not be bundled:\n${indent(stderr.trim())}`);
    return Deno.readTextFile(script);
  });
}

interface Package {
  readonly name: string;
  readonly localPath: string;
}

function licenseOf({ name, localPath }: Package): string {
  const read = (file: string): string => readFileSync(join(localPath, file), "utf8");
  const files = readdirSync(localPath).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  const { version, license = "" } = JSON.parse(read("package.json"));
  return [`== ${name} ${version} (${license})`, ...files.map(read)].join("\n\n");
}

/** The license of every package that the project uses, and so of all that the scripts hold. */
export async function licenses(): Promise<string> {
  const command = [Deno.execPath(), "info", "--json", join("lib", "mod.ts")];
  const { ok, stdout, stderr } = await capture(command, { cwd: ROOT });
  if (!ok) throw new TaskError(`The packages could not be listed:\n${indent(stderr.trim())}`);
  const packages = Object.values<Package>(JSON.parse(stdout).npmPackages);
  return packages.filter(({ localPath }) => existsSync(localPath)).map(licenseOf).join("\n\n");
}
