/**
 * Checks the types of the examples in doc comments and READMEs, and runs them. `deno test --doc`
 * would load the lib anew for each, which takes longer than the examples do.
 */
import { existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { filesUnder, withTempDir } from "../files.ts";
import { ROOT } from "../paths.ts";
import { namesIn } from "../site/browser/editor/names.ts";
import { denoTestJob } from "./deno_test.ts";
import type { Job } from "./jobs.ts";
import type { TestResult } from "./results.ts";

const TITLE = "examples in the documentation";
const READMES = ["README.md", "notebooks/README.md", "tests/README.md", "data/README.md"];

/** A block of TypeScript. Its margin is " * " in a comment, and blank in Markdown. */
const BLOCK = /^(?<margin> *(?:\* )?)```(?:ts|typescript)\r?\n(?<code>[^]*?)^\k<margin>```/gm;
const EXPORT = /^export (?:async )?(?:function\*?|const|class|interface|type|\* as) (\w+)/gm;
const EXPORT_LIST = /^export (?:type )?\{([^}]*)\}/gm;
const LAST_WORD_OF_ITEM = /\w+(?=\s*(?:,|$))/g;
const RELATIVE_IMPORT = /(?<=\bfrom )"(\.[^"]*)"/g;

/** An example, as a module that runs from any folder. */
interface Example {
  /** The file and the line, as in "lib/paper/f2b.ts:12". */
  place: string;
  module: string;
}

export const examplesJob: Job = { title: TITLE, run: () => withTempDir(runExamples) };

async function runExamples(folder: string): Promise<TestResult[]> {
  const examples = documentedFiles().flatMap(examplesIn);
  const tests: string[] = [];
  for (const { place, module } of examples) {
    const fileName = `${place.replace(/\W/g, "_")}.ts`;
    await Deno.writeTextFile(join(folder, fileName), module);
    tests.push(`Deno.test(${JSON.stringify(place)}, async () => {`);
    tests.push(`  await import("./${fileName}");`);
    tests.push("});");
  }
  const testFile = join(folder, "examples_test.ts");
  await Deno.writeTextFile(testFile, tests.join("\n"));
  return denoTestJob(TITLE, ["-A", "--config", join(ROOT, "deno.json"), testFile]).run();
}

function documentedFiles(): string[] {
  const inLib = filesUnder(join(ROOT, "lib")).filter((path) => /\.(ts|md)$/.test(path));
  const readmes = READMES.map((path) => join(ROOT, path)).filter((path) => existsSync(path));
  return [...inLib, ...readmes];
}

function examplesIn(path: string): Example[] {
  const text = readFileSync(path, "utf8");
  const url = pathToFileURL(path);
  const exported = path.endsWith(".ts") ? exportedNames(text) : [];
  return [...text.matchAll(BLOCK)].map((block) => {
    const { margin, code } = block.groups!;
    const lines = code.split("\n").map((line) => line.slice(margin.length));
    const lineNumber = text.slice(0, block.index).split("\n").length;
    return {
      place: `${relative(ROOT, path)}:${lineNumber}`,
      module: asModule(lines.join("\n"), url, exported),
    };
  });
}

function exportedNames(source: string): string[] {
  const declared = [...source.matchAll(EXPORT)].map(([, name]) => name);
  const lists = [...source.matchAll(EXPORT_LIST)].map(([, list]) => list);
  const listed = lists.flatMap((list) => list.match(LAST_WORD_OF_ITEM) ?? []);
  return [...new Set([...declared, ...listed])];
}

/** As under `deno test --doc`, an example may use what its file exports without importing it. */
function asModule(code: string, file: URL, exported: readonly string[]): string {
  const { declared } = namesIn(code, true);
  const implied = exported.filter((name) => !declared.includes(name));
  const resolved = code.replace(RELATIVE_IMPORT, (_, path) => JSON.stringify(new URL(path, file)));
  if (implied.length === 0) return `${resolved}\nexport {};\n`;
  return `${resolved}\nimport { ${implied.join(", ")} } from ${JSON.stringify(file)};\n`;
}
