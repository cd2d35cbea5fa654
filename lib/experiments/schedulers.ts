/** Ways to pick the next action. The same seed always gives the same run. */
import { expectInteger, expectRecord } from "../base/expect.ts";
import { seeded } from "../base/random.ts";
import { BoundedModel, type Scope } from "../engine/rules/bounded_model.ts";
import type { Model } from "../engine/rules/model.ts";
import type { Action } from "../engine/rules/rule.ts";
import type { AnyRules, NameOf } from "../engine/rules/rule_types.ts";
import { Trace } from "../engine/rules/trace.ts";
import { boundsAndOptions, type MaybeBounded } from "../engine/search/options.ts";
import { type Message, readMessage } from "../engine/states/message.ts";
import type { Network } from "../engine/states/network.ts";
import type { Relay } from "../paper/floodnet.ts";
import { Runner } from "./runner.ts";

/** The options of {@link flood} and {@link settle}. */
export interface FloodOptions {
  /** Without a seed, the forward that has waited longest goes first. With one, a random one does. */
  readonly seed?: number;
}

function forwardUntilQuiet<P extends Relay, A>(
  caller: string,
  runner: Runner<P, A>,
  options: FloodOptions,
): Trace<Network<P>, A> {
  const { seed } = expectRecord(`${caller}: options`, options, ["seed"]);
  const random = seed === undefined ? undefined : seeded(`${caller}: seed`, seed);
  // A forward that was refused in its turn may be allowed later, so look again once all have had one.
  while (true) {
    const queue = runner.allowedForwards();
    if (queue.length === 0) return runner.finish();
    for (let front = 0; front < queue.length; front++) {
      const chosen = random ? front + random.below(queue.length - front) : front;
      const action = queue[chosen];
      queue[chosen] = queue[front]; // The one that was passed over stays in the queue.
      runner.takeIfAllowed(action);
      for (const due of runner.newlyDue()) queue.push(due);
    }
  }
}

/**
 * Forwards until no peer can.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { floodnet, network } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const s = floodnet.step(network([[1, 2]]), { type: "produce", message });
 * assertEquals(settle(floodnet, s).last.get(2).seen, [message]);
 * ```
 */
export function settle<P extends Relay, A = AnyRules>(
  model: Model<Network<P>, A>,
  start: Network<P>,
  options: FloodOptions = {},
): Trace<Network<P>, A> {
  const runner = new Runner("settle", model, start);
  return forwardUntilQuiet("settle", runner, options);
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
export function flood<P extends Relay, A = AnyRules>(
  model: Model<Network<P>, A>,
  start: Network<P>,
  message: Message,
  options: FloodOptions = {},
): Trace<Network<P>, A> {
  const runner = new Runner("flood", model, start);
  runner.take({ type: "produce", message: readMessage("flood: the message", message) });
  return forwardUntilQuiet("flood", runner, options);
}

/** One of `actions`, by first picking a type, so that the many joins do not crowd out the rest. */
export function pickByType(actions: readonly Action[], below: (n: number) => number): Action {
  const groups = [...Map.groupBy(actions, ({ type }) => type).values()];
  const group = groups[below(groups.length)];
  return group[below(group.length)];
}

/** The options of {@link randomRun}. `Name` is the name of a rule. */
export interface RandomRunOptions<S, Name extends string = string> extends Scope<S, Name> {
  /** How many steps to take at most. */
  readonly steps: number;
  /** Default 1. */
  readonly seed?: number;
}

/**
 * Up to `steps` random steps within the bounds. It ends early if no action is allowed.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { floodnet } from "../mod.ts";
 * const trace = randomRun(floodnet, { peers: 3, topics: 1, messages: 2 }, { steps: 10, seed: 4 });
 * assertEquals(trace.actions.length, 10);
 * ```
 */
export function randomRun<S, A = AnyRules, Name extends string = string>(
  model: Model<S, A>,
  ...args: MaybeBounded<[options: RandomRunOptions<S, NameOf<A, Name>>]>
): Trace<S, A> {
  const [bounds, options] = boundsAndOptions(args, ["steps", "seed"]);
  expectRecord("randomRun: options", options, ["steps", "seed", "from", "only"]);
  const bounded = new BoundedModel("randomRun", model, bounds, options);
  const { starts } = bounded;
  const steps = expectInteger("randomRun: steps", options.steps, 0, 1_000_000);
  const random = seeded("randomRun: seed", options.seed ?? 1);
  const start = starts.length > 1 ? random.pick(starts) : starts[0];
  const states = [start];
  const actions: Action[] = [];
  for (let i = 0; i < steps; i++) {
    const enabled = bounded.enabled(states[i]);
    if (enabled.length === 0) break;
    const action = pickByType(enabled, random.below);
    actions.push(action);
    states.push(model.step(states[i], action));
  }
  return new Trace(model, states, actions);
}
