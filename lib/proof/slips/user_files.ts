/** Reads the user's files for their helpers, since a module's names cannot be looked up at run time. */
import { type AnyNode, parse, type Program } from "acorn";
import { analyze, type Definition } from "eslint-scope";
import { type Transform, transform } from "sucrase";
import { importedFile, readText } from "../../base/host.ts";
import { literalsIn } from "./syntax.ts";

/** What some files hold, with the user's files that they import. */
export interface UserFiles {
  /** False if some of the user's code is in no file, as a cell is. */
  readonly holdAllCode: boolean;
  /** Every number and short string. */
  readonly literals: unknown[];
  /** For each name, its declarations: the source of a function or of plain data, or else undefined. */
  readonly declared: Map<string, (string | undefined)[]>;
}

const RELATIVE_MODULE = /^\.\.?\/.*\.[cm]?[jt]sx?$/;
const NAMESPACE = /^\s*(export\s+)?(namespace|module)\s+[\w$.]+\s*\{/m;
const LONGEST_LITERAL = 40;

function toJavaScript(path: string, text: string): string {
  const transforms: Transform[] = [];
  if (/\.[cm]?tsx?$/.test(path)) transforms.push("typescript");
  if (/\.[jt]sx$/.test(path)) transforms.push("jsx");
  // Sucrase would drop a namespace, and the helpers in it would go unchecked.
  if (NAMESPACE.test(text)) throw new SyntaxError("A namespace is not supported.");
  return transform(text, { transforms, disableESTransforms: true }).code;
}

function readModule(path: string): { code: string; tree: Program } {
  try {
    const code = toJavaScript(path, readText(path));
    const tree = parse(code, { ecmaVersion: "latest", sourceType: "module", ranges: true });
    return { code, tree };
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new Error(`Its helpers may be in ${path}, which cannot be read: ${reason}`, { cause });
  }
}

/** The source of -3 has only the literal 3. */
function withNegative(literal: unknown): unknown[] {
  return typeof literal === "number" ? [literal, -literal] : [literal];
}

/** Whether evaluating `node` runs none of the user's code. */
function isInert(node: AnyNode | null | undefined): boolean {
  if (node?.type === "ArrayExpression") return node.elements.every(isInert);
  if (node?.type === "ObjectExpression") return node.properties.every(isInert);
  if (node?.type === "Property") {
    return !node.computed && node.kind === "init" && isInert(node.value);
  }
  return /^Literal$|Function/.test(node?.type ?? "");
}

/** The code that gives a name its value, if the name is that of a function or a constant. */
function valueOf({ type, node, parent }: Definition): AnyNode | undefined {
  if (type === "FunctionName") return node as AnyNode;
  const isConstant = type === "Variable" && (parent as { kind: string }).kind === "const";
  if (!isConstant) return undefined;
  return node.id.type === "Identifier" ? node.init as AnyNode : undefined;
}

function declarationsIn(code: string, tree: Program): { name: string; source?: string }[] {
  const { scopes } = analyze(tree as never, { ecmaVersion: 2022, sourceType: "module" });
  const declarations = [];
  for (const { name, defs } of scopes.flatMap(({ variables }) => variables)) {
    for (const definition of defs.filter(({ type }) => type !== "ImportBinding")) {
      const value = valueOf(definition);
      const source = value && isInert(value) ? code.slice(value.start, value.end) : undefined;
      declarations.push({ name, source });
    }
  }
  return declarations;
}

/** `paths` has null for code that is in no file. Throws if a file cannot be read. */
export function readUserFiles(paths: readonly (string | null)[]): UserFiles {
  const queue = new Set(paths.filter((path) => path !== null));
  const found: UserFiles = {
    holdAllCode: queue.size > 0 && !paths.includes(null),
    literals: [],
    declared: new Map(),
  };
  for (const path of queue) {
    const { code, tree } = readModule(path);
    for (const literal of literalsIn(tree).flatMap(withNegative)) {
      const text = String(literal);
      if (text.length <= LONGEST_LITERAL) found.literals.push(literal);
      const imported = RELATIVE_MODULE.test(text) ? importedFile(text, path) : undefined;
      if (imported) queue.add(imported);
    }
    for (const { name, source } of declarationsIn(code, tree)) {
      const earlier = found.declared.get(name) ?? [];
      found.declared.set(name, [...earlier, source]);
    }
  }
  return found;
}
