/** How much the playground can hold. */
import { digits } from "../../../../base/text.ts";
import { isRecord } from "../../../../base/values.ts";
import { type Universe, universeOf } from "../../../../engine/rules/universe.ts";

/** Peers, topics and messages are counted over the whole run. */
export const LIMITS = { peers: 14, topics: 4, messages: 6, steps: 300 } as const;

/** Of a file or an address. 300 steps take about 35,000. */
export const MAX_BYTES = 200_000;

/** The peers, topics and messages that a run names. It may be JSON that is yet to be checked. */
export function universeOfRun(start: unknown, actions: readonly unknown[]): Universe {
  const withoutTypes = actions.map((action) => isRecord(action) && { ...action, type: null });
  return universeOf(start, withoutTypes);
}

/** What a run has too much of, in words, if anything. */
export function excess(start: unknown, actions: readonly unknown[]): string | undefined {
  const sizes = { ...universeOfRun(start, actions), steps: actions };
  for (const [what, most] of Object.entries(LIMITS)) {
    const { length } = sizes[what as keyof typeof LIMITS];
    if (length > most) return `${digits(length)} ${what}, and the playground has room for ${most}`;
  }
  // Whatever is played must still fit an address and a file, where it is laid out with more room.
  const { length } = new TextEncoder().encode(JSON.stringify([start, actions]));
  if (length > MAX_BYTES / 2) return "more text in its topics and payloads than an address holds";
}
