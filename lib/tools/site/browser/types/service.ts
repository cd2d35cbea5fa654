/** Asks TypeScript about a cell: its errors, what may be typed next, and what a name means. */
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

export interface TypeProblem {
  readonly from: number;
  readonly to: number;
  readonly message: string;
  readonly severity: "error";
}

/** Something that may be typed next. A greater `boost` puts it higher in the list. */
export interface Suggestion {
  readonly label: string;
  readonly boost: number;
}

/** Each question is about the last of `cells`, and places are offsets into it. */
export interface Service {
  errors(cells: CellCode[]): TypeProblem[];
  completions(cells: CellCode[], at: number): Suggestion[];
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
function isAllowed({ code }: ts.Diagnostic): boolean {
  const isImplicitAny = code >= 7000 && code < 7060;
  const assignsToImport = code === 2632;
  return isImplicitAny || assignsToImport;
}

/**
 * Whether a completion is of use. TypeScript also lists mere guesses, as warnings, and fields of
 * the type `never`, which is how a rule's `action` has the fields of other rules.
 */
function isUseful({ kind, symbol }: ts.CompletionEntry, checker: ts.TypeChecker): boolean {
  if (kind === ts.ScriptElementKind.warning) return false;
  if (kind !== ts.ScriptElementKind.memberVariableElement || !symbol) return true;
  return checker.getTypeOfSymbol(symbol) !== checker.getNeverType();
}

const pathOf = (cell: number): string => `/notebooks/${cell}.ts`;

/** A line that makes a module of a cell: it exports its own names, and imports those above it. */
function preamble(cells: readonly CellCode[], cell: number): string {
  const owners = new Map<string, number>();
  for (const [i, { declared }] of cells.slice(0, cell + 1).entries()) {
    for (const name of declared) owners.set(name, i);
  }
  const lines = [...owners].map(([name, owner]) =>
    owner === cell ? `export { ${name} };` : `import { ${name} } from "./${owner}.ts";`
  );
  return `export {}; declare const Deno: any; ${lines.join(" ")}\n`;
}

function helpOf(found: ts.QuickInfo | ts.CompletionEntryDetails | undefined): Help | undefined {
  if (!found) return undefined;
  const importNotes = /^\(alias\) |\nimport .*$/g;
  const examples = /```[^]*?```/g;
  return {
    signature: ts.displayPartsToString(found.displayParts).replace(importNotes, ""),
    documentation: ts.displayPartsToString(found.documentation).replace(examples, "").trim(),
  };
}

/** `given` has the text of the lib, of the packages and of TypeScript's own declarations, by path. */
export function createService(given: Readonly<Record<string, string>>): Service {
  const files = new Map(Object.entries(given));
  let current = pathOf(0);
  /** The length of the current file's preamble. */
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
      const diagnostics = [
        ...service.getSyntacticDiagnostics(current),
        ...service.getSemanticDiagnostics(current),
      ];
      return diagnostics.filter((found) => found.start! >= offset && !isAllowed(found))
        .map(({ start, length, messageText }) => ({
          from: start! - offset,
          to: start! - offset + length!,
          message: ts.flattenDiagnosticMessageText(messageText, "\n"),
          severity: "error",
        }));
    },
    completions(cells, at) {
      open(cells);
      const found = service.getCompletionsAtPosition(current, at + offset, { includeSymbol: true });
      const checker = service.getProgram()!.getTypeChecker();
      return (found?.entries ?? []).filter((entry) => isUseful(entry, checker))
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
