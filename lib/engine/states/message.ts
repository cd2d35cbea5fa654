/** Peers, topics and messages: the vocabulary that every pubsub model shares. */
import { expectInteger, expectRecord, expectString } from "../../base/expect.ts";
import { at } from "../../base/place.ts";
import { isRecord } from "../../base/values.ts";

/** A natural number: the paper's `peer`. */
export type PeerId = number;

/** Any string: the paper's `topic`. */
export type Topic = string;

/** The paper's `mssg`, whose fields are `pld`, `tp` and `or`. */
export interface Message {
  /** What it says. */
  readonly payload: string;
  /** The topic on which it is published. */
  readonly topic: Topic;
  /** The peer that publishes it. */
  readonly origin: PeerId;
}

/** One line of a neighbor table: "`peer` subscribes to `topic`". */
export interface Entry {
  /** The neighbor. */
  readonly peer: PeerId;
  /** A topic that the neighbor is believed to want. */
  readonly topic: Topic;
}

/** A checked copy of a message. */
export function readMessage(what: string, value: unknown): Message {
  const { payload, topic, origin } = expectRecord(what, value, ["payload", "topic", "origin"]);
  return {
    payload: at("payload", () => expectString(`${what}.payload`, payload)),
    topic: at("topic", () => expectString(`${what}.topic`, topic)),
    origin: at("origin", () => expectInteger(`${what}.origin`, origin, 0)),
  };
}

/** Checks a message as {@link readMessage} does, at almost no cost when it is one. */
export function expectMessage(what: string, m: Message): void {
  const fits = typeof m?.payload === "string" && typeof m.topic === "string" &&
    Number.isInteger(m.origin) && m.origin >= 0;
  if (!fits) readMessage(what, m);
}

/** Whether `value` is a message, with no other field. */
export function isMessage(value: unknown): value is Message {
  return isRecord(value) && typeof value.payload === "string" && typeof value.topic === "string" &&
    Number.isSafeInteger(value.origin) && (value.origin as number) >= 0 &&
    Object.keys(value).length === 3;
}

/** The one object for each message that is in use, by a key that spells it out. */
const byKey = new Map<string, WeakRef<Message>>();
const sharedMessages = new WeakSet<Message>();

/** Drops the key of a message that is no longer in use. */
const sweeper = new FinalizationRegistry<string>((key) => {
  if (!byKey.get(key)?.deref()) byKey.delete(key);
});

/** The one frozen object that stands for all messages equal to `m`. */
export function theMessage(m: Message): Message {
  if (sharedMessages.has(m)) return m;
  const { payload, topic, origin } = m;
  const key = `${origin} ${topic.length} ${topic}${payload}`;
  const known = byKey.get(key)?.deref();
  if (known) return known;
  const message = Object.freeze({ payload, topic, origin: origin + 0 }); // -0 becomes 0.
  sharedMessages.add(message);
  byKey.set(key, new WeakRef(message));
  sweeper.register(message, key);
  return message;
}
