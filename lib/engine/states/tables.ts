/**
 * Neighbor tables. The paper's `nsubs` maps a topic to peers. Here it is the set of its
 * (peer, topic) entries, so that any string is a safe topic; its JSON is the paper's map.
 *
 * @module
 */
import { expectInteger, expectList, expectString, mismatch } from "../../base/expect.ts";
import type { Entry, PeerId, Topic } from "./message.ts";
import * as sets from "./sets.ts";

function expectTable(what: string, table: readonly Entry[]): void {
  if (Array.isArray(table) && (table.length === 0 || table[0]?.peer !== undefined)) return;
  mismatch(what, "a list of { peer, topic }, such as s.get(1).nsubs", table);
}

/**
 * The peers that `table` lists under `topic`: the paper's `(mget tp nsubs)`.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const table = [{ peer: 2, topic: "a" }, { peer: 3, topic: "b" }];
 * assertEquals(under(table, "a"), [2]);
 * ```
 */
export function under(table: readonly Entry[], topic: Topic): readonly PeerId[] {
  expectTable("tables.under: the table", table);
  expectString("tables.under: the topic", topic);
  const peers = [];
  for (let i = 0; i < table.length; i++) if (table[i].topic === topic) peers.push(table[i].peer);
  return peers;
}

/**
 * The peers that `table` lists under any topic: the paper's `topic-lop-map->lop`.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const table = [{ peer: 2, topic: "a" }, { peer: 3, topic: "b" }];
 * assertEquals(peers(table), [2, 3]);
 * ```
 */
export function peers(table: readonly Entry[]): readonly PeerId[] {
  expectTable("tables.peers: the table", table);
  return sets.of(table.map((entry) => entry.peer));
}

/**
 * Whether `table` lists `peer` under any topic.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const table = [{ peer: 2, topic: "a" }, { peer: 3, topic: "b" }];
 * assertEquals(lists(table, 4), false);
 * ```
 */
export function lists(table: readonly Entry[], peer: PeerId): boolean {
  expectList("tables.lists: the table", table);
  if (!Number.isInteger(peer) || peer < 0) expectInteger("tables.lists: the peer", peer, 0);
  for (let i = 0; i < table.length; i++) {
    const listed = table[i]?.peer;
    if (listed === peer) return true;
    if (listed === undefined) expectTable("tables.lists: the table", [table[i]]);
  }
  return false;
}

/**
 * `table`, with `peer` listed under exactly `topics`.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const table = [{ peer: 2, topic: "a" }, { peer: 3, topic: "b" }];
 * assertEquals(relist(table, 2, []), [{ peer: 3, topic: "b" }]);
 * ```
 */
export function relist(
  table: readonly Entry[],
  peer: PeerId,
  topics: readonly Topic[],
): readonly Entry[] {
  expectList("tables.relist: the topics", topics);
  let result = lists(table, peer) ? sets.where(table, (entry) => entry.peer !== peer) : table;
  for (let i = 0; i < topics.length; i++) result = sets.insert(result, { peer, topic: topics[i] });
  return result;
}
