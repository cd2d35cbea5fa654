/** Uses live nodes in every way that they can end. The process should then exit by itself. */
import { assert, assertRejects } from "@std/assert";
import { compare, randomScript, redeliver, TimeLimitError } from "../../lib/libp2p/mod.ts";

const script = randomScript({ peers: 12, steps: 10 });
assert((await compare(script)).agree);
await redeliver({ forget: true });
await assertRejects(() => compare(script, { timeLimitMs: 1 }), TimeLimitError);
