/** Reads a model whose code is not in the file. It has a name and a shape of states, but takes no step. */
import { expectRecord, expectString } from "../base/expect.ts";
import { at } from "../base/place.ts";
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
  const given = expectRecord(what, json, ["name", "peer"]);
  if (given.peer !== undefined) at("peer", () => expectFields(`${what}.peer`, given.peer));
  const name = at("name", () => expectString(`${what}.name`, given.name));
  return { name, peer: given.peer as Fields | undefined };
}

/** Captions list an action's values in order, so a tool that sorts a file's keys must not move these. */
const USUAL_ORDER = ["type", "peer", "pubs", "subs", "neighbors", "topics", "message", "receivers"];

/** An action with no rule to check it against: a type, and any plain data. */
export function readRecordedAction(what: string, json: unknown): Action {
  const { type } = expectRecord(what, json);
  at("type", () => expectString(`${what}.type`, type));
  const action = readValue(what, json) as Action;
  const usualFields: Record<string, unknown> = {};
  for (const name of USUAL_ORDER) {
    if (name in action) usualFields[name] = action[name];
  }
  return deepFreeze({ ...usualFields, ...action });
}

/** Declares fields with these names, which may hold any plain data. */
export function fieldsOfAnyValue(names: readonly string[]): Fields {
  return Object.fromEntries(names.map((name) => [name, "value"]));
}

function noCode(): never {
  throw new Error("the file has no code for it. Give the model: loadScenario(path, { model }).");
}

/** A model that can carry recorded `actions`. Asked to take a step, it says that it cannot. */
export function recordedModel(
  { name, peer }: Outline,
  initial: unknown,
  actions: readonly Action[],
): Model<unknown> {
  const rulesByType = new Map<string, Rule<unknown>>();
  for (const { type, ...values } of actions) {
    if (type === "skip" || rulesByType.has(type)) continue;
    const fields = fieldsOfAnyValue(Object.keys(values));
    rulesByType.set(type, { fields, apply: noCode, witnesses: noCode, recipients: noCode });
  }
  const rules = Object.fromEntries(rulesByType);
  if (peer) return defineModel({ name, peer, rules });
  return defineModel({ name, initial, rules });
}
