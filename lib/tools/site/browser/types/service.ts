/** TypeScript's language service, for the last of some cells. */
import ts from "typescript";

/** A cell's code, with the values and types that it declares. */
export interface CellCode {
  readonly source: string;
  readonly declared: readonly string[];
}

export interface Help {
  readonly signature: string;
  readonly documentation: string;
}

/** Places are offsets into the last cell. */
export interface Service {
  errors(cells: CellCode[]): { from: number; to: number; message: string; severity: "error" }[];
  completions(cells: CellCode[], at: number): { label: string; boost: number }[];
  detail(cells: CellCode[], at: number, name: string): Help | undefined;
  hover(cells: CellCode[], at: number): Help | undefined;
}

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  allowImportingTsExtensions: true,
  noEmit: true,
  lib: ["lib.esnext.d.ts", "lib.webworker.d.ts"],
  paths: { "*": ["/packages/*/mod.ts", "/packages/*/mod.d.ts"] },
};

/** A cell may leave a type unsaid, and may assign to another cell's variable. */
const isAllowed = ({ code }: ts.Diagnostic): boolean =>
  code >= 7000 && code < 7060 || code === 2632;

const pathOf = (cell: number): string => `/notebooks/${cell}.ts`;

/** A line that makes a module of a cell: it exports its own names, and imports those above it. */
function preamble(cells: readonly CellCode[], cell: number): string {
  const owners = new Map(
    cells.slice(0, cell + 1).flatMap(({ declared }, i) => declared.map((name) => [name, i])),
  );
  const lines = [...owners].map(([name, owner]) =>
    owner === cell ? `export { ${name} };` : `import { ${name} } from "./${owner}.ts";`
  );
  return `export {}; declare const Deno: any; ${lines.join(" ")}\n`;
}

function helpOf(found: ts.QuickInfo | ts.CompletionEntryDetails | undefined): Help | undefined {
  return found && {
    signature: ts.displayPartsToString(found.displayParts).replace(/^\(alias\) |\nimport .*$/g, ""),
    documentation: ts.displayPartsToString(found.documentation).replace(/```[^]*?```/g, "").trim(),
  };
}

/** `given` has the text of the lib, of the packages and of TypeScript's own declarations, by path. */
export function createService(given: Readonly<Record<string, string>>): Service {
  const files = new Map(Object.entries(given));
  let current = pathOf(0);
  let offset = 0;
  const service = ts.createLanguageService({
    getCompilationSettings: () => OPTIONS,
    getCurrentDirectory: () => "/",
    getDefaultLibFileName: () => "/typescript/lib.d.ts",
    getScriptFileNames: () => [current],
    getScriptVersion: (path) => path in given ? "" : files.get(path) ?? "",
    getScriptSnapshot: (path) =>
      files.has(path) ? ts.ScriptSnapshot.fromString(files.get(path)!) : undefined,
    fileExists: (path) => files.has(path),
    readFile: (path) => files.get(path),
  });
  function open(cells: readonly CellCode[]): void {
    for (const [i, { source }] of cells.entries()) {
      const first = preamble(cells, i);
      current = pathOf(i);
      offset = first.length;
      files.set(current, first + source);
    }
  }
  return {
    errors(cells) {
      open(cells);
      return [
        ...service.getSyntacticDiagnostics(current),
        ...service.getSemanticDiagnostics(current),
      ]
        .filter((found) => found.start! >= offset && !isAllowed(found))
        .map(({ start, length, messageText }) => ({
          from: start! - offset,
          to: start! - offset + length!,
          message: ts.flattenDiagnosticMessageText(messageText, "\n"),
          severity: "error",
        }));
    },
    completions(cells, at) {
      open(cells);
      return (service.getCompletionsAtPosition(current, at + offset, {})?.entries ?? [])
        .filter(({ kind }) => kind !== ts.ScriptElementKind.warning)
        .map(({ name, sortText }) => ({ label: name, boost: -(parseInt(sortText) || 0) }));
    },
    detail(cells, at, name) {
      open(cells);
      const none = undefined;
      return helpOf(
        service.getCompletionEntryDetails(current, at + offset, name, {}, none, {}, none),
      );
    },
    hover(cells, at) {
      open(cells);
      return helpOf(service.getQuickInfoAtPosition(current, at + offset));
    },
  };
}
