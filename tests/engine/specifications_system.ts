import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  artifactFloodnet,
  broadcastnet,
  checkRefinement,
  defineModel,
  flood,
  floodnet,
  matchRun,
  type Model,
  network,
  randomRun,
  relStepFn,
  run,
  sets,
  topologies,
  variants,
} from "../../lib/mod.ts";
import { assertSays, type Unchecked } from "../support/errors.ts";
import { m, within } from "../support/examples.ts";
import { jugs, lobby } from "../support/toys.ts";
import { twoPhase } from "../support/two_phase.ts";

const two = within(2, 1, 1), same = <S>(s: S): S => s;

/** Its peers list themselves, so its states are not good. */
const vain = floodnet.with("Vain", {
  join: { requires: { new: (s, a) => !s.has(a.peer) && a.neighbors.every((id) => id === a.peer) } },
});

/** Its action's message leaves no trace in the states. */
const tally = defineModel<number>({
  name: "Tally",
  initial: 0,
  rules: { count: { fields: { message: "message" }, apply: (n, a) => (n + a.message.origin) % 3 } },
});

describe("every model refines itself:", () => {
  const models: Model<Unchecked>[] = [
    floodnet,
    artifactFloodnet,
    broadcastnet,
    variants.echoing,
    vain,
    lobby,
    jugs,
    twoPhase,
    tally,
  ];
  for (const model of models) {
    it(model.name, () => {
      const claim = { spec: model, map: same };
      assertEquals(checkRefinement(model, within(2, 1, 2), claim).verdict, "holds");
      assertEquals(
        matchRun(randomRun(model, within(4, 2, 2), { steps: 60 }), claim).violation,
        undefined,
      );
    });
  }

  it("a large flood in any order, though the printed relation misses most of its steps", () => {
    const trace = flood(floodnet, network(topologies.grid(6, 6)), m, { seed: 1 });
    assertEquals(matchRun(trace, { spec: floodnet, map: same }).violation, undefined);
    assertEquals(trace.steps.every(({ before, after }) => relStepFn(before, after)), false);
  });
});

describe("a specification's witness finder", () => {
  it("may find nothing, guess wrong or throw, and the verdict is the same", () => {
    for (
      const witnesses of [
        () => [],
        () => [{ peer: 9 }],
        () => [{ wrong: 1 }],
        (s: Unchecked) => s.get(9),
      ]
    ) {
      const spec = broadcastnet.with("Poor finders", {
        leave: { witnesses },
        "broadcast-partial": { witnesses },
      });
      assertEquals(checkRefinement(floodnet, two, { spec }).verdict, "holds");
      assertEquals(
        checkRefinement(variants.crashing, two, { spec }).counterexample?.actions.length,
        5,
      );
    }
  });

  it("does not limit a changed rule that inherits it", () => {
    const spec = broadcastnet.with("Lenient", {
      unsubscribe: {
        apply: (s, a) =>
          s.update(
            a.peer,
            (p) => ({
              ...p,
              subs: sets.difference(p.subs, a.topics),
              seen: a.topics.length ? p.seen : [],
            }),
          ),
      },
    });
    assertEquals(checkRefinement(variants.forgetful, within(1, 1, 1), { spec }).verdict, "holds");
  });

  it("is not needed for an action on a message that neither state mentions", () => {
    const clock = defineModel({
      name: "Clock",
      initial: 0,
      rules: { tick: { apply: (n: number) => (n + 1) % 3 } },
    });
    const spec = tally.with("Deaf", { count: { witnesses: () => [] } });
    assertEquals(
      matchRun(run(clock, 0, [{ type: "tick" }]), { spec, map: same }).violation,
      undefined,
    );
  });

  it("is relied on, in so many words, where the actions are too many", () => {
    const { violation } = matchRun(flood(floodnet, network(topologies.ring(20)), m), {
      map: variants.obviousMap,
    });
    assertStringIncludes(
      violation!.reason,
      "For broadcast-partial, not every action could be listed",
    );
  });
});

describe("a specification that cannot be asked", () => {
  const trace = run(tally, 0, [{ type: "count", message: m }]);
  const spec = (rule: object) =>
    defineModel<number>({ name: "Spec", initial: 0, rules: { add: rule as Unchecked } });

  it("gets an error that names the cause, and no verdict", () => {
    const unlisted = spec({
      fields: { by: "value" },
      apply: (n: number, a: Unchecked) => n + a.by,
    });
    assertSays(
      () => matchRun(trace, { spec: unlisted, map: same }),
      'The field "by" of add',
      "Give a list",
    );
    const typo = spec({ apply: (n: Unchecked) => n.plus(1) });
    assertSays(() => checkRefinement(tally, { spec: typo, map: same }), '"add" of Spec failed');
  });
});
