/** The two ways in which a step goes wrong: its action is not allowed, or a user's function fails. */
import { list, show } from "../../base/text.ts";
import { describePeer, describeState } from "../states/describe.ts";
import { isMessage } from "../states/message.ts";
import { Network } from "../states/network.ts";
import type { Action } from "./rule.ts";

/** Thrown by `step` when an action's precondition fails. */
export class Refusal extends Error {
  /** What tells it from other errors when it is printed. */
  override name = "Refusal";
}

/**
 * The words of a {@link Refusal}: the condition that fails, the action and the peers involved.
 * `named` are the peers that the action names.
 */
export function refusalText(
  model: string,
  condition: string,
  action: Action,
  s: unknown,
  named: readonly number[],
): string {
  const { type, ...fields } = action;
  return `${model} refuses ${type}: it requires that ${condition}.\n` +
    `  action: ${show(fields)}\n  state: ${involved(named, action.message, s)}`;
}

/** The part of `s` that matters to an action: the peers that it names, and some that hold its message. */
function involved(named: readonly number[], message: unknown, s: unknown): string {
  if (!(s instanceof Network)) return describeState(s, "; ");
  const holders = s.peers.filter((p) =>
    isMessage(message) && Object.values(p).flat().includes(message)
  );
  const ids = [...new Set([...named, ...holders.slice(0, 2).map((p) => p.id)])];
  const absent = ids.filter((id) => !s.has(id));
  if (absent.length > 0) return `no peer ${list(absent, "or")}; present: ${list(s.ids) || "none"}`;
  return ids.slice(0, 4).map((id) => describePeer(s.get(id))).join("; ") || describeState(s, "; ");
}

/** What JavaScript says of an attempt to change a frozen value. */
export const MUTATION =
  /read.only property|not extensible|Cannot (add|delete|remove|set) .*property|only a getter/i;

/** Throws if `result`, which a user's function gave for `input`, is of no use. */
export type ResultCheck = (what: string, result: unknown, input: unknown) => void;

/** The error for a student's function that threw `cause`. `who` is, say, `The rule "leave" of X`. */
export function blame(who: string, cause: unknown, s: unknown, action?: Action): Error {
  const words = cause instanceof Error ? cause.message : show(cause);
  const what = cause instanceof TypeError && MUTATION.test(words)
    ? "tried to change a state or action in place. They are immutable: build a new one, " +
      `as in s.update(id, (p) => ({ ...p, seen: [] })). (${words})`
    : `failed: ${words}`;
  const lines = [`${who} ${what}`];
  if (action) lines.push(`  action: ${show({ ...action })}`);
  lines.push(`  state: ${describeState(s, "; ")}`);
  return new Error(lines.join("\n"), { cause });
}
