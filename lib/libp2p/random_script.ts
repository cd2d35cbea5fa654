/** Makes up scripts in which peers publish, come and go. The same seed gives the same script. */
import { expectBoolean, expectInteger, expectRecord } from "../base/expect.ts";
import { type Random, seeded } from "../base/random.ts";
import { deepFreeze, range } from "../base/values.ts";
import type { Action } from "../engine/rules/rule.ts";
import type { PeerId, Topic } from "../engine/states/message.ts";
import * as sets from "../engine/states/sets.ts";
import { settle } from "../experiments/schedulers.ts";
import { floodnet } from "../paper/floodnet.ts";
import { hiddenNeighbors, type Links, linksAfter, peersListing } from "./links.ts";
import { MAX_PEERS, type Script } from "./script.ts";

/** The options of {@link randomScript}. */
export interface RandomScriptOptions {
  /** Peers 1 to `peers` join first. Later ones reuse the ids of those that have left. */
  readonly peers: number;
  /** How many actions follow those joins. The last is a produce. */
  readonly steps: number;
  /** Default 1. */
  readonly seed?: number;
  /** Whether the script may have blind spots. Default false. */
  readonly risky?: boolean;
}

const TOPICS = ["a", "b"];
const CHANCE_OF_PRODUCE = 0.4;

/**
 * A script on a random graph with topics "a" and "b". Unless it is `risky`, two rules keep it clear
 * of Floodnet's blind spots: a peer does not subscribe while one of its links is in no table, and
 * a peer that rejoins connects to all that still list it.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { blindSpots } from "./mod.ts";
 * const script = randomScript({ peers: 4, steps: 10, seed: 7 });
 * assertEquals(script.length, 14);
 * assertEquals(blindSpots(script), []);
 * ```
 */
export function randomScript(options: RandomScriptOptions): Script {
  expectRecord("randomScript: options", options, ["peers", "steps", "seed", "risky"]);
  const peers = expectInteger("randomScript: peers", options.peers, 2, MAX_PEERS);
  const steps = expectInteger("randomScript: steps", options.steps, 1, 1000);
  const risky = expectBoolean("randomScript: risky", options.risky ?? false);
  const random = seeded("randomScript: seed", options.seed ?? 1);
  const ids = range(peers, 1);
  const writer = new ScriptWriter(ids, risky, random);
  for (const id of ids) writer.add(writer.join(id));
  for (let step = 1; step <= steps; step++) {
    const isProduce = step === steps || random.chance(CHANCE_OF_PRODUCE);
    writer.add(isProduce ? writer.produce() : writer.churn());
  }
  return deepFreeze(writer.script);
}

/** A growing script, which offers random actions that Floodnet would allow next. */
class ScriptWriter {
  readonly script: Action[] = [];
  #state = floodnet.initial;
  #links: Links = [];
  #messageCount = 0;

  constructor(readonly ids: readonly PeerId[], readonly risky: boolean, readonly random: Random) {}

  add(action: Action): void {
    this.script.push(action);
    const next = floodnet.step(this.#state, action);
    this.#state = settle(floodnet, next).last;
    this.#links = linksAfter(this.#links, action);
  }

  /** A join of `peer` to one or two random neighbors. */
  join(peer: PeerId): Action {
    const candidates = this.random.shuffle(this.#state.ids);
    const neighbors = candidates.slice(0, 1 + this.random.below(2));
    if (!this.risky) neighbors.push(...peersListing(this.#state, peer));
    const subs = someTopics(this.random);
    return { type: "join", peer, pubs: TOPICS, subs, neighbors: sets.of(neighbors) };
  }

  /** A produce of a new message. */
  produce(): Action {
    const topic = this.random.pick(TOPICS);
    const origin = this.random.pick(this.#state.ids);
    this.#messageCount++;
    return { type: "produce", message: { payload: `m${this.#messageCount}`, topic, origin } };
  }

  /** A subscribe, an unsubscribe, a join or a leave. The type is picked first. */
  churn(): Action {
    const { peers, ids: present } = this.#state;
    const subscribes = peers
      .filter((p) => this.#maySubscribe(p.id))
      .flatMap((p) => oneForEachTopic("subscribe", p.id, sets.difference(TOPICS, p.subs)));
    const unsubscribes = peers.flatMap((p) => oneForEachTopic("unsubscribe", p.id, p.subs));
    const joins = sets.difference(this.ids, present).map((peer) => this.join(peer));
    const fewestPresent = Math.ceil(this.ids.length / 2);
    const mayLeave = present.length > fewestPresent ? present : [];
    const leaves = mayLeave.map((peer) => ({ type: "leave", peer }));
    const groups = [subscribes, unsubscribes, joins, leaves].filter((group) => group.length > 0);
    const group = this.random.pick(groups);
    return this.random.pick(group);
  }

  #maySubscribe(peer: PeerId): boolean {
    return this.risky || hiddenNeighbors(this.#state, this.#links, peer).length === 0;
  }
}

function oneForEachTopic(type: string, peer: PeerId, topics: readonly Topic[]): Action[] {
  return topics.map((topic) => ({ type, peer, topics: [topic] }));
}

/** Mostly both topics, so that floods travel far, and sometimes none, so that links are hidden. */
function someTopics(random: Random): readonly Topic[] {
  const oneTopic = [random.pick(TOPICS)];
  return random.pick([TOPICS, TOPICS, TOPICS, oneTopic, []]);
}
