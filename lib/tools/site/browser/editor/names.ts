/** Reads the names in a cell with the editor's parser, which copes with half-written code. */
import { typescriptLanguage } from "@codemirror/lang-javascript";
import type { Names } from "../chapter/needs.ts";
import { effectOf, type Node } from "./effects.ts";

const SCOPE =
  /^(Block|ArrowFunction|Function(Declaration|Expression)|MethodDeclaration|ForStatement|CatchClause)$/;
const WORD = /[\p{L}_$][\p{L}\p{N}_$]*/gu;

/** The names that a block or a function declares, and those that are used inside it. */
interface Scope {
  readonly declared: string[];
  readonly used: string[];
}

function opensScope(node: Node): boolean {
  const isMethod = node.name === "Property" && node.getChild("ParamList") !== null;
  return isMethod || SCOPE.test(node.name);
}

/** Whether the name of a property stands alone, as in `{ a }`, and so is that of a variable too. */
function isShorthand({ nextSibling }: Node): boolean {
  return nextSibling?.name !== ":" && nextSibling?.name !== "ParamList";
}

function usesVariable(node: Node): boolean {
  if (node.name === "PropertyDefinition") return isShorthand(node);
  return node.name === "VariableName";
}

function namesFunction({ name, parent }: Node): boolean {
  return name === "VariableDefinition" && parent?.name === "FunctionDeclaration";
}

function declaresVariable(node: Node): boolean {
  if (node.name === "PropertyName") {
    return node.parent?.name === "PatternProperty" && isShorthand(node);
  }
  return node.name === "VariableDefinition" &&
    !node.matchContext(["FunctionSignature", "ParamList"]);
}

function declaresType({ name, parent }: Node): boolean {
  return name === "TypeDefinition" && parent?.name !== "TypeParamList";
}

/** With `types`, the names of types count as declared too. */
export function namesIn(source: string, types = false): Names {
  const top: Scope = { declared: [], used: [] };
  const openScopes = [top];
  const imported: string[] = [];
  let isBroken = false;
  const tree = typescriptLanguage.parser.parse(source);
  tree.iterate({
    enter({ node }): void {
      const name = source.slice(node.from, node.to);
      const scope = openScopes.at(-1)!;
      if (node.type.isError) isBroken = true;
      if (opensScope(node)) {
        openScopes.push({ declared: [], used: [] });
      } else if (usesVariable(node)) {
        scope.used.push(name);
      } else if (namesFunction(node)) {
        const aroundFunction = openScopes.at(-2)!;
        aroundFunction.declared.push(name);
      } else if (declaresVariable(node) || (types && declaresType(node))) {
        scope.declared.push(name);
        if (node.parent!.name.startsWith("Import")) imported.push(name);
      }
    },
    leave({ node }): void {
      if (!opensScope(node)) return;
      const { declared, used } = openScopes.pop()!;
      const fromOutside = used.filter((name) => !declared.includes(name));
      openScopes.at(-1)!.used.push(...fromOutside);
    },
  });
  const used = isBroken ? source.match(WORD) ?? [] : top.used;
  return { declared: top.declared, imported, used, effect: effectOf(source, tree) };
}
