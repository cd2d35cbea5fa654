/** The site's scripts. lib/tools/README.md says what each does. */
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

/** The lib's files that a cell can reach, by path. */
function sources(): [string, string][] {
  return libSources("").filter(([path]) => !path.startsWith("tools/"));
}

/** What the editor's type checker reads, by the paths at which it looks. */
export function typeFiles(): Record<string, string> {
  const from = (folder: string, pattern: RegExp, to: string): string[][] =>
    filesUnder(folder).filter((path) => pattern.test(basename(path)))
      .map((path) => [to + basename(path), readFileSync(path, "utf8")]);
  const fastCheck = resolve("fast-check").replace(/js$/, "d.ts");
  return Object.fromEntries([
    ...sources().map(([path, text]) => [`/lib/${path}`, text]),
    ...from(dirname(resolve("typescript")), /^lib\.(es|decorators|webworker\.d)/, "/typescript/"),
    ...from(join(ROOT, "tests", "std", "assert"), /\.ts$/, "/packages/@std/assert/"),
    ["/packages/fast-check/mod.d.ts", readFileSync(fastCheck, "utf8")],
  ]);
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
      sources: Object.fromEntries(sources()),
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
export function scripts(): Promise<[string, Uint8Array][]> {
  return mapInPool(Object.entries(FILES), 2, async ([name, make]) => {
    const made = await make();
    return [`scripts/${name}`, typeof made === "string" ? new TextEncoder().encode(made) : made];
  });
}
