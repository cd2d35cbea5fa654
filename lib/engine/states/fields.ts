/** The kinds of value that the fields of peers and actions hold, and their JSON. */
import {
  expectChoice,
  expectInteger,
  expectRecord,
  expectString,
  mismatch,
  readItems,
} from "../../base/expect.ts";
import { at } from "../../base/place.ts";
import { list, shorten, show } from "../../base/text.ts";
import { equal, isRecord } from "../../base/values.ts";
import { expectIntact, MAX_DEPTH } from "./intact.ts";
import { type Entry, readMessage } from "./message.ts";
import * as sets from "./sets.ts";
import * as tables from "./tables.ts";

type Reader<T> = (what: string, json: unknown) => T;

const peer: Reader<number> = (what, json) => expectInteger(what, json, 0);

function listOf<T>(item: Reader<T>): Reader<T[]> {
  return (what, json) => readItems(what, json, item);
}

const topics: Reader<readonly string[]> = (what, json) => sets.of(listOf(expectString)(what, json));

/** A copy of any plain data. */
export function readValue(what: string, json: unknown, depth = 0): unknown {
  if (depth > MAX_DEPTH) {
    throw new RangeError(
      `${shorten(what, 60)} contains itself or is over ${MAX_DEPTH} levels deep.`,
    );
  }
  const inner: Reader<unknown> = (what, json) => readValue(what, json, depth + 1);
  if (Array.isArray(json)) return readItems(what, json, inner);
  if (isRecord(json)) {
    const entries = Object.entries(json).map(([name, value]) => {
      const copy = at(name, () => inner(`${what}.${name}`, value));
      return [name, copy];
    });
    return Object.fromEntries(entries);
  }
  const plain = json === null || Number.isFinite(json) ||
    ["string", "boolean"].includes(typeof json);
  return plain ? json : mismatch(what, "a string, number, boolean, list or plain object", json);
}

/** A table from its JSON, which has a list of peers under each topic. */
function readTable(what: string, json: unknown): readonly Entry[] {
  const entries = Object.entries(expectRecord(what, json)).flatMap(([topic, listed]) => {
    const peers = at(topic, () => readItems(`${what}[${show(topic)}]`, listed, peer));
    return peers.map((peer) => ({ peer, topic }));
  });
  return sets.of(entries);
}

const READERS = {
  "peer": peer,
  "peers": (what, json) => sets.of(listOf(peer)(what, json)),
  "topic": expectString,
  "topics": topics,
  "all topics": topics,
  "message": readMessage,
  "messages": (what, json) => sets.of(listOf(readMessage)(what, json)),
  "message list": listOf(readMessage),
  "table": readTable,
  "value": readValue,
} satisfies Record<string, Reader<unknown>>;

/**
 * What a field holds. The plural kinds and `"table"` are sets. `"message list"` keeps its order,
 * `"value"` is any plain data, and a list stands for exactly its items. A search tries every value
 * of an action's field, except that for `"all topics"` it tries only the full set.
 */
export type FieldKind =
  | "peer"
  | "peers"
  | "topic"
  | "topics"
  | "all topics"
  | "message"
  | "messages"
  | "message list"
  | "table"
  | "value"
  | readonly unknown[];

/** The fields of a peer or an action, by name. */
export type Fields = Readonly<Record<string, FieldKind>>;

/** Checks a declaration of fields. `given` is the field that is always there and is not declared. */
export function expectFields(what: string, fields: unknown, given = "id"): void {
  for (const [name, kind] of Object.entries(expectRecord(what, fields))) {
    if (name === given) throw new TypeError(`${what} must not declare "${name}": it is built in.`);
    if (Array.isArray(kind)) expectIntact(`${what}.${name}`, kind);
    else at(name, () => expectChoice(`${what}.${name}`, kind, Object.keys(READERS)));
  }
}

/** A checked copy of one value of that kind. */
export function readField(what: string, kind: FieldKind, json: unknown): unknown {
  if (typeof kind === "string") return READERS[kind](what, json);
  if (kind.some((choice) => equal(choice, json))) return readValue(what, json);
  mismatch(what, list(kind.map(show), "or"), json);
}

/** A checked copy of `json`, which must have exactly `fields`, with its sets sorted. */
export function readFields(what: string, fields: Fields, json: unknown): Record<string, unknown> {
  const record = expectRecord(what, json, Object.keys(fields));
  const result: Record<string, unknown> = {};
  for (const name in fields) {
    result[name] = at(name, () => readField(`${what}.${name}`, fields[name], record[name]));
  }
  return result;
}

/** The JSON of `record`, which shares nothing with it. */
export function writeFields(fields: Fields, record: object): Record<string, unknown> {
  const result: Record<string, unknown> = {};
  for (const name in fields) {
    const value = (record as Record<string, unknown>)[name];
    result[name] = fields[name] === "table" ? writeTable(value as Entry[]) : readValue(name, value);
  }
  return result;
}

function writeTable(table: readonly Entry[]): Record<string, readonly number[]> {
  const topics = sets.of(table.map((entry) => entry.topic));
  return Object.fromEntries(topics.map((topic) => [topic, tables.under(table, topic)]));
}

/** Checks a record that a rule has built: the right fields, and every set sorted. `known` has passed. */
export function checkFields(what: string, fields: Fields, value: unknown, known?: object): void {
  const record = expectRecord(what, value, Object.keys(fields));
  for (const name in fields) {
    if (known && record[name] === (known as typeof record)[name]) continue;
    const place = `${what}.${name}`;
    const kind = fields[name];
    const held = record[name];
    const read = kind === "table"
      ? sets.of(listOf(readEntry)(place, held))
      : readField(place, kind, held);
    if (equal(read, held)) continue;
    mismatch(place, "sorted and without repeats", held, "sets.insert and sets.of keep it so.");
  }
}

function readEntry(what: string, value: unknown): Entry {
  return readFields(what, { peer: "peer", topic: "topic" }, value) as unknown as Entry;
}
