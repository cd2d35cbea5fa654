/** A code cell on the page: its code or an editor, its buttons, and its outputs. */
import { button, element } from "../dom.ts";
import type { Editor, EditorScript, TextRange } from "../editor/main.ts";
import type { LiveOutput } from "../kernel/messages.ts";
import type { OriginalCell } from "./edits.ts";
import { append } from "./outputs.ts";

/** What a cell asks of its chapter. */
export interface CellOwner {
  /** Calls `use` once the editor's script has loaded, or tells the reader why it has not. */
  withEditor(use: (script: EditorScript) => void): void;
  sourcesAbove(cell: CellView): string[];
  edited(cell: CellView): void;
  run(cell: CellView): void;
}

/** The part of the text of `block` that the reader has dragged over, if any. */
function selectionIn(block: HTMLElement): TextRange | undefined {
  const selection = getSelection();
  if (!selection || selection.isCollapsed) return;
  const selected = selection.getRangeAt(0);
  const before = new Range();
  before.setStart(block, 0);
  before.setEnd(selected.startContainer, selected.startOffset);
  const anchor = String(before).length;
  return { anchor, head: anchor + String(selected).length };
}

const UPDATED = "The course has changed this cell since you edited it. It now has:";

export class CellView {
  /** The code as it is now. */
  source: string;
  /** The code that gave the outputs, and whether it ran to its end. At first, the saved code. */
  shown: { signature?: string; isWhole: boolean } = { isWhole: true };
  readonly #owner: CellOwner;
  readonly #root: HTMLElement;
  readonly #outputs: HTMLElement;
  readonly #saved: Node[];
  readonly #status = element("span", { className: "status", role: "status" });
  readonly #outdated = element("span", { className: "mark", hidden: true }, "Outdated output");
  readonly #revert = button("Revert", () => this.#revertEdit());
  readonly #update = element("details", { className: "update", hidden: true });
  #code: HTMLElement;
  #editor: Editor | undefined;
  /** The edit that has just been reverted. */
  #reverted: string | undefined;
  /** Whether the outputs are those of an earlier run, to be dropped when this one has any. */
  #isReplacing = false;
  #wasUnfolded = false;

  constructor(root: HTMLElement, readonly original: OriginalCell, owner: CellOwner) {
    this.#root = root;
    this.#owner = owner;
    this.source = original.source;
    this.#outputs = root.querySelector(".outputs")!;
    this.#saved = [...this.#outputs.childNodes];
    this.#code = this.#clickable(root.querySelector("pre.code")!);
    this.#revert.hidden = true;
    const run = button("Run", () => owner.run(this));
    run.title = "Shift+Enter";
    const tools = [this.#status, this.#outdated, this.#revert, run];
    this.#outputs.before(element("div", { className: "tools" }, ...tools), this.#update);
  }

  /** Shows code that was saved earlier, or in another tab. */
  restore(source: string): void {
    if (source === this.source) return;
    this.#setSource(source);
    if (this.#editor) return this.#editor.replace(source);
    this.#showCode(source);
    this.#owner.withEditor(({ highlight }) => {
      if (this.#editor) return;
      this.#showCode(element("code", { innerHTML: highlight(this.source) }));
    });
    this.#root.querySelector("details.source")?.setAttribute("open", "");
  }

  /** Says, or stops saying, that the course has changed this cell since it was edited. */
  markUpdated(isUpdated: boolean): void {
    this.#update.hidden = !isUpdated;
    this.#update.replaceChildren();
    if (!isUpdated) return;
    this.#update.append(
      element("summary", {}, UPDATED),
      element("pre", { className: "code" }, this.original.source),
    );
  }

  markOutdated(isOutdated: boolean): void {
    this.#outdated.hidden = !isOutdated || !this.#outputs.firstElementChild;
    this.#root.classList.toggle("outdated", isOutdated);
  }

  set status(text: string) {
    this.#status.textContent = text;
  }

  /** Starts a run that gives the cell new outputs. */
  begin(): void {
    this.#isReplacing = true;
    this.#wasUnfolded = this.#outputs.querySelector(".course-fold[open]") !== null;
  }

  show(output: LiveOutput, { highlight }: EditorScript): void {
    this.settle();
    append(this.#outputs, output, highlight);
    if (this.#wasUnfolded) this.#outputs.querySelector(".course-fold")?.setAttribute("open", "");
  }

  /** Drops the outputs from before `begin`, if they are still there. */
  settle(): void {
    if (this.#isReplacing) this.#outputs.replaceChildren();
    this.#isReplacing = false;
  }

  /** Goes back to the saved outputs. */
  reset(): void {
    this.#outputs.replaceChildren(...this.#saved);
    this.shown = { isWhole: true };
    this.status = "";
    this.#isReplacing = false;
  }

  reveal(): void {
    this.#outputs.scrollIntoView({ block: "center" });
  }

  #setSource(source: string): void {
    this.source = source;
    this.#reverted = undefined;
    this.#revert.textContent = "Revert";
    this.#revert.hidden = source === this.original.source;
    this.#root.classList.toggle("edited", !this.#revert.hidden);
  }

  #showCode(content: HTMLElement | string): void {
    const block = this.#clickable(element("pre", { className: "code" }, content));
    this.#code.replaceWith(block);
    this.#code = block;
  }

  #clickable(block: HTMLElement): HTMLElement {
    block.tabIndex = 0;
    block.title = "Click, or press Enter, to edit";
    block.onclick = ({ x, y }) => {
      const selected = selectionIn(block);
      this.#edit((editor) => editor.focus(selected ?? { x, y }));
    };
    block.onkeydown = (event) => {
      // While the editor loads, a space would scroll the page.
      if (event.key === " ") event.preventDefault();
      if (event.key !== "Enter") return;
      event.preventDefault();
      if (event.shiftKey) this.#owner.run(this);
      else this.#edit((editor) => editor.focus());
    };
    return block;
  }

  /** Opens the editor, unless it is open, and hands it to `then`. */
  #edit(then: (editor: Editor) => void): void {
    const loading = "Loading the editor…";
    if (!this.#editor) this.status = loading;
    this.#owner.withEditor(({ openEditor }) => {
      if (this.#status.textContent === loading) this.status = "";
      this.#editor ??= openEditor(this.#code, this.source, {
        above: () => this.#owner.sourcesAbove(this),
        run: () => this.#owner.run(this),
        changed: (source) => {
          if (source === this.source) return;
          this.#setSource(source);
          this.status = "";
          this.#owner.edited(this);
        },
      });
      then(this.#editor);
    });
  }

  /** Reverts the edit, or if that has just been done, brings it back. */
  #revertEdit(): void {
    this.#edit((editor) => {
      const edit = this.source;
      editor.replace(this.#reverted ?? this.original.source);
      editor.focus();
      if (this.source !== this.original.source) return;
      this.#reverted = edit;
      this.#revert.textContent = "Undo";
      this.#revert.hidden = false;
    });
  }
}
