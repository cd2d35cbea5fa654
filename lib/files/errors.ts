/** What is wrong with a scenario file, and where. */

/** A file that cannot be read or written. The message starts with the place. */
export class ScenarioError extends Error {
  override name = "ScenarioError";
}

/** The text of a file, and what to call it in errors. */
export interface Source {
  readonly name: string;
  readonly text: string;
}

/** `text`, with escapes for the characters that could steer a terminal or reorder a line. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** "name:line:column: cause", as editors and terminals read it. */
export function placed({ name, text }: Source, offset: number, cause: string): string {
  let line = 1;
  let start = 0;
  for (let i = 0; i < offset; i++) {
    if (text[i] !== "\n" && (text[i] !== "\r" || text[i + 1] === "\n")) continue;
    line++;
    start = i + 1;
  }
  return `${name}:${line}:${offset - start + 1}: ${cause}`.split("\n").map(printable).join("\n");
}
