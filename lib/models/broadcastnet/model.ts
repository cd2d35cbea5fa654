import { defineModel, type Model } from "../model.ts";
import * as rules from "./rules.ts";
import type { BroadcastState } from "./state.ts";

/**
 * The specification: a message reaches its receivers in one step, and there are no neighbors.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const s = broadcastnet.fromJson([{ id: 1, pubs: ["a"], subs: [], seen: [] }]);
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const u = broadcastnet.step(s, { type: "broadcast", message });
 * assertEquals(broadcastnet.relations(s, u), ["broadcast", "broadcast-partial"]);
 * ```
 */
export const broadcastnet: Model<BroadcastState> = defineModel({
  name: "Broadcastnet",
  peer: { pubs: "topics", subs: "topics", seen: "messages" },
  rules: {
    "broadcast": rules.broadcast,
    "broadcast-partial": rules.broadcastPartial,
    "subscribe": rules.subscribeBn,
    "unsubscribe": rules.unsubscribeBn,
    "join": rules.joinBn,
    "leave": rules.leaveBn,
  },
});
