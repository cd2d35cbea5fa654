/** How a file holds states that its reader cannot compute: each as a change to the one before. */
import { expectInteger, expectList, expectRecord, mismatch } from "../base/expect.ts";
import { deepFreeze } from "../base/values.ts";
import { type Fields, readValue, writeFields } from "../engine/states/fields.ts";
import { changedPeers, Network } from "../engine/states/network.ts";
import { type Identified, unshared } from "../engine/states/peer_tree.ts";
import { networkStates } from "../engine/states/state_kind.ts";

type Peers = Network<Identified>;

/** The JSON of the change from `s` to `u`. Without `peer`, states are plain data, written whole. */
export function writeChange(peer: Fields | undefined, s: unknown, u: unknown): object {
  if (!peer) return { state: u };
  const [before, after] = [s ?? new Network(null), u] as Peers[];
  const set = changedPeers(before, after).map((p) => writeFields({ id: "peer", ...peer }, p));
  const remove = unshared(before.tree, after.tree).map(({ id }) => id)
    .filter((id) => !after.has(id));
  return { ...set.length > 0 && { set }, ...remove.length > 0 && { remove } };
}

/** The state that the change `json` makes of `s`. */
export function readChange(
  what: string,
  peer: Fields | undefined,
  s: unknown,
  json: unknown,
): unknown {
  if (!peer) {
    return deepFreeze(readValue(`${what}.state`, expectRecord(what, json, ["state"]).state));
  }
  const { set = [], remove = [] } = expectRecord(what, json, ["set", "remove"]);
  const changed = networkStates("recorded", peer).fromJson(`${what}.set`, set);
  let u = (s ?? new Network(null)) as Peers;
  expectList(`${what}.remove`, remove).forEach((item, i) => {
    const place = `${what}.remove[${i}]`;
    const id = expectInteger(place, item, 0);
    u = u.has(id) ? u.remove(id) : mismatch(place, "a peer of the state before", id);
  });
  return deepFreeze(u.tree ? changed.peers.reduce((state, p) => state.set(p), u) : changed);
}
