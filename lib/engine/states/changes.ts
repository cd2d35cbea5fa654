/** States in words, whole, and what differs between two. */
import { list } from "../../base/text.ts";
import { equal, isRecord } from "../../base/values.ts";
import { Described, describePeer, describer, describeState } from "./describe.ts";
import { isMessage, type PeerId } from "./message.ts";
import { Network } from "./network.ts";
import type { Identified } from "./peer_tree.ts";
import * as sets from "./sets.ts";

/** Plain data with little punctuation, and nothing left out. */
export function plainText(value: unknown): string {
  if (typeof value === "string") {
    const isWord = /^(?!true$|false$|null$)\p{L}[\p{L}\p{N}_-]*$/u.test(value);
    return isWord ? value : JSON.stringify(value);
  }
  if (Array.isArray(value)) return `[${value.map(plainText).join(", ")}]`;
  if (!isRecord(value)) return String(value);
  return `{${Object.entries(value).map(([name, x]) => `${name}: ${plainText(x)}`).join(", ")}}`;
}

/** A state on one line. */
export function stateText(state: unknown): string {
  if (state === undefined) return "no such state";
  if (state instanceof Network || state instanceof Described) return describeState(state, "; ");
  return isRecord(state) ? plainText(state).slice(1, -1) : plainText(state);
}

/** The peers on which two networks differ. */
export function differing(s: unknown, u: unknown): PeerId[] {
  if (!(s instanceof Network && u instanceof Network)) return [];
  return sets.union(s.ids, u.ids).filter((id) =>
    !s.has(id) || !u.has(id) || !equal(s.get(id), u.get(id))
  );
}

/** The positions in `xs` that are left over when equal items of the two lists are paired off. */
export function unpaired(xs: readonly unknown[], ys: readonly unknown[]): Set<number> {
  const partners = [...ys];
  const leftOver = new Set<number>();
  xs.forEach((x, position) => {
    const partner = partners.findIndex((y) => equal(x, y));
    if (partner >= 0) partners.splice(partner, 1);
    else leftOver.add(position);
  });
  return leftOver;
}

/** Puts a value in words. */
type Wording = (value: unknown) => string;

/** "gains x and loses y", or nothing if the two lists have the same items. */
function gainsAndLosses(before: unknown[], after: unknown[], text: Wording): string {
  const gained = [...unpaired(after, before)].map((position) => text(after[position]));
  const lost = [...unpaired(before, after)].map((position) => text(before[position]));
  const phrases = [];
  if (gained.length > 0) phrases.push(`gains ${list(gained)}`);
  if (lost.length > 0) phrases.push(`loses ${list(lost)}`);
  return phrases.join(" and ");
}

/** A phrase for each field that differs. `path` leads to the two values, and is empty at the top. */
function fieldChanges(path: string, before: unknown, after: unknown, text: Wording): string[] {
  if (equal(before, after)) return [];
  if (isRecord(before) && isRecord(after)) {
    return Object.keys({ ...before, ...after }).flatMap((field) =>
      fieldChanges(path ? `${path}.${field}` : field, before[field], after[field], text)
    );
  }
  const subject = path || "the state";
  if (after === undefined) return [`${subject} is gone`];
  const areLists = Array.isArray(before) && Array.isArray(after);
  const moves = areLists ? gainsAndLosses(before, after, text) : "";
  return [`${subject} ${moves || `becomes ${text(after)}`}`];
}

/** How many peers a sentence tells of. */
const MAX_PEERS = 12;

function networkChanges(s: Network<Identified>, u: Network<Identified>): string[] {
  const describe = describer(s, u);
  function text(value: unknown): string {
    const isCopyOnWire = isRecord(value) && isMessage(value.message) && "from" in value;
    return isCopyOnWire ? `${describe(value.message)} from ${value.from}` : describe(value);
  }
  function peerChange(id: PeerId): string {
    if (!u.has(id)) return `peer ${id} is gone`;
    if (!s.has(id)) return describePeer(u.get(id), text).replace(":", " arrives with");
    return `peer ${id}'s ${fieldChanges("", s.get(id), u.get(id), text).join(", ")}`;
  }
  const ids = differing(s, u);
  const phrases = ids.slice(0, MAX_PEERS).map(peerChange);
  if (ids.length > MAX_PEERS) phrases.push(`and ${ids.length - MAX_PEERS} more peers`);
  return phrases;
}

function isPlain(state: unknown): boolean {
  return state !== undefined && !(state instanceof Network || state instanceof Described);
}

/** What changes from `s` to `u`. */
export function changeText(s: unknown, u: unknown): string {
  if (equal(s, u)) {
    return s instanceof Described ? "its description stays the same" : "nothing changes";
  }
  if (s instanceof Network && u instanceof Network) return networkChanges(s, u).join("; ");
  if (isPlain(s) && isPlain(u)) return fieldChanges("", s, u, plainText).join("; ");
  return `now ${stateText(u)}`;
}
