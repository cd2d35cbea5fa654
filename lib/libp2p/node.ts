/** Starts one js-libp2p node, with floodsub at its default options. */
import { type FloodSub, floodsub } from "@libp2p/floodsub";
import { identify } from "@libp2p/identify";
import { memory } from "@libp2p/memory";
import { plaintext } from "@libp2p/plaintext";
import { yamux } from "@libp2p/yamux";
import { createLibp2p, type Libp2p } from "libp2p";
import { installNodeBroadcastChannel } from "../base/host.ts";

/** How libp2p names a node: by its public key, which is new for every node. */
export type Identity = Libp2p["peerId"];

/** The unit of floodsub's traffic: changes of subscription, signed messages, or both. */
export interface Rpc {
  readonly subscriptions: readonly unknown[];
  readonly messages: readonly unknown[];
}

/**
 * Floodsub, with the members outside its public interface that show what is in transit. They are
 * the reason that its version is pinned.
 */
export interface Router extends FloodSub {
  sendRpc(to: Identity, rpc: Rpc): void;
  processRpc(from: { readonly peerId: Identity }, rpc: Rpc): Promise<boolean>;
  _removePeer(peer: Identity): void;
  /** The streams to each neighbor, which fire "close" once they have ended. */
  readonly peers: { get(peer: Identity): EventTarget | undefined };
  /** The messages that have arrived: `size` are waiting and `pending` are being handled. */
  readonly queue: {
    readonly size: number;
    readonly pending: number;
    on(event: "idle", listener: () => void): void;
  };
  readonly seenCache: { prune(): void };
}

/** A node and its floodsub service. */
export interface Node {
  readonly libp2p: Libp2p;
  readonly router: Router;
}

/** A running node with no connections. Its address is unique, so that networks can overlap. */
export async function startNode(): Promise<Node> {
  installNodeBroadcastChannel(); // The peer store's lock opens a channel and never closes it.
  const libp2p = await createLibp2p({
    addresses: { listen: [`/memory/${crypto.randomUUID()}`] },
    transports: [memory()],
    connectionEncrypters: [plaintext()],
    streamMuxers: [yamux()],
    // Its pings drop a connection that answers late, as any may while a long cell is running.
    connectionMonitor: { enabled: false },
    services: { identify: identify(), pubsub: floodsub() },
  });
  return { libp2p, router: libp2p.services.pubsub as Router };
}

/**
 * Resolves once `node` has lost its connection to `other`, and its streams too. Were the link
 * remade any sooner, floodsub would take the end of the old streams for the end of the new link.
 */
export async function untilParted(node: Node, other: Node): Promise<void> {
  const { peerId } = other.libp2p;
  const streams = node.router.peers.get(peerId)!;
  const [connection] = node.libp2p.getConnections(peerId);
  await Promise.all([untilClosed(streams), untilClosed(connection)]);
}

function untilClosed(target: EventTarget): Promise<unknown> {
  return new Promise((resolve) => target.addEventListener("close", resolve, { once: true }));
}
