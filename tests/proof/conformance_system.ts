/** The logical models against the executable ones. No solver is involved. */
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { range } from "../../lib/base/values.ts";
import { internalsOf } from "../../lib/engine/rules/model.ts";
import {
  artifactFloodnet,
  broadcastnet,
  equal,
  explore,
  f2b,
  floodnet,
  nobodyListsItself,
  variants,
} from "../../lib/mod.ts";
import { Teller } from "../../lib/proof/counterexample.ts";
import {
  allHold,
  choices,
  derive,
  type State,
  step,
  tuples,
  view,
  type World,
} from "../../lib/proof/logic/finite.ts";
import { systemOf } from "../../lib/proof/logic/logic.ts";
import type { Predicates, System } from "../../lib/proof/logic/types.ts";
import {
  goodness,
  logicalBroadcastnet,
  logicalF2b,
  logicalFloodnet,
  logicalVariants,
} from "../../lib/proof/mod.ts";
import type { Unchecked } from "../support/errors.ts";

const BOUNDS = [{ peers: 3, topics: 1, messages: 1 }, { peers: 2, topics: 2, messages: 2 }];

/** The elements that a search within these bounds has. */
function worldOf({ peers, topics, messages }: typeof BOUNDS[0]): World {
  const [peer, topic] = [peers, topics].map((n) => range(n).map(($) => ({ $ })));
  const message = range(messages).map(($) => ({
    $,
    origin: peer[$ % peers],
    topic: topic[$ % topics],
  }));
  return { things: { peer, topic, message }, constants: {} };
}

/** A network as relations. */
function encoder(system: System, world: World): (network: Unchecked) => State {
  const tell = new Teller(system, world);
  const relations = Object.entries(system.relations).map(([name, sorts]) => {
    const rows = tuples(world, sorts).map((xs): Unchecked =>
      xs.map((x, i) => tell.element(sorts[i], x))
    );
    return [name, rows.map(([id, x, topic]) => [id, topic ? { peer: x, topic } : x])] as const;
  });
  return (s) =>
    Object.fromEntries(relations.map(([name, rows]) => [
      name,
      rows.map(([id, x]) =>
        s.has(id) && (name === "present" || s.get(id)[name].some((y: unknown) => equal(x, y)))
      ),
    ]));
}

/** Compares every action of the rules that either model has changed from `bases`, allowed or not. */
function comparer(model: Unchecked, logic: Unchecked, world: World, bases: Unchecked[]) {
  const system = systemOf("", logic),
    tell = new Teller(system, world),
    encode = encoder(system, world);
  const { transitions } = internalsOf("", model);
  assertEquals(["skip", ...Object.keys(logic.rules)], [...transitions.keys()]);
  const moves = system.rules
    .filter(({ type }) => [model, logic].some((m, i) => m.rules[type] !== bases[i]?.rules[type]))
    .flatMap((rule) => [...choices(world, rule.fields)].map((values) => ({ rule, values })))
    .map((move) => ({
      ...move,
      action: tell.action(move),
      transition: transitions.get(move.rule.type)!,
    }));
  return (s: Unchecked) => {
    const before = encode(s);
    for (const { rule, values, action, transition } of moves) {
      const allowed = transition.unmet(s, action) === undefined &&
        (action.receivers ?? []).every((id) => s.has(id));
      const expected = allowed ? encode(transition.apply(s, action)) : undefined;
      const actual = step(system, world, before, rule, values);
      if (!equal(actual, expected)) assertEquals(actual, expected, Deno.inspect([s, action]));
    }
  };
}

function anyState(system: System, world: World): fc.Arbitrary<State> {
  const relations = Object.entries(system.relations).map(([name, sorts]) => {
    const { length } = tuples(world, sorts);
    return [name, fc.array(fc.boolean(), { minLength: length, maxLength: length })] as const;
  });
  return fc.record(Object.fromEntries(relations)).map((state) => derive(system, world, state, {}));
}

const VARIED = ["forgetful", "crashing", "localNewness", "silent", "shouting", "echoing"] as const;
const flooding = [floodnet, logicalFloodnet], wide = worldOf({ peers: 3, topics: 2, messages: 3 });
const PAIRS: Unchecked[][] = [
  [broadcastnet, logicalBroadcastnet, []],
  [floodnet, logicalFloodnet, []],
  [artifactFloodnet, logicalVariants.artifactFloodnet, flooding],
  [variants.allOrNothing, logicalVariants.allOrNothing, []],
  ...VARIED.map((name) => [variants[name], logicalVariants[name], flooding]),
];

describe("a logical model takes the steps of the executable one", () => {
  for (const [model, logic, bases] of PAIRS) {
    it(`${model.name}, from every reachable state`, () => {
      for (const bounds of BOUNDS) {
        const onState = comparer(model, logic, worldOf(bounds), bases);
        assert(explore(model, bounds, { onState }).complete);
      }
    });

    it(`${model.name}, from arbitrary states`, async () => {
      const system = systemOf("", logic), tell = new Teller(system, wide);
      const compare = comparer(model, logic, wide, bases);
      const property = fc.property(anyState(system, wide), (state) => compare(tell.state(state)));
      await fc.assert(property, { seed: 12, numRuns: 100 });
    });
  }
});

describe("the logical maps and goodness", () => {
  it("agree with the executable ones on arbitrary states", async () => {
    const [system, spec] = [logicalFloodnet, logicalBroadcastnet].map((m) => systemOf("", m));
    const tell = new Teller(system, wide), encode = encoder(spec, wide);
    await fc.assert(
      fc.property(anyState(system, wide), (state) => {
        const s: Unchecked = tell.state(state), facts = view(system, wide, state);
        const image = (map: object) => derive(spec, wide, state, map as Predicates, facts);
        assertEquals(image(logicalF2b), encode(f2b(s)));
        assertEquals(image(logicalVariants.obviousMap), encode(variants.obviousMap(s)));
        assertEquals(allHold(goodness, facts), nobodyListsItself(s));
      }),
      { seed: 12, numRuns: 300 },
    );
  });
});
