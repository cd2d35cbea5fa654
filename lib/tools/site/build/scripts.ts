/** Makes the files in the site's scripts/. lib/tools/README.md says what each does. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { libSources, z3Binary } from "../../../base/host.ts";
import { filesUnder } from "../../files.ts";
import { ROOT } from "../../paths.ts";
import { mapInPool } from "../../task.ts";
import { bundle, licenses } from "./bundle.ts";

const { resolve } = createRequire(import.meta.url);

/** The text of the lib's files that a cell can reach, by path. */
function sources(): Record<string, string> {
  return Object.fromEntries(libSources("").filter(([path]) => !path.startsWith("tools/")));
}

/** What the editor's type checker reads, by the paths at which it looks. */
export function typeFiles(): Record<string, string> {
  const files: Record<string, string> = {};
  function addFolder(from: string, pattern: RegExp, to: string): void {
    for (const path of filesUnder(from)) {
      const name = basename(path);
      if (pattern.test(name)) files[to + name] = readFileSync(path, "utf8");
    }
  }
  for (const [path, text] of Object.entries(sources())) files[`/lib/${path}`] = text;
  addFolder(dirname(resolve("typescript")), /^lib\.(es|decorators|webworker\.d)/, "/typescript/");
  addFolder(join(ROOT, "tests", "std", "assert"), /\.ts$/, "/packages/@std/assert/");
  const fastCheck = resolve("fast-check").replace(/js$/, "d.ts");
  files["/packages/fast-check/mod.d.ts"] = readFileSync(fastCheck, "utf8");
  return files;
}

/** A script that hands `value` to the page, since a page that is a file cannot fetch data. */
function providing(name: string, value: object): string {
  return `globalThis.course.${name} = ${JSON.stringify(value)};\n`;
}

/** How to make each file in scripts/. */
const FILES: Record<string, () => Promise<string | Uint8Array>> = {
  "types.js": async () =>
    providing("types", { script: await bundle("types/main.ts", "--minify"), files: typeFiles() }),
  // Not minified: errors name functions, and the prover reads their text.
  "kernel.js": async () =>
    providing("kernel", {
      script: await bundle("kernel/main.ts", "--keep-names"),
      sources: sources(),
    }),
  // Some hosts refuse a file of Z3's full size, and some would unpack one whose name ends in .gz.
  "z3.wasm.gzip": () => Promise.resolve(gzipSync(z3Binary())),
  "chapter.js": () => bundle("chapter/main.ts", "--minify"),
  "editor.js": () => bundle("editor/main.ts", "--minify"),
  "search.js": () => bundle("search.ts", "--minify"),
  "LICENSES.txt": licenses,
  "playground.js": () => bundle("playground/main.ts", "--minify"),
};

/** The path in the site and the content of each script. */
export function scripts(): Promise<{ path: string; content: Uint8Array }[]> {
  return mapInPool(Object.entries(FILES), 2, async ([name, make]) => {
    const made = await make();
    const content = typeof made === "string" ? new TextEncoder().encode(made) : made;
    return { path: `scripts/${name}`, content };
  });
}
