/**
 * The paper's functions as a notebook gets them. Cells are not type-checked, so these check their
 * arguments first. A state of any model will do if it has the fields that the function reads.
 */
import { mismatch } from "../base/expect.ts";
import { deepFreeze } from "../base/values.ts";
import { expectMessage, isMessage, type Message } from "../engine/states/message.ts";
import { expectNetwork } from "../engine/states/network.ts";
import * as links from "../links/l2f.ts";
import type { LinkState } from "../links/linknet.ts";
import * as bn from "../paper/broadcastnet.ts";
import * as map from "../paper/f2b.ts";
import * as fn from "../paper/floodnet.ts";
import * as good from "../paper/good.ts";

/** Throws unless `value` is a fit argument of the function `name`. */
type ArgumentCheck = (name: string, value: unknown) => void;

/** `f`, behind a check of each of its one or two arguments. */
export function checked<F extends (x: never, y: never) => unknown>(
  f: F,
  first: ArgumentCheck,
  second?: ArgumentCheck,
): F {
  const { name } = f;
  function guarded(x: never, y: never): unknown {
    first(name, x);
    second?.(name, y);
    return f(x, y);
  }
  return Object.defineProperty(guarded, "name", { value: name }) as F;
}

export function state(fields: readonly string[], which = "state"): ArgumentCheck {
  return (name, s) => expectNetwork(`${name}: the ${which}`, s, fields);
}

const message: ArgumentCheck = (name, m) => expectMessage(`${name}: the message`, m as Message);

const peer: ArgumentCheck = (name, value) => {
  const p = value as fn.Relay | undefined;
  if (!p?.pending || !p.seen) mismatch(`${name}: the peer`, "a peer, as s.get(id) returns", p);
};

/** What f2b reads of a peer, and what the two invariants read. */
export const F2B_FIELDS = ["pubs", "subs", "pending", "seen"];
export const GOOD_FIELDS = ["nsubs", "seen"];

const seen = state(["seen"]);
const relay = state(["pending", "seen"]);
const tabled = state(GOOD_FIELDS);
const [before, after] = ["first state", "second state"].map((x) => state(["subs", "seen"], x));

/** The paper's `br-mssg-witness`: the first message gained by the first peer that differs. */
export const brMssgWitness: typeof bn.brMssgWitness = checked(bn.brMssgWitness, before, after);
/** The paper's `new-bn-mssgp`: nobody has seen the message. */
export const isNewBn: typeof bn.isNewBn = checked(bn.isNewBn, seen, message);
/** The paper's `bn-topics-witness`: the first peer that differs, if it gained topics. */
export const bnTopicsWitness: typeof bn.bnTopicsWitness = checked(
  bn.bnTopicsWitness,
  before,
  after,
);
/** The paper's `bn-join-witness`: the peer that joined. */
export const bnJoinWitness: typeof bn.bnJoinWitness = checked(bn.bnJoinWitness, before, after);
/** The paper's `brd-receivers-bn`: the peers that have seen the message. */
export const brdReceiversBn: typeof bn.brdReceiversBn = checked(bn.brdReceiversBn, seen, message);

/** The paper's `fn-pending-mssgs`: the messages that are pending at some peer. */
export const pendingMessages: typeof fn.pendingMessages = checked(fn.pendingMessages, relay);
/** The paper's `new-fn-mssgp`: nobody has seen the message or has it pending. */
export const isNewFn: typeof fn.isNewFn = checked(fn.isNewFn, relay, message);
/** The paper's `add-pending-psfn`: a peer receives a message, and drops it if it is a duplicate. */
export const addPending: typeof fn.addPending = checked(fn.addPending, peer, message);
/** The paper's `find-forwarder`: the lowest peer at which the message is pending. */
export const findForwarder: typeof fn.findForwarder = checked(
  fn.findForwarder,
  state(["pending"]),
  message,
);
/** The paper's `forwarder-new-pst`: a message moves from a peer's `pending` to its `seen`. */
export const markSeen: typeof fn.markSeen = checked(fn.markSeen, peer, message);
/** Floodnet's counterpart of `bn-topics-witness`, which the paper omits. */
export const fnTopicsWitness: typeof fn.fnTopicsWitness = checked(
  fn.fnTopicsWitness,
  before,
  after,
);
/** The paper's `fn-join-witness`: the peer that joined. */
export const fnJoinWitness: typeof fn.fnJoinWitness = checked(fn.fnJoinWitness, before, after);

/** Invariant 1, the paper's `p!in-nsubs-s-fn`: no peer lists itself. */
export const nobodyListsItself: typeof good.nobodyListsItself = checked(
  good.nobodyListsItself,
  tabled,
);
/** Invariant 2, the paper's `ordered-seenp`: every `seen` is sorted. */
export const seenIsOrdered: typeof good.seenIsOrdered = checked(good.seenIsOrdered, tabled);
/** The paper's `good-s-fnp`: both invariants hold. */
export const isGood: typeof good.isGood = checked(
  good.isGood,
  state(GOOD_FIELDS, "Floodnet state"),
);

/**
 * The paper's `f2b`: drop the tables and the pending sets, and hide every message that is still
 * pending somewhere.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { flood, floodnet, network } from "../mod.ts";
 * const m = { payload: "m", topic: "a", origin: 1 };
 * const { states } = flood(floodnet, network([[1, 2]]), m);
 * assertEquals(states.map((s) => f2b(s).get(1).seen), [[], [], [], [m]]);
 * ```
 */
export function f2b(s: Parameters<typeof map.f2b>[0]): bn.BroadcastState {
  expectNetwork("f2b: the Floodnet state", s, F2B_FIELDS);
  return deepFreeze(map.f2b(s));
}

/** Linknet as Floodnet: a copy on the wire is pending at its receiver, unless that has seen it. */
export const l2f: typeof links.l2f = checked(links.l2f, (name, s) => {
  state([...F2B_FIELDS, "nsubs", "wire"])(name, s);
  for (const { id, wire } of (s as LinkState).peers) {
    if (Array.isArray(wire) && wire.every((copy) => isMessage(copy?.message))) continue;
    mismatch(`${name}: peer ${id}'s wire`, "a list of { from, message }", wire);
  }
});
