/**
 * Floodnet, Broadcastnet or the map with one thing changed.
 *
 * @module
 */
import { expectNetwork } from "../engine/states/network.ts";
import type { BroadcastState } from "../paper/broadcastnet.ts";
import type { FloodState } from "../paper/floodnet.ts";
import * as paper from "../paper/variants.ts";

export {
  allOrNothing,
  crashing,
  echoing,
  forgetful,
  localNewness,
  shouting,
  silent,
} from "../paper/variants.ts";

/**
 * A map, for the option `map`: it keeps messages in `seen` that are still pending elsewhere.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { flood, floodnet, network } from "../mod.ts";
 * const message = { payload: "m", topic: "a", origin: 1 };
 * const [, , halfway] = flood(floodnet, network([[1, 2]]), message).states;
 * assertEquals(obviousMap(halfway).get(1).seen, [message]);
 * ```
 */
export function obviousMap(s: FloodState): BroadcastState {
  expectNetwork("obviousMap: the Floodnet state", s, ["pubs", "subs", "seen"]);
  return paper.obviousMap(s);
}
