// Each slip is a type error, which `deno test` checks first, and is also refused when it runs.
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import {
  type Action,
  arbitraries,
  flood,
  floodnet,
  type FloodState,
  type Model,
  network,
  parseScenario,
  randomRun,
  settle,
  simulate,
  type SimulateOptions,
  stringifyScenario,
  type Trace,
  variants,
  workload,
} from "../../lib/mod.ts";
import { m, within } from "../support/examples.ts";

const s = network([[1, 2]]);
const bounds = within(1, 1, 1);

describe("a misspelled name in an experiment is a type error", () => {
  it("in a schedule", () => {
    // @ts-expect-error: the type
    assertThrows(() => simulate(floodnet, s, [{ round: 0, action: { type: "leav", peer: 1 } }]));
    // @ts-expect-error: a field
    assertThrows(() => simulate(floodnet, s, [{ round: 0, action: { type: "leave", per: 1 } }]));
  });

  it("in the upkeep of a round, whatever the schedule", () => {
    const schedule = workload(s, { rounds: 1, messages: 1 });
    // @ts-expect-error: the type
    assertThrows(() => simulate(floodnet, s, schedule, { eachRound: () => [{ type: "skp" }] }));
    // @ts-expect-error: the type, where the function has parameters
    assertThrows(() => simulate(floodnet, s, [], { eachRound: (_) => [{ type: "skp" }] }));
  });

  it("in the rules of a random run", () => {
    // @ts-expect-error: in the option only
    assertThrows(() => randomRun(floodnet, bounds, { steps: 1, only: ["jion"] }));
  });

  it("in the steps that follow a run", async () => {
    const text = stringifyScenario(flood(floodnet, s, m));
    const [generated] = await fc.sample(arbitraries.run(floodnet, bounds, 1), { numRuns: 1 });
    // @ts-expect-error: a flood
    assertThrows(() => flood(floodnet, s, m).extend([{ type: "skp" }]));
    // @ts-expect-error: a settled run
    assertThrows(() => settle(floodnet, s).extend([{ type: "skp" }]));
    // @ts-expect-error: a simulation
    assertThrows(() => simulate(floodnet, s, []).extend([{ type: "skp" }]));
    // @ts-expect-error: a random run
    assertThrows(() => randomRun(floodnet, bounds, { steps: 1 }).extend([{ type: "skp" }]));
    // @ts-expect-error: a generated run
    assertThrows(() => generated.extend([{ type: "skp" }]));
    // @ts-expect-error: a file that is loaded with its model
    assertThrows(() => parseScenario(text, { model: floodnet }).trace.extend([{ type: "skp" }]));
  });
});

describe("an experiment still takes", () => {
  it("actions whose type has widened to string, also beside literals", () => {
    const leave = { type: "leave", peer: 2 };
    const any: Action = leave;
    const schedule = workload(s, { rounds: 1, messages: 1 });
    const options: SimulateOptions<FloodState> = { eachRound: () => [any] };
    const traces: Trace<FloodState>[] = [
      simulate(floodnet, s, [{ round: 0, action: leave }, { round: 1, action: { type: "skip" } }]),
      simulate(floodnet, s, [...schedule, { round: 9, action: { type: "leave", peer: 2 } }]),
      simulate(floodnet, s, [], options),
      simulate(floodnet, s, [], { eachRound: (_) => [leave] }),
      simulate(floodnet, s, [], {
        eachRound: (_, __, round) => round > 0 ? [] : [any, { type: "skip" }],
      }),
      simulate(floodnet, s, [], {
        eachRound: (s) => s.ids.slice(1).map((peer) => ({ type: "leave", peer })),
      }),
    ];
    for (const { last } of traces) assertEquals(last.ids, [1]);
  });

  it("a model whose rules are left open, or unknown", () => {
    const open: Model<FloodState> = variants.forgetful;
    let trace = flood(floodnet, s, m);
    trace = flood(variants.forgetful, s, m);
    assertThrows(() => flood(open, s, m).extend([{ type: "anything" }]));
    assertThrows(() =>
      parseScenario(stringifyScenario(trace)).trace.extend([{ type: "anything" }])
    );
  });
});
