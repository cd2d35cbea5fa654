/** The actions to offer. Some will be refused, so that the reason can be read. */
import { range } from "../../../../base/values.ts";
import type { Action } from "../../../../engine/rules/rule.ts";
import { describer } from "../../../../engine/states/describe.ts";
import type { PeerId, Topic } from "../../../../engine/states/message.ts";
import * as sets from "../../../../engine/states/sets.ts";
import type { PlayedRun } from "./played_run.ts";

export interface Offer {
  readonly label: string;
  readonly action: Action;
}

export function topicsOf({ universe: { topics } }: PlayedRun): readonly Topic[] {
  return topics.length > 0 ? topics : ["a"];
}

/** For a peer of the state numbered `at`. A forward that it can make comes first. */
export function offersFor(run: PlayedRun, at: number, peer: PeerId): Offer[] {
  const { model, states } = run.trace;
  const { pending, subs } = states[at].get(peer);
  const past = states.slice(0, at + 1).flatMap((s) => s.peers);
  const known = sets.of(past.flatMap((p) => [...p.pending, ...p.seen]));
  const payload = range(known.length + 1, 1).map((n) => `m${n}`)
    .find((fresh) => known.every((m) => m.payload !== fresh))!;
  const name = describer(states[at]);
  const topics = topicsOf(run);
  const offer = (label: string, action: Action): Offer => ({ label, action });
  const forwards = (pending.length > 0 ? pending : known.slice(-1))
    .map((message) => offer(`Forward ${name(message)}`, { type: "forward", peer, message }));
  return [
    ...pending.length > 0 ? forwards : [],
    ...topics.map((topic) =>
      offer(`Publish ${payload} on ${name(topic)}`, {
        type: "produce",
        message: { payload, topic, origin: peer },
      })
    ),
    ...known.filter(({ origin }) => origin === peer)
      .map((message) => offer(`Publish ${name(message)} again`, { type: "produce", message })),
    ...pending.length > 0 ? [] : forwards,
    ...topics.map((topic) =>
      subs.includes(topic)
        ? offer(`Unsubscribe from ${name(topic)}`, { type: "unsubscribe", peer, topics: [topic] })
        : offer(`Subscribe to ${name(topic)}`, { type: "subscribe", peer, topics: [topic] })
    ),
    ...model.rules.forget ? [offer("Forget what it has seen", { type: "forget", peer })] : [],
    offer("Leave", { type: "leave", peer }),
  ];
}

/** The forward of the copy that has been pending longest in the state numbered `at`. */
export function nextForward({ trace: { states } }: PlayedRun, at: number): Action | undefined {
  const waiting = states[at].peers.flatMap(({ id: peer, pending }) =>
    pending.map((message) => ({
      action: { type: "forward", peer, message },
      since: states.findLastIndex((s, i) =>
        i < at && !(s.has(peer) && sets.has(s.get(peer).pending, message))
      ),
    }))
  );
  return waiting.sort((a, b) => a.since - b.since)[0]?.action;
}
