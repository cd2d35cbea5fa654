/** Finds out from a cell's syntax whether its code may change a value that outlasts it. */
import type { typescriptLanguage } from "@codemirror/lang-javascript";
import type { Effect } from "../chapter/needs.ts";

type Tree = ReturnType<typeof typescriptLanguage.parser.parse>;
export type Node = Tree["topNode"];

const FUNCTION = /^(ArrowFunction|Function(Declaration|Expression)|MethodDeclaration|Property)$/;
const CHANGES_ITS_OBJECT =
  /\.(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear|next)$/;
const CHANGES_ITS_ARGUMENT = /^(Object|Reflect)\.(assign|set|define|delete|freeze)/;
const COPIES = /(\.(map|flatMap|filter|slice|concat|toSorted|keys|entries|from)|^structuredClone)$/;

const LITERAL_OR_NEW = /^(Array|Object|New)Expression$/;
const STARTS_A_TIMER = /^set(Timeout|Interval)$/;
const NO_PART_OF_A_NAME = /[^\p{L}\p{N}_$]/u;

/** The widest effect of any part of the cell `source`, whose syntax is `tree`. */
export function effectOf(source: string, tree: Tree): Effect {
  const finder = new EffectFinder(source);
  const effects = new Set<Effect>();
  tree.iterate({
    enter({ node }): void {
      effects.add(finder.ofNode(node));
    },
  });
  if (effects.has("anything")) return "anything";
  return effects.has("its own") ? "its own" : "nothing";
}

/** The expression that a variable is given where it is defined. */
function initialValue(definition: Node): Node | null {
  for (let part: Node | null = definition; part; part = part.nextSibling) {
    if (part.name === "Equals") return part.nextSibling;
  }
  return null;
}

class EffectFinder {
  constructor(readonly source: string) {}

  /** The effect of `node` itself, leaving aside the nodes inside it. */
  ofNode(node: Node): Effect {
    const { name, firstChild: first, lastChild: last } = node;
    if (name === "YieldExpression" || STARTS_A_TIMER.test(this.#text(node))) return "its own";
    if (!first || !last) return "nothing";
    const isPostfixChange = ["++", "--"].includes(this.#text(last));
    if (name === "AssignmentExpression" || isPostfixChange) return this.#ofAssigning(first);
    const isPrefixChange = ["++", "--", "delete"].includes(this.#text(first));
    if (name === "UnaryExpression" && isPrefixChange) return this.#ofAssigning(last);
    return name === "CallExpression" ? this.#ofCall(first, last) : "nothing";
  }

  #ofCall(callee: Node, argumentList: Node): Effect {
    const called = this.#text(callee);
    if (CHANGES_ITS_ARGUMENT.test(called)) {
      const firstArgument = argumentList.firstChild?.nextSibling ?? null;
      return this.#ofChanging(firstArgument);
    }
    // A network's `set` takes one argument, and gives a new network.
    if (called.endsWith(".set") && !argumentList.getChild(",")) return "nothing";
    return CHANGES_ITS_OBJECT.test(called) ? this.#ofChanging(callee.firstChild) : "nothing";
  }

  #ofAssigning(target: Node): Effect {
    if (target.name === "VariableName") return this.#ofVariable(target, { inPlace: false });
    if (target.name === "MemberExpression") return this.#ofChanging(target.firstChild);
    return "anything";
  }

  /** The effect of changing the object that the expression `value` gives. */
  #ofChanging(value: Node | null): Effect {
    if (this.#isNew(value)) return "nothing";
    if (value?.name === "VariableName") return this.#ofVariable(value, { inPlace: true });
    return "anything";
  }

  /** The effect of assigning to the variable `use`, or with `inPlace` of changing its value. */
  #ofVariable(use: Node, { inPlace }: { inPlace: boolean }): Effect {
    const name = this.#text(use);
    let ifContained: Effect = "nothing";
    for (let scope = use.parent; scope; scope = scope.parent) {
      const parameters = FUNCTION.test(scope.name) ? scope.getChild("ParamList") : null;
      if (parameters) {
        const isParameter = this.#text(parameters).split(NO_PART_OF_A_NAME).includes(name);
        if (isParameter) return inPlace ? "anything" : ifContained;
        ifContained = "its own"; // The variable outlives a call of this function.
      }
      const definition = this.#definitionIn(scope, name);
      if (!definition) continue;
      const isConstant = definition.parent!.firstChild!.name === "const";
      const ownsItsValue = isConstant && this.#isNew(initialValue(definition));
      return !inPlace || ownsItsValue ? ifContained : "anything";
    }
    return "anything";
  }

  #definitionIn(scope: Node, name: string): Node | undefined {
    const holder = scope.getChild("ForSpec") ?? scope;
    return holder.getChildren("VariableDeclaration")
      .flatMap((declaration) => declaration.getChildren("VariableDefinition"))
      .find((definition) => this.#text(definition) === name);
  }

  /** Whether the expression `value` makes an object that nothing else holds. */
  #isNew(value: Node | null): boolean {
    if (!value) return false;
    if (value.name === "CallExpression") return COPIES.test(this.#text(value.firstChild!));
    return LITERAL_OR_NEW.test(value.name);
  }

  #text({ from, to }: Node): string {
    return this.source.slice(from, to);
  }
}
