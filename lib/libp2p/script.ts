/** Scripts: what both a model and live nodes can be asked to do. */
import { expectList, mismatch } from "../base/expect.ts";
import { list } from "../base/text.ts";
import { isRecord } from "../base/values.ts";
import { Refusal } from "../engine/rules/errors.ts";
import { internalsOf, type Model } from "../engine/rules/model.ts";
import type { Action, Arguments } from "../engine/rules/rule.ts";
import type { Message, PeerId } from "../engine/states/message.ts";
import * as sets from "../engine/states/sets.ts";
import { settle } from "../experiments/schedulers.ts";
import { linknet, type LinkState } from "../links/linknet.ts";
import { floodnet, type FloodState } from "../paper/floodnet.ts";
import { drain, hasLinks, perform } from "./linknet_steps.ts";

/**
 * Floodnet actions, taken from the empty network: join, leave, subscribe, unsubscribe and produce.
 * There are no forwards, because each produce floods until the network is quiet. When Linknet
 * predicts, `{ type: "connect", peer, other }` and `{ type: "disconnect", peer, other }` also make
 * and drop a link between running nodes.
 */
export type Script = readonly Action[];

/** A checked action of a script, and the model's quiet states on either side of it. */
export interface ScriptStep {
  readonly before: FloodState;
  readonly action: Arguments;
  readonly after: FloodState;
  /** The peers that accepted a copy of the action's message on the way. */
  readonly receivers: readonly PeerId[];
}

/** The most peers that a script may have in the network at once. */
export const MAX_PEERS = 30;

const TYPES = ["join", "leave", "subscribe", "unsubscribe", "produce"];
const LINK_TYPES = ["connect", "disconnect"];
/** These keep every RPC well within the sizes that floodsub accepts. */
const MAX_TEXT = 1000;
const MAX_TOPICS = 100;

/** Checks a script by running it in a model. Only Linknet can tell that a step is in `hurry`. */
export function predict(
  caller: string,
  script: unknown,
  model = floodnet,
  hurry: readonly unknown[] = [],
): ScriptStep[] {
  const linked = hasLinks(model);
  let state = linked ? linknet.initial : floodnet.initial;

  function statesAfter(what: string, action: Arguments, i: number): readonly FloodState[] {
    if (!hasLinks(model)) return flood(what, model, state, action);
    const heldOver = hurry.includes(i - 1);
    const holding = hurry.includes(i) || (heldOver && action.type === "produce");
    const s = state as LinkState;
    const start = drain(what, model, s, heldOver && holding).at(-1) ?? s;
    return perform(what, model, start, action, holding);
  }

  return Array.from(expectList(`${caller}: the script`, script), (given, i) => {
    const what = `${caller}: script[${i}]`;
    const action = readAction(what, given, linked);
    const before = state;
    const states = statesAfter(what, action, i);
    const { message } = action;
    state = states.at(-1)!;
    if (state.peers.length > MAX_PEERS) {
      throw new RangeError(`${what}: at most ${MAX_PEERS} live nodes may run at once.`);
    }
    if (!state.every((p) => p.subs.length <= MAX_TOPICS)) {
      throw new RangeError(`${what}: a live node may subscribe to at most ${MAX_TOPICS} topics.`);
    }
    const accepted = message ? receiversIn([before, ...states], message) : [];
    // Until its unsubscribe is announced, a peer relays copies that its application never gets.
    const receivers = accepted.filter((id) =>
      !linked || state.get(id).subs.includes(message.topic)
    );
    return { before, action, after: state, receivers };
  });
}

function flood(
  what: string,
  model: Model<FloodState>,
  s: FloodState,
  action: Action,
): readonly FloodState[] {
  const refusal = model.whyNot(s, action);
  if (refusal) throw new Refusal(`${what}: ${refusal}`);
  return settle(model, model.step(s, action)).states;
}

/** `states` go from before the produce to the end of the flood. */
function receiversIn(states: readonly FloodState[], m: Message): readonly PeerId[] {
  const has = (i: number, id: PeerId, field: "pending" | "seen"): boolean =>
    states[i].has(id) && sets.has(states[i].get(id)[field], m);
  const gains = (i: number, id: PeerId, field: "pending" | "seen"): boolean =>
    has(i + 1, id, field) && !has(i, id, field) && !has(i, id, "pending");
  // A variant may put a copy straight into `seen`. What the produce gives the origin is no receipt.
  return sets.of(
    states.slice(1).flatMap(({ ids }, i) =>
      ids.filter((id) =>
        (i > 0 || id !== m.origin) && (gains(i, id, "pending") || gains(i, id, "seen"))
      )
    ),
  );
}

function readAction(what: string, given: unknown, linked: boolean): Arguments {
  const types = linked ? [...TYPES, ...LINK_TYPES] : TYPES;
  const refuse = (type: string, advice: string): never =>
    mismatch(`${what}.type`, list(types, "or"), type, advice);
  const type = isRecord(given) ? given.type as string : "";
  if (!linked && LINK_TYPES.includes(type)) {
    refuse(type, `Floodnet has no links to ${type}. Use compare(script, { model: linknet }).`);
  }
  // These have the same fields whichever model predicts: a join names its neighbors.
  const reader = linked && !TYPES.includes(type) ? linknet : floodnet;
  const action = internalsOf("model", reader as Model<unknown>).readAction(what, given);
  if (!types.includes(action.type)) {
    refuse(action.type, "Each produce floods by itself until the network is quiet.");
  }
  const { subs = [], topics = [], message } = action;
  for (const text of [...subs, ...topics, ...message ? [message.topic, message.payload] : []]) {
    if (text.length <= MAX_TEXT && text.isWellFormed()) continue;
    mismatch(`${what}: a topic or payload`, `valid Unicode, up to ${MAX_TEXT} characters`, text);
  }
  return action as Arguments;
}
