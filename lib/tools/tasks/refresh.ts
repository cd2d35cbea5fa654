/** `deno task refresh`: reruns chapters and saves their outputs. */
import { readIfPresent, writeAtomically } from "../files.ts";
import { execute } from "../lab/execute.ts";
import { setUpJupyter } from "../lab/setup.ts";
import { byteSize, findChapters, readChapter } from "../notebook/chapters.ts";
import { firstError } from "../notebook/failures.ts";
import { codeCells, serialize, withOutputs } from "../notebook/format.ts";
import { forTheUser, indent, mapInPool, runTask, stopwatch, TaskError } from "../task.ts";

const USAGE = `Usage: deno task refresh [NN ...]

Reruns every chapter, or those whose names start with NN, each on a fresh kernel, and saves the
outputs. The text of the cells is never changed. A chapter is left as it is if one of its cells
throws, or if its file changes during the run.

Settings:
  COURSE_CELL_TIMEOUT   seconds that one cell may take (default 300)`;

/** Reruns one chapter and saves it. Returns the size of its file and whether that changed. */
async function refresh(name: string): Promise<{ bytes: number; changed: boolean }> {
  const { path, text, notebook } = await readChapter(name);
  const cells = codeCells(notebook);
  const [run] = await execute([cells.map((cell) => cell.source)]);
  const error = firstError(cells, run);
  if (error) throw new TaskError(error);
  if (await readIfPresent(path) !== text) {
    throw new TaskError("The file changed on disk during the run. Refresh it again.");
  }
  const fresh = serialize(withOutputs(notebook, run));
  if (fresh !== text) await writeAtomically(path, fresh);
  return { bytes: byteSize(fresh), changed: fresh !== text };
}

await runTask(USAGE, async (args) => {
  const names = findChapters(args);
  await setUpJupyter();
  const width = Math.max(...names.map((name) => name.length));
  const row = (name: string, time: string, bytes: number, note: string) => {
    const size = `${Math.ceil(bytes / 1000)} kB`;
    console.log(`${name.padEnd(width)} ${time.padStart(8)} ${size.padStart(8)}  ${note}`);
  };
  const total = { elapsed: stopwatch(), bytes: 0, failed: 0 };
  await mapInPool(names, 2, async (name) => {
    const elapsed = stopwatch();
    try {
      const { bytes, changed } = await refresh(name);
      total.bytes += bytes;
      row(name, elapsed(), bytes, changed ? "saved" : "unchanged");
    } catch (error) {
      total.failed++;
      console.error(`${name} was not saved.\n${indent(forTheUser(error))}`);
    }
  });
  const note = `${names.length - total.failed} of ${names.length} up to date`;
  row("total", total.elapsed(), total.bytes, note);
  return total.failed === 0 ? 0 : 1;
});
