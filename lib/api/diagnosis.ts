/** One sentence on why a refinement check failed. */
import { list, show } from "../base/text.ts";
import { equal } from "../base/values.ts";
import { internalsOf, type Model } from "../engine/rules/model.ts";
import type { Action } from "../engine/rules/rule.ts";
import { changeText } from "../engine/states/changes.ts";
import { describeState, describeValue, inOwnWords } from "../engine/states/describe.ts";
import type { Message, PeerId } from "../engine/states/message.ts";
import { hasFields, Network } from "../engine/states/network.ts";
import * as sets from "../engine/states/sets.ts";
import {
  brdReceiversBn,
  broadcastnet,
  type BroadcastState,
  isNewBn,
} from "../paper/broadcastnet.ts";
import type { FloodState } from "../paper/floodnet.ts";
import { nobodyListsItself, seenIsOrdered } from "../paper/good.ts";

/** Why `s`, which is not good, is related to no state of the specification. */
export function whyNotGood(s: unknown): string {
  return `The state is not good${brokenInvariant(s)}, so rel-B does not relate it to its image.`;
}

/** Which of the paper's two invariants `s` breaks, in brackets, if it breaks one. */
function brokenInvariant(s: unknown): string {
  if (!hasFields(s, ["nsubs", "seen"])) return "";
  if (!nobodyListsItself(s as FloodState)) return " (a peer lists itself)";
  return seenIsOrdered(s as FloodState) ? "" : " (a seen list is out of order)";
}

function peers(ids: readonly PeerId[]): string {
  return `${ids.length === 1 ? "peer" : "peers"} ${list(ids)}`;
}

/** Who has a message in `v` that they lacked in `w`, by message, among peers that are in both. */
function gains(w: BroadcastState, v: BroadcastState): [Message, PeerId[]][] {
  const gained = v.peers.filter((p) => w.has(p.id))
    .map((p) => ({ id: p.id, messages: sets.difference(p.seen, w.get(p.id).seen) }));
  return sets.of(gained.flatMap((p) => p.messages))
    .map((m) => [m, gained.filter((p) => sets.has(p.messages, m)).map((p) => p.id)]);
}

/** The separate things that happen between two Broadcastnet states. */
function events(w: BroadcastState, v: BroadcastState): string[] {
  const changed = (field: "pubs" | "subs"): string[] =>
    v.peers.filter((p) => w.has(p.id) && !equal(p[field], w.get(p.id)[field]))
      .map((p) => `peer ${p.id}'s ${field} become ${describeValue(p[field])}`);
  return [
    ...w.ids.filter((id) => !v.has(id)).map((id) => `peer ${id} leaves`),
    ...v.peers.filter((p) => !w.has(p.id)).map((p) =>
      `peer ${p.id} joins${p.seen.length ? ` having seen ${describeValue(p.seen)}` : ""}`
    ),
    ...changed("pubs"),
    ...changed("subs"),
    ...gains(w, v).map(([m, ids]) => `${describeValue(m)} appears at ${peers(ids)}`),
  ];
}

/** For images that are no states of Broadcastnet, so that all there is to say is what they are. */
function noStepBetween<W>(spec: Model<W>, w: W, v: W): string {
  if (!spec.describe && w instanceof Network) {
    const change = changeText(w, v);
    return `No step of ${spec.name} leads from the one image to the next, in which ${change}.`;
  }
  const words = (image: W): string =>
    spec.describe ? `“${describeState(inOwnWords(spec, image), "; ")}”` : show(image);
  return `No step of ${spec.name} leads from ${words(w)} to ${words(v)}.`;
}

/** For a step that Broadcastnet takes by the action `needed`, and that `spec` does not take. */
function whyNotTaken(
  spec: Model<BroadcastState>,
  needed: Action,
  w: BroadcastState,
  v: BroadcastState,
): string {
  const { type } = needed;
  const happens = `In the image ${list(events(w, v)) || "nothing changes"}`;
  const rule = spec.rules[type];
  if (!rule) return `${happens}; that takes a ${type}, and ${spec.name} has no ${type}.`;
  const hasSameFields = equal(rule.fields, broadcastnet.rules[type].fields);
  const refusal = hasSameFields ? spec.whyNot(w, needed) : undefined;
  if (refusal) return `${happens}, but ${refusal.split("\n")[0]}`;
  return `${happens}; that takes a ${type}, and ${spec.name} allows no such ${type}.`;
}

/** For a step that not even Broadcastnet can take. */
function whyImpossible(name: string, w: BroadcastState, v: BroadcastState): string {
  const [loss] = gains(v, w);
  if (loss) {
    const [m, ids] = loss;
    return `In the image ${describeValue(m)} vanishes from ${peers(ids)}, ` +
      `but no ${name} step takes a message back from a peer that stays.`;
  }
  const repeat = gains(w, v).find(([m]) => !isNewBn(w, m));
  if (repeat) {
    const [m, ids] = repeat;
    return `In the image ${describeValue(m)} appears at ${peers(ids)} when it is already at ` +
      `${peers(brdReceiversBn(w, m))}, but ${name} broadcasts only new messages.`;
  }
  return `In the image ${list(events(w, v))}, and no single ${name} step does that.`;
}

/** Why no step of `spec` leads from `w` to `v`. */
export function whyNoMatch<W>(spec: Model<W>, w: W, v: W): string {
  const { states } = internalsOf("broadcastnet", broadcastnet);
  if (!states.is(w) || !states.is(v)) return noStepBetween(spec, w, v);
  const [needed] = broadcastnet.explain(w, v);
  if (!needed) return whyImpossible(spec.name, w, v);
  return whyNotTaken(spec as unknown as Model<BroadcastState>, needed, w, v);
}
