/**
 * Finds the place in a file that an error is about. Every check of the lib starts its message with
 * the path of the value, as in `start[0].subs[1] must be a string`, so the message leads the way.
 */
import { show } from "../base/text.ts";
import { isRecord } from "../base/values.ts";
import { walk } from "./parse_json.ts";

type Key = string | number;

/** What errors call the whole file. */
export const WHOLE = "The scenario";

/** The part of `value` that `words` name first, and the words after that name. */
function nextKey(value: unknown, words: string): [Key, string] | undefined {
  const index = words.match(/^\[(\d+)\]/);
  if (Array.isArray(value)) return index ? [+index[1], words.slice(index[0].length)] : undefined;
  if (!isRecord(value)) return undefined;
  // The fields of an action come after its type, as in `actions[2] leave.peer`.
  const type = typeof value.type === "string" ? ` ${value.type}` : "";
  const rest = words.startsWith(type) ? words.slice(type.length) : words;
  for (const key of Object.keys(value).sort((a, b) => b.length - a.length)) {
    if (rest.startsWith(` has an unknown field ${show(key)}`)) return [key, ""];
    const name = [`.${key}`, `[${show(key)}]`].find((name) => rest.startsWith(name));
    if (name && /^[.[ ,]/.test(rest.slice(name.length))) return [key, rest.slice(name.length)];
  }
}

function pathIn(value: unknown, words: string): Key[] {
  const next = nextKey(value, words);
  return next ? [next[0], ...pathIn((value as Record<Key, unknown>)[next[0]], next[1])] : [];
}

/** The offset in `text`, whose value is `json`, of the field or item that `message` names. */
export function locate(text: string, json: unknown, message: string): number {
  const words = message.startsWith(WHOLE) ? message.slice(WHOLE.length) : `.${message}`;
  const wanted = pathIn(json, words);
  let found: number | undefined;
  const note = (offset: number, path: () => Key[], ...last: Key[]): void => {
    if (found !== undefined) return;
    const here = [...path(), ...last];
    if (here.length === wanted.length && here.every((key, i) => key === wanted[i])) found = offset;
  };
  walk(text, {
    onObjectBegin: (offset, _length, _line, _column, path) => note(offset, path),
    onArrayBegin: (offset, _length, _line, _column, path) => note(offset, path),
    onLiteralValue: (_value, offset, _length, _line, _column, path) => note(offset, path),
    onObjectProperty: (key, offset, _length, _line, _column, path) => note(offset, path, key),
  });
  return found ?? 0;
}
