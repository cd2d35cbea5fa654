import { assertEquals } from "@std/assert";
import { run, type Trace } from "../../lib/mod.ts";

/** Checks that the actions of `trace`, sent through JSON, lead through the same states again. */
export function assertReplays<S>({ model, states, actions }: Trace<S>): void {
  const again = run(model, states[0], JSON.parse(JSON.stringify(actions)));
  assertEquals(again.states.map(model.toJson), states.map(model.toJson));
}
