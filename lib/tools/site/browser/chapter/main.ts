/** Brings a chapter's page to life. It runs nothing, and loads no other script, until asked. */
import { button, download, element } from "../dom.ts";
import type { EditorScript } from "../editor/main.ts";
import { load } from "../scripts.ts";
import { type CellOwner, CellView } from "./cell_view.ts";
import { diedRunning, noteRunning } from "./crash.ts";
import { type Edit, Edits } from "./edits.ts";
import { codeCellsOf, type Notebook, withEdits } from "./notebook.ts";
import { Runner } from "./runner.ts";

const carrier = document.querySelector<HTMLElement>("#notebook")!;
const number = carrier.dataset.number!;
const notebook: Notebook = JSON.parse(carrier.textContent);
const originals = codeCellsOf(notebook);
const store = new Edits(number, () => localStorage);
let edits: (Edit | undefined)[] = [];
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

/** Calls `use`, and tells whether storage let it finish. */
function storing(use: () => void): boolean {
  try {
    use();
    return true;
  } catch {
    return warning.hidden = false;
  }
}

const chapter: CellOwner = {
  withEditor: (use) =>
    load<EditorScript>("editor").then(use, (error: Error) => status.textContent = error.message),
  sourcesAbove: (cell) => cells.slice(0, cells.indexOf(cell)).map(({ source }) => source),
  run: (cell) => runner.run(cells.indexOf(cell)),
  edited(cell) {
    const i = cells.indexOf(cell);
    if (storing(() => edits[i] = store.save(cell.original, cell.source, edits[i]))) {
      unsaved.delete(cell);
    } else unsaved.add(cell);
    cell.markUpdated(false);
    markOutdated();
  },
};

const cells: CellView[] = [...document.querySelectorAll<HTMLElement>("main > .cell")]
  .map((root, i) => new CellView(root, originals[i], chapter));
const runner = new Runner(cells, (isBusy, text) => {
  stop.disabled = !isBusy;
  status.textContent = text;
  noteRunning(isBusy);
});
const markOutdated = (): void => chapter.withEditor((editor) => runner.mark(editor));

function orphanNotice(edit: Edit): HTMLElement {
  return element(
    "details",
    { className: "update" },
    element("summary", {}, "You edited a cell that this chapter no longer has. Your version:"),
    element("pre", { className: "code" }, edit.source),
    button("Delete it", () => storing(() => store.discard(edit)) && restore()),
  );
}

/** Shows what storage holds. */
function restore(): void {
  storing(() => ({ edits, orphans } = store.read(originals)));
  const before = cells.map(({ source }) => source);
  for (const [i, cell] of cells.entries()) {
    if (unsaved.has(cell)) continue;
    const { source, of } = edits[i] ?? { ...cell.original, of: cell.original };
    cell.restore(source);
    cell.markUpdated(of.source !== cell.original.source && source !== cell.original.source);
  }
  kept.replaceChildren(...orphans.map(orphanNotice));
  if (cells.some(({ source }, i) => source !== before[i])) markOutdated();
}

async function reset(): Promise<void> {
  await runner.stop();
  for (const cell of cells) cell.reset();
  markOutdated();
  status.textContent = "The saved outputs are back. Your edits are kept.";
}

function save(): void {
  const sources = (all: readonly { source: string }[]): string[] => all.map(({ source }) => source);
  download(`my-${number}.ipynb`, withEdits(notebook, sources(cells), sources(orphans)));
  status.textContent = `To open my-${number}.ipynb in the lab, put it in notebooks/.`;
}

const stop = Object.assign(button("Stop", () => runner.stop()), { disabled: true });
document.querySelector(".bar")!.append(
  button("Run All", () => runner.run()),
  stop,
  button("Reset", reset),
  button("Download", save),
  status,
  warning,
);
document.querySelector("main")!.prepend(kept);
if (diedRunning()) {
  const text = "This page was lost while a cell ran, most likely for lack of memory. " +
    "Your edits were saved, and nothing has been run since.";
  kept.before(element("p", { className: "warning", role: "alert" }, text));
}

storing(() => store.probe());
restore();
addEventListener("storage", restore);
addEventListener("pageshow", ({ persisted }) => persisted && restore());
addEventListener("beforeunload", (event) => unsaved.size > 0 && event.preventDefault());
