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
import type { AnyRules } from "../engine/rules/rule_types.ts";
import { Trace } from "../engine/rules/trace.ts";
import {
  type Bounds,
  type GivenBounds,
  type Universe,
  universeWithin,
} from "../engine/rules/universe.ts";
import type { Message, PeerId, Topic } from "../engine/states/message.ts";
import * as sets from "../engine/states/sets.ts";
import type { BroadcastState } from "../paper/broadcastnet.ts";
import { f2b } from "../paper/f2b.ts";
import { floodnet, type FloodState } from "../paper/floodnet.ts";
import { pickByType } from "./schedulers.ts";

const SMALL: Bounds = { peers: 4, topics: 2, messages: 3 };

/** A peer as fast-check draws it. */
interface DrawnPeer {
  readonly id: PeerId;
  readonly pubs: readonly Topic[];
  readonly subs: readonly Topic[];
  /** For each topic of the universe, the peers that its table lists. It may be among them. */
  readonly listed: readonly (readonly PeerId[])[];
  readonly pending: readonly Message[];
  readonly seen: readonly Message[];
}

function someOf<T>(members: readonly T[]): fc.Arbitrary<T[]> {
  return fc.subarray([...members]);
}

function anyPeer({ peers, topics, messages }: Universe): fc.Arbitrary<DrawnPeer> {
  const listedByTopic = topics.map(() => someOf(peers));
  return fc.record({
    id: fc.constantFrom(...peers),
    pubs: fc.oneof(fc.constant(topics), someOf(topics)),
    subs: someOf(topics),
    listed: fc.tuple(...listedByTopic),
    pending: fc.oneof(fc.constant([]), someOf(messages)),
    seen: fc.oneof(fc.constant([]), someOf(messages)),
  });
}

/** The JSON of a good peer: it does not list itself, and what it has seen is in order. */
function goodPeerJson(drawn: DrawnPeer, topics: readonly Topic[]): object {
  const { id, pubs, subs, listed, pending, seen } = drawn;
  const entries = topics.map((topic, i) => [topic, sets.remove(listed[i], id)]);
  return { id, pubs, subs, nsubs: Object.fromEntries(entries), pending, seen: sets.of(seen) };
}

/**
 * Good Floodnet states, reachable or not: tables may be stale or one-sided, messages anywhere.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import * as fc from "fast-check";
 * import { arbitraries, isGood } from "../mod.ts";
 * const states = await fc.sample(arbitraries.goodState(), { numRuns: 20 });
 * assert(states.every((s) => isGood(s)));
 * ```
 */
export function goodState(bounds: GivenBounds = SMALL): fc.Arbitrary<FloodState> {
  const universe = universeWithin("arbitraries.goodState: bounds", bounds);
  const distinctPeers = fc.uniqueArray(anyPeer(universe), {
    selector: (p) => p.id,
    maxLength: universe.peers.length,
  });
  return distinctPeers.map((peers) => {
    const json = peers.map((p) => goodPeerJson(p, universe.topics));
    return floodnet.fromJson(json);
  });
}

/**
 * Broadcastnet states, reachable or not.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import * as fc from "fast-check";
 * import { arbitraries } from "../mod.ts";
 * const bounds = { peers: 2, topics: 1, messages: 1 };
 * const states = await fc.sample(arbitraries.broadcastState(bounds), { numRuns: 20 });
 * assert(states.every((s) => s.peers.length <= 2));
 * ```
 */
export function broadcastState(bounds: GivenBounds = SMALL): fc.Arbitrary<BroadcastState> {
  return goodState(bounds).map((s) => {
    const quiet = s.map((p) => ({ ...p, pending: [] }));
    return f2b(quiet);
  });
}

/** Two numbers stand for a choice of action, so that a run still makes sense when it is shrunk. */
type Choice = readonly [ofType: number, withinType: number];

/** Every number up to 8 divides this, so a choice among that many is fair. */
const CHOICE_RANGE = 840;

function anyChoice(): fc.Arbitrary<Choice> {
  return fc.tuple(fc.nat(CHOICE_RANGE - 1), fc.nat(CHOICE_RANGE - 1));
}

function choose(actions: readonly Action[], choice: Choice): Action {
  const unused = [...choice];
  return pickByType(actions, (n) => unused.shift()! % n);
}

/**
 * A state from `states`, an action that it allows (which may be `skip`), and the state after.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import * as fc from "fast-check";
 * import { arbitraries, floodnet, isGood } from "../mod.ts";
 * const anyStep = arbitraries.step(floodnet, arbitraries.goodState());
 * const steps = await fc.sample(anyStep, { numRuns: 10 });
 * assert(steps.every(({ after }) => isGood(after)));
 * ```
 */
export function step<S>(
  model: Model<S>,
  states: fc.Arbitrary<S>,
  bounds: GivenBounds = SMALL,
): fc.Arbitrary<Step<S>> {
  const bounded = new BoundedModel("arbitraries.step", model, bounds);
  if (!(states instanceof fc.Arbitrary)) {
    mismatch("arbitraries.step: states", "a generator, such as arbitraries.goodState()", states);
  }
  return fc.tuple(states, anyChoice()).map(([state, choice]) => {
    const before = bounded.states.accept("arbitraries.step: a generated state", state);
    const action = choose([{ type: "skip" }, ...bounded.enabled(before)], choice);
    return { before, action, after: model.step(before, action) };
  });
}

/**
 * Runs of `model` from a start state, of up to `maxSteps` steps.
 *
 * ```ts
 * import { assert } from "@std/assert";
 * import * as fc from "fast-check";
 * import { arbitraries, floodnet, isGood } from "../mod.ts";
 * const bounds = { peers: 2, topics: 1, messages: 1 };
 * const runs = await fc.sample(arbitraries.run(floodnet, bounds, 5), { numRuns: 10 });
 * assert(runs.every((trace) => isGood(trace.last)));
 * ```
 */
export function run<S, A = AnyRules>(
  model: Model<S, A>,
  bounds: GivenBounds = SMALL,
  maxSteps = 30,
): fc.Arbitrary<Trace<S, A>> {
  const bounded = new BoundedModel("arbitraries.run", model, bounds);
  const maxLength = expectInteger("arbitraries.run: maxSteps", maxSteps, 0, 10_000);
  const { starts } = bounded;
  const anyStart = starts.length > 1 ? fc.constantFrom(...starts) : fc.constant(starts[0]);
  const anyChoices = fc.array(anyChoice(), { maxLength, size: "max" });
  return fc.tuple(anyStart, anyChoices).map(([start, choices]) => {
    const states = [start];
    const actions: Action[] = [];
    for (const [i, choice] of choices.entries()) {
      const enabled = bounded.enabled(states[i]);
      const action: Action = enabled.length > 0 ? choose(enabled, choice) : { type: "skip" };
      actions.push(action);
      states.push(model.step(states[i], action));
    }
    return new Trace(model, states, actions);
  });
}
