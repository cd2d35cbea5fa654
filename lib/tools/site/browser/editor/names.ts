/** Reads the names in a cell with the editor's parser, which copes with half-written code. */
import { typescriptLanguage } from "@codemirror/lang-javascript";
import type { Names } from "../chapter/needs.ts";
import { effectOf } from "./effects.ts";

const SCOPE =
  /^(Block|ArrowFunction|Function(Declaration|Expression)|MethodDeclaration|ForStatement|CatchClause)$/;
const WORD = /[\p{L}_$][\p{L}\p{N}_$]*/gu;

/** With `types`, the names of types count as declared too. */
export function namesIn(source: string, types = false): Names {
  const declared: string[] = [];
  const imported: string[] = [];
  /** For each open scope, the names that it declares and the uses inside it. */
  const scopes = [{ own: declared, uses: [] as string[] }];
  let isBroken = false;
  const isScope = (node: { name: string; node: { getChild(type: string): unknown } }): boolean =>
    SCOPE.test(node.name) || node.name === "Property" && node.node.getChild("ParamList") !== null;
  const tree = typescriptLanguage.parser.parse(source);
  tree.iterate({
    enter(at) {
      const name = source.slice(at.from, at.to);
      const parent = at.node.parent;
      const { own, uses } = scopes.at(-1)!;
      const isAlone = at.node.nextSibling?.name !== ":" &&
        at.node.nextSibling?.name !== "ParamList";
      isBroken ||= at.type.isError;
      if (isScope(at)) scopes.push({ own: [], uses: [] });
      else if (at.name === "VariableName" || at.name === "PropertyDefinition" && isAlone) {
        uses.push(name);
      } else if (at.name === "VariableDefinition" && parent?.name === "FunctionDeclaration") {
        scopes.at(-2)!.own.push(name);
      } else if (
        at.name === "VariableDefinition" && !at.matchContext(["FunctionSignature", "ParamList"]) ||
        at.name === "PropertyName" && parent?.name === "PatternProperty" && isAlone ||
        types && at.name === "TypeDefinition" && parent?.name !== "TypeParamList"
      ) {
        own.push(name);
        if (/^Import/.test(parent!.name)) imported.push(name);
      }
    },
    leave(at) {
      if (!isScope(at)) return;
      const { own, uses } = scopes.pop()!;
      scopes.at(-1)!.uses.push(...uses.filter((name) => !own.includes(name)));
    },
  });
  const used = isBroken ? source.match(WORD) ?? [] : scopes[0].uses;
  return { declared, imported, used, effect: effectOf(source, tree) };
}
