/** The actions that a peer's menu offers. Some will be refused, so that the reason can be read. */
import { range } from "../../../../base/values.ts";
import type { Action } from "../../../../engine/rules/rule.ts";
import { describer } from "../../../../engine/states/describe.ts";
import type { Message, PeerId, Topic } from "../../../../engine/states/message.ts";
import * as sets from "../../../../engine/states/sets.ts";
import type { PlayedRun } from "./played_run.ts";

export interface Offer {
  readonly label: string;
  readonly action: Action;
}

export function topicsOf({ universe: { topics } }: PlayedRun): readonly Topic[] {
  return topics.length > 0 ? topics : ["a"];
}

/** The messages that any peer has had, up to the state numbered `at`. */
function knownMessages({ trace: { states } }: PlayedRun, at: number): readonly Message[] {
  const peers = states.slice(0, at + 1).flatMap((s) => s.peers);
  return sets.of(peers.flatMap((p) => [...p.pending, ...p.seen]));
}

/** The first of m1, m2 and so on that none of `known` has. */
function freshPayload(known: readonly Message[]): string {
  const candidates = range(known.length + 1, 1).map((n) => `m${n}`);
  return candidates.find((payload) => known.every((m) => m.payload !== payload))!;
}

/** For a peer of the state numbered `at`. A forward that it can make comes first. */
export function offersFor(run: PlayedRun, at: number, peer: PeerId): Offer[] {
  const { model, states } = run.trace;
  const { pending, subs } = states[at].get(peer);
  const known = knownMessages(run, at);
  const payload = freshPayload(known);
  const name = describer(states[at]);
  const offers: Offer[] = [];
  function offer(label: string, action: Action): void {
    offers.push({ label, action });
  }
  function offerForward(message: Message): void {
    offer(`Forward ${name(message)}`, { type: "forward", peer, message });
  }

  pending.forEach(offerForward);
  for (const topic of topicsOf(run)) {
    const message = { payload, topic, origin: peer };
    offer(`Publish ${payload} on ${name(topic)}`, { type: "produce", message });
  }
  for (const message of known.filter(({ origin }) => origin === peer)) {
    offer(`Publish ${name(message)} again`, { type: "produce", message });
  }
  if (pending.length === 0 && known.length > 0) offerForward(known.at(-1)!);
  for (const topic of topicsOf(run)) {
    if (subs.includes(topic)) {
      offer(`Unsubscribe from ${name(topic)}`, { type: "unsubscribe", peer, topics: [topic] });
    } else {
      offer(`Subscribe to ${name(topic)}`, { type: "subscribe", peer, topics: [topic] });
    }
  }
  if (model.rules.forget) offer("Forget what it has seen", { type: "forget", peer });
  offer("Leave", { type: "leave", peer });
  return offers;
}

/** The forward of the copy that has been pending longest in the state numbered `at`. */
export function nextForward(
  { trace: { states } }: Pick<PlayedRun, "trace">,
  at: number,
): Action | undefined {
  const earlier = states.slice(0, at);
  const lastWithout = (peer: PeerId, message: Message): number =>
    earlier.findLastIndex((s) => !s.has(peer) || !sets.has(s.get(peer).pending, message));
  const waiting = states[at].peers.flatMap(({ id: peer, pending }) =>
    pending.map((message) => ({
      action: { type: "forward", peer, message },
      since: lastWithout(peer, message),
    }))
  );
  return waiting.sort((a, b) => a.since - b.since)[0]?.action;
}
