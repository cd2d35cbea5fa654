/**
 * How a network keeps its peers. Up to 32 are a plain list. More are split in halves, so that a
 * step copies only the path to the peers that it changes and shares the rest with the state
 * before. The shape depends on the number of peers alone, so equal networks have equal trees.
 */
import type { PeerId } from "./message.ts";

/** All that a network asks of its peers. */
export interface Identified {
  readonly id: PeerId;
}

export type Tree<P> = readonly P[] | Branch<P>;

interface Branch<P> {
  /** The lowest id in `high`. */
  readonly pivot: PeerId;
  readonly low: Tree<P>;
  readonly high: Tree<P>;
}

const isLeaf = Array.isArray as <P>(tree: Tree<P>) => tree is readonly P[];

export function build<P extends Identified>(sorted: readonly P[]): Tree<P> {
  if (sorted.length <= 32) return sorted;
  const half = sorted.length >> 1;
  const [low, high] = [build(sorted.slice(0, half)), build(sorted.slice(half))];
  return { pivot: sorted[half].id, low, high };
}

export function flatten<P>(tree: Tree<P>): readonly P[] {
  return isLeaf(tree) ? tree : flatten(tree.low).concat(flatten(tree.high));
}

export function first<P>(tree: Tree<P>): P | undefined {
  while (!isLeaf(tree)) tree = tree.low;
  return tree[0];
}

export function find<P extends Identified>(tree: Tree<P>, id: PeerId): P | undefined {
  while (!isLeaf(tree)) tree = id < tree.pivot ? tree.low : tree.high;
  for (let i = 0; i < tree.length; i++) if (tree[i].id === id) return tree[i];
}

/** `tree` with `peer` in the place of the peer that has its id. */
export function replace<P extends Identified>(tree: Tree<P>, peer: P): Tree<P> {
  if (!isLeaf(tree)) {
    return peer.id < tree.pivot
      ? { ...tree, low: replace(tree.low, peer) }
      : { ...tree, high: replace(tree.high, peer) };
  }
  const copy = new Array<P>(tree.length);
  for (let i = 0; i < tree.length; i++) copy[i] = tree[i].id === peer.id ? peer : tree[i];
  return copy;
}

/** The peers of `tree` that are not the very same objects in `other`. Shared branches are skipped. */
export function unshared<P extends Identified>(tree: Tree<P>, other: Tree<P>): readonly P[] {
  if (tree === other) return [];
  if (isLeaf(tree) || isLeaf(other) || tree.pivot !== other.pivot) {
    return flatten(tree).filter((peer) => find(other, peer.id) !== peer);
  }
  return unshared(tree.low, other.low).concat(unshared(tree.high, other.high));
}
