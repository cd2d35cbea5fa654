/** Linknet, one layer below Floodnet. It is this course's model, and is not in the paper. */
import { equal } from "../base/values.ts";
import { defineModel, type Model } from "../engine/rules/model.ts";
import type { Arguments, Rule } from "../engine/rules/rule.ts";
import type { Message, PeerId, Topic } from "../engine/states/message.ts";
import type { Network } from "../engine/states/network.ts";
import * as sets from "../engine/states/sets.ts";
import * as tables from "../engine/states/tables.ts";
import { hasTopics, isAbsent, isPresent, lacksTopics } from "../paper/common.ts";
import {
  addPending,
  floodnet,
  type FloodPeer,
  type FloodRules,
  isNewFn,
  markSeen,
} from "../paper/floodnet.ts";

/** A peer of Linknet. Its `nsubs` holds what its neighbors have announced so far. */
export interface LinkPeer extends FloodPeer {
  /** Its neighbors. Each of them has a link back. */
  readonly links: readonly PeerId[];
  /** The neighbors whose table does not yet say what this peer subscribes to. */
  readonly untold: readonly PeerId[];
  /** The set of copies on their way to this peer. */
  readonly wire: readonly { readonly from: PeerId; readonly message: Message }[];
}

/** A state of Linknet. */
export type LinkState = Network<LinkPeer>;

function listing(p: LinkPeer, id: PeerId, topics: readonly Topic[]): LinkPeer {
  return { ...p, nsubs: tables.relist(p.nsubs, id, topics) };
}

/** Works out `untold` again, after a change to links, subscriptions or tables. */
function withUntold(s: LinkState): LinkState {
  return s.map((p) => {
    const isUntold = (id: PeerId) => !equal(s.get(id), listing(s.get(id), p.id, p.subs));
    const untold = sets.where(p.links, isUntold);
    return equal(untold, p.untold) ? p : { ...p, untold };
  });
}

/** Makes the same change at each end of a link. `far` is the peer at the other end. */
function atBothEnds(
  s: LinkState,
  { peer, other }: Arguments,
  change: (p: LinkPeer, far: PeerId) => LinkPeer,
): LinkState {
  return withUntold(s.update(peer, (p) => change(p, other)).update(other, (p) => change(p, peer)));
}

const present = { "the peer is in the network": isPresent };
const pair = { peer: "peer", other: "peer" } as const;
const isLinked = (s: LinkState, { peer, other }: Arguments) => sets.has(s.get(peer).links, other);
const lowerFirst = (_s: LinkState, { peer, other }: Arguments) => peer < other;

const join: Rule<LinkState> = {
  fields: { peer: "peer", pubs: "all topics", subs: "topics" },
  requires: { "the peer is not in the network yet": isAbsent },
  apply: (s, { peer: id, pubs, subs }) =>
    s.set({ id, pubs, subs, nsubs: [], pending: [], seen: [], links: [], untold: [], wire: [] }),
};

const leave: Rule<LinkState> = {
  fields: { peer: "peer" },
  requires: {
    ...present,
    "the peer has no links": (s, { peer }) => s.get(peer).links.length === 0,
    "the peer has no pending messages": (s, { peer }) => s.get(peer).pending.length === 0,
  },
  apply: (s, { peer }) => s.remove(peer),
};

const connect: Rule<LinkState> = {
  fields: pair,
  requires: {
    ...present,
    "the other is another peer in the network": (s, a) => a.other !== a.peer && s.has(a.other),
    "the two are not linked yet": (s, a) => !isLinked(s, a),
  },
  apply: (s, a) => atBothEnds(s, a, (p, far) => ({ ...p, links: sets.insert(p.links, far) })),
  worthTrying: lowerFirst,
};

const disconnect: Rule<LinkState> = {
  fields: pair,
  requires: {
    ...present,
    "the two are linked": isLinked,
    "no copy is on the link": (s, { peer, other }) =>
      s.get(peer).wire.every(({ from }) => from !== other) &&
      s.get(other).wire.every(({ from }) => from !== peer),
  },
  apply: (s, a) =>
    atBothEnds(s, a, (p, far) => ({ ...listing(p, far, []), links: sets.remove(p.links, far) })),
  worthTrying: lowerFirst,
};

function resubscribe(change: typeof sets.union): Rule<LinkState> {
  return {
    fields: { peer: "peer", topics: "topics" },
    requires: present,
    apply: (s, { peer, topics }) =>
      withUntold(s.update(peer, (p) => ({ ...p, subs: change(p.subs, topics) }))),
  };
}

const announce: Rule<LinkState> = {
  fields: pair,
  requires: {
    ...present,
    "the other has yet to be told": (s, { peer, other }) => sets.has(s.get(peer).untold, other),
  },
  apply: (s, { peer, other }) =>
    withUntold(s.update(other, (q) => listing(q, peer, s.get(peer).subs))),
};

const produce: Rule<LinkState> = {
  fields: { message: "message" },
  requires: {
    ...floodnet.rules.produce.requires,
    "the message is new": (s, { message }) =>
      isNewFn(s, message) && s.every((p) => p.wire.every((copy) => !equal(copy.message, message))),
  },
  apply: (s, { message }) => s.update(message.origin, (p) => addPending(p, message)),
};

const forward: Rule<LinkState> = {
  fields: { peer: "peer", message: "message" },
  requires: floodnet.rules.forward.requires,
  recipients: (s, { peer, message }) => tables.under(s.get(peer).nsubs, message.topic),
  apply(s, action) {
    const { peer: from, message } = action;
    const send = (q: LinkPeer) => ({ ...q, wire: sets.insert(q.wire, { from, message }) });
    return s.update(from, (p) => markSeen(p, message)).updateAll(this.recipients!(s, action), send);
  },
};

const receive: Rule<LinkState> = {
  fields: { ...pair, message: "message" },
  requires: {
    ...present,
    "a copy from the other is on the wire": (s, { peer, other: from, message }) =>
      sets.has(s.get(peer).wire, { from, message }),
  },
  apply: (s, { peer, other: from, message }) =>
    s.update(
      peer,
      (p) => addPending({ ...p, wire: sets.remove(p.wire, { from, message }) }, message),
    ),
};

/** Linknet's rules, with the fields of their actions. */
export type LinkRules = Omit<FloodRules, "join"> & {
  receive?: { peer: PeerId; other: PeerId; message: Message };
  announce?: { peer: PeerId; other: PeerId };
  connect?: { peer: PeerId; other: PeerId };
  disconnect?: { peer: PeerId; other: PeerId };
  join?: { peer: PeerId; pubs: readonly Topic[]; subs: readonly Topic[] };
};

/** Flooding over links that come and go, where announcements and copies take time to arrive. */
export const linknet: Model<LinkState, LinkRules> = defineModel({
  name: "Linknet",
  peer: { ...floodnet.peer, links: "peers", untold: "peers", wire: "value" },
  rules: {
    produce,
    forward,
    receive,
    subscribe: { ...resubscribe(sets.union), worthTrying: lacksTopics },
    unsubscribe: { ...resubscribe(sets.difference), worthTrying: hasTopics },
    announce,
    connect,
    disconnect,
    join,
    leave,
  },
});
