import * as lib from "../../lib/mod.ts";
import { within } from "./examples.ts";

/** One of everything that can be drawn, with `text` wherever a reader's own words can go. */
export function showcase(text: string): Record<string, object> {
  const { floodnet } = lib, message = { payload: text, topic: text, origin: 1 };
  const start = lib.network([[1, 2]], { topics: [text] });
  const trace = lib.flood(floodnet, start, message), [, , s, u] = trace.states;
  const toy = lib.defineModel({
    name: text,
    initial: { [text]: "" },
    rules: { [text]: { fields: { to: ["", text] }, apply: (_s, { to }) => ({ [text]: to }) } },
  });
  const tiny = within(1, 1, 0), rows = [{ [text]: text, name: text, n: 1 }];
  const encoding = { x: { field: "name" }, y: { field: "n", type: "quantitative" } };
  const fact = text.replaceAll('"', "");
  return {
    "a state": s,
    "a Broadcastnet state": lib.f2b(u),
    "a crowd": lib.draw(lib.network(lib.topologies.ring(10), { topics: [text] }), text),
    "a step": lib.run(floodnet, s, trace.actions.slice(2)),
    "a trace": trace,
    "a stepper": lib.stepper(trace, text),
    "a matched run": lib.matchRun(trace),
    "a gallery": lib.gallery({ [text]: s }, text),
    "a relation": lib.drawRelation(floodnet, "forward", s, { [text]: u }),
    "an instance of WFS2": lib.wfs2(s, lib.f2b(s)),
    "an instance of WFS3": lib.wfs3(s, lib.f2b(s), u),
    "a counterexample": lib.checkRefinement(lib.variants.forgetful, tiny, { from: u }),
    "a loop": lib.checkTermination(toy, undefined, [text]),
    "a lasso": lib.checkTemporal(toy, `G F "${fact}"`, {
      facts: { [fact]: () => false },
      fair: [text],
    }),
    "a failed rank": lib.checkRefinement(floodnet, tiny, {
      from: s,
      only: ["forward"],
      rank: "find",
    }),
    "a deadlock": lib.checkDeadlock(floodnet, tiny, { from: s, only: ["forward"] }),
    "a state graph": lib.stateGraph(toy),
    "a chart": lib.chart(rows, { mark: "bar", encoding }, text),
    "a verdict": lib.checkRefinement(floodnet.with(text, {}), tiny),
    "an exploration": lib.explore(toy),
    "a table": lib.table(rows, text),
  };
}
