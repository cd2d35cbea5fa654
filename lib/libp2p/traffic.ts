/** Watches the RPCs between live nodes, to tell when they are quiet. */
import { count } from "../base/text.ts";
import type { Identity, Node, Rpc } from "./node.ts";

function direction(from: Identity, to: Identity): string {
  return `${from} ${to}`;
}

/** The traffic of one network. */
export class Traffic {
  /** The latest RPC with a message in it. */
  lastMessage?: Rpc;
  #isHolding = false;
  /** For each RPC that is held back, the function that sends it. */
  readonly #held: (() => void)[] = [];
  /** The directions in which a node has had an RPC for another. */
  readonly #opened = new Set<string>();
  #inTransit = 0;

  /** `changed` is called after anything that may have made the network quiet. */
  constructor(readonly changed: () => void) {}

  /** Wraps the methods through which all of a node's RPCs pass. The originals still do the work. */
  watch({ libp2p, router }: Node): void {
    const sendRpc = router.sendRpc.bind(router);
    const processRpc = router.processRpc.bind(router);
    const removePeer = router._removePeer.bind(router);
    router.sendRpc = (to, rpc) => {
      const send = (): void => {
        this.#inTransit++;
        sendRpc(to, rpc);
      };
      this.#opened.add(direction(libp2p.peerId, to));
      const isAnnouncement = rpc.messages.length === 0;
      if (!isAnnouncement) this.lastMessage = rpc;
      if (isAnnouncement && this.#isHolding) this.#held.push(send);
      else send();
      this.changed();
    };
    router.processRpc = (from, rpc) =>
      processRpc(from, rpc).finally(() => {
        this.#inTransit--;
        this.changed();
      });
    router._removePeer = (peer) => {
      removePeer(peer);
      this.changed();
    };
    router.queue.on("idle", this.changed);
  }

  /** Holds back announcements, which are RPCs with no message, until {@link release}. */
  hold(): void {
    this.#isHolding = true;
  }

  /** Sends what was held back, in its original order. */
  release(): void {
    this.#isHolding = false;
    for (const send of this.#held.splice(0)) send();
  }

  /** Whether each has an RPC for the other. Floodsub opens every link so, even with no topics. */
  haveGreeted(a: Identity, b: Identity): boolean {
    return this.#opened.has(direction(a, b)) && this.#opened.has(direction(b, a));
  }

  /** Forgets a link that has ended, so that a new one must be greeted again. */
  forget(a: Identity, b: Identity): void {
    this.#opened.delete(direction(a, b));
    this.#opened.delete(direction(b, a));
  }

  /** What is sent and not yet dealt with, in words. */
  outstanding(nodes: readonly Node[]): string[] {
    let queued = 0;
    for (const { router } of nodes) queued += router.queue.size + router.queue.pending;
    const awaited: string[] = [];
    if (this.#inTransit !== 0) awaited.push(`${count(this.#inTransit, "RPC")} to arrive`);
    if (queued !== 0) awaited.push(`${count(queued, "queued message")} to be handled`);
    return awaited;
  }
}
