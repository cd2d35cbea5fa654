/** A run of the playground, and the ways to get from one run to another. */
import { type MatchedRun, matchRun } from "../../../../api/refinement.ts";
import { range } from "../../../../base/values.ts";
import type { Action } from "../../../../engine/rules/rule.ts";
import { run, Trace } from "../../../../engine/rules/trace.ts";
import type { Universe } from "../../../../engine/rules/universe.ts";
import { network } from "../../../../experiments/network.ts";
import type { AnyMatch } from "../../../../files/built_ins.ts";
import type { CheckSummary } from "../../../../files/scenario.ts";
import type { FloodState } from "../../../../paper/floodnet.ts";
import type { Column } from "../../../../views/runs/ladder.ts";
import { matchedColumns } from "../../../../views/runs/matched_runs.ts";
import { excess, universeOfRun } from "./limits.ts";
import { modelOf, optionsOf, PAPER, type Variant } from "./variants.ts";

/** What a file says about its run. It is dropped when the run changes. */
export interface Notes {
  readonly title?: string;
  readonly check?: CheckSummary;
}

/** Ten peers, of which the last does not subscribe. board.ts has the place of each. */
// deno-fmt-ignore
const MESH = network(
  [
    [1, 2], [1, 3], [1, 5], [2, 4], [2, 6], [2, 9], [3, 4], [3, 7],
    [8, 4], [8, 6], [9, 5], [9, 6], [10, 5], [10, 7],
  ],
  { subs: { 10: [] } },
);

export class PlayedRun {
  readonly matched: MatchedRun<FloodState>;
  /** For each state, what to show of it and of its image. */
  readonly columns: readonly Column[];
  readonly universe: Universe;

  constructor(
    readonly variant: Variant,
    readonly trace: Trace<FloodState>,
    readonly notes: Notes = {},
  ) {
    this.matched = matchRun(trace, optionsOf(variant));
    this.columns = matchedColumns(this.matched as AnyMatch, range(trace.states.length));
    this.universe = universeOfRun(trace.states[0].peers, trace.actions);
  }

  /** A flood that has just begun. */
  static opening(variant: Variant = PAPER): PlayedRun {
    const message = { payload: "m1", topic: "a", origin: 1 };
    const actions = [{ type: "produce", message }, { type: "forward", peer: 1, message }];
    return new PlayedRun(variant, run(modelOf(variant), MESH, actions));
  }

  get length(): number {
    return this.trace.actions.length;
  }

  /** Why `action` cannot be taken in the state numbered `at`, in a sentence, if it cannot. */
  whyNot(at: number, action: Action): string | undefined {
    const { model, states, actions } = this.trace;
    const refusal = model.whyNot(states[at], action);
    if (refusal !== undefined) return refusal.split("\n")[0];
    const tooMuch = excess(states[0].peers, [...actions.slice(0, at), action]);
    return tooMuch && `The run would have ${tooMuch}.`;
  }

  /** The first `at` steps, and then `more`. */
  branch(at: number, ...more: Action[]): PlayedRun {
    const { model, states, actions } = this.trace;
    const kept = new Trace(model, states.slice(0, at + 1), actions.slice(0, at));
    return new PlayedRun(this.variant, kept.extend(more));
  }

  /** The same steps in another variant, up to the first that it does not allow. */
  under(variant: Variant): PlayedRun {
    const model = modelOf(variant);
    let trace = run(model, this.trace.states[0], []);
    for (const action of this.trace.actions) {
      if (!model.rules[action.type] || model.whyNot(trace.last, action)) break;
      trace = trace.extend([action]);
    }
    return new PlayedRun(variant, trace);
  }
}
