/** Reads a function's source for what no run of it can show, such as `p === 3`. */
import { type AnyNode, type Function, type Node, parse } from "acorn";
import { full } from "acorn-walk";
import { analyze, type Reference } from "eslint-scope";
import { shorten } from "../../base/text.ts";

/** What a function's source holds. */
export interface Syntax {
  /** Its numbers and strings. */
  readonly literals: unknown[];
  /** The names that it takes from outside. */
  readonly free: string[];
  /** Those of them that are only used as in `s[name]`, and so meet no element. */
  readonly keys: string[];
  /** Why the logic cannot see what it does, if that is so. */
  readonly problem?: string;
}

const CHANGERS = ["push", "pop", "shift", "unshift", "splice", "add", "set", "delete", "clear"];
const EFFECTS = /^(assert|log$|warn$|error$|forEach$)/;
export const FINDERS = ["includes", "indexOf", "has"];
export const OPAQUE =
  "An element has no name or number in a proof. To single one out, use a constant.";
const NO_MEMORY = "A proof runs it many times, in no order, so it cannot count or collect.";

/** A function or a method, in a program of its own. Undefined for one that is built in or bound. */
export function parsed(f: unknown): [Node, string] | undefined {
  const source = Function.prototype.toString.call(f);
  for (const program of [`(${source})`, `({${source}})`]) {
    try {
      return [parse(program, { ecmaVersion: "latest", ranges: true }), program];
    } catch { /* Try the next form. */ }
  }
}

export function quoted(program: string, { start, end }: Node): string {
  return `\`${shorten(program.slice(start, end).replace(/\s+/g, " "), 80)}\``;
}

/** The parts of `node` that it takes for true or false. */
export function truthsIn(node: AnyNode): AnyNode[] {
  if (node.type === "LogicalExpression") return node.operator === "??" ? [] : [node.left];
  if (node.type === "UnaryExpression") return node.operator === "!" ? [node.argument] : [];
  return "test" in node && node.test && node.type !== "SwitchCase" ? [node.test] : [];
}

/**
 * `names` are the model's own, which may be called freely. In a `callback` of `every` or `some`,
 * a name from outside may be an element. A `helper` may be given other things than elements.
 */
