/** The first check for slips: reads a function's source for what no run can show, such as `p === 3`. */
import type { AnyNode, Function, Node } from "acorn";
import { full } from "acorn-walk";
import type { Reference } from "eslint-scope";
import {
  asMethodCall,
  conditionsIn,
  isComparison,
  isName,
  lastOperand,
  literalsIn,
  MEMBERSHIP_METHODS,
  type MethodCall,
  outsideNames,
  type Parsed,
  parseFunction,
  quoted,
  type Variables,
  variablesIn,
} from "./syntax.ts";

/**
 * How a function is used. The prover calls an `entry` itself. A `helper` may be given other things
 * than elements. In a `callback` of `every` or `some`, a name from outside may be an element.
 */
export type Role = "entry" | "helper" | "callback";

/** What a function's source holds. */
export interface SourceReport {
  /** Its numbers and strings. */
  readonly literals: unknown[];
  /** The names that it takes from outside. */
  readonly outside: string[];
  /** Those of them that are only used as in `s[name]`, and so meet no element. */
  readonly usedAsKeys: string[];
  /** Its first slip, in words. */
  readonly slip?: string;
}

export const USE_A_CONSTANT =
  "An element has no name or number in a proof. To single one out, use a constant.";
const CHANGES_OUTER =
  "changes an outer variable. A proof runs it many times, in no order, so it cannot count or collect.";

const CHANGERS = ["push", "pop", "shift", "unshift", "splice", "add", "set", "delete", "clear"];
const CALLED_FOR_EFFECT = /^(assert|log$|warn$|error$|forEach$)/;

/** `modelNames` are the model's relations, constants, functions and fields. */
export function readSource(f: unknown, modelNames: readonly string[], role: Role): SourceReport {
  const parsed = parseFunction(f);
  if (!parsed) return { literals: [], outside: [], usedAsKeys: [] };
  const variables = variablesIn(parsed.tree);
  return {
    literals: literalsIn(parsed.tree),
    outside: outsideNames(variables),
    usedAsKeys: namesUsedAsKeys(parsed.tree, variables),
    slip: new SourceReader(parsed, variables, modelNames, role).firstSlip(),
  };
}

function namesUsedAsKeys(tree: Node, variables: Variables): string[] {
  const keys = new Set<unknown>();
  full(tree, (node) => {
    if (node.type === "MemberExpression" && node.computed) keys.add(node.property);
  });
  const otherUses = variables.outsideUses.filter((use) => !keys.has(use));
  return outsideNames(variables).filter((name) => !otherUses.some((use) => use.name === name));
}

class SourceReader {
  /** The functions whose parameters are known to be states, actions or elements. */
  readonly #calledByProver = new Set<unknown>();
  #slip: string | undefined;

  constructor(
    readonly parsed: Parsed,
    readonly variables: Variables,
    readonly modelNames: readonly string[],
    readonly role: Role,
  ) {
    if (role !== "helper") this.#calledByProver.add(variables.outermost);
    full(parsed.tree, (node) => {
      const call = asMethodCall(node);
      if (call && isQuantifier(call)) this.#calledByProver.add(call.argument);
    });
  }

  firstSlip(): string | undefined {
    full(this.parsed.tree, (node) => {
      this.#checkConditions(node);
      this.#checkReturns(node);
      this.#checkComparisons(node);
      this.#checkAssignment(node);
      this.#checkMethodCall(node);
    });
    return this.#slip;
  }

