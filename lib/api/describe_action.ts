/** An action in a few words, for the labels of arrows. */
import type { Action } from "../engine/rules/rule.ts";
import { describeValue } from "../engine/states/describe.ts";

/** What stands before a field whose value would not be understood alone. */
const PREFIXES = new Map([["subs", "subs "], ["neighbors", "neighbors "], ["receivers", "to "]]);

/** `forward(1, m)`, `join(2, subs {a}, neighbors {1})`. `pubs` is left out. */
export function describeAction(action: Action, describe = describeValue): string {
  const { type, pubs: _, ...fields } = action;
  const values = Object.entries(fields)
    .map(([field, value]) => (PREFIXES.get(field) ?? "") + describe(value));
  return values.length > 0 ? `${type}(${values.join(", ")})` : type;
}
