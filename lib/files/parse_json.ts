/** Reads JSON as people write it, with comments and trailing commas, and explains its faults. */
import { type JSONVisitor, type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { show } from "../base/text.ts";
import { messageAt, ScenarioError, type Source } from "./errors.ts";
import { MAX_DEPTH } from "./limits.ts";

/** What to say for each of the parser's errors. */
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

/** Every kind of space but the ordinary one, and the marks that take up no room. */
const INVISIBLE = /(?! )[\p{Z}\p{Cf}]/gu;

const MAX_QUOTED = 40;

/** The start of a token, with codes for the characters that cannot be seen. */
function quote(token: string): string {
  return show(token.slice(0, MAX_QUOTED)).replace(INVISIBLE, (character) => {
    const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
    return `<U+${code}>`;
  });
}

/** The value in `source`. Unlike `JSON.parse`, this refuses a field that is given twice. */
export function parseJson(source: Source): unknown {
  const { text } = source;
  /** Gets the value of the whole file as its one item. */
  const outermost: unknown[] = [];
  /** The lists and objects that have begun and not yet ended, from the outside in. */
  const open: object[] = [outermost];
  let fieldName = "";

  function fail(offset: number, cause: string): never {
    throw new ScenarioError(messageAt(source, offset, cause));
  }

  function add(value: unknown): void {
    const parent = open.at(-1)!;
    if (Array.isArray(parent)) {
      parent.push(value);
    } else {
      // A topic may be named "__proto__", which an assignment would not treat as a field.
      Object.defineProperty(parent, fieldName, { value, enumerable: true });
    }
  }

  function begin(value: object, offset: number): void {
    if (open.length > MAX_DEPTH) fail(offset, `Lists and objects may nest ${MAX_DEPTH} deep.`);
    add(value);
    open.push(value);
  }

  function end(): void {
    open.pop();
  }

  function beginField(name: string, offset: number): void {
    const isRepeat = Object.hasOwn(open.at(-1)!, name);
    if (isRepeat) fail(offset, `The field ${show(name)} is given twice. Keep one.`);
    fieldName = name;
  }

  function explain(code: ParseErrorCode, offset: number, length: number): never {
    if (text.startsWith("```", offset)) fail(offset, "Remove this Markdown code fence.");
    const cause = CAUSES[printParseErrorCode(code)] ?? CAUSES.InvalidSymbol;
    if (offset < text.length) {
      const token = text.slice(offset, offset + length);
      fail(offset, `${cause}: ${quote(token)}.`);
    }
    if (outermost.length === 0) fail(offset, "The file is empty.");
    fail(offset, `${cause}, but the file ends here.`);
  }

  walk(text, {
    onObjectBegin: (offset) => begin({}, offset),
    onArrayBegin: (offset) => begin([], offset),
    onObjectEnd: end,
    onArrayEnd: end,
    onLiteralValue: add,
    onObjectProperty: beginField,
    onError: explain,
  });
  return outermost[0];
}
