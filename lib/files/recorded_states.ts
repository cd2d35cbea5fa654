/** Writes and reads the states that a reader cannot compute, each as a change to the one before. */
import { expectInteger, expectList, expectRecord, mismatch, readItems } from "../base/expect.ts";
import { at } from "../base/place.ts";
import { count } from "../base/text.ts";
import { deepFreeze } from "../base/values.ts";
import { type Fields, readValue, writeFields } from "../engine/states/fields.ts";
import { changedPeers, Network } from "../engine/states/network.ts";
import { type Identified, unshared } from "../engine/states/peer_tree.ts";
import { networkStates } from "../engine/states/state_kind.ts";

type AnyNetwork = Network<Identified>;

/** A change to a network, as a file has it. An empty list is left out. */
interface NetworkChange {
  /** The peers that are new or different. */
  set?: object[];
  /** The ids of those that have left. */
  remove?: number[];
}

/** What a change starts from: the state before, or the empty network if there is none. */
function orEmpty(s: unknown): AnyNetwork {
  return (s ?? new Network(null)) as AnyNetwork;
}

/** The JSON of the change from `s` to `u`. Without `peer`, states are plain data, written whole. */
export function writeChange(peer: Fields | undefined, s: unknown, u: unknown): object {
  if (!peer) return { state: u };
  const before = orEmpty(s);
  const after = u as AnyNetwork;
  const fields: Fields = { id: "peer", ...peer };
  const set = changedPeers(before, after).map((p) => writeFields(fields, p));
  const changedOrGone = unshared(before.tree, after.tree).map(({ id }) => id);
  const remove = changedOrGone.filter((id) => !after.has(id));
  const change: NetworkChange = {};
  if (set.length > 0) change.set = set;
  if (remove.length > 0) change.remove = remove;
  return change;
}

/** The state that the change `json` makes of `s`. */
export function readChange(
  what: string,
  peer: Fields | undefined,
  s: unknown,
  json: unknown,
): unknown {
  if (peer) return deepFreeze(changeNetwork(what, peer, orEmpty(s), json));
  const { state } = expectRecord(what, json, ["state"]);
  return deepFreeze(at("state", () => readValue(`${what}.state`, state)));
}

function changeNetwork(what: string, peer: Fields, before: AnyNetwork, json: unknown): AnyNetwork {
  const { set = [], remove = [] } = expectRecord(what, json, ["set", "remove"]);
  const changed = at("set", () => networkStates("recorded", peer).fromJson(`${what}.set`, set));
  let after = before;

  function removePeer(what: string, item: unknown): void {
    const id = expectInteger(what, item, 0);
    if (!after.has(id)) mismatch(what, "a peer of the state before", id);
    after = after.remove(id);
  }

  at("remove", () => readItems(`${what}.remove`, remove, removePeer));
  const keepsNobody = !after.tree;
  if (keepsNobody) return changed;
  for (const p of changed.peers) after = after.set(p);
  return after;
}

/** Checks that `json` is a list with one item for each of `length` things. */
export function expectOneEach(
  what: string,
  json: unknown,
  length: number,
  thing: string,
): readonly unknown[] {
  const items = expectList(what, json);
  if (items.length === length) return items;
  throw new TypeError(
    `${what} has ${count(items.length, "item")} for ${count(length, thing)}. It needs one each.`,
  );
}
