/** What there is to see in a network: the visual language, before any geometry. */
import { shorten } from "../../base/text.ts";
import { equal, isRecord } from "../../base/values.ts";
import { plainText, unpaired } from "../../engine/states/changes.ts";
import { describeValue } from "../../engine/states/describe.ts";
import {
  type Entry,
  isMessage,
  type Message,
  type PeerId,
  type Topic,
} from "../../engine/states/message.ts";
import type { Network } from "../../engine/states/network.ts";
import { wrap } from "../canvas/text.ts";

/** A peer of any model. Pictures know the paper's fields, and show others as best they can. */
export interface AnyPeer {
  readonly id: PeerId;
  readonly pubs?: readonly Topic[];
  readonly subs?: readonly Topic[];
  readonly nsubs?: readonly Entry[];
  /** For a protocol that keeps its connections, as Floodnet does not. */
  readonly links?: readonly PeerId[];
  /** The neighbors that have yet to hear what it subscribes to, and the copies on their way to it. */
  readonly untold?: readonly PeerId[];
  readonly wire?: readonly { readonly from: PeerId; readonly message: Message }[];
  readonly pending?: readonly Message[];
  readonly seen?: readonly Message[];
}

export type AnyNetwork = Network<AnyPeer>;

const isTable = (value: unknown): value is Entry[] =>
  Array.isArray(value) && value.every((x) => isRecord(x) && "peer" in x && "topic" in x);
const isListOf = (value: unknown, type: string): boolean =>
  Array.isArray(value) &&
  value.every((x) =>
    typeof (type === "message" ? x?.payload : x) === (type === "number" ? type : "string")
  );

/** The kind of item in each field that pictures know. A field of another shape is an extra. */
const KNOWN: Readonly<Record<string, string>> = {
  pubs: "string",
  subs: "string",
  links: "number",
  untold: "number",
  pending: "message",
  seen: "message",
};

function isKnown(field: string, value: unknown): boolean {
  if (field === "wire") {
    return Array.isArray(value) &&
      value.every((x) => Number.isSafeInteger(x?.from) && isMessage(x.message));
  }
  return field === "id" ||
    (field === "nsubs"
      ? isTable(value)
      : Object.hasOwn(KNOWN, field) && isListOf(value, KNOWN[field]));
}

/** The fields of `p` that pictures know. */
export function known(p: AnyPeer): AnyPeer {
  return Object.fromEntries(
    Object.entries(p).filter(([field, value]) => isKnown(field, value)),
  ) as unknown as AnyPeer;
}

function extras(p: AnyPeer): [string, unknown][] {
  return Object.entries(p).filter(([field, value]) => !isKnown(field, value));
}

/** A line on a peer's card. `about` names the message or field that it shows. */
export interface Row {
  readonly about: string;
  readonly text: string;
  readonly mark?: "pending" | "seen";
  readonly wrong?: boolean;
  readonly change?: "new" | "gone";
}

const MAX_ROWS = 12;

/** What the cards of one picture show, besides messages and fields of the model's own. */
export interface Detail {
  name(m: Message): string;
  readonly tables: boolean;
  readonly pubs: boolean;
}

export function topicsLabel(topics: readonly Topic[] = []): string {
  return shorten(topics.map(describeValue).join(" "), 16);
}

function plainRows(peer: AnyPeer, { name, tables, pubs }: Detail): Row[] {
  const p = known(peer);
  const entries = Map.groupBy(tables ? p.nsubs ?? [] : [], ({ peer }) => peer);
  const messages = (mark: "pending" | "seen"): Row[] =>
    (p[mark] ?? []).map((m) => ({ about: `message ${name(m)}`, mark, text: name(m) }));
  return [
    ...p.nsubs?.some(({ peer }) => peer === p.id)
      ? [{ about: "self", text: "lists itself", wrong: true }]
      : [],
    ...messages("pending"),
    ...messages("seen"),
    ...pubs ? [{ about: "pubs", text: `pubs ${topicsLabel(p.pubs) || "–"}` }] : [],
    ...[...entries].map(([to, all]) => ({
      about: `entry ${to}`,
      text: `→${to} ${topicsLabel(all.map(({ topic }) => topic))}`,
    })),
    ...extras(peer).filter(([, value]) => !isTable(value)).flatMap(([field, value]) => {
      const text = isListOf(value, "message") ? describeValue(value) : plainText(value);
      return wrap(`${field}: ${text}`, 150).map((text) => ({ about: field, text }));
    }),
  ];
}

/** The rows `now`, with those marked that are new or have changed places, and then the lost ones. */
function markedRows(now: readonly Row[], old: readonly Row[]): Row[] {
  const fresh = unpaired(now, old);
  const lost = unpaired(old, now);
  const isReordered = fresh.size === 0 && lost.size === 0;
  const rows = now.map((row, i): Row => {
    const isNew = isReordered ? !equal(row, old[i]) : fresh.has(i);
    return isNew ? { ...row, change: "new" } : row;
  });
  // A row that has turned into another, as a pending message into a seen one, is not lost.
  const isReplaced = ({ about }: Row): boolean =>
    rows.some((row) => row.change && row.about === about);
  const gone = old.filter((row, i) => lost.has(i) && !isReplaced(row));
  return [...rows, ...gone.map((row): Row => ({ ...row, change: "gone" }))];
}

/** The lines of `p`'s card. Those that differ from the peer that it `was` are marked, and lost ones stay. */
export function rowsOf(p: AnyPeer, was: AnyPeer | undefined, detail: Detail): Row[] {
  const rows = markedRows(plainRows(p, detail), plainRows(was ?? p, detail));
  if (rows.length <= MAX_ROWS) return rows;
  const hidden = rows.slice(MAX_ROWS - 1);
  const change = hidden.some((row) => row.change) ? "new" : undefined;
  return [...rows.slice(0, MAX_ROWS - 1), { about: "", text: `${hidden.length} more`, change }];
}

/** All that one of a peer's tables says about another peer. */
export interface Listing {
  readonly from: PeerId;
  readonly to: PeerId;
  /** "nsubs", "links", or the name of another table. */
  readonly table: string;
  readonly topics: readonly Topic[];
  /** Whether it names a peer that has left, or a topic to which that peer does not subscribe. */
  readonly stale: boolean;
}

/** By `${table} ${from} ${to}`. */
export function listingsOf(s: AnyNetwork): Map<string, Listing> {
  const found = new Map<string, Listing>();
  for (const peer of s.peers) {
    const { id: from, nsubs, links = [] } = known(peer);
    for (const to of links) {
      found.set(`links ${from} ${to}`, { from, to, table: "links", topics: [], stale: !s.has(to) });
    }
    for (const [table, entries] of [["nsubs", nsubs], ...extras(peer)] as const) {
      for (const [to, all] of Map.groupBy(isTable(entries) ? entries : [], ({ peer }) => peer)) {
        const topics = all.map(({ topic }) => topic);
        const stale = !s.has(to) ||
          topics.some((topic) => s.get(to).subs?.includes?.(topic) === false);
        found.set(`${table} ${from} ${to}`, { from, to, table, topics, stale });
      }
    }
  }
  return new Map([...found].filter(([, { from, to }]) => from !== to && Number.isSafeInteger(to)));
}
