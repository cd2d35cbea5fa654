/** Live nodes that take a script's actions, and show their state in Floodnet's terms. */
import type { Arguments } from "../engine/rules/rule.ts";
import type { Message, PeerId, Topic } from "../engine/states/message.ts";
import * as sets from "../engine/states/sets.ts";
import { floodnet, type FloodState } from "../paper/floodnet.ts";
import { type Identity, type Node, parted, startNode } from "./node.ts";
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
    const topics = [...this.#topics];
    return floodnet.fromJson([...this.peers.values()].map((peer) => ({
      id: peer.id,
      pubs: peer.pubs,
      subs: peer.router.getTopics(),
      nsubs: Object.fromEntries(
        topics.map((topic) => [topic, peer.router.getSubscribers(topic).map((n) => this.#id(n))]),
      ),
      pending: [],
      seen: sets.of([...peer.published, ...peer.delivered]),
    })));
  }

  /** Stops every node, even if stopping one of them fails. */
  async stop(): Promise<void> {
    await Promise.allSettled([...this.#started.values()].map(({ libp2p }) => libp2p.stop()));
  }

  async #start({ peer: id, pubs, neighbors }: Arguments): Promise<void> {
    const dialed = new Set(neighbors.map((n) => this.peers.get(n)!));
    const peer: LivePeer = { ...await startNode(), id, pubs, dialed, published: [], delivered: [] };
    this.#started.set(String(peer.libp2p.peerId), peer);
    this.peers.set(id, peer);
    this.traffic.watch(peer);
    peer.router.addEventListener("message", ({ detail }) => {
      if (detail.type !== "signed") return;
      const payload = new TextDecoder("utf-8", { ignoreBOM: true }).decode(detail.data);
      peer.delivered.push({ payload, topic: detail.topic, origin: this.#id(detail.from) });
    });
  }

  async #perform({ type, peer: id, other, subs, topics, message }: Arguments): Promise<void> {
    const peer = this.peers.get(id ?? message.origin)!;
    const { libp2p, router, dialed, published } = peer;
    const dial = (n: LivePeer): Promise<unknown> => libp2p.dial(n.libp2p.getMultiaddrs());
    const subscribe = (topic: Topic): void => {
      this.#topics.add(topic);
      router.subscribe(topic);
    };
    switch (type) {
      case "join":
        subs.forEach(subscribe);
        await Promise.all([...dialed].map(dial));
        return;
      case "connect":
        dialed.add(this.peers.get(other)!);
        await dial(this.peers.get(other)!);
        return;
      case "disconnect":
        return await this.#disconnect(peer, this.peers.get(other)!);
      case "leave":
        this.peers.delete(id);
        return await libp2p.stop();
      case "subscribe":
        return topics.forEach(subscribe);
      case "unsubscribe":
        return topics.forEach((topic) => router.unsubscribe(topic));
      case "produce":
        published.push(message);
        await router.publish(message.topic, new TextEncoder().encode(message.payload));
    }
  }

  async #disconnect(a: LivePeer, b: LivePeer): Promise<void> {
    a.dialed.delete(b);
    b.dialed.delete(a);
    this.traffic.forget(a.libp2p.peerId, b.libp2p.peerId);
    await Promise.all([parted(a, b), parted(b, a), a.libp2p.hangUp(b.libp2p.peerId)]);
  }

  #outstanding(): string[] {
    const peers = [...this.peers.values()];
    const left = this.traffic.outstanding(peers);
    for (const { id, libp2p, router, dialed } of peers) {
      for (const n of dialed) {
        if (this.traffic.greeted(libp2p.peerId, n.libp2p.peerId)) continue;
        left.push(`peers ${n.id} and ${id} to connect`);
      }
      for (const n of router.getPeers().map((identity) => this.#id(identity))) {
        if (!this.peers.has(n)) left.push(`peer ${id} to notice that ${n} has left`);
      }
    }
    return left;
  }

  #id(identity: Identity): PeerId {
    return this.#started.get(String(identity))!.id;
  }
}
