/** The states of Broadcastnet (section 2.1 of the paper). */
import { expectMessage, type Message, type PeerId, type Topic } from "../message.ts";
import { expectNetwork, type Network } from "../network.ts";
import * as sets from "../sets.ts";

/** The paper's `ps-bn`, with the peer's id. */
export interface BroadcastPeer {
  readonly id: PeerId;
  /** The topics on which it may publish. */
  readonly pubs: readonly Topic[];
  /** The topics that it wants to hear. */
  readonly subs: readonly Topic[];
  /** The messages that have reached it. */
  readonly seen: readonly Message[];
}

/** The paper's `s-bn`. */
export type BroadcastState = Network<BroadcastPeer>;

/** The paper's `new-bn-mssgp`: nobody has seen `m`. */
export function isNewBn(s: BroadcastState, m: Message): boolean {
  expectNetwork("isNewBn: the state", s, ["seen"]);
  expectMessage("isNewBn: the message", m);
  return s.every((p) => !sets.has(p.seen, m));
}
