import { defineModel, type Model } from "../model.ts";
import { joinFn, leaveFn, subscribeFn, unsubscribeFn } from "./churn.ts";
import { forwardFn, produceFn } from "./flooding.ts";
import type { FloodState } from "./state.ts";

/**
 * The implementation: a message travels hop by hop, to the neighbors that each peer lists.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { network } from "../../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const s = floodnet.step(network([[1, 2]]), { type: "produce", message });
 * const u = floodnet.step(s, { type: "forward", peer: 1, message });
 * assertEquals(u.get(2).pending, [message]);
 * assertEquals(floodnet.relations(s, u), ["forward"]);
 * ```
 */
export const floodnet: Model<FloodState> = defineModel({
  name: "Floodnet",
  // `seen` keeps the order that it is given, so that a state can break invariant 2.
  peer: {
    pubs: "topics",
    subs: "topics",
    nsubs: "table",
    pending: "messages",
    seen: "message list",
  },
  rules: {
    produce: produceFn,
    forward: forwardFn,
    subscribe: subscribeFn,
    unsubscribe: unsubscribeFn,
    join: joinFn,
    leave: leaveFn,
  },
});
