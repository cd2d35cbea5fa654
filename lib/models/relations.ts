/** The paper's relations under its own names. Each decides from two states alone. */
import { broadcastnet } from "./broadcastnet/model.ts";
import type { BroadcastState } from "./broadcastnet/state.ts";
import { floodnet } from "./floodnet/model.ts";
import type { FloodState } from "./floodnet/state.ts";
import type { Model } from "./model.ts";

/** Whether `s` can step to `u`. */
export type Relation<S> = (s: S, u: S) => boolean;

function relation<S>(model: Model<S>, type: string): Relation<S> {
  return (s, u) => model.relations(s, u).includes(type);
}

/** The paper's `rel-step-bn`: one of Broadcastnet's seven relations holds. */
export function relStepBn(s: BroadcastState, u: BroadcastState): boolean {
  return broadcastnet.relations(s, u).length > 0;
}

/** The paper's `rel-skip-bn`. */
export const relSkipBn: Relation<BroadcastState> = relation(broadcastnet, "skip");
/** The paper's `rel-broadcast-bn`. */
export const relBroadcastBn: Relation<BroadcastState> = relation(broadcastnet, "broadcast");
/** The paper's `rel-broadcast-partial-bn`. */
export const relBroadcastPartialBn: Relation<BroadcastState> = relation(
  broadcastnet,
  "broadcast-partial",
);
/** The paper's `rel-subscribe-bn`. */
export const relSubscribeBn: Relation<BroadcastState> = relation(broadcastnet, "subscribe");
/** The paper's `rel-unsubscribe-bn`. */
export const relUnsubscribeBn: Relation<BroadcastState> = relation(broadcastnet, "unsubscribe");
/** The paper's `rel-join-bn`. */
export const relJoinBn: Relation<BroadcastState> = relation(broadcastnet, "join");
/** The paper's `rel-leave-bn`. */
export const relLeaveBn: Relation<BroadcastState> = relation(broadcastnet, "leave");

/** The paper's `rel-step-fn`: one of Floodnet's seven relations holds. */
export function relStepFn(s: FloodState, u: FloodState): boolean {
  return floodnet.relations(s, u).length > 0;
}

/** The paper's `rel-skip-fn`. */
export const relSkipFn: Relation<FloodState> = relation(floodnet, "skip");
/** The paper's `rel-produce-fn`. */
export const relProduceFn: Relation<FloodState> = relation(floodnet, "produce");
/** The paper's `rel-forward-fn`. */
export const relForwardFn: Relation<FloodState> = relation(floodnet, "forward");
/** The paper's `rel-subscribe-fn`. */
export const relSubscribeFn: Relation<FloodState> = relation(floodnet, "subscribe");
/** The paper's `rel-unsubscribe-fn`. */
export const relUnsubscribeFn: Relation<FloodState> = relation(floodnet, "unsubscribe");
/** The paper's `rel-join-fn`. */
export const relJoinFn: Relation<FloodState> = relation(floodnet, "join");
/** The paper's `rel-leave-fn`. */
export const relLeaveFn: Relation<FloodState> = relation(floodnet, "leave");
