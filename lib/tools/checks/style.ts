/** Format, lint and types of a chapter's cells and solutions. */
import { join } from "node:path";
import { withTempDir } from "../files.ts";
import { type Chapter, readChapter } from "../notebook/chapters.ts";
import { withAnswers } from "../notebook/exercises.ts";
import { parseNotebook } from "../notebook/format.ts";
import { joined } from "../notebook/outputs.ts";
import { ROOT } from "../paths.ts";
import { capture } from "../process.ts";
import { CELL_RULES, lintCells, typeCheckCells } from "./lint.ts";
import { orFailure, type TestResult } from "./results.ts";

/** Checks the chapter in this file. For types, a solution replaces its exercise's cell. */
export async function checkCellStyle(name: string): Promise<TestResult[]> {
  const results = await orFailure("its cells can be extracted", async () => {
    const chapter = await readChapter(name);
    const both = withAnswers(chapter.notebook, ({ starter, solution }) => [starter, solution]);
    const solved = withAnswers(chapter.notebook, ({ solution }) => [solution]);
    return [
      { name: "is formatted", problem: await unformatted(chapter) },
      { name: "passes deno lint", problem: await lintCells(both, CELL_RULES) },
      { name: "passes deno check", problem: await typeCheckCells(solved) },
    ];
  });
  return results.map((result) => ({ ...result, name: `${name}: ${result.name}` }));
}

/**
 * Formats a copy and compares. `deno fmt --check` rejects any cell with no final line break, although
 * that is just how `deno fmt` leaves one, so `deno.json` excludes the notebooks from it.
 */
function unformatted({ name, text, notebook }: Chapter): Promise<string | undefined> {
  return withTempDir(async (folder) => {
    if (notebook.metadata.language_info?.name !== "typescript") {
      return "deno fmt skips its code, because metadata.language_info.name is not typescript.";
    }
    const copy = join(folder, name);
    await Deno.writeTextFile(copy, text);
    const command = [Deno.execPath(), "fmt", "--config", join(ROOT, "deno.json"), copy];
    const { ok, stderr } = await capture(command);
    if (!ok) return stderr;
    const formatted = parseNotebook(await Deno.readTextFile(copy), name);
    const changed = [...formatted.cells.keys()]
      .filter((i) => joined(formatted.cells[i].source) !== joined(notebook.cells[i].source));
    if (changed.length === 0) return undefined;
    const numbers = changed.map((i) => i + 1).join(", ");
    return `cell ${numbers}. Run: deno fmt --no-config --line-width 100 notebooks/${name}`;
  });
}
