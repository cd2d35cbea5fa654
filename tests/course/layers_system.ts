import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { dirname, join, relative, sep } from "node:path";
import { filesUnder } from "../../lib/tools/files.ts";
import { ROOT } from "../../lib/tools/paths.ts";

const LIB = join(ROOT, "lib"), files = filesUnder(LIB).filter((path) => path.endsWith(".ts"));
const folderOf = (path: string) => relative(LIB, path).split(sep)[0];
const importsOf = (path: string) =>
  [...Deno.readTextFileSync(path).matchAll(/^(?! +\*)(?:.* from|import) "(\.[^"]*)";$/gm)]
    .map(([, target]) => join(dirname(path), target));
const matching = (folder: string, pattern: RegExp) =>
  files.filter((path) => folderOf(path) === folder && pattern.test(Deno.readTextFileSync(path)));

describe("the lib's layers", () => {
  it("import only from those below them in the manual's table", () => {
    const table = Deno.readTextFileSync(join(LIB, "README.md")).split("## Architecture")[1];
    const layers = [...table.matchAll(/^\| \[?`(\w+)\/`/gm)].map(([, name]) => name);
    layers.splice(layers.indexOf("views"), 0, "mod.ts");
    assertEquals([...new Set(files.map(folderOf))].sort(), layers.toSorted());
    const upward = files.flatMap((path) =>
      importsOf(path)
        .filter((target) => !folderOf(target).startsWith("."))
        .filter((target) => layers.indexOf(folderOf(target)) < layers.indexOf(folderOf(path)))
        .map((target) => `${path} imports ${target}`)
    );
    assertEquals(upward, []);
  });

  it("have no files that import each other, even by way of others", () => {
    const left = new Map(files.map((path) => [path, importsOf(path)]));
    for (const _ of files) {
      for (const [path, imports] of left) {
        if (!imports.some((target) => left.has(target))) left.delete(path);
      }
    }
    for (const _ of files) {
      const imported = new Set([...left.values()].flat());
      for (const path of left.keys()) if (!imported.has(path)) left.delete(path);
    }
    assertEquals([...left.keys()], []);
  });

  it("keep the paper's models out of the engine, and argument checks out of the paper", () => {
    assertEquals(matching("engine", /floodnet|broadcastnet|f2b/i), []);
    assertEquals(matching("paper", /\bexpect[A-Z]|mismatch\(/), []);
  });
});
