/** JSON as people write it, with comments and trailing commas, and as the lib lays it out. */
import { type JSONVisitor, printParseErrorCode, visit } from "jsonc-parser";
import { show } from "../base/text.ts";
import { placed, ScenarioError, type Source } from "./errors.ts";
import { MAX_DEPTH } from "./limits.ts";

const CAUSES: Readonly<Record<string, string>> = {
  InvalidSymbol: "This is not JSON. Names and strings go in straight double quotes",
  InvalidNumberFormat: "This is not a number",
  PropertyNameExpected: "Expected a field's name in double quotes",
  ValueExpected: "Expected a value",
  ColonExpected: "Expected a colon",
  CommaExpected: "Expected a comma or a closing bracket",
  CloseBraceExpected: "Expected a closing }",
  CloseBracketExpected: "Expected a closing ]",
  EndOfFileExpected: "Expected nothing more after the scenario",
  UnexpectedEndOfComment: "This comment is never closed",
  UnexpectedEndOfString: "This string is not closed on its line",
  UnexpectedEndOfNumber: "This number is cut short",
  InvalidUnicode: "In a string, \\u needs four hexadecimal digits",
  InvalidEscapeCharacter: "In a string, write a backslash as \\\\",
  InvalidCharacter: "In a string, a tab or control character must be escaped, as in \\t",
};

/** Shows the parser's findings to `visitor`, in the order of the text. */
export function walk(text: string, visitor: JSONVisitor): void {
  visit(text, visitor, { allowTrailingComma: true });
}

/** The start of a token, with codes for the characters that cannot be seen. */
function quote(token: string): string {
  return show(token.slice(0, 40)).replace(
    /(?! )[\p{Z}\p{Cf}]/gu,
    (c) => `<U+${c.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}>`,
  );
}

/** The value in `source`. Unlike `JSON.parse`, this refuses a field that is given twice. */
export function parseJson(source: Source): unknown {
  const { text } = source;
  const top: unknown[] = [];
  const open: (unknown[] | object)[] = [top];
  let key = "";

  function fail(offset: number, cause: string): never {
    throw new ScenarioError(placed(source, offset, cause));
  }
  function add(value: unknown): void {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    // A topic may be named "__proto__", which an assignment would not treat as a field.
    else Object.defineProperty(parent, key, { value, enumerable: true });
  }
  function begin(value: object, offset: number): void {
    if (open.length > MAX_DEPTH) fail(offset, `Lists and objects may nest ${MAX_DEPTH} deep.`);
    add(value);
    open.push(value);
  }

  walk(text, {
    onObjectBegin: (offset) => begin({}, offset),
    onArrayBegin: (offset) => begin([], offset),
    onObjectEnd: () => void open.pop(),
    onArrayEnd: () => void open.pop(),
    onLiteralValue: add,
    onObjectProperty(name, offset) {
      if (Object.hasOwn(open[open.length - 1], name)) {
        fail(offset, `The field ${show(name)} is given twice. Keep one.`);
      }
      key = name;
    },
    onError(code, offset, length) {
      if (text.startsWith("```", offset)) fail(offset, "Remove this Markdown code fence.");
      const cause = CAUSES[printParseErrorCode(code)] ?? CAUSES.InvalidSymbol;
      if (offset < text.length) fail(offset, `${cause}: ${quote(text.substr(offset, length))}.`);
      fail(offset, top.length ? `${cause}, but the file ends here.` : "The file is empty.");
    },
  });
  return top[0];
}
