/** The fields `model`, `start`, `actions` and `states`: the run itself. */
import { expectChoice, expectList, mismatch } from "../base/expect.ts";
import { equal, isRecord } from "../base/values.ts";
import { Refusal } from "../engine/rules/errors.ts";
import { internalsOf } from "../engine/rules/model.ts";
import type { Action } from "../engine/rules/rule.ts";
import { Trace } from "../engine/rules/trace.ts";
import { describePeer, describeState } from "../engine/states/describe.ts";
import { readValue } from "../engine/states/fields.ts";
import { changedPeers, Network } from "../engine/states/network.ts";
import { type AnyModel, MODELS } from "./built_ins.ts";
import { expectOneEach } from "./recorded_match.ts";
import { readChange } from "./recorded_states.ts";
import { readOutline, readRecordedAction, standIn } from "./recorded_model.ts";

/** A run as far as it goes. */
export interface Run {
  readonly trace: Trace<unknown>;
  /** Why the next action is refused, if the run stops early. */
  readonly refusal?: string;
  /** Whether the states were copied from the file. */
  readonly recorded: boolean;
  /** Whether another model took the actions than the one that the file names. */
  readonly transplanted: boolean;
}

type Json = Record<string, unknown>;

function rerun(json: Json, model: AnyModel): Pick<Run, "trace" | "refusal"> {
  const { states: kind, readAction } = internalsOf("The model", model);
  const states = [kind.fromJson("start", json.start)];
  const actions: Action[] = expectList("actions", json.actions)
    .map((action, i) => readAction(`actions[${i}]`, action));
  for (const [i, action] of actions.entries()) {
    try {
      states.push(model.step(states[i], action));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const refusal = `actions[${i}], step ${i + 1}: ${error.message}`;
      return { trace: new Trace(model, states, actions.slice(0, i)), refusal };
    }
  }
  return { trace: new Trace(model, states, actions) };
}

function copy(json: Json): Trace<unknown> {
  const outline = readOutline("model", json.model);
  const actions = expectList("actions", json.actions)
    .map((action, i) => readRecordedAction(`actions[${i}]`, action));
  const model = standIn(outline, readValue("start", json.start), actions);
  const states = [internalsOf("The model", model).states.fromJson("start", json.start)];
  expectOneEach("states", json.states, actions.length, "action").forEach((change, i) => {
    states.push(readChange(`states[${i}]`, outline.peer, states[i], change));
  });
  return new Trace(model, states, actions);
}

/** `s` in words: if it is a network, the first of its peers that `other` does not have. */
function contrast(s: unknown, other: unknown): string {
  const [peer] = s instanceof Network && other instanceof Network ? changedPeers(other, s) : [];
  return peer ? describePeer(peer) : describeState(s, "; ");
}

function expectSameStates(actual: Trace<unknown>, recorded: Trace<unknown>): void {
  const at = actual.states.findIndex((s, i) => !equal(s, recorded.states[i]));
  if (at < 0) return;
  const mine = actual.states[at];
  const theirs = recorded.states[at];
  throw new TypeError(
    `${at === 0 ? "start" : `states[${at - 1}], after step ${at},`} is not what ` +
      `${actual.model.name} gives. The file was saved from another model.\n` +
      `  recorded: ${contrast(theirs, mine)}\n  rerun: ${contrast(mine, theirs)}`,
  );
}

/** The run in a file, taken by the model `given` if there is one. */
export function readRun(json: Json, given?: AnyModel): Run {
  if (isRecord(json.model)) {
    const recorded = copy(json);
    if (!given) return { trace: recorded, recorded: true, transplanted: false };
    const run = rerun(json, given);
    expectSameStates(run.trace, recorded);
    return { ...run, recorded: false, transplanted: false };
  }
  const named = MODELS[expectChoice("model", json.model, Object.keys(MODELS))];
  if (json.states !== undefined) {
    mismatch("states", "left out, since a built-in model computes them", json.states);
  }
  const model = given ?? named;
  return { ...rerun(json, model), recorded: false, transplanted: model !== named };
}