  #note(node: Node, what: string): void {
    this.#slip ??= `${quoted(this.parsed.program, node)} ${what}`;
  }

  #checkConditions(node: AnyNode): void {
    for (const condition of conditionsIn(node)) {
      if (condition.type === "MemberExpression" && this.#isFromProver(condition)) {
        this.#note(condition, "is used as true or false. If it is a relation or a set, call it.");
      }
    }
  }

  #checkReturns(node: AnyNode): void {
    if (node.type === "BlockStatement") {
      const dropped = node.body.find((statement) =>
        statement.type === "ExpressionStatement" && this.#isQuestion(statement.expression)
      );
      if (dropped) this.#note(dropped, "is worked out and then dropped. Is a return missing?");
    }
    if (node.type.includes("Function") && lacksReturn((node as Function).body)) {
      this.#note(node, "returns nothing. Is a return missing?");
    }
  }

  #checkComparisons(node: AnyNode): void {
    if (node.type === "SwitchStatement") {
      for (const { test } of node.cases) {
        if (test) this.#checkCompared(test, test, node.discriminant);
      }
    } else if (isComparison(node)) {
      this.#checkCompared(node, node.left, node.right);
      this.#checkCompared(node, node.right, node.left);
    }
  }

  /** Notes `node` if it compares a `value` from outside with an `element`. */
  #checkCompared(node: Node, value: AnyNode, element: AnyNode | undefined): void {
    if (element && this.#isFromProver(element) && this.#isFromOutside(value)) {
      this.#note(node, `compares with a value from outside. ${USE_A_CONSTANT}`);
    }
  }

  #checkAssignment(node: AnyNode): void {
    const target = assignedBy(node);
    if (target && this.#isOuterVariable(target)) this.#note(node, CHANGES_OUTER);
  }

  #checkMethodCall(node: AnyNode): void {
    const call = asMethodCall(node);
    if (!call || isName(call.method, this.modelNames)) return;
    const { object, method, argument } = call;
    if (isName(method, MEMBERSHIP_METHODS)) this.#checkCompared(node, object, argument);
    if (isName(method, CHANGERS) && this.#isOuterVariable(object)) this.#note(node, CHANGES_OUTER);
  }

  /** The variable with which `node` starts: the `a` of `a.b.c`. */
  #rootOf(node: AnyNode): Reference | undefined {
    if (node.type === "MemberExpression") return this.#rootOf(node.object);
    return this.variables.references.get(node);
  }

  /** Whether `node` starts with a variable that the function around it does not declare. */
  #isOuterVariable(node: AnyNode): boolean {
    const root = this.#rootOf(node);
    if (!root) return false;
    return root.resolved?.scope.variableScope !== root.from.variableScope;
  }

  /** Whether `node` is a value that cannot be an element, or a list that has one. */
  #isFromOutside(node: AnyNode | null): boolean {
    if (!node) return false;
    if (node.type === "ArrayExpression") return node.elements.some((x) => this.#isFromOutside(x));
    if (node.type === "Literal") return typeof node.value !== "boolean";
    if (node.type === "TemplateLiteral" || node.type === "ObjectExpression") return true;
    return this.role !== "callback" && this.#rootOf(node)?.resolved === null;
  }

  /** Whether `node` is a state, an action or an element that the prover gave, or a part of one. */
  #isFromProver(node: AnyNode): boolean {
    if (node.type === "MemberExpression" && !isName(node.property, this.modelNames)) return false;
    const definition = this.#rootOf(node)?.resolved?.defs[0];
    return definition?.type === "Parameter" && this.#calledByProver.has(definition.node);
  }

  /** Whether `expression` is of use only for its answer. */
  #isQuestion(expression: AnyNode): boolean {
    const last = lastOperand(expression);
    if (last.type === "BinaryExpression") return true;
    if (last.type === "UnaryExpression") return last.operator === "!";
    const call = asMethodCall(last);
    return call !== undefined && isName(call.method, [...this.modelNames, "every", "some"]);
  }
}

/** Whether a call is like `s.peers.every(...)`. */
function isQuantifier({ object, method }: MethodCall): boolean {
  return isName(method, ["every", "some"]) && object.type === "MemberExpression";
}

function assignedBy(node: AnyNode): AnyNode | undefined {
  if (node.type === "AssignmentExpression") return node.left;
  if (node.type === "UpdateExpression") return node.argument;
  return undefined;
}

/** Whether a function's body has no `return`, and ends in a call that is not made for its effect. */
function lacksReturn(body: AnyNode): boolean {
  const last = body.type === "BlockStatement" ? body.body.at(-1) : undefined;
  if (last?.type !== "ExpressionStatement") return false;
  const call = lastOperand(last.expression);
  if (call.type !== "CallExpression" || hasReturn(body)) return false;
  const callee = asMethodCall(call)?.method ?? call.callee;
  if (callee.type !== "Identifier") return true;
  return !CALLED_FOR_EFFECT.test(callee.name) && !CHANGERS.includes(callee.name);
}

function hasReturn(body: AnyNode): boolean {
  let found = false;
  full(body, ({ type }) => {
    if (type === "ReturnStatement") found = true;
  });
  return found;
}
