/** Live nodes that take a script's actions, and show their state in Floodnet's terms. */
import type { Arguments } from "../engine/rules/rule.ts";
import type { Message, PeerId, Topic } from "../engine/states/message.ts";
import * as sets from "../engine/states/sets.ts";
import { floodnet, type FloodState } from "../paper/floodnet.ts";
import { type Identity, type Node, startNode, untilParted } from "./node.ts";
import { Traffic } from "./traffic.ts";
import { Waiter } from "./waiter.ts";

/** A node in the role of a Floodnet peer. */
export interface LivePeer extends Node {
  readonly id: PeerId;
  /** As its join gave them: libp2p lets anyone publish on any topic. */
  readonly pubs: readonly Topic[];
  /** The nodes that it has dialed and not been disconnected from. */
  readonly dialed: Set<LivePeer>;
  readonly published: Message[];
  /** Every message that floodsub handed to the application, repeats included. */
  readonly delivered: Message[];
}

/** Lends `body` an empty network, and stops all its nodes however `body` ends. */
export async function withNetwork<T>(
  timeLimitMs: number,
  body: (network: LiveNetwork) => Promise<T>,
): Promise<T> {
  const network = new LiveNetwork(timeLimitMs);
  try {
    return await body(network);
  } finally {
    await network.stop();
  }
}

/** Made by {@link withNetwork}. Its methods return once the nodes are quiet. */
export class LiveNetwork {
  /** The peers that are in the network, by id. */
  readonly peers = new Map<PeerId, LivePeer>();
  readonly traffic = new Traffic(() => this.#waiter.notify());
  /** Every node that was started, by identity. A peer that rejoins is a new node. */
  readonly #started = new Map<string, LivePeer>();
  /** Every topic that anyone has subscribed to. */
  readonly #topics = new Set<Topic>();
  readonly #waiter: Waiter;

  constructor(timeLimitMs: number) {
    this.#waiter = new Waiter(timeLimitMs);
  }

  /** Takes an action that the model allows. `what` names it in errors. */
  async take(what: string, action: Arguments): Promise<void> {
    // Starting is outside the wait, since a node that is half started cannot be stopped.
    if (action.type === "join") await this.#start(action);
    await this.quietAfter(what, () => this.#perform(action));
  }

  /** Runs `task`, and waits until nothing more can happen without another. */
  quietAfter(what: string, task: () => unknown): Promise<void> {
    return this.#waiter.until(what, task, () => this.#outstanding());
  }

  /** What the nodes say of themselves. Nothing is pending, because they are quiet. */
  observe(): FloodState {
    const json = [...this.peers.values()].map((peer) => ({
      id: peer.id,
      pubs: peer.pubs,
      subs: peer.router.getTopics(),
      nsubs: this.#tableJson(peer),
      pending: [],
      seen: sets.of([...peer.published, ...peer.delivered]),
    }));
    return floodnet.fromJson(json);
  }

  /** Whom a node takes to subscribe to each topic. */
  #tableJson({ router }: LivePeer): Record<Topic, PeerId[]> {
    const entries = [...this.#topics].map((topic) => {
      const subscribers = router.getSubscribers(topic).map((identity) => this.#idOf(identity));
      return [topic, subscribers];
    });
    return Object.fromEntries(entries);
  }

  /** Stops every node, even if stopping one of them fails. */
  async stop(): Promise<void> {
    const stopping = [...this.#started.values()].map(({ libp2p }) => libp2p.stop());
    await Promise.allSettled(stopping);
  }

  async #start({ peer: id, pubs, neighbors }: Arguments): Promise<void> {
    const dialed = new Set(neighbors.map((neighbor) => this.peers.get(neighbor)!));
    const node = await startNode();
    const peer: LivePeer = { ...node, id, pubs, dialed, published: [], delivered: [] };
    this.#started.set(String(peer.libp2p.peerId), peer);
    this.peers.set(id, peer);
    this.traffic.watch(peer);
    peer.router.addEventListener("message", ({ detail }) => {
      if (detail.type !== "signed") return;
      const payload = new TextDecoder("utf-8", { ignoreBOM: true }).decode(detail.data);
      peer.delivered.push({ payload, topic: detail.topic, origin: this.#idOf(detail.from) });
    });
  }

  async #perform({ type, peer: id, other, subs, topics, message }: Arguments): Promise<void> {
    const peer = this.peers.get(id ?? message.origin)!;
    switch (type) {
      case "join":
        this.#subscribe(peer, subs);
        await Promise.all([...peer.dialed].map((neighbor) => this.#connect(peer, neighbor)));
        break;
      case "connect":
        await this.#connect(peer, this.peers.get(other)!);
        break;
      case "disconnect":
        await this.#disconnect(peer, this.peers.get(other)!);
        break;
      case "leave":
        this.peers.delete(id);
        await peer.libp2p.stop();
        break;
      case "subscribe":
        this.#subscribe(peer, topics);
        break;
      case "unsubscribe":
        for (const topic of topics) peer.router.unsubscribe(topic);
        break;
      case "produce":
        peer.published.push(message);
        await peer.router.publish(message.topic, new TextEncoder().encode(message.payload));
        break;
    }
  }

  #subscribe(peer: LivePeer, topics: readonly Topic[]): void {
    for (const topic of topics) {
      this.#topics.add(topic);
      peer.router.subscribe(topic);
    }
  }

  async #connect(peer: LivePeer, other: LivePeer): Promise<void> {
    peer.dialed.add(other);
    await peer.libp2p.dial(other.libp2p.getMultiaddrs());
  }

  async #disconnect(peer: LivePeer, other: LivePeer): Promise<void> {
    peer.dialed.delete(other);
    other.dialed.delete(peer);
    this.traffic.forget(peer.libp2p.peerId, other.libp2p.peerId);
    await Promise.all([
      untilParted(peer, other),
      untilParted(other, peer),
      peer.libp2p.hangUp(other.libp2p.peerId),
    ]);
  }

  /** What has yet to happen before the nodes are quiet, in words. */
  #outstanding(): string[] {
    const peers = [...this.peers.values()];
    const awaited = this.traffic.outstanding(peers);
    for (const { id, libp2p, router, dialed } of peers) {
      for (const neighbor of dialed) {
        if (this.traffic.haveGreeted(libp2p.peerId, neighbor.libp2p.peerId)) continue;
        awaited.push(`peers ${neighbor.id} and ${id} to connect`);
      }
      for (const identity of router.getPeers()) {
        const neighbor = this.#idOf(identity);
        if (!this.peers.has(neighbor)) {
          awaited.push(`peer ${id} to notice that ${neighbor} has left`);
        }
      }
    }
    return awaited;
  }

  #idOf(identity: Identity): PeerId {
    return this.#started.get(String(identity))!.id;
  }
}
