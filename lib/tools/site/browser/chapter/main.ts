/** Brings a chapter's page to life. It runs nothing, and loads no other script, until asked. */
import type { Notebook } from "../../../notebook/format.ts";
import { button, download, element } from "../dom.ts";
import type { EditorScript } from "../editor/main.ts";
import { load } from "../scripts.ts";
import { type CellOwner, CellView } from "./cell_view.ts";
import { diedRunning, noteRunning } from "./crash.ts";
import { type Edit, Edits } from "./edits.ts";
import { codeCellsOf, withEdits } from "./notebook.ts";
import { Runner } from "./runner.ts";

const notebookData = document.querySelector<HTMLElement>("#notebook")!;
const number = notebookData.dataset.number!;
const notebook: Notebook = JSON.parse(notebookData.textContent);
const originals = codeCellsOf(notebook);
const store = new Edits(number, () => localStorage);
/** For each cell, its saved edit. */
let edits: (Edit | undefined)[] = [];
/** The saved edits of cells that the chapter no longer has. */
let orphans: Edit[] = [];
/** The cells whose edits storage would not take. */
const unsaved = new Set<CellView>();

const status = element("span", { className: "status" }, "Click a cell's code to edit it.");
const kept = element("div", { className: "kept" });
const warning = element(
  "p",
  { className: "warning", role: "alert", hidden: true },
  "This browser's storage is unavailable or full, so your edits are not being saved. " +
    "Use Download to keep them.",
);

const stop = button("Stop", () => runner.stop());
stop.disabled = true;

const owner: CellOwner = {
  withEditor,
  sourcesAbove: (cell) => sourcesOf(cells.slice(0, cells.indexOf(cell))),
  run: (cell) => runner.run(cells.indexOf(cell)),
  edited: saveEdit,
};
const cells: CellView[] = [...document.querySelectorAll<HTMLElement>("main > .cell")]
  .map((root, i) => new CellView(root, originals[i], owner));
const runner = new Runner(cells, (isBusy, text) => {
  stop.disabled = !isBusy;
  status.textContent = text;
  noteRunning(isBusy);
});

function sourcesOf(all: readonly { source: string }[]): string[] {
  return all.map(({ source }) => source);
}

function withEditor(use: (script: EditorScript) => void): void {
  load<EditorScript>("editor").then(use, (error: Error) => {
    status.textContent = error.message;
  });
}

function markOutdated(): void {
  withEditor((editor) => runner.markOutdated(editor));
}

/** Calls `use`, and tells whether storage let it finish. If not, the reader is warned. */
function tryStorage(use: () => void): boolean {
  try {
    use();
    return true;
  } catch {
    warning.hidden = false;
    return false;
  }
}

function saveEdit(cell: CellView): void {
  const i = cells.indexOf(cell);
  const isSaved = tryStorage(() => {
    edits[i] = store.save(cell.original, cell.source, edits[i]);
  });
  if (isSaved) unsaved.delete(cell);
  else unsaved.add(cell);
  cell.markUpdated(false);
  markOutdated();
}

function orphanNotice(edit: Edit): HTMLElement {
  function discard(): void {
    const isGone = tryStorage(() => store.discard(edit));
    if (isGone) restore();
  }
  return element(
    "details",
    { className: "update" },
    element("summary", {}, "You edited a cell that this chapter no longer has. Your version:"),
    element("pre", { className: "code" }, edit.source),
    button("Delete it", discard),
  );
}

/** Shows what storage holds. */
function restore(): void {
  tryStorage(() => {
    const stored = store.read(originals);
    edits = stored.edits;
    orphans = stored.orphans;
  });
  const before = sourcesOf(cells);
  for (const [i, cell] of cells.entries()) {
    if (!unsaved.has(cell)) restoreCell(cell, edits[i]);
  }
  kept.replaceChildren(...orphans.map(orphanNotice));
  if (cells.some(({ source }, i) => source !== before[i])) markOutdated();
}

function restoreCell(cell: CellView, edit: Edit | undefined): void {
  const { source } = cell.original;
  cell.restore(edit?.source ?? source);
  const isOfOlderCode = edit !== undefined && edit.of.source !== source;
  cell.markUpdated(isOfOlderCode && edit.source !== source);
}

async function reset(): Promise<void> {
  await runner.stop();
  for (const cell of cells) cell.reset();
  markOutdated();
  status.textContent = "The saved outputs are back. Your edits are kept.";
}

function downloadNotebook(): void {
  const name = `my-${number}.ipynb`;
  download(name, withEdits(notebook, sourcesOf(cells), sourcesOf(orphans)));
  status.textContent = `To open ${name} in the lab, put it in notebooks/.`;
}

document.querySelector(".bar")!.append(
  button("Run All", () => runner.run()),
  stop,
  button("Reset", reset),
  button("Download", downloadNotebook),
  status,
  warning,
);
document.querySelector("main")!.prepend(kept);
if (diedRunning()) {
  const text = "This page was lost while a cell ran, most likely for lack of memory. " +
    "Your edits were saved, and nothing has been run since.";
  kept.before(element("p", { className: "warning", role: "alert" }, text));
}

tryStorage(() => store.probe());
restore();
addEventListener("storage", restore);
addEventListener("pageshow", ({ persisted }) => {
  if (persisted) restore();
});
addEventListener("beforeunload", (event) => {
  if (unsaved.size > 0) event.preventDefault();
});
