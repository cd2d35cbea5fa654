/**
 * How a network keeps its peers: a balanced search tree. A step copies only the path to the peers
 * that it changes, and shares the rest with the state before. The shape depends on the number of
 * peers alone, so equal networks have equal trees.
 */
import type { PeerId } from "./message.ts";

/**
 * All that a network asks of its peers.
 *
 * @internal
 */
export interface Identified {
  /** The number by which the peer is known. */
  readonly id: PeerId;
}

/**
 * A peer, with those of lower and of higher id on either side.
 *
 * @internal
 */
export type Tree<P> = null | {
  readonly id: PeerId;
  readonly peer: P;
  readonly low: Tree<P>;
  readonly high: Tree<P>;
};

function node<P>(id: PeerId, peer: P, low: Tree<P>, high: Tree<P>): Tree<P> {
  return { id, peer, low, high };
}

/** The tree of `sorted[from]` up to, but without, `sorted[to]`. */
export function build<P extends Identified>(sorted: P[], from = 0, to = sorted.length): Tree<P> {
  if (from >= to) return null;
  const middle = (from + to) >> 1;
  const peer = sorted[middle];
  return node(peer.id, peer, build(sorted, from, middle), build(sorted, middle + 1, to));
}

/** The peers in order of id. */
export function flatten<P>(tree: Tree<P>, peers: P[] = []): P[] {
  for (; tree; tree = tree.high) {
    if (tree.low) flatten(tree.low, peers);
    peers.push(tree.peer);
  }
  return peers;
}

export function find<P>(tree: Tree<P>, id: PeerId): P | undefined {
  while (tree && tree.id !== id) tree = id < tree.id ? tree.low : tree.high;
  return tree?.peer;
}

/** `tree` with `peer` in the place of peer `id`, which must be there. */
export function replace<P>(tree: Tree<P>, id: PeerId, peer: P): Tree<P> {
  const { id: here, low, high } = tree!;
  if (id === here) return node(id, peer, low, high);
  return id < here
    ? node(here, tree!.peer, replace(low, id, peer), high)
    : node(here, tree!.peer, low, replace(high, id, peer));
}

/**
 * Calls `change` on each peer in order of id, but for those in branches that `tree` shares with
 * `done`. A branch that comes out as it is in `done` or in `tree` is shared.
 */
export function map<P, Q>(
  tree: Tree<P>,
  change: (peer: P, id: PeerId) => Q,
  done: Tree<Q> = null,
): Tree<Q> {
  const own = tree as unknown as Tree<Q>;
  if (!tree || own === done) return own;
  const low = map(tree.low, change, done?.low);
  const peer = change(tree.peer, tree.id);
  const high = map(tree.high, change, done?.high);
  const old = done?.peer === peer ? done : own!;
  return low === old.low && peer === old.peer && high === old.high
    ? old
    : node(tree.id, peer, low, high);
}

export function every<P>(tree: Tree<P>, test: (peer: P) => boolean): boolean {
  return !tree || (every(tree.low, test) && test(tree.peer) && every(tree.high, test));
}

/** The peers of `tree` that are not the very same objects in `other`. Shared branches are skipped. */
export function unshared<P>(tree: Tree<P>, other: Tree<P>): P[] {
  const peers: P[] = [];
  (function visit(here: Tree<P>, there: Tree<P>): void {
    if (!here || here === there) return;
    visit(here.low, there && there.low);
    if (here.peer !== there?.peer && here.peer !== find(other, here.id)) peers.push(here.peer);
    visit(here.high, there && there.high);
  })(tree, other);
  return peers;
}
