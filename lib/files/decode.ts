/** Turns the bytes that an editor or a shell has saved into text. */
import { messageAt, ScenarioError, type Source } from "./errors.ts";
import { expectSize } from "./limits.ts";

type Encoding = "UTF-8" | "UTF-16LE" | "UTF-16BE";

/** The bytes of U+FFFD, the character that a decoder puts where it cannot read. */
const REPLACEMENT_BYTES: Readonly<Record<Encoding, readonly number[]>> = {
  "UTF-8": [0xef, 0xbf, 0xbd],
  "UTF-16LE": [0xfd, 0xff],
  "UTF-16BE": [0xff, 0xfd],
};

const ADVICE = "Save it as UTF-8.";

/** JSON starts with an ASCII character, so UTF-16 shows itself even without a byte-order mark. */
function encodingOf([first, second, third, fourth]: Uint8Array): Encoding | "UTF-32" {
  if (first === 0 && second === 0) return "UTF-32";
  const isLittleEndian = (first === 0xff && second === 0xfe) || second === 0;
  if (isLittleEndian) return third === 0 && fourth === 0 ? "UTF-32" : "UTF-16LE";
  const isBigEndian = (first === 0xfe && second === 0xff) || first === 0;
  return isBigEndian ? "UTF-16BE" : "UTF-8";
}

function byteLength(text: string, encoding: Encoding): number {
  return encoding === "UTF-8" ? new TextEncoder().encode(text).length : 2 * text.length;
}

/** The text up to the first bytes that are not valid in `encoding`. */
function validPart(bytes: Uint8Array, encoding: Encoding): string {
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  let endInText = 0;
  let endInBytes = 0;
  for (const { index } of text.matchAll(/\uFFFD/g)) {
    endInBytes += byteLength(text.slice(endInText, index), encoding);
    endInText = index;
    // The file may hold that very character, which is no fault.
    const isInFile = REPLACEMENT_BYTES[encoding].every((byte, i) => bytes[endInBytes + i] === byte);
    if (!isInFile) break;
  }
  return text.slice(0, endInText);
}

function withoutByteOrderMark(text: string): string {
  return text.replace(/^\uFEFF+/, "");
}

/** The text of a file in UTF-8 or UTF-16. Other encodings are refused, since none marks itself. */
export function decode(name: string, content: string | Uint8Array): Source {
  expectSize(name, content.length);
  if (typeof content === "string") {
    expectSize(name, byteLength(content, "UTF-8"));
    return { name, text: withoutByteOrderMark(content) };
  }
  const encoding = encodingOf(content);
  if (encoding === "UTF-32") {
    throw new ScenarioError(`${name}:1:1: The file is UTF-32, or is not text. ${ADVICE}`);
  }
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(content);
    return { name, text: withoutByteOrderMark(text) };
  } catch {
    const text = withoutByteOrderMark(validPart(content, encoding));
    const cause = `These bytes are not ${encoding}. The file may use a legacy code page. ${ADVICE}`;
    throw new ScenarioError(messageAt({ name, text }, text.length, cause));
  }
}
