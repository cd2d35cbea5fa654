/** From what an editor or a shell saved to text. */
import { placed, ScenarioError, type Source } from "./errors.ts";
import { expectSize } from "./limits.ts";

const utf8Length = (text: string): number => new TextEncoder().encode(text).length;

/** JSON starts with an ASCII character, so UTF-16 shows itself even without a byte-order mark. */
function encodingOf([a, b, c, d]: Uint8Array): string {
  const marked = a === 0xff && b === 0xfe;
  if ((a === 0 && b === 0) || ((marked || b === 0) && c === 0 && d === 0)) return "UTF-32";
  if (marked || b === 0) return "UTF-16LE";
  return (a === 0xfe && b === 0xff) || a === 0 ? "UTF-16BE" : "UTF-8";
}

/** The text up to the first bytes that are not valid in `encoding`. */
function validPart(bytes: Uint8Array, encoding: string): string {
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  const utf8 = encoding === "UTF-8";
  const genuine = utf8 ? [0xef, 0xbf, 0xbd] : encoding === "UTF-16LE" ? [0xfd, 0xff] : [0xff, 0xfd];
  let index = 0;
  let offset = 0;
  for (const { index: next } of text.matchAll(/\uFFFD/g)) {
    offset += utf8 ? utf8Length(text.slice(index, next)) : 2 * (next - index);
    index = next;
    if (genuine.some((byte, i) => bytes[offset + i] !== byte)) break;
  }
  return text.slice(0, index);
}

const withoutMark = (text: string): string => text.replace(/^\uFEFF+/, "");

/** The text of a file in UTF-8 or UTF-16. Other encodings are refused, since none marks itself. */
export function decode(name: string, content: string | Uint8Array): Source {
  expectSize(name, content.length);
  if (typeof content === "string") {
    expectSize(name, utf8Length(content));
    return { name, text: withoutMark(content) };
  }
  const encoding = encodingOf(content);
  const advice = "Save it as UTF-8.";
  if (encoding === "UTF-32") {
    throw new ScenarioError(`${name}:1:1: The file is UTF-32, or is not text. ${advice}`);
  }
  try {
    return { name, text: withoutMark(new TextDecoder(encoding, { fatal: true }).decode(content)) };
  } catch {
    const text = withoutMark(validPart(content, encoding));
    const cause = `These bytes are not ${encoding}. The file may use a legacy code page. ${advice}`;
    throw new ScenarioError(placed({ name, text }, text.length, cause));
  }
}
