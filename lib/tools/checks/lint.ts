/** Runs `deno lint` and `deno check` on code that they would not find, or with other rules. */
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { withTempDir } from "../files.ts";
import type { Code } from "../notebook/format.ts";
import { type CellModule, toModule } from "../notebook/module.ts";
import { NOTEBOOKS, ROOT } from "../paths.ts";
import { capture } from "../process.ts";

/** Only the rule that `fc.assert` and `fc.sample` are awaited. */
export const AWAIT_RULE: object = {
  plugins: [import.meta.resolve("./await_plugin.ts")],
  rules: { tags: [] },
};

/** Deno's recommended rules, less those that make no sense for cells. */
export const CELL_RULES: object = {
  plugins: [import.meta.resolve("./written_out_plugin.ts")],
  rules: {
    tags: ["recommended"],
    exclude: [
      // A starter ignores its parameters, and an import may be there for the student's answer.
      "no-unused-vars",
      // Every cell becomes a block, so its functions look nested.
      "no-inner-declarations",
    ],
  },
};

interface LintReport {
  diagnostics: {
    filename: string;
    range: { start: { line: number } };
    message: string;
    code: string;
  }[];
  errors: { file_path: string; message: string }[];
}

const PLAIN = { NO_COLOR: "1", RUST_BACKTRACE: "0" };

/** What `rules` find in the files, a line each, or `undefined` if nothing. */
export function lintFiles(
  paths: readonly string[],
  rules: object,
  locate = (path: string, line: number): string => `${relative(ROOT, path)}:${line}`,
): Promise<string | undefined> {
  return withTempDir(async (folder) => {
    const config = join(folder, "deno.json");
    await Deno.writeTextFile(config, JSON.stringify({ lint: rules }));
    const command = [Deno.execPath(), "lint", "--json", "--config", config, ...paths];
    const { ok, stdout, stderr } = await capture(command, { cwd: folder, env: PLAIN });
    if (ok) return undefined;
    if (!stdout.startsWith("{")) return stderr;
    const { diagnostics, errors }: LintReport = JSON.parse(stdout);
    const findings = diagnostics.map(({ filename, range, message, code }) => {
      const place = locate(fileURLToPath(filename), range.start.line);
      return `${place}: ${message} (${code})`;
    });
    const failures = errors.map(({ message }) => message);
    return [...findings, ...failures].join("\n") || stderr;
  });
}

/** What `rules` find in a chapter's cells, or `undefined` if nothing. */
export function lintCells(cells: readonly Code[], rules: object): Promise<string | undefined> {
  return withModule(cells, (path, { locate }) => lintFiles([path], rules, (_, n) => locate(n)));
}

/** The type errors in a chapter's cells, or `undefined` if there are none. */
export function typeCheckCells(cells: readonly Code[]): Promise<string | undefined> {
  return withModule(cells, async (path) => {
    const config = join(ROOT, "deno.json");
    const command = [Deno.execPath(), "check", "--quiet", "--config", config, path];
    const { ok, stderr } = await capture(command, { cwd: ROOT, env: PLAIN });
    return ok ? undefined : stderr.trim();
  });
}

/** Writes the cells as a module for `examine`, and points the places that it names at the cells. */
function withModule(
  cells: readonly Code[],
  examine: (path: string, module: CellModule) => Promise<string | undefined>,
): Promise<string | undefined> {
  return withTempDir(async (folder) => {
    const path = join(folder, "cells.ts");
    const module = toModule(cells, pathToFileURL(`${NOTEBOOKS}/`));
    await Deno.writeTextFile(path, module.text);
    const found = await examine(path, module);
    return found?.replace(/file:\S*\/cells\.ts:(\d+):\d+/g, (_, n) => module.locate(Number(n)));
  });
}
