/** States in words, for errors, captions and terminals. */
import { expectString } from "../../base/expect.ts";
import { count, show } from "../../base/text.ts";
import { equal, isRecord } from "../../base/values.ts";
import { isMessage } from "./message.ts";
import { Network } from "./network.ts";
import type { Identified } from "./peer_tree.ts";

/** A name as it is, or in quotes if it could be misread. */
function name(text: string): string {
  return /^[\p{L}\p{N}_./-]{1,40}$/u.test(text) ? text : show(text);
}

/** A field's value: a message by its payload, a table entry as `a:3`, a set in braces. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return name(value);
  if (Array.isArray(value)) {
    const rest = value.length > 12 ? [`… ${value.length - 12} more`] : [];
    return `{${[...value.slice(0, 12).map(describeValue), ...rest].join(", ")}}`;
  }
  if (!isRecord(value)) return show(value);
  if (typeof value.payload === "string") return name(value.payload);
  if (typeof value.topic === "string" && "peer" in value) {
    return `${name(value.topic)}:${value.peer}`;
  }
  return show(value);
}

/** As {@link describeValue}, with topic and origin for a message whose payload another in `states` has. */
export function describer(...states: unknown[]): (value: unknown) => string {
  const fields = states.flatMap((s) => s instanceof Network ? s.peers.flatMap(Object.values) : []);
  const byPayload = Map.groupBy(fields.flat().filter(isMessage), ({ payload }) => payload);
  return function describe(value: unknown): string {
    if (Array.isArray(value) && value.length <= 12) return `{${value.map(describe).join(", ")}}`;
    const isTwin = isMessage(value) && byPayload.get(value.payload)?.some((m) => !equal(m, value));
    return describeValue(value) + (isTwin ? ` (${name(value.topic)}, ${value.origin})` : "");
  };
}

/** `peer 1: pubs {a}, pending {m}`. Empty sets are left out. */
export function describePeer({ id, ...fields }: Identified, describe = describeValue): string {
  const parts = Object.entries(fields)
    .filter(([, value]) => !Array.isArray(value) || value.length > 0)
    .map(([field, value]) => `${field} ${describe(value)}`);
  return `peer ${id}: ${parts.join(", ") || "nothing"}`;
}

/** A model, as far as its words go. */
export interface Describer<S> {
  readonly name: string;
  describe?(s: S): string;
}

/** A state in its model's own words, which pictures and errors show in its place. */
export class Described {
  constructor(readonly text: string) {}
}

/** What to show for a state of `model`. */
export function inOwnWords<S>(model: Describer<S>, state: S): S | Described {
  if (!model.describe || state === undefined) return state;
  try {
    return new Described(expectString("Its result", model.describe(state)));
  } catch (cause) {
    const words = `${(cause as Error)?.message}\n  state: ${describeState(state, "; ")}`;
    throw new Error(`The function describe of ${model.name} failed: ${words}`, { cause });
  }
}

/** A line for each peer, up to `limit` of them. */
export function describeState(
  state: unknown,
  separator = "\n",
  limit = 12,
  describe = describer(state),
): string {
  if (state instanceof Described) return state.text.split("\n").join(separator);
  if (!(state instanceof Network)) return show(state);
  const peers = state.peers as Identified[];
  const lines = peers.slice(0, limit).map((p) => describePeer(p, describe));
  if (peers.length > limit) lines.push(`and ${count(peers.length - limit, "more peer")}`);
  return lines.join(separator) || "the empty network";
}
