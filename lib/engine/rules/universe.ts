/** The finite universe in which a search picks its actions. */
import { expectInteger, expectRecord } from "../../base/expect.ts";
import { range } from "../../base/values.ts";
import type { Fields } from "../states/fields.ts";
import {
  type Entry,
  isMessage,
  type Message,
  type PeerId,
  readMessage,
  theMessage,
  type Topic,
} from "../states/message.ts";
import * as sets from "../states/sets.ts";

/**
 * The size of a search. Peers are 1, 2, ... and topics a, b, ... Messages are m1, m2, ..., whose
 * origins and topics go round in turn.
 */
export interface Bounds {
  /** How many peers there are. */
  readonly peers: number;
  /** How many topics there are. */
  readonly topics: number;
  /** How many messages there are. */
  readonly messages: number;
}

/** {@link Bounds} as a search takes them. What is left out comes from the start state, or is 1. */
export interface GivenBounds {
  /** Must be given if an action names a peer and the start state has none. */
  readonly peers?: number;
  /** From 1 to 26. */
  readonly topics?: number;
  /** A number, or messages of your own. Their origins and topics count among the others. */
  readonly messages?: number | readonly Message[];
}

/** The values that the fields of actions take. */
export interface Universe {
  /** The peers that an action may name. */
  readonly peers: readonly PeerId[];
  /** The topics that an action may name. */
  readonly topics: readonly Topic[];
  /** The messages that an action may name. */
  readonly messages: readonly Message[];
}

/** Peers, topics or messages. */
export type Sort = keyof Universe;

export const SORTS: readonly Sort[] = ["peers", "topics", "messages"];

export const NOTHING: Universe = { peers: [], topics: [], messages: [] };

const SORT_OF_KIND = new Map<unknown, Sort>([
  ["peer", "peers"],
  ["peers", "peers"],
  ["topic", "topics"],
  ["topics", "topics"],
  ["all topics", "topics"],
  ["message", "messages"],
  ["messages", "messages"],
  ["message list", "messages"],
]);

/** The sort from which a kind of field takes its values, if any. */
export function sortOf(kind: unknown): Sort | undefined {
  return SORT_OF_KIND.get(kind);
}

const TOPIC_NAMES = [..."abcdefghijklmnopqrstuvwxyz"];

/** `own`, and as many of `usual` as make it up to that many. */
function padded<T>(own: readonly T[], usual: readonly T[]): readonly T[] {
  const distinct = sets.of(own);
  const room = Math.max(0, usual.length - distinct.length);
  return sets.union(sets.difference(usual, own).slice(0, room), distinct);
}

/** The `i`-th item, going round, of the first of `lists` that has any. */
function inTurn<T>(i: number, ...lists: (readonly T[])[]): T {
  const items = lists.find(({ length }) => length > 0)!;
  return items[i % items.length];
}

/** The universe that `bounds` describe, for rules that use the `needed` sorts and begin at `start`. */
export function universeWithin(
  what: string,
  bounds: unknown,
  needed = SORTS,
  start = NOTHING,
): Universe {
  const isLacking = (sort: Sort): boolean => needed.includes(sort) && start[sort].length === 0;
  const mayBeLeftOut = bounds === undefined && !isLacking("peers");
  const given = mayBeLeftOut ? {} : expectRecord(what, bounds, SORTS);

  function sizeOf(sort: Sort, least: number, most: number): number {
    if (given[sort] === undefined && !isLacking(sort)) return 0;
    if (given[sort] === undefined && sort !== "peers") return 1;
    return expectInteger(`${what}.${sort}`, given[sort], least, most);
  }

  const listed = Array.isArray(given.messages) ? given.messages : [];
  const own = Array.from(listed, (m, i) => readMessage(`${what}.messages[${i}]`, m));
  const peers = padded(own.map((m) => m.origin), range(sizeOf("peers", 1, 1000), 1));
  const topics = padded(own.map((m) => m.topic), TOPIC_NAMES.slice(0, sizeOf("topics", 1, 26)));
  if (Array.isArray(given.messages)) {
    return { peers, topics, messages: sets.of(own).map(theMessage) };
  }

  const messages = range(sizeOf("messages", 0, 1000)).map((i) => ({
    payload: `m${i + 1}`,
    topic: inTurn(i, topics, start.topics, ["a"]),
    origin: inTurn(i, peers, start.peers, [1]),
  }));
  return { peers, topics, messages: messages.map(theMessage) };
}

/** All that is in any of these. */
export function merge(universes: readonly Universe[]): Universe {
  return {
    peers: sets.of(universes.flatMap(({ peers }) => peers)),
    topics: sets.of(universes.flatMap(({ topics }) => topics)),
    messages: sets.of(universes.flatMap(({ messages }) => messages)),
  };
}

/** All in `values` that could be a peer, a topic or a message. */
export function universeOf(...values: unknown[]): Universe {
  const peers = new Set<PeerId>();
  const topics = new Set<Topic>();
  const messages = new Set<Message>();
  const addMessage = (message: Message): void => {
    messages.add(theMessage(message));
    peers.add(message.origin);
    topics.add(message.topic);
  };
  const visit = (x: unknown): void => {
    if (Number.isInteger(x) && (x as number) >= 0) peers.add(x as PeerId);
    else if (typeof x === "string") topics.add(x);
    else if (isMessage(x)) addMessage(x);
    else if (typeof x === "object" && x !== null) Object.values(x).forEach(visit);
  };
  visit(values);
  return merge([{ peers: [...peers], topics: [...topics], messages: [...messages] }]);
}

/** What certainly is one: the messages in the parts of a state, and if these are peers, their ids and topics. */
export function inhabitants(parts: readonly unknown[], peer: Fields | undefined): Universe {
  const peers = peer ? parts as Record<string, unknown>[] : [];
  const topics = Object.entries(peer ?? {}).flatMap(([name, kind]) => {
    if (kind === "table") return peers.flatMap((p) => (p[name] as Entry[]).map((e) => e.topic));
    return sortOf(kind) === "topics" ? peers.flatMap((p) => p[name] as Topic[]) : [];
  });
  const { messages } = universeOf(parts);
  return { peers: peers.map((p) => p.id as PeerId), topics: sets.of(topics), messages };
}
