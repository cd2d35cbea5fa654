/** What joining, leaving and changing subscriptions have in common in both models. */
import type { Network } from "./network.ts";
import type { PeerId, Topic } from "./message.ts";
import type { Arguments } from "./rule.ts";
import * as sets from "./sets.ts";

type Subscribers = Network<{ readonly id: PeerId; readonly subs: readonly Topic[] }>;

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