export function readSyntax(
  f: unknown,
  names: readonly string[],
  role: "entry" | "helper" | "callback",
): Syntax {
  const [tree, program = ""] = parsed(f) ?? [];
  if (!tree) return { literals: [], free: [], keys: [] };
  const { scopes } = analyze(tree as never, { ecmaVersion: 2022, sourceType: "module" });
  const references = new Map<unknown, Reference>(
    scopes.flatMap((scope) =>
      scope.references.map((reference) => [reference.identifier, reference])
    ),
  );
  const root = (node: AnyNode): Reference | undefined =>
    node.type === "MemberExpression" ? root(node.object) : references.get(node);
  const isForeign = (reference?: Reference): boolean =>
    !!reference && reference.resolved?.scope.variableScope !== reference.from.variableScope;
  const isOutside = (node: AnyNode | null): boolean =>
    node?.type === "ArrayExpression"
      ? node.elements.some(isOutside)
      : node?.type === "Literal"
      ? typeof node.value !== "boolean"
      : node?.type === "TemplateLiteral" || node?.type === "ObjectExpression" ||
        role !== "callback" && !!node && root(node)?.resolved === null;
  // The functions whose parameters are known to be states, actions or elements.
  const handed = new Set<unknown>(role === "helper" ? [] : [scopes[2]?.block]);
  full(tree, (node) => {
    if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return;
    const { object, property } = node.callee;
    if (isName(property, ["every", "some"]) && object.type === "MemberExpression") {
      handed.add(node.arguments[0]);
    }
  });
  /** Whether `node` is such a parameter, or a property of one. */
  const isGiven = (node?: AnyNode): boolean => {
    if (!node || node.type === "MemberExpression" && !isName(node.property, names)) return false;
    const [definition] = root(node)?.resolved?.defs ?? [];
    return definition?.type === "Parameter" && handed.has(definition.node);
  };

  const literals: unknown[] = [];
  const keys = new Set<unknown>();
  let problem: string | undefined;
  const refuse = (node: Node, what: string): void =>
    void (problem ??= `${quoted(program, node)} ${what}`);
  const compared = (node: Node, x: AnyNode, y?: AnyNode): void => {
    if (isGiven(y) && isOutside(x)) refuse(node, `compares with a value from outside. ${OPAQUE}`);
  };
  const tested = (node: AnyNode): void => {
    if (node.type !== "MemberExpression" || !isGiven(node)) return;
    refuse(node, "is used as true or false. If it is a relation or a set, call it.");
  };

  const isQuestion = (node: AnyNode): boolean =>
    node.type === "LogicalExpression"
      ? isQuestion(node.right)
      : node.type === "CallExpression"
      ? node.callee.type === "MemberExpression" &&
        isName(node.callee.property, [...names, "every", "some"])
      : node.type === "BinaryExpression" ||
        node.type === "UnaryExpression" && node.operator === "!";

  full(tree, (node) => {
    if (node.type === "Literal") literals.push(node.value);
    if (node.type === "TemplateLiteral") literals.push(node.quasis[0].value.cooked);
    if (node.type === "MemberExpression" && node.computed) keys.add(node.property);
    truthsIn(node).forEach(tested);
    if (node.type === "BlockStatement") {
      const lost = node.body.find((line) =>
        line.type === "ExpressionStatement" && isQuestion(line.expression)
      );
      if (lost) refuse(lost, "is worked out and then dropped. Is a return missing?");
    }
    if (/Function/.test(node.type) && isForgetful((node as Function).body)) {
      refuse(node, "returns nothing. Is a return missing?");
    }
    if (node.type === "BinaryExpression" && /^[=!]=/.test(node.operator)) {
      compared(node, node.left, node.right), compared(node, node.right, node.left);
    }
    if (node.type === "SwitchStatement") {
      for (const { test } of node.cases) if (test) compared(test, test, node.discriminant);
    }
    const target = node.type === "AssignmentExpression"
      ? node.left
      : node.type === "UpdateExpression" && node.argument;
    if (target && isForeign(root(target))) refuse(node, `changes an outer variable. ${NO_MEMORY}`);
    if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return;
    const { object, property } = node.callee;
    if (isName(property, names)) return;
    if (isName(property, FINDERS)) compared(node, object, node.arguments[0]);
    if (isName(property, CHANGERS) && isForeign(root(object))) {
      refuse(node, `changes an outer variable. ${NO_MEMORY}`);
    }
  });
  const uses = [...references.values()].filter(({ resolved }) => !resolved).map((r) =>
    r.identifier
  );
  const free = [...new Set(uses.map(({ name }) => name))];
  const isKey = (name: string): boolean => uses.every((use) => use.name !== name || keys.has(use));
  return { literals, free, keys: free.filter(isKey), problem };
}

/** Whether a function's body has no `return`, and ends in a call that is not made for its effect. */
function isForgetful(body: AnyNode): boolean {
  const last = body.type === "BlockStatement" ? body.body.at(-1) : undefined;
  if (last?.type !== "ExpressionStatement") return false;
  let call: AnyNode = last.expression;
  let returns = false;
  while (call.type === "LogicalExpression") call = call.right;
  full(body, ({ type }) => returns ||= type === "ReturnStatement");
  if (returns || call.type !== "CallExpression") return false;
  const callee = call.callee.type === "MemberExpression" ? call.callee.property : call.callee;
  return callee.type !== "Identifier" ||
    !EFFECTS.test(callee.name) && !CHANGERS.includes(callee.name);
}

export function isName(node: AnyNode, names: readonly string[]): boolean {
  return node.type === "Identifier" && names.includes(node.name);
}
