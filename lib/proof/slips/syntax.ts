/** Parses a function's source, and recognizes the pieces of syntax that the checks for slips look at. */
import { type AnyNode, type BinaryExpression, type Node, parse } from "acorn";
import { full } from "acorn-walk";
import { analyze, type Reference } from "eslint-scope";
import { shorten } from "../../base/text.ts";

/** The methods that compare their argument with each item of a list or a set. */
export const MEMBERSHIP_METHODS = ["includes", "indexOf", "has"];

/** A function or a method, in a program of its own. */
export interface Parsed {
  readonly tree: Node;
  readonly program: string;
}

/** Undefined for a function that is built in or bound, which has no source. */
export function parseFunction(f: unknown): Parsed | undefined {
  const source = Function.prototype.toString.call(f);
  const asFunction = `(${source})`;
  const asMethod = `({${source}})`;
  for (const program of [asFunction, asMethod]) {
    try {
      return { tree: parse(program, { ecmaVersion: "latest", ranges: true }), program };
    } catch { /* Try the next form. */ }
  }
  return undefined;
}

/** What the names in a parsed function refer to. */
export interface Variables {
  /** For each use of a name, by its node. */
  readonly references: ReadonlyMap<unknown, Reference>;
  /** The uses of names that the function does not declare. */
  readonly outsideUses: readonly { readonly name: string }[];
  /** The node of the function itself. */
  readonly outermost: unknown;
}

export function variablesIn(tree: Node): Variables {
  const { scopes } = analyze(tree as never, { ecmaVersion: 2022, sourceType: "module" });
  const [_global, _module, outermost] = scopes;
  const all = scopes.flatMap((scope) => scope.references);
  const references = new Map(all.map((reference) => [reference.identifier, reference]));
  const unresolved = [...references.values()].filter(({ resolved }) => !resolved);
  const outsideUses = unresolved.map(({ identifier }) => identifier);
  return { references, outsideUses, outermost: outermost?.block };
}

/** The names that a function takes from outside. */
export function outsideNames({ outsideUses }: Variables): string[] {
  return [...new Set(outsideUses.map(({ name }) => name))];
}

/** The values of the literals in `tree`, and the text with which each template starts. */
export function literalsIn(tree: Node): unknown[] {
  const literals: unknown[] = [];
  full(tree, (node) => {
    if (node.type === "Literal") literals.push(node.value);
    if (node.type === "TemplateLiteral") literals.push(node.quasis[0].value.cooked);
  });
  return literals;
}

/** The source of a node, as an error message shows it. */
export function quoted(program: string, { start, end }: Node): string {
  const oneLine = program.slice(start, end).replace(/\s+/g, " ");
  return `\`${shorten(oneLine, 80)}\``;
}

/** The parts of `node` that it takes for true or false. */
export function conditionsIn(node: AnyNode): AnyNode[] {
  if (node.type === "LogicalExpression") return node.operator === "??" ? [] : [node.left];
  if (node.type === "UnaryExpression") return node.operator === "!" ? [node.argument] : [];
  if (node.type === "SwitchCase") return [];
  return "test" in node && node.test ? [node.test] : [];
}

/** The `c` of `a && b || c`, or else `node` itself. */
export function lastOperand(node: AnyNode): AnyNode {
  return node.type === "LogicalExpression" ? lastOperand(node.right) : node;
}

export function isComparison(node: AnyNode): node is BinaryExpression {
  return node.type === "BinaryExpression" && ["===", "!==", "==", "!="].includes(node.operator);
}

export function isName(node: AnyNode, names: readonly string[]): boolean {
  return node.type === "Identifier" && names.includes(node.name);
}

/** The parts of `object.method(argument)`. */
export interface MethodCall {
  readonly object: AnyNode;
  readonly method: AnyNode;
  readonly argument: AnyNode | undefined;
}

export function asMethodCall(node: AnyNode): MethodCall | undefined {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  return { object: node.callee.object, method: node.callee.property, argument: node.arguments[0] };
}
