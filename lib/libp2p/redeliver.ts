/** Shows what a real node does with a duplicate once its seen cache has expired. */
import { expectBoolean, expectRecord } from "../base/expect.ts";
import { withNetwork } from "./live_network.ts";
import { predict } from "./predict.ts";
import { readTimeLimit } from "./waiter.ts";

/** How long floodsub remembers a message. */
const CACHE_LIFETIME_MS = 30_000;
const MARGIN_MS = 1000;

/** The options of {@link redeliver}. */
export interface RedeliverOptions {
  /** Whether the duplicate comes 31 seconds after the message, rather than 29. */
  readonly forget: boolean;
  /** How long each wait for quiet may take. Default 10,000. */
  readonly timeLimitMs?: number;
}

/**
 * Peer 1 publishes to peer 2, and later sends it the very same signed RPC. Counts how often peer 2
 * hands the message to its application.
 *
 * The nodes, the cache with its default lifetime of 30 seconds, its pruning and the duplicate check
 * are floodsub's own. Three things are forced: the second copy is sent; the cache is told to prune,
 * which it otherwise does when a new message arrives; and the clock is ahead during that one call.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * assertEquals(await redeliver({ forget: true }), { deliveries: 2 });
 * ```
 */
export async function redeliver(options: RedeliverOptions): Promise<{ deliveries: number }> {
  expectRecord("redeliver: options", options, ["forget", "timeLimitMs"]);
  const forget = expectBoolean("redeliver: forget", options.forget);
  const steps = predict("redeliver", [
    { type: "join", peer: 1, pubs: ["a"], subs: [], neighbors: [] },
    { type: "join", peer: 2, pubs: [], subs: ["a"], neighbors: [1] },
    { type: "produce", message: { payload: "m", topic: "a", origin: 1 } },
  ]);
  const timeLimitMs = readTimeLimit("redeliver", options.timeLimitMs);
  return await withNetwork(timeLimitMs, async (network) => {
    const start = Date.now();
    for (const { action } of steps) await network.take(`redeliver: ${action.type}`, action);
    const sender = network.peers.get(1)!;
    const receiver = network.peers.get(2)!;
    // The message was cached between `start` and now, so a slow run cannot change the outcome.
    const afterExpiry = Date.now() + CACHE_LIFETIME_MS + MARGIN_MS;
    const beforeExpiry = start + CACHE_LIFETIME_MS - MARGIN_MS;
    atTime(forget ? afterExpiry : beforeExpiry, () => receiver.router.seenCache.prune());
    await network.quietAfter("redeliver: the duplicate", () => {
      sender.router.sendRpc(receiver.libp2p.peerId, network.traffic.lastMessage!);
    });
    return { deliveries: receiver.delivered.length };
  });
}

/** `body` is synchronous, so no other code sees the false clock. */
function atTime(time: number, body: () => void): void {
  const { now } = Date;
  Date.now = () => time;
  try {
    body();
  } finally {
    Date.now = now;
  }
}
