/**
 * A `deno lint` plugin. In fast-check 5, `assert` and `sample` return promises, and a failing
 * `assert` that nobody awaits leaves its test or its cell green.
 */

type Node = Deno.lint.Node;
type Call = Deno.lint.CallExpression;

const ASYNC_EXPORTS = ["assert", "sample"];

/** These await the function that they are given. */
const RUNNERS = /^(it|test|Deno\.test|\w+\.step|(before|after)(All|Each))(\.only)?$/;

const plugin: Deno.lint.Plugin = {
  name: "course",
  rules: {
    "await-fast-check": {
      create(context) {
        const calls: Call[] = [];
        const watched = new Set(ASYNC_EXPORTS.map((name) => `fc.${name}`));
        return {
          CallExpression(call) {
            calls.push(call);
          },
          ImportDeclaration({ source, specifiers }) {
            if (!/^(npm:)?fast-check(@|$)/.test(source.value)) return;
            for (const specifier of specifiers) {
              const local = specifier.local.name;
              if (specifier.type !== "ImportSpecifier") {
                for (const name of ASYNC_EXPORTS) watched.add(`${local}.${name}`);
              } else if (ASYNC_EXPORTS.includes(dotted(specifier.imported))) {
                watched.add(local);
              }
            }
          },
          "Program:exit"() {
            // The set grows in this loop: a helper around such a call must be awaited in its turn.
            for (const name of watched) {
              for (const call of calls.filter(({ callee }) => dotted(callee) === name)) {
                if (isAwaited(call, watched)) continue;
                context.report({
                  node: call,
                  message: `${name}(...) returns a promise that is not awaited`,
                  hint: "Write await before it. Otherwise a failing property goes unnoticed.",
                });
              }
            }
          },
        };
      },
    },
  },
};

export default plugin;

/** Follows the promise that `node` yields outwards, to see whether anything waits for it. */
function isAwaited(node: Node, watched: Set<string>): boolean {
  const parent = parentOf(node);
  switch (parent.type) {
    case "AwaitExpression":
    case "ReturnStatement":
    case "ArrowFunctionExpression":
      return callerWaits(parent, parent.type === "AwaitExpression", watched);
    case "MemberExpression":
      return /^(then|catch|finally)$/.test(dotted(parent.property)) &&
        isAwaited(parentOf(parent), watched);
    case "ArrayExpression":
    case "CallExpression":
    case "ConditionalExpression":
    case "TSAsExpression":
      return isAwaited(parent, watched);
    default:
      return false;
  }
}

/** The function around `inner` returns the promise, or has `awaited` it. Does its caller wait? */
function callerWaits(inner: Node, awaited: boolean, watched: Set<string>): boolean {
  let node = inner;
  while (!/Function(Expression|Declaration)$/.test(node.type)) {
    if (node.type === "Program") return true;
    node = parentOf(node);
  }
  const parent = parentOf(node);
  if (node.type === "FunctionDeclaration" && node.id) watched.add(node.id.name);
  if (parent.type === "VariableDeclarator") watched.add(dotted(parent.id));
  if (parent.type !== "CallExpression" || RUNNERS.test(dotted(parent.callee))) return true;
  if (/(^|\.)(forEach|setTimeout)$/.test(dotted(parent.callee))) return false;
  const unknownCaller = !dotted(parent.callee).endsWith(".map");
  return (awaited && unknownCaller) || isAwaited(parent, watched);
}

function parentOf(node: Node): Node {
  return (node as { parent: Node }).parent;
}

/** The text of a name such as `fc.assert`. Any other expression in it becomes "?". */
function dotted(node: Node): string {
  if (node.type === "Identifier") return node.name;
  if (node.type !== "MemberExpression") return "?";
  return `${dotted(node.object)}.${dotted(node.property)}`;
}
