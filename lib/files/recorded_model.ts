/** A model whose code is not in the file: its name and the shape of its states, but no rules. */
import { expectRecord, expectString, mismatch } from "../base/expect.ts";
import { deepFreeze } from "../base/values.ts";
import { defineModel, type Model } from "../engine/rules/model.ts";
import type { Action, Rule } from "../engine/rules/rule.ts";
import { expectFields, type Fields, readValue } from "../engine/states/fields.ts";

/** What a file says about such a model. `peer` is absent if its states are plain data. */
export interface Outline {
  readonly name: string;
  readonly peer?: Fields;
}

export function readOutline(what: string, json: unknown): Outline {
  const { name, peer } = expectRecord(what, json, ["name", "peer"]);
  if (peer !== undefined) expectFields(`${what}.peer`, peer);
  const { id = "peer" } = (peer ?? {}) as Fields;
  if (id !== "peer") mismatch(`${what}.peer.id`, '"peer"', id);
  return { name: expectString(`${what}.name`, name), peer: peer as Fields | undefined };
}

/** Captions list an action's values in order, so a tool that sorts a file's keys must not move these. */
const USUAL_ORDER = ["type", "peer", "pubs", "subs", "neighbors", "topics", "message", "receivers"];

/** An action with no rule to check it against: a type, and any plain data. */
export function readRecordedAction(what: string, json: unknown): Action {
  expectString(`${what}.type`, expectRecord(what, json).type);
  const action = readValue(what, json) as Action;
  const usual = USUAL_ORDER.filter((name) => name in action).map((name) => [name, action[name]]);
  return deepFreeze({ ...Object.fromEntries(usual), ...action });
}

function missing(): never {
  throw new Error("the file has no code for it. Give the model: loadScenario(path, { model }).");
}

/** A model that can carry recorded `actions`. Asked to take a step, it says that it cannot. */
export function standIn(
  { name, peer }: Outline,
  initial: unknown,
  actions: readonly Action[],
): Model<unknown> {
  const rules = new Map<string, Rule<unknown>>();
  for (const { type, ...values } of actions) {
    if (type === "skip" || rules.has(type)) continue;
    const fields = Object.fromEntries(Object.keys(values).map((key) => [key, "value" as const]));
    rules.set(type, { fields, apply: missing, witnesses: missing, recipients: missing });
  }
  return defineModel({ name, ...peer ? { peer } : { initial }, rules: Object.fromEntries(rules) });
}
