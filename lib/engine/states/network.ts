/** The state of a pubsub model, and checks that a value is one. */
import { expectFunction, expectInteger, expectList, mismatch } from "../../base/expect.ts";
import { list, show } from "../../base/text.ts";
import { equal } from "../../base/values.ts";
import type { PeerId } from "./message.ts";
import * as trees from "./peer_tree.ts";
import type { Identified, Tree } from "./peer_tree.ts";

/**
 * The state of a pubsub model: peers by id, as in the paper's `s-bn` and `s-fn`. It never changes;
 * each method returns a new network. The empty network is a state of every model, like ACL2's `nil`.
 */
export class Network<P extends Identified> {
  /** How the peers are stored. Not for use: read {@link Network.peers}. */
  declare readonly tree: Tree<P>;

  /** `tree` must be in order of id. Build states with a model's `fromJson`, or with `network`. */
  constructor(tree: Tree<P>) {
    this.tree = tree;
  }

  /** All peers, in order of id. */
  get peers(): readonly P[] {
    return Object.freeze(trees.flatten(this.tree));
  }

  /** All ids, in order. */
  get ids(): PeerId[] {
    return trees.flatten(this.tree).map((p) => p.id);
  }

  /** Whether peer `id` is in the network. */
  has(id: PeerId): boolean {
    if (!Number.isInteger(id) || id < 0) expectInteger("A peer's id", id, 0);
    return trees.find(this.tree, id) !== undefined;
  }

  /** Peer `id`, which must be in the network: the paper's `mget`. */
  get(id: PeerId): P {
    const peer = typeof id === "number" && trees.find(this.tree, id);
    if (peer) return peer;
    expectInteger("A peer's id", id, 0);
    throw new RangeError(
      `There is no peer ${id}. Ids in the network: ${list(this.ids) || "none"}.`,
    );
  }

  /** Whether every peer passes `test`. */
  every(test: (peer: P) => boolean): boolean {
    expectFunction("every: the test", test);
    return trees.every(this.tree, test);
  }

  /** With `peer` added, or put in the place of the one with its id: the paper's `mset`. */
  set(peer: P): Network<P> {
    if (typeof peer?.id !== "number") mismatch("set: the peer", "an object with an id", peer);
    if (this.has(peer.id)) return new Network(trees.replace(this.tree, peer.id, peer));
    const peers = trees.flatten(this.tree);
    const position = peers.findLastIndex(({ id }) => id < peer.id) + 1;
    peers.splice(position, 0, peer);
    return new Network(trees.build(peers));
  }

  /** Without peer `id`, which must be in the network. */
  remove(id: PeerId): Network<P> {
    const leaver = this.get(id);
    return new Network(trees.build(trees.flatten(this.tree).filter((p) => p !== leaver)));
  }

  /** With peer `id`, which must be in the network, replaced by what `change` makes of it. */
  update(id: PeerId, change: (peer: P) => P): Network<P> {
    expectFunction("update: the change", change);
    const before = this.get(id);
    const after = sameId(id, change(before));
    return after === before ? this : new Network(trees.replace(this.tree, id, after));
  }

  /** Like {@link Network.update}, for each of `ids` that is in the network. */
  updateAll(ids: readonly PeerId[], change: (peer: P) => P): Network<P> {
    expectList("updateAll: the ids", ids);
    expectFunction("updateAll: the change", change);
    let result = this as Network<P>;
    for (let i = 0; i < ids.length; i++) {
      if (this.has(ids[i])) result = result.update(ids[i], change);
    }
    return result;
  }

  /** With every peer replaced by what `change` makes of it. */
  map<Q extends Identified>(change: (peer: P) => Q): Network<Q> {
    expectFunction("map: the change", change);
    return new Network(trees.map(this.tree, (peer, id) => sameId(id, change(peer))));
  }
}

function sameId<Q extends Identified>(id: PeerId, after: Q): Q {
  if (after?.id === id) return after;
  throw new TypeError(
    `Peer ${id} was changed into ${show(after)}, which is not a peer with that id. ` +
      "Return the whole peer, as in (p) => ({ ...p, seen: [] }).",
  );
}

/** The peers of `u` that are absent from `s` or different there. Quick if `u` came from `s`. */
export function changedPeers<P extends Identified>(s: Network<P>, u: Network<P>): P[] {
  return trees.unshared(u.tree, s.tree).filter((p) => !equal(p, trees.find(s.tree, p.id)));
}

/** Whether `value` is a network whose peers have at least these fields. */
export function hasFields(value: unknown, fields: readonly string[]): boolean {
  if (!(value instanceof Network)) return false;
  const peer = value.tree?.peer;
  if (peer === undefined) return true;
  for (let i = 0; i < fields.length; i++) if (peer[fields[i]] === undefined) return false;
  return true;
}

/** Checks that `value` is a network whose peers have at least these fields. */
export function expectNetwork(what: string, value: unknown, fields: readonly string[]): void {
  if (hasFields(value, fields)) return;
  const expected = fields.length ? `a state whose peers have ${list(fields)}` : "a state";
  mismatch(what, expected, value, stateAdvice(value));
}

/** The likely way out, for someone who passed `value` where a state belongs. */
export function stateAdvice(value: unknown): string {
  if (value instanceof Network) return "Is it a state of another model?";
  if (Array.isArray(value)) return "A model's fromJson turns a list of peers into a state.";
  if (typeof value !== "object" || value === null) return "";
  if ("states" in value && "actions" in value) return "A trace's final state is trace.last.";
  return "type" in value || "payload" in value ? "Are the arguments swapped?" : "";
}
