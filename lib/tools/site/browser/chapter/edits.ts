/**
 * A reader's edits to one chapter, in the browser's storage. Each has a key of its own, so that two
 * tabs do not overwrite each other. The key holds the cell's id and the code that was edited.
 */

/** A code cell as the course has it. */
export interface OriginalCell {
  readonly id: string;
  readonly source: string;
}

export interface Edit {
  readonly key: string;
  readonly of: OriginalCell;
  readonly source: string;
}

type Store = Pick<Storage, "length" | "key" | "getItem" | "setItem" | "removeItem">;

/** Signs that an edit belongs to a cell, the surest first. An update may change its id or its code. */
const SIGNS: readonly ((a: OriginalCell, b: OriginalCell) => boolean)[] = [
  (a, b) => a.id === b.id && a.source === b.source,
  (a, b) => a.source === b.source,
  (a, b) => a.id === b.id,
];

/** Every method throws if storage is unavailable or full. */
export class Edits {
  readonly #prefix: string;
  readonly #store: () => Store;

  constructor(chapter: string, store: () => Store) {
    this.#prefix = `floodsub-course/1/${chapter}/`;
    this.#store = store;
  }

  /** Makes sure that something can be saved. */
  probe(): void {
    this.#store().setItem(this.#prefix, "");
    this.#store().removeItem(this.#prefix);
  }

  /** The edit of each of `cells`, if any, and the edits of cells that the chapter no longer has. */
  read(cells: readonly OriginalCell[]): { edits: (Edit | undefined)[]; orphans: Edit[] } {
    const unclaimed = new Set(this.#all());
    const edits: (Edit | undefined)[] = [];
    for (const fits of SIGNS) {
      for (const [i, cell] of cells.entries()) {
        edits[i] ??= [...unclaimed].find((edit) => fits(edit.of, cell));
        unclaimed.delete(edits[i]!);
      }
    }
    return { edits, orphans: [...unclaimed] };
  }

  /** Saves `source` as the text of `cell`, in the place of `previous`. */
  save(cell: OriginalCell, source: string, previous: Edit | undefined): Edit | undefined {
    const key = this.#prefix + JSON.stringify([cell.id, cell.source]);
    const edit = source === cell.source ? undefined : { key, of: cell, source };
    if (edit) this.#store().setItem(key, source);
    if (previous && previous.key !== edit?.key) this.discard(previous);
    return edit;
  }

  discard({ key }: Edit): void {
    this.#store().removeItem(key);
  }

  #all(): Edit[] {
    const store = this.#store();
    const keys = Array.from({ length: store.length }, (_, i) => store.key(i) ?? "").sort();
    return keys.filter((key) => key.startsWith(this.#prefix)).flatMap((key) => {
      try {
        const [id, source] = JSON.parse(key.slice(this.#prefix.length));
        return [{ key, of: { id, source }, source: store.getItem(key)! }];
      } catch {
        return []; // It is no edit, and is left as it is.
      }
    });
  }
}
