/** Runs a network in rounds, while messages are produced and peers come and go. */
import { expectFunction, expectInteger, expectList, expectRecord } from "../base/expect.ts";
import { type Random, seeded } from "../base/random.ts";
import { Refusal } from "../engine/rules/errors.ts";
import { internalsOf, type Model } from "../engine/rules/model.ts";
import type { Action } from "../engine/rules/rule.ts";
import type { ActionOf, AnyRules } from "../engine/rules/rule_types.ts";
import type { Trace } from "../engine/rules/trace.ts";
import type { Network } from "../engine/states/network.ts";
import type { Relay } from "../paper/floodnet.ts";
import { Runner } from "./runner.ts";

/** The last round in which an event may be due. */
export const MAX_ROUND = 100_000;

/** An action, and the round in which it is due. */
export interface ScheduledEvent<Taken = Action> {
  /** Rounds count from 0. */
  readonly round: number;
  /** What happens. */
  readonly action: Taken;
}

/** The options of {@link simulate}. */
export interface SimulateOptions<S, Taken = Action> {
  /** Seeds the order of forwards within a round, and `eachRound`. Default 1. */
  readonly seed?: number;
  /** A protocol's own upkeep. Those of its actions that are still allowed start each round. */
  readonly eachRound?: (s: S, random: Random, round: number) => readonly Taken[];
}

/**
 * Runs a schedule of traffic and churn in rounds. A round takes the events that are due, and then
 * moves every pending message one hop. An event that is refused, such as a leave with messages
 * pending, waits for a later round, and throws if the network goes quiet and it is still refused.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { floodnet, network, topologies } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const { last } = simulate(floodnet, network(topologies.line(4)), [
 *   { round: 0, action: { type: "produce", message } },
 *   { round: 1, action: { type: "leave", peer: 3 } },
 * ]);
 * assertEquals(last.get(2).seen, [message]);
 * assertEquals(last.get(4).seen, []);
 * ```
 */
export function simulate<
  P extends Relay,
  A = AnyRules,
  EventType extends string = string,
  UpkeepType extends string = string,
>(
  model: Model<Network<P>, A>,
  start: Network<P>,
  schedule: readonly ScheduledEvent<ActionOf<A, EventType>>[],
  options: SimulateOptions<Network<P>, ActionOf<A, UpkeepType>> = {},
): Trace<Network<P>, A> {
  const runner = new Runner("simulate", model, start);
  expectRecord("simulate: options", options, ["seed", "eachRound"]);
  const { seed = 1, eachRound = () => [] } = options;
  const random = seeded("simulate: seed", seed);
  expectFunction("simulate: eachRound", eachRound);
  let waiting = readSchedule(model, schedule);

  for (let round = 0;; round++) {
    const upkeep = eachRound(runner.state, random, round);
    expectList("simulate: eachRound's result", upkeep);
    for (const action of upkeep) runner.takeIfAllowed(action);

    const waitingBefore = waiting.length;
    waiting = takeDueEvents(runner, waiting, round);

    const forwards = random.shuffle(runner.allowedForwards());
    for (const action of forwards) runner.takeIfAllowed(action);

    const isQuiet = forwards.length === 0;
    if (!isQuiet) continue;
    if (waiting.length === 0) return runner.finish();
    const tookNone = waiting.length === waitingBefore;
    if (tookNone && waiting.every((event) => event.round <= round)) {
      const [stuck] = waiting;
      const refusal = model.whyNot(runner.state, stuck.action);
      throw new Refusal(`The event of round ${stuck.round}: ${refusal}`);
    }
  }
}

/** Takes the events that are due by `round` and allowed. Returns the others. */
function takeDueEvents<P extends Relay, A>(
  runner: Runner<P, A>,
  events: readonly ScheduledEvent[],
  round: number,
): ScheduledEvent[] {
  const waiting: ScheduledEvent[] = [];
  for (const event of events) {
    if (event.round <= round) {
      const wasTaken = runner.takeIfAllowed(event.action);
      if (wasTaken) continue;
    }
    waiting.push(event);
  }
  return waiting;
}

/** The checked events, in the order of their rounds. */
function readSchedule<S>(model: Model<S>, schedule: unknown): ScheduledEvent[] {
  const { readAction } = internalsOf("model", model);
  const events = expectList("simulate: the schedule", schedule).map((event, i) => {
    const what = `simulate: schedule[${i}]`;
    const { round, action } = expectRecord(what, event, ["round", "action"]);
    return {
      round: expectInteger(`${what}.round`, round, 0, MAX_ROUND),
      action: readAction(`${what}.action`, action),
    };
  });
  // A list may have gaps, which hold no event.
  return events.flat().sort((a, b) => a.round - b.round);
}
