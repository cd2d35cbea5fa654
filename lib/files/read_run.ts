/** Reads the run in a file, from the fields `model`, `start`, `actions` and `states`. */
import { expectChoice, mismatch, readItems } from "../base/expect.ts";
import { at, placedAt } from "../base/place.ts";
import { equal, isRecord } from "../base/values.ts";
import { Refusal } from "../engine/rules/errors.ts";
import { internalsOf } from "../engine/rules/model.ts";
import { Trace } from "../engine/rules/trace.ts";
import { describePeer, describeState } from "../engine/states/describe.ts";
import { readValue } from "../engine/states/fields.ts";
import { changedPeers, Network } from "../engine/states/network.ts";
import { type AnyModel, MODELS } from "./built_ins.ts";
import { readOutline, readRecordedAction, recordedModel } from "./recorded_model.ts";
import { expectOneEach, readChange } from "./recorded_states.ts";

/** The fields of a file, whose values are still to be checked. */
export type FileFields = Readonly<Record<string, unknown>>;

/** A run as far as it goes. */
export interface Run {
  readonly trace: Trace<unknown>;
  /** Why the next action is refused, if the run stops early. */
  readonly refusal?: string;
  /** Whether the states were copied from the file. */
  readonly isRecorded: boolean;
  /** Whether another model took the actions than the built-in one that the file names. */
  readonly hasOtherModel: boolean;
}

function readStart(fields: FileFields, model: AnyModel): unknown {
  const { states } = internalsOf("The model", model);
  return at("start", () => states.fromJson("start", fields.start));
}

/** Has `model` take the actions of the file, up to the first that it refuses. */
function rerun(fields: FileFields, model: AnyModel): Pick<Run, "trace" | "refusal"> {
  const { readAction } = internalsOf("The model", model);
  const states = [readStart(fields, model)];
  const actions = at("actions", () => readItems("actions", fields.actions, readAction));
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

/** The run as the file has recorded it, which takes no code. */
function recordedTrace(fields: FileFields): Trace<unknown> {
  const outline = at("model", () => readOutline("model", fields.model));
  const actions = at("actions", () => readItems("actions", fields.actions, readRecordedAction));
  const initial = at("start", () => readValue("start", fields.start));
  const model = recordedModel(outline, initial, actions);
  const states = [readStart(fields, model)];
  at("states", () => {
    const changes = expectOneEach("states", fields.states, actions.length, "action");
    for (const [i, change] of changes.entries()) {
      states.push(at(i, () => readChange(`states[${i}]`, outline.peer, states[i], change)));
    }
  });
  return new Trace(model, states, actions);
}

/** `s` in words: if it is a network, the first of its peers that `other` does not have. */
function describeAgainst(s: unknown, other: unknown): string {
  if (s instanceof Network && other instanceof Network) {
    const [peer] = changedPeers(other, s);
    if (peer) return describePeer(peer);
  }
  return describeState(s, "; ");
}

function expectSameStates(actual: Trace<unknown>, recorded: Trace<unknown>): void {
  const step = actual.states.findIndex((s, i) => !equal(s, recorded.states[i]));
  if (step < 0) return;
  const actualState = actual.states[step];
  const recordedState = recorded.states[step];
  const problem =
    `is not what ${actual.model.name} gives. The file was saved from another model.\n` +
    `  recorded: ${describeAgainst(recordedState, actualState)}\n` +
    `  rerun: ${describeAgainst(actualState, recordedState)}`;
  if (step === 0) throw placedAt("start", new TypeError(`start ${problem}`));
  const index = step - 1;
  const error = new TypeError(`states[${index}], after step ${step}, ${problem}`);
  throw placedAt("states", placedAt(index, error));
}

/** The run of a model that is not built in. If that model is `given`, it must agree with the file. */
function readRecordedRun(fields: FileFields, given?: AnyModel): Run {
  const recorded = recordedTrace(fields);
  if (!given) return { trace: recorded, isRecorded: true, hasOtherModel: false };
  const { trace, refusal } = rerun(fields, given);
  expectSameStates(trace, recorded);
  return { trace, refusal, isRecorded: false, hasOtherModel: false };
}

/** The run in a file, taken by the model `given` if there is one. */
export function readRun(fields: FileFields, given?: AnyModel): Run {
  if (isRecord(fields.model)) return readRecordedRun(fields, given);
  const name = at("model", () => expectChoice("model", fields.model, Object.keys(MODELS)));
  if (fields.states !== undefined) {
    const expected = "left out, since a built-in model computes them";
    at("states", () => mismatch("states", expected, fields.states));
  }
  const model = given ?? MODELS[name];
  const { trace, refusal } = rerun(fields, model);
  return { trace, refusal, isRecorded: false, hasOtherModel: model !== MODELS[name] };
}
