/** States in words, whole, and what differs between two. */
import { list } from "../../base/text.ts";
import { equal, isRecord } from "../../base/values.ts";
import { Described, describePeer, describer, describeState } from "./describe.ts";
import { isMessage, type PeerId } from "./message.ts";
import { Network } from "./network.ts";
import * as sets from "./sets.ts";

/** Plain data with little punctuation, and nothing left out. */
export function plainText(value: unknown): string {
  if (typeof value === "string") {
    return /^(?!true$|false$|null$)\p{L}[\p{L}\p{N}_-]*$/u.test(value)
      ? value
      : JSON.stringify(value);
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

function fieldChanges(
  name: string,
  a: unknown,
  b: unknown,
  text: (x: unknown) => string,
): string[] {
  if (equal(a, b)) return [];
  if (isRecord(a) && isRecord(b)) {
    return Object.keys({ ...a, ...b }).flatMap((field) =>
      fieldChanges(name ? `${name}.${field}` : field, a[field], b[field], text)
    );
  }
  const only = (verb: string, xs: unknown[], ys: unknown[]): string[] => {
    const found = [...unpaired(xs, ys)].map((position) => xs[position]);
    return found.length > 0 ? [`${verb} ${list(found.map(text))}`] : [];
  };
  const moves = Array.isArray(a) && Array.isArray(b)
    ? [...only("gains", b, a), ...only("loses", a, b)]
    : [];
  return [
    `${name || "the state"} ${
      moves.join(" and ") || (b === undefined ? "is gone" : `becomes ${text(b)}`)
    }`,
  ];
}

/** What changes from `s` to `u`. */
export function changeText(s: unknown, u: unknown): string {
  if (equal(s, u)) {
    return s instanceof Described ? "its description stays the same" : "nothing changes";
  }
  if (s instanceof Network && u instanceof Network) {
    const value = describer(s, u);
    const describe = (x: unknown): string =>
      isRecord(x) && isMessage(x.message) && "from" in x
        ? `${value(x.message)} from ${x.from}`
        : value(x);
    const peers = differing(s, u).map((id) =>
      !u.has(id)
        ? `peer ${id} is gone`
        : !s.has(id)
        ? describePeer(u.get(id), describe).replace(":", " arrives with")
        : `peer ${id}'s ${fieldChanges("", s.get(id), u.get(id), describe).join(", ")}`
    );
    return [
      ...peers.slice(0, 12),
      ...peers.length > 12 ? [`and ${peers.length - 12} more peers`] : [],
    ].join("; ");
  }
  const isPlain = (x: unknown): boolean =>
    x !== undefined && !(x instanceof Network || x instanceof Described);
  return isPlain(s) && isPlain(u)
    ? fieldChanges("", s, u, plainText).join("; ")
    : `now ${stateText(u)}`;
}
