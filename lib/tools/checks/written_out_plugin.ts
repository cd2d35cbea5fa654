/**
 * A `deno lint` plugin that keeps the lib and the chapters written out, so that one statement does
 * one thing. Students read both. The tests are left alone.
 */

type Node = Deno.lint.Node;
type Context = Deno.lint.RuleContext;

const TESTS = /(^|[\\/])tests[\\/](?!(.*[\\/])?lib[\\/])/;

/** Methods that change the list, set or map on which they are called. */
const CHANGING = /^(add|clear|delete|pop|push|shift|splice|unshift)$/;

function parentOf(node: Node): Node {
  return (node as { parent: Node }).parent;
}

/** Whether the value of `node` is thrown away, so that it is there for its effect. */
function standsAlone(node: Node): boolean {
  const parent = parentOf(node);
  if (parent.type === "UnaryExpression") return parent.operator === "void";
  if (parent.type === "ForStatement") return parent.test?.range[0] !== node.range[0];
  return parent.type === "ExpressionStatement";
}

/** Whether `node` is part of an `&&` or an `||`, within its own function. */
function isInAndOr(node: Node): boolean {
  const parent = parentOf(node);
  if (/Function|Statement|Program/.test(parent.type)) return false;
  if (parent.type === "LogicalExpression" && parent.operator !== "??") return true;
  return isInAndOr(parent);
}

/** Whether this is `[a, b] = [x, y]`, and not the swap `[a, b] = [b, a]`. */
function bindsSeveral(context: Context, left: Node, right: Node | null): boolean {
  if (left.type !== "ArrayPattern" || right?.type !== "ArrayExpression") return false;
  const texts = (items: readonly (Node | null)[]): string =>
    items.map((item) => item && context.sourceCode.getText(item)).sort().join();
  return texts(left.elements) !== texts(right.elements);
}

/** A rule whose `visitor` calls `report` on each node that breaks it. */
function rule(
  message: string,
  visitor: (report: (node: Node) => void, context: Context) => Deno.lint.LintVisitor,
): Deno.lint.Rule {
  return {
    create(context) {
      if (TESTS.test(context.filename)) return {};
      return visitor((node) => context.report({ node, message }), context);
    },
  };
}

const plugin: Deno.lint.Plugin = {
  name: "written-out",
  rules: {
    "no-comma-operator": rule("Give each of these a statement of its own.", (report) => ({
      SequenceExpression: report,
    })),

    "no-assignment-as-value": rule(
      "Assign in one statement, and use the value in the next.",
      (report) => {
        function check(node: Node): void {
          if (!standsAlone(node) || parentOf(node).type === "UnaryExpression") report(node);
        }
        return { AssignmentExpression: check, UpdateExpression: check };
      },
    ),

    "one-variable-a-statement": rule(
      "Give each variable a statement of its own.",
      (report, context) => ({
        VariableDeclaration(node) {
          const [{ id, init }, ...others] = node.declarations;
          if (others.length > 0 || bindsSeveral(context, id, init)) report(node);
        },
        AssignmentExpression(node) {
          if (bindsSeveral(context, node.left, node.right)) report(node);
        },
      }),
    ),

    "no-hidden-side-effect": rule(
      "Write this with if, so that its effect can be seen.",
      (report) => {
        function check(node: Node): void {
          if (standsAlone(node)) report(node);
        }
        return {
          LogicalExpression: check,
          ConditionalExpression: check,
          CallExpression(node) {
            const method = node.callee.type === "MemberExpression"
              ? node.callee.property
              : undefined;
            const changes = method?.type === "Identifier" && CHANGING.test(method.name);
            if (changes && isInAndOr(node)) report(node);
          },
        };
      },
    ),

    "no-ternary-chain": rule("Write this choice with if, or look it up in a table.", (report) => ({
      ConditionalExpression(node) {
        if (parentOf(node).type === "ConditionalExpression") report(node);
      },
    })),
  },
};

export default plugin;
