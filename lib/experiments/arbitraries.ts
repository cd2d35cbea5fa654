/**
 * Generators for fast-check. All shrink towards fewer peers, topics, messages and steps.
 *
 * @module
 */
import * as fc from "fast-check";
import { expectInteger, mismatch } from "../base/expect.ts";
import { BoundedModel } from "../engine/rules/bounded_model.ts";
import type { Model } from "../engine/rules/model.ts";
import type { Action, Step } from "../engine/rules/rule.ts";
import { Trace } from "../engine/rules/trace.ts";
import { type Bounds, type GivenBounds, universeWithin } from "../engine/rules/universe.ts";
import * as sets from "../engine/states/sets.ts";
import type { BroadcastState } from "../paper/broadcastnet.ts";
import { f2b } from "../paper/f2b.ts";
import { floodnet, type FloodState } from "../paper/floodnet.ts";
import { pickByType } from "./schedulers.ts";

const SMALL: Bounds = { peers: 4, topics: 2, messages: 3 };

/** Good Floodnet states, reachable or not: tables may be stale or one-sided, messages anywhere. */
export function goodState(bounds: GivenBounds = SMALL): fc.Arbitrary<FloodState> {
  const world = universeWithin("arbitraries.goodState: bounds", bounds);
  const some = <T>(members: readonly T[]): fc.Arbitrary<T[]> => fc.subarray([...members]);
  const peer = fc.record({
    id: fc.constantFrom(...world.peers),
    pubs: fc.oneof(fc.constant(world.topics), some(world.topics)),
    subs: some(world.topics),
    listed: fc.tuple(...world.topics.map(() => some(world.peers))),
    pending: fc.oneof(fc.constant([]), some(world.messages)),
    seen: fc.oneof(fc.constant([]), some(world.messages)),
  });
  return fc.uniqueArray(peer, { selector: (p) => p.id, maxLength: world.peers.length })
    .map((peers) =>
      floodnet.fromJson(peers.map(({ listed, seen, ...p }) => ({
        ...p,
        nsubs: Object.fromEntries(world.topics.map((t, i) => [t, sets.remove(listed[i], p.id)])),
        seen: sets.of(seen),
      })))
    );
}

/** Broadcastnet states, reachable or not. */
export function broadcastState(bounds: GivenBounds = SMALL): fc.Arbitrary<BroadcastState> {
  return goodState(bounds).map((s) => f2b(s.map((p) => ({ ...p, pending: [] }))));
}

/** Two numbers stand for a choice of action, so that a run still makes sense when it is shrunk. */
const choice = (): fc.Arbitrary<number[]> => fc.tuple(fc.nat(839), fc.nat(839));

function choose(actions: readonly Action[], [type, which]: number[]): Action {
  const numbers = [type, which];
  return pickByType(actions, (n) => numbers.shift()! % n);
}

/** A state from `states`, an action that it allows (which may be `skip`), and the state after. */
export function step<S>(
  model: Model<S>,
  states: fc.Arbitrary<S>,
  bounds: GivenBounds = SMALL,
): fc.Arbitrary<Step<S>> {
  const system = new BoundedModel("arbitraries.step", model, bounds);
  if (!(states instanceof fc.Arbitrary)) {
    mismatch("arbitraries.step: states", "a generator, such as arbitraries.goodState()", states);
  }
  return fc.tuple(states, choice()).map(([state, numbers]) => {
    const before = system.states.accept("arbitraries.step: a generated state", state);
    const action = choose([{ type: "skip" }, ...system.enabled(before)], numbers);
    return { before, action, after: model.step(before, action) };
  });
}

/** Runs of `model` from a start state, of up to `maxSteps` steps. */
export function run<S>(
  model: Model<S>,
  bounds: GivenBounds = SMALL,
  maxSteps = 30,
): fc.Arbitrary<Trace<S>> {
  const system = new BoundedModel("arbitraries.run", model, bounds);
  const maxLength = expectInteger("arbitraries.run: maxSteps", maxSteps, 0, 10_000);
  const { starts } = system;
  const start = starts.length > 1 ? fc.constantFrom(...starts) : fc.constant(starts[0]);
  return fc.tuple(start, fc.array(choice(), { maxLength, size: "max" })).map(([first, choices]) => {
    const states = [first];
    const actions: Action[] = [];
    for (const [i, numbers] of choices.entries()) {
      const enabled = system.enabled(states[i]);
      actions.push(enabled.length > 0 ? choose(enabled, numbers) : { type: "skip" });
      states.push(model.step(states[i], actions[i]));
    }
    return new Trace(model, states, actions);
  });
}
