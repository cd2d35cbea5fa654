/** Makes up a schedule for `simulate`: who publishes, leaves and joins, and in which round. */
import { expectInteger, expectRecord } from "../base/expect.ts";
import { type Random, seeded } from "../base/random.ts";
import { range } from "../base/values.ts";
import type { Action } from "../engine/rules/rule.ts";
import { expectNetwork, type Network } from "../engine/states/network.ts";
import type { BroadcastPeer } from "../paper/broadcastnet.ts";
import { MAX_ROUND, type ScheduledEvent } from "./simulate.ts";

/** How much happens in a {@link workload}. */
export interface WorkloadOptions {
  /** The events are spread evenly over this many rounds. */
  readonly rounds: number;
  /** How many messages are produced, each by a random peer on one of its topics. */
  readonly messages: number;
  /** How many times a random peer leaves and a newcomer with its topics joins. Default 0. */
  readonly churn?: number;
  /** How many random neighbors a newcomer gets. Default 3. */
  readonly degree?: number;
  /** Default 1. */
  readonly seed?: number;
}

/** What a workload needs to know of a peer. */
type Member = Pick<BroadcastPeer, "id" | "pubs" | "subs">;

/** A round in which something is to happen, before it is decided to whom. */
interface Slot {
  readonly round: number;
  readonly kind: "message" | "churn";
  /** Its number among those of its kind, from 1. */
  readonly number: number;
}

function spreadOver(rounds: number, kind: Slot["kind"], total: number): Slot[] {
  return range(total).map((i) => ({ round: Math.floor(i * rounds / total), kind, number: i + 1 }));
}

function mayPublish(member: Member): boolean {
  return member.pubs.length > 0;
}

function randomProduce(present: readonly Member[], payload: string, random: Random): Action {
  const { id, pubs } = random.pick(present.filter(mayPublish));
  const topic = random.pick(pubs);
  return { type: "produce", message: { payload, topic, origin: id } };
}

/**
 * A random schedule of traffic and churn for `simulate`. It suits any model that starts like `start`.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { network, topologies } from "../mod.ts";
 * const schedule = workload(network(topologies.ring(5)), { rounds: 4, messages: 2, churn: 1 });
 * assertEquals(schedule.map(({ action }) => action.type), ["produce", "leave", "join", "produce"]);
 * ```
 */
export function workload(
  start: Network<BroadcastPeer>,
  options: WorkloadOptions,
): ScheduledEvent[] {
  expectNetwork("workload: the start state", start, ["pubs", "subs"]);
  expectRecord("workload: options", options, ["rounds", "messages", "churn", "degree", "seed"]);
  const rounds = expectInteger("workload: rounds", options.rounds, 1, MAX_ROUND);
  const messages = expectInteger("workload: messages", options.messages, 0, 100_000);
  const churn = expectInteger("workload: churn", options.churn ?? 0, 0, 100_000);
  const degree = expectInteger("workload: degree", options.degree ?? 3, 0);
  const random = seeded("workload: seed", options.seed ?? 1);
  const present: Member[] = [...start.peers];
  if (!present.some(mayPublish)) {
    throw new RangeError("workload: the start state has no peer that may publish.");
  }

  const slots = [...spreadOver(rounds, "message", messages), ...spreadOver(rounds, "churn", churn)];
  slots.sort((a, b) => a.round - b.round);
  const highestId = present.at(-1)!.id;
  const events: ScheduledEvent[] = [];
  for (const { round, kind, number } of slots) {
    if (kind === "message") {
      events.push({ round, action: randomProduce(present, `m${number}`, random) });
      continue;
    }
    const leaving = random.below(present.length);
    const { id, pubs, subs } = present[leaving];
    present.splice(leaving, 1);
    events.push({ round, action: { type: "leave", peer: id } });

    const newcomer = highestId + number;
    const neighbors = random.shuffle(present).slice(0, degree).map((p) => p.id);
    present.push({ id: newcomer, pubs, subs });
    events.push({ round, action: { type: "join", peer: newcomer, pubs, subs, neighbors } });
  }
  return events;
}
