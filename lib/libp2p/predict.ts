/** Runs a script in a model, to say what the live nodes should do. */
import { expectList } from "../base/expect.ts";
import { Refusal } from "../engine/rules/errors.ts";
import type { Model } from "../engine/rules/model.ts";
import type { Action, Arguments } from "../engine/rules/rule.ts";
import type { Message, PeerId } from "../engine/states/message.ts";
import * as sets from "../engine/states/sets.ts";
import { settle } from "../experiments/schedulers.ts";
import { linknet, type LinkState } from "../links/linknet.ts";
import { floodnet, type FloodState } from "../paper/floodnet.ts";
import { hasLinks, statesAfterAction, statesUntilQuiet } from "./linknet_steps.ts";
import { expectWithinLimits, readScriptAction } from "./script.ts";

/** A checked action of a script, and the model's quiet states on either side of it. */
export interface PredictedStep {
  readonly before: FloodState;
  readonly action: Arguments;
  readonly after: FloodState;
  /** The peers that accepted a copy of the action's message on the way. */
  readonly receivers: readonly PeerId[];
}

/** Checks a script by running it in a model. Only Linknet can tell that a step is in `hurry`. */
export function predict(
  caller: string,
  script: unknown,
  model = floodnet,
  hurry: readonly unknown[] = [],
): PredictedStep[] {
  const isLinknet = hasLinks(model);

  function statesAfter(
    what: string,
    s: FloodState,
    action: Arguments,
    i: number,
  ): readonly FloodState[] {
    if (!hasLinks(model)) return statesInFloodnet(what, model, s, action);
    const followsHurried = hurry.includes(i - 1);
    const isHolding = hurry.includes(i) || (followsHurried && action.type === "produce");
    // The news of earlier steps goes out first, unless it is still held back.
    const catchingUp = statesUntilQuiet(what, model, s as LinkState, followsHurried && isHolding);
    const start = catchingUp.at(-1) ?? s as LinkState;
    return statesAfterAction(what, model, start, action, isHolding);
  }

  const steps: PredictedStep[] = [];
  let before = isLinknet ? linknet.initial : floodnet.initial;
  for (const [i, given] of expectList(`${caller}: the script`, script).entries()) {
    const what = `${caller}: script[${i}]`;
    const action = readScriptAction(what, given, isLinknet);
    const states = statesAfter(what, before, action, i);
    const after = states.at(-1)!;
    expectWithinLimits(what, after);
    const { message } = action;
    let receivers = message ? receiversIn([before, ...states], message) : [];
    // Until its unsubscribe is announced, a peer relays copies that its application never gets.
    if (isLinknet) receivers = receivers.filter((id) => after.get(id).subs.includes(message.topic));
    steps.push({ before, action, after, receivers });
    before = after;
  }
  return steps;
}

/** The states after `action`, and then on the way to quiet, in a model with no links. */
function statesInFloodnet(
  what: string,
  model: Model<FloodState>,
  s: FloodState,
  action: Action,
): readonly FloodState[] {
  const refusal = model.whyNot(s, action);
  if (refusal) throw new Refusal(`${what}: ${refusal}`);
  return settle(model, model.step(s, action)).states;
}

/** The peers that accept a copy of `m`. `states` go from before the produce to the end of the flood. */
function receiversIn(states: readonly FloodState[], m: Message): readonly PeerId[] {
  const receivers: PeerId[] = [];
  for (let i = 1; i < states.length; i++) {
    for (const id of states[i].ids) {
      const isPublishing = i === 1 && id === m.origin;
      if (!isPublishing && accepts(id, m, states[i - 1], states[i])) receivers.push(id);
    }
  }
  return sets.of(receivers);
}

/** Whether the step from `s` to `u` gives peer `id` a copy of `m`. */
function accepts(id: PeerId, m: Message, s: FloodState, u: FloodState): boolean {
  function holds(state: FloodState, field: "pending" | "seen"): boolean {
    return state.has(id) && sets.has(state.get(id)[field], m);
  }

  if (holds(s, "pending")) return false;
  if (holds(u, "pending")) return true;
  // A variant may put a copy straight into `seen`.
  return holds(u, "seen") && !holds(s, "seen");
}
