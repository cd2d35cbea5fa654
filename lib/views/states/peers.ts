/**
 * Reads a peer of any model. Pictures have marks for the standard fields, which are those of the
 * built-in models. A field of another name or shape is an extra, and is shown as text.
 */
import { shorten } from "../../base/text.ts";
import { isRecord } from "../../base/values.ts";
import { describeValue } from "../../engine/states/describe.ts";
import {
  type Entry,
  isMessage,
  type Message,
  type PeerId,
  type Topic,
} from "../../engine/states/message.ts";
import { Network } from "../../engine/states/network.ts";

/** A copy of a message that is on its way to a peer. */
export interface WireCopy {
  readonly from: PeerId;
  readonly message: Message;
}

/** A peer of any model, with the standard fields that it has. */
export interface AnyPeer {
  readonly id: PeerId;
  readonly pubs?: readonly Topic[];
  readonly subs?: readonly Topic[];
  readonly nsubs?: readonly Entry[];
  /** For a protocol that keeps its connections, as Floodnet does not. */
  readonly links?: readonly PeerId[];
  /** The neighbors that have yet to hear what it subscribes to. */
  readonly untold?: readonly PeerId[];
  readonly wire?: readonly WireCopy[];
  readonly pending?: readonly Message[];
  readonly seen?: readonly Message[];
}

export type AnyNetwork = Network<AnyPeer>;

/** `state`, if it is a network. */
export function asNetwork(state: unknown): AnyNetwork | undefined {
  return state instanceof Network ? state : undefined;
}

/** The peer `id`, if there is a network and the peer is in it. */
export function findPeer(network: AnyNetwork | undefined, id: PeerId): AnyPeer | undefined {
  return network?.has(id) ? network.get(id) : undefined;
}

/** Whether `value` is a list of entries, as `nsubs` is. */
export function isTable(value: unknown): value is Entry[] {
  if (!Array.isArray(value)) return false;
  return value.every((item) => isRecord(item) && "peer" in item && "topic" in item);
}

export function isMessageList(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => typeof item?.payload === "string");
}

function isStandard(field: string, value: unknown): boolean {
  if (field === "id") return true;
  if (!Array.isArray(value)) return false;
  switch (field) {
    case "pubs":
    case "subs":
      return value.every((item) => typeof item === "string");
    case "links":
    case "untold":
      return value.every((item) => typeof item === "number");
    case "pending":
    case "seen":
      return isMessageList(value);
    case "nsubs":
      return isTable(value);
    case "wire":
      return value.every((item) => Number.isSafeInteger(item?.from) && isMessage(item.message));
    default:
      return false;
  }
}

/** `peer` with only its standard fields. */
export function standardFields(peer: AnyPeer): AnyPeer {
  const fields = Object.entries(peer).filter(([field, value]) => isStandard(field, value));
  return Object.fromEntries(fields) as unknown as AnyPeer;
}

/** The names and values of all other fields. */
export function extraFields(peer: AnyPeer): [field: string, value: unknown][] {
  return Object.entries(peer).filter(([field, value]) => !isStandard(field, value));
}

/** The peers of a network, with only their standard fields. Any other state has none. */
export function standardPeers(state: unknown): AnyPeer[] {
  return asNetwork(state)?.peers.map(standardFields) ?? [];
}

/** The topics under which a table lists each peer. */
export function topicsByPeer(table: readonly Entry[]): Map<PeerId, Topic[]> {
  const topics = new Map<PeerId, Topic[]>();
  for (const [peer, entries] of Map.groupBy(table, (entry) => entry.peer)) {
    topics.set(peer, entries.map((entry) => entry.topic));
  }
  return topics;
}

const MAX_LABEL_LENGTH = 16;

export function topicsLabel(topics: readonly Topic[] = []): string {
  return shorten(topics.map(describeValue).join(" "), MAX_LABEL_LENGTH);
}
