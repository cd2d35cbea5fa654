/** Scripts: what both a model and live nodes can be asked to do, and the limits on that. */
import { mismatch } from "../base/expect.ts";
import { list } from "../base/text.ts";
import { isRecord } from "../base/values.ts";
import { internalsOf, type Model } from "../engine/rules/model.ts";
import type { Action, Arguments } from "../engine/rules/rule.ts";
import type { ActionOf } from "../engine/rules/rule_types.ts";
import { linknet } from "../links/linknet.ts";
import { floodnet, type FloodState } from "../paper/floodnet.ts";

/**
 * Floodnet actions, taken from the empty network: join, leave, subscribe, unsubscribe and produce.
 * There are no forwards, because each produce floods until the network is quiet. When Linknet
 * predicts, `{ type: "connect", peer, other }` and `{ type: "disconnect", peer, other }` also make
 * and drop a link between running nodes.
 */
export type Script = readonly Action[];

/**
 * The fields of a script's actions, by type. They are the same whichever model predicts.
 *
 * @internal
 */
export interface ScriptRules {
  join: Pick<Arguments, "peer" | "pubs" | "subs" | "neighbors">;
  leave: Pick<Arguments, "peer">;
  subscribe: Pick<Arguments, "peer" | "topics">;
  unsubscribe: Pick<Arguments, "peer" | "topics">;
  produce: Pick<Arguments, "message">;
  connect: Pick<Arguments, "peer" | "other">;
  disconnect: Pick<Arguments, "peer" | "other">;
}

/** An action of a {@link Script}. A literal `type` is checked, and a `string` is left to run time. */
export type ScriptAction<Type extends string = never> = ActionOf<ScriptRules, Type>;

/** The most peers that a script may have in the network at once. */
export const MAX_PEERS = 30;

const TYPES = ["join", "leave", "subscribe", "unsubscribe", "produce"];
const LINK_TYPES = ["connect", "disconnect"];
/** These keep every RPC well within the sizes that floodsub accepts. */
const MAX_TEXT = 1000;
const MAX_TOPICS = 100;

/** A checked action of a script. `hasLinks` says whether the model that predicts has links. */
export function readScriptAction(what: string, given: unknown, hasLinks: boolean): Arguments {
  const types = hasLinks ? [...TYPES, ...LINK_TYPES] : TYPES;

  function refuse(type: string, advice: string): never {
    mismatch(`${what}.type`, list(types, "or"), type, advice);
  }

  const type = isRecord(given) ? given.type as string : "";
  if (!hasLinks && LINK_TYPES.includes(type)) {
    refuse(type, `Floodnet has no links to ${type}. Use compare(script, { model: linknet }).`);
  }
  // Floodnet's types have the same fields whichever model predicts: a join names its neighbors.
  const reader = hasLinks && !TYPES.includes(type) ? linknet : floodnet;
  const action = internalsOf("model", reader as Model<unknown>).readAction(what, given);
  if (!types.includes(action.type)) {
    refuse(action.type, "Each produce floods by itself until the network is quiet.");
  }
  expectSendable(what, action);
  return action as Arguments;
}

/** Checks that the topics and the payload of an action would cross a link unchanged. */
function expectSendable(what: string, { subs = [], topics = [], message }: Action): void {
  const texts = [...subs, ...topics];
  if (message) texts.push(message.topic, message.payload);
  for (const text of texts) {
    if (text.length <= MAX_TEXT && text.isWellFormed()) continue;
    mismatch(`${what}: a topic or payload`, `valid Unicode, up to ${MAX_TEXT} characters`, text);
  }
}

/** Checks that live nodes can be brought into the state `s`. */
export function expectWithinLimits(what: string, s: FloodState): void {
  if (s.peers.length > MAX_PEERS) {
    throw new RangeError(`${what}: at most ${MAX_PEERS} live nodes may run at once.`);
  }
  if (s.peers.some((p) => p.subs.length > MAX_TOPICS)) {
    throw new RangeError(`${what}: a live node may subscribe to at most ${MAX_TOPICS} topics.`);
  }
}
