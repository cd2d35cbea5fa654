/** Measurements of a run, as rows for a chart or a table. */
import { list } from "../base/text.ts";
import type { Arguments } from "../engine/rules/rule.ts";
import { expectTrace, type Trace } from "../engine/rules/trace.ts";
import type { Message, PeerId } from "../engine/states/message.ts";
import { changedPeers, type Network } from "../engine/states/network.ts";
import * as sets from "../engine/states/sets.ts";
import type { BroadcastPeer } from "../paper/broadcastnet.ts";

/**
 * A peer of any of the layers. In Broadcastnet nothing is pending.
 *
 * @internal
 */
export type MeasuredPeer = BroadcastPeer & { readonly pending?: readonly Message[] };

function expectPeersWith<S>(caller: string, trace: Trace<S>, fields: readonly string[]): void {
  expectTrace(`${caller}: the trace`, trace);
  const { name, peer } = trace.model;
  if (fields.every((field) => peer?.[field])) return;
  throw new TypeError(`${caller} needs peers with ${list(fields)}, and ${name} has none.`);
}

/** The totals of one state of a run. */
export interface Measurement {
  /** How many steps have been taken. */
  readonly step: number;
  /** The type of the action that led here, or "start". */
  readonly action: string;
  /** How many peers are in the network. */
  readonly peers: number;
  /** Copies of messages that are pending, over all peers. */
  readonly pending: number;
  /** Copies of messages that are seen, over all peers. */
  readonly seen: number;
  /** Copies sent so far, counting duplicates and those sent to peers that have left. */
  readonly sent: number;
}

/**
 * A row for each state of a run.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { flood, floodnet, network } from "../mod.ts";
 * const trace = flood(floodnet, network([[1, 2]]), { payload: "m", topic: "a", origin: 1 });
 * assertEquals(measure(trace).map((row) => row.seen), [0, 0, 1, 2]);
 * ```
 */
export function measure<P extends MeasuredPeer>(trace: Trace<Network<P>>): Measurement[] {
  expectPeersWith("measure", trace, ["seen"]);
  const totals = { peers: 0, pending: 0, seen: 0, sent: 0 };

  function tally(peers: readonly P[], sign: 1 | -1): void {
    for (const p of peers) {
      totals.peers += sign;
      totals.pending += sign * (p.pending?.length ?? 0);
      totals.seen += sign * p.seen.length;
    }
  }

  tally(trace.states[0].peers, 1);
  const rows = [{ step: 0, action: "start", ...totals }];
  for (const [i, { before, action, after }] of trace.steps.entries()) {
    // Only the peers that changed are counted again: out as they were, and in as they are.
    tally(changedPeers(after, before), -1);
    tally(changedPeers(before, after), 1);
    const rule = trace.model.rules[action.type];
    totals.sent += rule.recipients?.(before, action as Arguments).length ?? 0;
    rows.push({ step: i + 1, action: action.type, ...totals });
  }
  return rows;
}

/** How far one message got. */
export interface Delivery extends Message {
  /** The peers, other than the origin, that subscribed from its publication to the end of the run. */
  readonly audience: number;
  /** How many of them have seen it at the end. */
  readonly reached: number;
}

/** The types of action that bring a new message into the network. */
const PUBLISHING = ["produce", "broadcast", "broadcast-partial"];

/** A message, and the peers that have wanted it ever since it was published. */
interface Published {
  readonly message: Message;
  readonly audience: Set<PeerId>;
}

function audienceOf(message: Message, s: Network<MeasuredPeer>): Set<PeerId> {
  const wanting = s.peers.filter((p) => p.id !== message.origin && sets.has(p.subs, message.topic));
  return new Set(wanting.map((p) => p.id));
}

/**
 * A row for each message that a run produces or broadcasts.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { flood, floodnet, network } from "../mod.ts";
 * const m = { payload: "m", topic: "a", origin: 1 };
 * const trace = flood(floodnet, network([[1, 2], [3, 4]]), m);
 * assertEquals(deliveries(trace), [{ ...m, audience: 3, reached: 1 }]);
 * ```
 */
export function deliveries<P extends MeasuredPeer>(trace: Trace<Network<P>>): Delivery[] {
  expectPeersWith("deliveries", trace, ["subs", "seen"]);
  const published: Published[] = [];
  for (const { before, action, after } of trace.steps) {
    for (const { id } of changedPeers(after, before)) {
      const subs = after.has(id) ? after.get(id).subs : [];
      for (const { message, audience } of published) {
        if (!sets.has(subs, message.topic)) audience.delete(id);
      }
    }
    const { type, message } = action;
    if (message && PUBLISHING.includes(type)) {
      published.push({ message, audience: audienceOf(message, before) });
    }
  }
  return published.map(({ message, audience }) => {
    const reached = [...audience].filter((id) => sets.has(trace.last.get(id).seen, message));
    return { ...message, audience: audience.size, reached: reached.length };
  });
}
