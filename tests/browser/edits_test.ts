/** Tests how a reader's edits are saved and found again. */
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Edits } from "../../lib/tools/site/browser/chapter/edits.ts";

function storage() {
  const items = new Map<string, string>();
  const store = {
    get length() {
      return items.size;
    },
    key: (i: number) => [...items.keys()][i],
    getItem: (key: string) => items.get(key) ?? null,
    setItem: (key: string, value: string) => void items.set(key, value),
    removeItem: (key: string) => void items.delete(key),
  };
  return { items, of: (chapter: string) => new Edits(chapter, () => store) };
}

const a = { id: "a", source: "1" }, b = { id: "b", source: "2" };

describe("saved edits", () => {
  /** Edits `a` and `b`, and gives what a later version of the chapter finds. */
  function after(cells: typeof a[]) {
    const store = storage().of("05");
    for (const cell of [a, b]) store.save(cell, `my ${cell.id}`, undefined);
    const { edits, orphans } = store.read(cells);
    return [edits.map((edit) => edit?.source), orphans.map((edit) => edit.source)];
  }

  it("follow a cell that has moved, has new code, or has a new id", () => {
    assertEquals(after([{ id: "c", source: "3" }, b, a]), [[undefined, "my b", "my a"], []]);
    assertEquals(after([{ ...a, source: "9" }, { ...b, id: "c" }]), [["my a", "my b"], []]);
    assertEquals(after([{ ...a, id: "b" }, { ...b, id: "a" }]), [["my a", "my b"], []]);
  });

  it("outlive their cell", () => assertEquals(after([b]), [["my b"], ["my a"]]));

  it("are one for each cell, may be empty, and go when the code is the course's again", () => {
    const { items, of } = storage(), store = of("05"), updated = { ...a, source: "9" };
    const edit = store.save(updated, "", store.save(a, "mine", undefined));
    assertEquals([store.read([updated]).edits[0]?.source, items.size], ["", 1]);
    store.save(updated, "9", edit);
    assertEquals(items.size, 0);
  });

  it("belong to one chapter, and leave other entries alone", () => {
    const { items, of } = storage();
    items.set("floodsub-course/1/06/junk", "{");
    of("05").save(a, "mine", undefined);
    assertEquals([of("06").read([a]), items.size], [{ edits: [undefined], orphans: [] }, 2]);
  });
});
