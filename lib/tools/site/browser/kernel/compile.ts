/**
 * Turns a cell into JavaScript that acts as the cell does on Deno's kernel: its top-level names
 * become globals that may be declared again, and its last expression is its value.
 */
import { type AnyNode, type Node, parse, type Program } from "acorn";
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

function toJavaScript(source: string): [code: string, tree: Program] {
  const { code } = transform(source, {
    transforms: ["typescript"],
    keepUnusedImports: true,
    disableESTransforms: true,
  });
  return [code, parse(code, { ecmaVersion: "latest", sourceType: "module", locations: true })];
}

/** A cell that is all in braces is an object if it can be, and otherwise a block. */
function read(source: string): [code: string, tree: Program] {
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

/** The code of a top-level statement. `text` gives the code of any of its parts. */
function rewrite(node: AnyNode, text: (part: Node) => string): string {
  const constants = (declaration: string, names: string[]): string =>
    `{${declaration}; $cell.declare({${names}}, false)}`;
  switch (node.type) {
    case "ImportDeclaration": {
      const bound = node.specifiers.map((part) =>
        part.type === "ImportNamespaceSpecifier"
          ? `${part.local.name}: $module`
          : `${part.local.name}: $module[${
            part.type === "ImportSpecifier"
              ? JSON.stringify(text(part.imported).replace(/^["']|["']$/g, ""))
              : '"default"'
          }]`
      );
      return `{const $module = await $cell.import(${text(node.source)}); ` +
        `$cell.declare({${bound}}, false)}`;
    }
    case "VariableDeclaration":
      if (node.kind.includes("using")) return text(node);
      return node.declarations.map((part) => {
        const names = namesIn(part.id);
        if (node.kind === "const") return constants(`const ${text(part)}`, names);
        const empty = names.map((name) => `${name}: undefined`);
        return `$cell.declare({${empty}}, true); (${text(part)});`;
      }).join(" ");
    case "ClassDeclaration":
      return constants(text(node), namesIn(node.id));
    case "FunctionDeclaration":
      return `$cell.declare({${namesIn(node.id)}: ${text(node)}}, true);`;
    default:
      return `${text(node)};`;
  }
}

/** Throws a `SyntaxError` that names the line. */
export function compile(source: string): Compiled {
  const [written, tree] = read(source);
  let code = written;
  full(tree, ({ type, start }) => {
    // `$fetch` is as long as `import`, so the places in the tree stay true.
    if (type === "ImportExpression") code = `${code.slice(0, start)}$fetch${code.slice(start + 6)}`;
  });
  const text = ({ start, end }: Node): string => code.slice(start, end);
  const statements = tree.body.flatMap((node): AnyNode[] =>
    node.type === "ExportNamedDeclaration" ? node.declaration ? [node.declaration] : [] : [node]
  );
  const last = statements.findLast(({ type }) => !/Declaration|Empty/.test(type));
  const program = (hoisted: boolean): string =>
    statements.filter(({ type }) => (type === "FunctionDeclaration") === hoisted).reduce(
      (before, node) =>
        before + "\n".repeat(Math.max(0, node.loc!.start.line - before.split("\n").length)) +
        (node === last && node.type === "ExpressionStatement"
          ? `$value = (${text(node.expression)});`
          : rewrite(node, text)),
      '"use strict"; const $fetch = $cell.import; ',
    );
  return {
    hoisted: program(true),
    body: `"use strict"; (async ($value) => {${program(false)}\nreturn [$value]})()`,
  };
}
