/** A run as a scenario file, and back. Reading throws an error that names the cause. */
import { digits, show } from "../../../../base/text.ts";
import { isRecord } from "../../../../base/values.ts";
import { MODELS, suitsF2b } from "../../../../files/built_ins.ts";
import { decode } from "../../../../files/decode.ts";
import { parseJson } from "../../../../files/parse_json.ts";
import { VERSION } from "../../../../files/limits.ts";
import { readScenario } from "../../../../files/read.ts";
import type { FloodState } from "../../../../paper/floodnet.ts";
import { excess, MAX_BYTES } from "./limits.ts";
import { PlayedRun } from "./played_run.ts";
import { PAPER, type Variant, VARIANTS } from "./variants.ts";

const ELSEWHERE = "To read its steps, use deno task replay.";

export function toScenario({ variant: { model, spec, map }, trace, notes }: PlayedRun): object {
  const { title, check } = notes;
  const start = trace.model.toJson(trace.states[0]);
  return { version: VERSION, title, model, start, actions: trace.actions, spec, map, check };
}

export function expectSize(name: string, bytes: number): void {
  if (bytes <= MAX_BYTES) return;
  throw new Error(`${name} is too large: the playground reads up to ${digits(MAX_BYTES)} bytes.`);
}

/** What keeps the playground from playing a scenario, as far as that shows without running it. */
function obstacle({ model, match, start, actions }: Record<string, unknown>): string | undefined {
  if (isRecord(model)) {
    return `its author's own model, ${show(model.name)}, and a file holds no code to play it with`;
  }
  if (match !== undefined) {
    return "its author's own specification or map, and a file holds no code to play it with";
  }
  const isBuiltIn = typeof model === "string" && Object.hasOwn(MODELS, model);
  if (isBuiltIn && !VARIANTS.some((variant) => variant.model === model)) {
    const why = suitsF2b(MODELS[model])
      ? "has no controls for its rules"
      : "cannot map it with f2b";
    return `the model ${MODELS[model].name}, and the playground ${why}`;
  }
  return excess(start, Array.isArray(actions) ? actions : []);
}

/** The run in `content`. Errors call it `name`. */
export function fromScenario(name: string, content: Uint8Array): PlayedRun {
  const refuse = (cause: string | undefined): void => {
    if (cause) throw new Error(`${name} has ${cause}. ${ELSEWHERE}`);
  };
  expectSize(name, content.length);
  // The reader runs every step, so a run that is too large must be refused before it starts.
  const json = parseJson(decode(name, content));
  if (isRecord(json) && json.version === VERSION) refuse(obstacle(json));
  const { trace, title, check } = readScenario<FloodState, unknown>(name, content);
  refuse(excess(trace.states[0].peers, trace.actions)); // In JSON, a table's topics were only keys.
  const { model, spec = PAPER.spec, map = PAPER.map } = json as Variant;
  return new PlayedRun({ model, spec, map }, trace, { title: title || undefined, check });
}
