import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ROOT } from "../../lib/tools/paths.ts";
import { capture } from "../../lib/tools/process.ts";
import type { Unchecked } from "../support/errors.ts";

/** The doc comments of every symbol in `deno doc`'s output, by its name. */
function commentsIn(node: Unchecked, found = new Map<string, string>()): Map<string, string> {
  if (node?.name && node.declarations) {
    const comments = node.declarations.map(({ jsDoc }: Unchecked) => jsDoc?.doc ?? "");
    found.set(node.name, (found.get(node.name) ?? "") + comments.join());
  }
  if (typeof node === "object" && node) Object.values(node).forEach((x) => commentsIn(x, found));
  return found;
}

/** The names of a module's functions, also of those in its namespaces. A class is no function. */
function functionsIn(module: object): string[] {
  return Object.entries(module).flatMap(([name, value]) => {
    if (value[Symbol.toStringTag] === "Module") return functionsIn(value);
    return typeof value === "function" && !String(value).startsWith("class") ? [name] : [];
  });
}

describe("every exported function has an example", () => {
  for (const entry of ["lib/mod.ts", "lib/proof/mod.ts", "lib/libp2p/mod.ts"]) {
    it(`in ${entry}`, async () => {
      const { stdout } = await capture([Deno.execPath(), "doc", "--json", entry], { cwd: ROOT });
      const comments = commentsIn(JSON.parse(stdout));
      const names = functionsIn(await import(`../../${entry}`));
      assert(names.length > 0);
      assertEquals(names.filter((name) => !/```ts\n[^]*assert/.test(comments.get(name)!)), []);
    });
  }
});
