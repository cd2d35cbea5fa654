/** Ways to pick the next action. The same seed always gives the same run. */
import type { AnyRules, NameOf } from "../engine/rules/rule_types.ts";
import { expectFunction, expectInteger, expectList, expectRecord } from "../base/expect.ts";
import { type Random, seeded } from "../base/random.ts";
import { BoundedModel, type Scope } from "../engine/rules/bounded_model.ts";
import { Refusal } from "../engine/rules/errors.ts";
import { internalsOf, type Model } from "../engine/rules/model.ts";
import type { Action } from "../engine/rules/rule.ts";
import { Trace } from "../engine/rules/trace.ts";
import { boundsAndOptions, type MaybeBounded } from "../engine/search/options.ts";
import { type Message, readMessage } from "../engine/states/message.ts";
import type { Network } from "../engine/states/network.ts";
import type { Relay } from "../paper/floodnet.ts";
import { Runner } from "./runner.ts";

/** Without a seed, the forward that has waited longest goes first. With one, a random forward does. */
export interface Order {
  readonly seed?: number;
}

function drain<P extends Relay>(
  caller: string,
  runner: Runner<P>,
  order: Order,
): Trace<Network<P>> {
  const { seed } = expectRecord(`${caller}: options`, order, ["seed"]);
  const random = seed === undefined ? undefined : seeded(`${caller}: seed`, seed);
  for (let queue = runner.allowedForwards(); queue.length > 0; queue = runner.allowedForwards()) {
    for (let next = 0; next < queue.length; next++) {
      const chosen = next + (random?.below(queue.length - next) ?? 0);
      const action = queue[chosen];
      queue[chosen] = queue[next];
      if (runner.allows(action)) runner.take(action);
      for (const due of runner.due()) queue.push(due);
    }
  }
  return runner.trace();
}

/** Forwards until no peer can. */
export function settle<P extends Relay>(
  model: Model<Network<P>>,
  start: Network<P>,
  order: Order = {},
): Trace<Network<P>> {
  return drain("settle", new Runner("settle", model, start), order);
}

/**
 * Produces `message`, then forwards until no peer can.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import { floodnet, network, topologies } from "../mod.ts";
 * const m = { payload: "m", topic: "a", origin: 1 };
 * const { last } = flood(floodnet, network(topologies.grid(3, 3)), m, { seed: 7 });
 * assert(last.every((p) => p.seen.length === 1));
 * ```
 */
export function flood<P extends Relay>(
  model: Model<Network<P>>,
  start: Network<P>,
  message: Message,
  order: Order = {},
): Trace<Network<P>> {
  const runner = new Runner("flood", model, start);
  runner.take({ type: "produce", message: readMessage("flood: the message", message) });
  return drain("flood", runner, order);
}

/** An action, and the round in which it is due. Rounds count from 0. */
export interface Event {
  readonly round: number;
  readonly action: Action;
}

/** The options of {@link simulate}. */
export interface SimulateOptions<S> {
  /** Seeds the order of forwards within a round, and `eachRound`. Default 1. */
  readonly seed?: number;
  /** A protocol's own upkeep. Those of its actions that are still allowed start each round. */
  readonly eachRound?: (s: S, random: Random, round: number) => readonly Action[];
}

/**
 * Runs a schedule of traffic and churn in rounds. A round takes the events that are due, and then
 * moves every pending message one hop. An event that is refused, such as a leave with messages
 * pending, waits for a later round, and throws if the network goes quiet and it is still refused.
 */
export function simulate<P extends Relay>(
  model: Model<Network<P>>,
  start: Network<P>,
  schedule: readonly Event[],
  options: SimulateOptions<Network<P>> = {},
): Trace<Network<P>> {
  const runner = new Runner("simulate", model, start);
  expectRecord("simulate: options", options, ["seed", "eachRound"]);
  const { seed = 1, eachRound = () => [] } = options;
  const random = seeded("simulate: seed", seed);
  expectFunction("simulate: eachRound", eachRound);
  let waiting = readSchedule(model, schedule);

  for (let round = 0;; round++) {
    const upkeep = expectList(
      "simulate: eachRound's result",
      eachRound(runner.state, random, round),
    );
    for (const action of upkeep as Action[]) if (runner.allows(action)) runner.take(action);
    const before = waiting.length;
    waiting = waiting.filter((event) =>
      event.round > round || !runner.allows(event.action) || void runner.take(event.action)
    );
    const forwards = random.shuffle(runner.allowedForwards());
    for (const action of forwards) if (runner.allows(action)) runner.take(action);
    if (forwards.length > 0) continue;
    if (waiting.length === 0) return runner.trace();
    if (waiting.length === before && waiting.every((event) => event.round <= round)) {
      const [{ round, action }] = waiting;
      throw new Refusal(`The event of round ${round}: ${model.whyNot(runner.state, action)}`);
    }
  }
}

function readSchedule<S>(model: Model<S>, schedule: unknown): Event[] {
  return expectList("simulate: the schedule", schedule).map((event, i) => {
    const what = `simulate: schedule[${i}]`;
    const { round, action } = expectRecord(what, event, ["round", "action"]);
    return {
      round: expectInteger(`${what}.round`, round, 0, 100_000),
      action: internalsOf("model", model).readAction(`${what}.action`, action),
    };
  }).sort((a, b) => a.round - b.round);
}

/** One of `actions`, by first picking a type, so that the many joins do not crowd out the rest. */
export function pickByType(actions: readonly Action[], below: (n: number) => number): Action {
  const groups = [...Map.groupBy(actions, ({ type }) => type).values()];
  const group = groups[below(groups.length)];
  return group[below(group.length)];
}

/** Up to `steps` random steps within the bounds. It ends early if no action is allowed. */
export function randomRun<S, A = AnyRules, Name extends string = string>(
  model: Model<S, A>,
  ...args: MaybeBounded<
    [options: Scope<S, NameOf<A, Name>> & { readonly steps: number; readonly seed?: number }]
  >
): Trace<S> {
  const [bounds, options] = boundsAndOptions(args, ["steps", "seed"]);
  expectRecord("randomRun: options", options, ["steps", "seed", "from", "only"]);
  const system = new BoundedModel("randomRun", model, bounds, options);
  const { starts } = system;
  const steps = expectInteger("randomRun: steps", options.steps, 0, 1_000_000);
  const random = seeded("randomRun: seed", options.seed ?? 1);
  const states = [starts.length > 1 ? random.pick(starts) : starts[0]];
  const actions: Action[] = [];
  for (let i = 0; i < steps; i++) {
    const enabled = system.enabled(states[i]);
    if (enabled.length === 0) break;
    actions.push(pickByType(enabled, random.below));
    states.push(model.step(states[i], actions[i]));
  }
  return new Trace(model, states, actions);
}
