/** The lines of text that draw a state that is not a network, and which of them a step changed. */
import { equal, isRecord } from "../../base/values.ts";
import { plainText, unpaired } from "../../engine/states/changes.ts";
import { Described } from "../../engine/states/describe.ts";
import { textWidth, wrap } from "../canvas/text.ts";

export interface Line {
  readonly text: string;
  readonly changed: boolean;
}

const WIDTH = 210;
/** A field that is as wide as this has its parts on lines of their own. */
const LONG_FIELD = 0.7 * WIDTH;
/** For a state that its model describes in its own words. */
const DESCRIPTION_WIDTH = 280;
const MAX_LINES = 60;
const INDENT = "\u00a0\u00a0\u00a0";

/** Marks the `texts` that are not among the `old` ones. If some went and none came, it marks all. */
function compared(texts: readonly string[], old: readonly string[]): Line[] {
  const fresh = unpaired(texts, old);
  const marksAll = fresh.size === 0 && !equal(texts, old);
  return texts.map((text, i) => ({ text, changed: marksAll || fresh.has(i) }));
}

function indented(line: Line): Line {
  return { ...line, text: INDENT + line.text };
}

/** A value after its `name`, wrapped as a sentence is. */
function inlineLines(name: string, value: unknown, old: unknown): Line[] {
  const textsOf = (shown: unknown): string[] => wrap(name + plainText(shown), WIDTH);
  const oldTexts = old === undefined ? [] : textsOf(old);
  const [first, ...rest] = compared(textsOf(value), oldTexts);
  return [first, ...rest.map(indented)];
}

function recordLines(record: Record<string, unknown>, old: unknown): Line[] {
  const oldFields = new Map(isRecord(old) ? Object.entries(old) : []);
  const lines = Object.entries(record)
    .flatMap(([field, value]) => fieldLines(`${field}: `, value, oldFields.get(field)));
  for (const field of oldFields.keys()) {
    if (!Object.hasOwn(record, field)) lines.push({ text: `${field} is gone`, changed: true });
  }
  return lines;
}

/** A list under its heading. That is marked if no item shows the change, or if the list shrank. */
function listLines(heading: string, list: readonly unknown[], old: unknown): Line[] {
  const oldItems = Array.isArray(old) ? old : [];
  const fresh = unpaired(list, oldItems);
  const hasShrunk = list.length < oldItems.length;
  const hasHiddenChange = fresh.size === 0 && !equal(list, old);
  const items = list.flatMap((item, i) => {
    const oldItem = fresh.has(i) ? undefined : item;
    return inlineLines("", item, oldItem);
  });
  return [{ text: heading, changed: hasShrunk || hasHiddenChange }, ...items.map(indented)];
}

/** A field on one line if it is short, and otherwise its parts under its name. */
function fieldLines(name: string, value: unknown, old: unknown): Line[] {
  const isLong = textWidth(name + plainText(value)) >= LONG_FIELD;
  if (isLong && isRecord(value) && Object.keys(value).length > 0) {
    const heading = { text: name.trim(), changed: !isRecord(old) };
    return [heading, ...recordLines(value, old).map(indented)];
  }
  if (isLong && Array.isArray(value) && value.some((item) => typeof item === "object")) {
    return listLines(name.trim(), value, old);
  }
  return inlineLines(name, value, old);
}

function describedTexts(state: unknown): string[] {
  if (!(state instanceof Described)) return [];
  return state.text.split("\n").flatMap((line) => wrap(line, DESCRIPTION_WIDTH));
}

function allLines(state: unknown, before: unknown): Line[] {
  if (state === undefined) return [{ text: "no such state", changed: before !== undefined }];
  if (state instanceof Described) return compared(describedTexts(state), describedTexts(before));
  if (isRecord(state) && Object.keys(state).length > 0) return recordLines(state, before);
  return inlineLines("", state, before);
}

/** The lines that show `state`. Those that differ from the state `before` it are marked. */
export function linesOf(state: unknown, before: unknown = state): Line[] {
  const lines = allLines(state, before);
  if (lines.length <= MAX_LINES) return lines;
  const shown = lines.slice(0, MAX_LINES - 1);
  const hidden = lines.slice(MAX_LINES - 1);
  const changed = hidden.some((line) => line.changed);
  return [...shown, { text: `and ${hidden.length} more lines`, changed }];
}
