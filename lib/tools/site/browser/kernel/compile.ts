/**
 * Turns a cell into JavaScript that acts as the cell does on Deno's kernel: its top-level names
 * become globals that may be declared again, and its last expression is its value.
 */
import {
  type AnyNode,
  type ImportDeclaration,
  type Node,
  parse,
  type Program,
  type VariableDeclaration,
} from "acorn";
import { full } from "acorn-walk";
import { transform } from "sucrase";

/** What compiled code calls, as the global `$cell`. */
export interface Runtime {
  declare(values: Record<string, unknown>, writable: boolean): void;
  import(specifier: string): Promise<unknown>;
}

/** Scripts to evaluate in turn. In both, each statement is on the line that it has in the cell. */
export interface Compiled {
  /** Declares the cell's functions, which its other statements may use from any line. */
  readonly hoisted: string;
  /** Gives a promise of the cell's value, in a list so that a promise stays one. */
  readonly body: string;
}

/** JavaScript, and its syntax. */
interface Parsed {
  readonly code: string;
  readonly tree: Program;
}

/** Gives the code of a part of the syntax. */
type TextOf = (part: Node) => string;

function toJavaScript(source: string): Parsed {
  const { code } = transform(source, {
    transforms: ["typescript"],
    keepUnusedImports: true,
    disableESTransforms: true,
  });
  const tree = parse(code, { ecmaVersion: "latest", sourceType: "module", locations: true });
  return { code, tree };
}

/** A cell that is all in braces is an object if it can be, and otherwise a block. */
function read(source: string): Parsed {
  try {
    if (/^\s*\{[^]*\}\s*$/.test(source)) return toJavaScript(`(${source})`);
  } catch { /* It is a block. */ }
  return toJavaScript(source);
}

function namesIn(pattern: AnyNode | null): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap((p) => namesIn(p.type === "Property" ? p.value : p));
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "RestElement":
      return namesIn(pattern.argument);
    default:
      return [];
  }
}

/** Runs a declaration in a block of its own, and makes global constants of its `names`. */
function asConstants(declaration: string, names: string[]): string {
  return `{${declaration}; $cell.declare({${names}}, false)}`;
}

function rewriteImport(node: ImportDeclaration, text: TextOf): string {
  const fields = node.specifiers.map((specifier) => {
    const { name } = specifier.local;
    if (specifier.type === "ImportNamespaceSpecifier") return `${name}: $module`;
    if (specifier.type === "ImportDefaultSpecifier") return `${name}: $module["default"]`;
    const exported = text(specifier.imported).replace(/^["']|["']$/g, "");
    return `${name}: $module[${JSON.stringify(exported)}]`;
  });
  return asConstants(`const $module = await $cell.import(${text(node.source)})`, fields);
}

function rewriteVariables(node: VariableDeclaration, text: TextOf): string {
  if (node.kind.includes("using")) return text(node);
  const statements = node.declarations.map((declarator) => {
    const names = namesIn(declarator.id);
    if (node.kind === "const") return asConstants(`const ${text(declarator)}`, names);
    const empty = names.map((name) => `${name}: undefined`);
    return `$cell.declare({${empty}}, true); (${text(declarator)});`;
  });
  return statements.join(" ");
}

/** The code of a top-level statement. */
function rewrite(node: AnyNode, text: TextOf): string {
  switch (node.type) {
    case "ImportDeclaration":
      return rewriteImport(node, text);
    case "VariableDeclaration":
      return rewriteVariables(node, text);
    case "ClassDeclaration":
      return asConstants(text(node), namesIn(node.id));
    case "FunctionDeclaration":
      return `$cell.declare({${namesIn(node.id)}: ${text(node)}}, true);`;
    default:
      return `${text(node)};`;
  }
}

/** The code with `$fetch(…)` for each `import(…)`. The two are as long, so the tree stays true. */
function withoutDynamicImports({ code, tree }: Parsed): string {
  let result = code;
  full(tree, ({ type, start }) => {
    if (type !== "ImportExpression") return;
    result = result.slice(0, start) + "$fetch" + result.slice(start + "import".length);
  });
  return result;
}

function withoutExport(node: AnyNode): AnyNode[] {
  if (node.type !== "ExportNamedDeclaration") return [node];
  return node.declaration ? [node.declaration] : [];
}

/** A script with the code of each of `statements`, on the line that it has in the cell. */
function scriptOf(statements: AnyNode[], codeOf: (node: AnyNode) => string): string {
  let script = '"use strict"; const $fetch = $cell.import; ';
  for (const node of statements) {
    const linesToSkip = node.loc!.start.line - script.split("\n").length;
    script += "\n".repeat(Math.max(0, linesToSkip)) + codeOf(node);
  }
  return script;
}

/** Throws a `SyntaxError` that names the line. */
export function compile(source: string): Compiled {
  const parsed = read(source);
  const code = withoutDynamicImports(parsed);
  const text: TextOf = ({ start, end }) => code.slice(start, end);
  const statements = parsed.tree.body.flatMap(withoutExport);
  const last = statements.findLast(({ type }) => !/Declaration|Empty/.test(type));
  function codeOf(node: AnyNode): string {
    const givesValue = node === last && node.type === "ExpressionStatement";
    return givesValue ? `$value = (${text(node.expression)});` : rewrite(node, text);
  }
  const functions = statements.filter(({ type }) => type === "FunctionDeclaration");
  const others = statements.filter(({ type }) => type !== "FunctionDeclaration");
  return {
    hoisted: scriptOf(functions, codeOf),
    body: `"use strict"; (async ($value) => {${scriptOf(others, codeOf)}\nreturn [$value]})()`,
  };
}
