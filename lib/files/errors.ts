/** The errors of scenario files, which start with the name of the file, the line and the column. */

/** A file that cannot be read or written. The message starts with the place. */
export class ScenarioError extends Error {
  override name = "ScenarioError";
}

/** The text of a file, and what to call it in errors. */
export interface Source {
  readonly name: string;
  readonly text: string;
}

/** The characters that could steer a terminal or reorder a line. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** `text`, with escapes for the characters that are not safe to print. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0).toString(16).padStart(4, "0");
    return `\\u${code}`;
  });
}

/** "name:line:column: cause", as editors and terminals read it. */
export function messageAt({ name, text }: Source, offset: number, cause: string): string {
  let line = 1;
  let startOfLine = 0;
  for (let i = 0; i < offset; i++) {
    const endsLine = text[i] === "\n" || (text[i] === "\r" && text[i + 1] !== "\n");
    if (!endsLine) continue;
    line++;
    startOfLine = i + 1;
  }
  const column = offset - startOfLine + 1;
  const message = `${name}:${line}:${column}: ${cause}`;
  return message.split("\n").map(printable).join("\n");
}
