/** Finds out from a cell's syntax whether its code may change a value that outlasts it. */
import type { typescriptLanguage } from "@codemirror/lang-javascript";
import type { Effect } from "../chapter/needs.ts";

type Tree = ReturnType<typeof typescriptLanguage.parser.parse>;
type Node = Tree["topNode"];

const FUNCTION = /^(ArrowFunction|Function(Declaration|Expression)|MethodDeclaration|Property)$/;
const CHANGES_ITS_OBJECT =
  /\.(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear|next)$/;
const CHANGES_ITS_ARGUMENT = /^(Object|Reflect)\.(assign|set|define|delete|freeze)/;
const COPIES = /(\.(map|flatMap|filter|slice|concat|toSorted|keys|entries|from)|^structuredClone)$/;

export function effectOf(source: string, tree: Tree): Effect {
  const text = (node: Node | null): string => node ? source.slice(node.from, node.to) : "";
  const isNew = (value: Node | null | undefined): boolean =>
    /^(Array|Object|New)Expression$/.test(value?.name ?? "") ||
    value?.name === "CallExpression" && COPIES.test(text(value.firstChild));

  /** Changing the variable `use`, or with `inPlace` its value. */
  function ofVariable(use: Node, inPlace: boolean): Effect {
    const defines = (node: Node): boolean => text(node) === text(use);
    let found: Effect = "nothing";
    for (let at = use.parent; at; at = at.parent) {
      const parameters = FUNCTION.test(at.name) && at.getChild("ParamList");
      if (parameters && text(parameters).split(/[^\p{L}\p{N}_$]/u).includes(text(use))) {
        return inPlace ? "anything" : found;
      }
      if (parameters) found = "its own"; // The variable outlives a call of this function.
      for (const line of (at.getChild("ForSpec") ?? at).getChildren("VariableDeclaration")) {
        let part: Node | null | undefined = line.getChildren("VariableDefinition").find(defines);
        if (!part) continue;
        while (part && part.name !== "Equals") part = part.nextSibling;
        const isOwn = line.firstChild!.name === "const" && isNew(part?.nextSibling);
        return !inPlace || isOwn ? found : "anything";
      }
    }
    return "anything";
  }

  const ofValue = (value: Node | null | undefined): Effect =>
    isNew(value)
      ? "nothing"
      : value?.name === "VariableName"
      ? ofVariable(value, true)
      : "anything";
  const ofTarget = (target: Node): Effect =>
    target.name === "VariableName"
      ? ofVariable(target, false)
      : ofValue(target.name === "MemberExpression" ? target.firstChild : null);

  function of(node: Node): Effect {
    const { name, firstChild: first, lastChild: last } = node;
    if (name === "YieldExpression" || /^set(Timeout|Interval)$/.test(text(node))) return "its own";
    if (!first || !last) return "nothing";
    if (name === "AssignmentExpression" || /^(\+\+|--)$/.test(text(last))) return ofTarget(first);
    if (name === "UnaryExpression" && /^(\+\+|--|delete)$/.test(text(first))) return ofTarget(last);
    if (name !== "CallExpression") return "nothing";
    if (CHANGES_ITS_ARGUMENT.test(text(first))) return ofValue(last.firstChild?.nextSibling);
    // A network's `set` takes one argument, and gives a new network.
    if (text(first).endsWith(".set") && !last.getChild(",")) return "nothing";
    return CHANGES_ITS_OBJECT.test(text(first)) ? ofValue(first.firstChild) : "nothing";
  }

  const all = new Set<Effect>();
  tree.iterate({ enter: ({ node }) => void all.add(of(node)) });
  return all.has("anything") ? "anything" : all.has("its own") ? "its own" : "nothing";
}
