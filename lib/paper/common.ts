/** What the two models have in common: conditions, and the parts of witness finders and relations. */
import { equal } from "../base/values.ts";
import type { Model } from "../engine/rules/model.ts";
import type { Arguments } from "../engine/rules/rule.ts";
import type { PeerId, Topic } from "../engine/states/message.ts";
import type { Network } from "../engine/states/network.ts";
import * as sets from "../engine/states/sets.ts";

type Subscriber = { readonly id: PeerId; readonly subs: readonly Topic[] };
type Subscribers = Network<Subscriber>;

export function isPresent(s: Subscribers, { peer }: Arguments): boolean {
  return s.has(peer);
}

export function isAbsent(s: Subscribers, { peer }: Arguments): boolean {
  return !s.has(peer);
}

/** A search subscribes a peer to any non-empty set of topics that it lacks. */
export function lacksTopics(s: Subscribers, { peer, topics }: Arguments): boolean {
  return topics.length > 0 && sets.difference(topics, s.get(peer).subs).length === topics.length;
}

/** A search unsubscribes a peer from any non-empty set of topics that it has. */
export function hasTopics(s: Subscribers, { peer, topics }: Arguments): boolean {
  return topics.length > 0 && sets.difference(topics, s.get(peer).subs).length === 0;
}

/** A witness finder's answer, as a list of guesses. */
export function guess<W, G>(witness: W | undefined, fields: (witness: W) => G): G[] {
  return witness === undefined ? [] : [fields(witness)];
}

/** Walks both lists of peers in step, to the first pair that is not `same`. One may have run out. */
export function firstDifference<P extends Subscriber>(
  s: Network<P>,
  u: Network<P>,
  same: (p: P, q: P) => boolean = equal,
): [P | undefined, P | undefined] {
  const before = s.peers;
  const after = u.peers;
  let i = 0;
  while (i < before.length && i < after.length && same(before[i], after[i])) i++;
  return [before[i], after[i]];
}

/** A peer, and topics that it has gained. */
export type TopicsWitness = { readonly peer: PeerId; readonly topics: readonly Topic[] };

export function gainedTopics(p?: Subscriber, q?: Subscriber): TopicsWitness | undefined {
  if (!p || !q || p.id !== q.id) return undefined;
  const topics = sets.difference(q.subs, p.subs);
  return topics.length > 0 ? { peer: p.id, topics } : undefined;
}

/** Whether `s` can step to `u`. */
export type Relation<S> = (s: S, u: S) => boolean;

/** A relation guesses the action with the rule's witness finder, takes it, and compares. */
export function relation<S>(model: Model<S>, type: string): Relation<S> {
  return (s, u) => model.relations(s, u).includes(type);
}
