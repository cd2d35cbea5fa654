/** The lines of text on a peer's card, and which of them a step changed. */
import { equal } from "../../base/values.ts";
import { plainText, unpaired } from "../../engine/states/changes.ts";
import { describeValue } from "../../engine/states/describe.ts";
import type { Message } from "../../engine/states/message.ts";
import { wrap } from "../canvas/text.ts";
import {
  type AnyPeer,
  extraFields,
  isMessageList,
  isTable,
  standardFields,
  topicsByPeer,
  topicsLabel,
} from "./peers.ts";

/** A line on a peer's card. */
export interface CardRow {
  /** Names the message or field that it shows. */
  readonly about: string;
  readonly text: string;
  readonly mark?: "pending" | "seen";
  readonly wrong?: boolean;
  readonly change?: "new" | "gone";
}

/** What the cards of one picture show, besides messages and extra fields. */
export interface Detail {
  /** What to call a message. */
  name(message: Message): string;
  /** Whether to spell out `nsubs`. */
  readonly tables: boolean;
  /** Whether to show `pubs`. */
  readonly pubs: boolean;
}

const MAX_ROWS = 12;
const WRAP_WIDTH = 150;

function unmarkedRows(peer: AnyPeer, detail: Detail): CardRow[] {
  const standard = standardFields(peer);
  const { id, pubs, nsubs = [] } = standard;
  const rows: CardRow[] = [];
  if (nsubs.some((entry) => entry.peer === id)) {
    rows.push({ about: "self", text: "lists itself", wrong: true });
  }
  for (const mark of ["pending", "seen"] as const) {
    for (const message of standard[mark] ?? []) {
      const name = detail.name(message);
      rows.push({ about: `message ${name}`, mark, text: name });
    }
  }
  if (detail.pubs) rows.push({ about: "pubs", text: `pubs ${topicsLabel(pubs) || "–"}` });
  if (detail.tables) {
    for (const [to, topics] of topicsByPeer(nsubs)) {
      rows.push({ about: `entry ${to}`, text: `→${to} ${topicsLabel(topics)}` });
    }
  }
  for (const [field, value] of extraFields(peer)) {
    if (isTable(value)) continue; // It is drawn between the peers.
    const shown = isMessageList(value) ? describeValue(value) : plainText(value);
    for (const text of wrap(`${field}: ${shown}`, WRAP_WIDTH)) rows.push({ about: field, text });
  }
  return rows;
}

/** The rows `now`, with those marked that are new or have changed places, and then the lost ones. */
function markedRows(now: readonly CardRow[], old: readonly CardRow[]): CardRow[] {
  const fresh = unpaired(now, old);
  const lost = unpaired(old, now);
  const isReordered = fresh.size === 0 && lost.size === 0;
  const rows = now.map((row, i): CardRow => {
    const isNew = isReordered ? !equal(row, old[i]) : fresh.has(i);
    return isNew ? { ...row, change: "new" } : row;
  });
  // A row that has turned into another, as a pending message into a seen one, is not lost.
  const isReplaced = ({ about }: CardRow): boolean =>
    rows.some((row) => row.change && row.about === about);
  const gone = old
    .filter((row, i) => lost.has(i) && !isReplaced(row))
    .map((row): CardRow => ({ ...row, change: "gone" }));
  return [...rows, ...gone];
}

/** The lines of a peer's card. Those that differ from what it `was` are marked, and lost ones stay. */
export function cardRows(peer: AnyPeer, was: AnyPeer | undefined, detail: Detail): CardRow[] {
  const rows = markedRows(unmarkedRows(peer, detail), unmarkedRows(was ?? peer, detail));
  if (rows.length <= MAX_ROWS) return rows;
  const shown = rows.slice(0, MAX_ROWS - 1);
  const hidden = rows.slice(MAX_ROWS - 1);
  const change = hidden.some((row) => row.change) ? "new" : undefined;
  return [...shown, { about: "", text: `${hidden.length} more`, change }];
}
