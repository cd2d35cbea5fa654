/** Finds where a field or an item stands in the text of a file. */
import type { Key } from "../base/place.ts";
import { walk } from "./parse_json.ts";

/**
 * The offset in `text` of what the keys of `place` lead to. If that is missing, it is the offset of
 * the object that lacks it. A field starts at its name.
 */
export function locate(text: string, place: readonly Key[]): number {
  let nearest = { offset: 0, depth: -1 };

  function consider(offset: number, keys: readonly Key[]): void {
    const isOnTheWay = keys.every((key, i) => key === place[i]);
    if (isOnTheWay && keys.length > nearest.depth) nearest = { offset, depth: keys.length };
  }

  walk(text, {
    onObjectBegin: (offset, _length, _line, _column, keys) => consider(offset, keys()),
    onArrayBegin: (offset, _length, _line, _column, keys) => consider(offset, keys()),
    onLiteralValue: (_value, offset, _length, _line, _column, keys) => consider(offset, keys()),
    onObjectProperty(name, offset, _length, _line, _column, keys) {
      consider(offset, [...keys(), name]);
    },
  });
  return nearest.offset;
}
