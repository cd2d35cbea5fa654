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
import { Presenter } from "../../lib/proof/presenter.ts";
import {
  allHold,
  choices,
  derive,
  type FiniteState,
  stateView,
  step,
  tuples,
  type World,
} from "../../lib/proof/logic/finite.ts";
import { checkedModelOf } from "../../lib/proof/logic/logic.ts";
import type { CheckedModel, Predicates } from "../../lib/proof/logic/checked.ts";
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
  return { elements: { peer, topic, message }, constants: {} };
}

/** A network as relations. */
function encoder(checked: CheckedModel, world: World): (network: Unchecked) => FiniteState {
  const presenter = new Presenter(checked, world);
  const relations = Object.entries(checked.relations).map(([name, sorts]) => {
    const rows = tuples(world, sorts).map((xs): Unchecked =>
      xs.map((x, i) => presenter.element(sorts[i], x))
    );
    return [name, rows.map(([id, x, topic]) => [id, topic ? { peer: x, topic } : x])] as const;
  });
  return (s) => {
    const peers = new Map<number, Unchecked>(s.peers.map((p: Unchecked) => [p.id, p]));
    const state: Record<string, boolean[]> = {};
    for (const [name, rows] of relations) {
      state[name] = rows.map(([id, x]) => holds(peers.get(id), name, x));
    }
    return state;
  };
}

/** Whether `peer` is there, and has `x` in the list that `relation` names. */
function holds(peer: Unchecked, relation: string, x: unknown): boolean {
  if (!peer) return false;
  if (relation === "present") return true;
  for (const member of peer[relation]) {
    if (equal(x, member)) return true;
  }
  return false;
}

/** Compares every action of the rules that either model has changed from `bases`, allowed or not. */
function comparer(model: Unchecked, logic: Unchecked, world: World, bases: Unchecked[]) {
  const checked = checkedModelOf("", logic),
    presenter = new Presenter(checked, world),
    encode = encoder(checked, world);
  const { transitions } = internalsOf("", model);
  assertEquals(["skip", ...Object.keys(logic.rules)], [...transitions.keys()]);
  const moves = checked.rules
    .filter(({ type }) => [model, logic].some((m, i) => m.rules[type] !== bases[i]?.rules[type]))
    .flatMap((rule) => [...choices(world, rule.fields)].map((values) => ({ rule, values })))
    .map((move) => ({
      ...move,
      action: presenter.action(move),
      transition: transitions.get(move.rule.type)!,
    }));
  return (s: Unchecked) => {
    const before = encode(s);
    for (const { rule, values, action, transition } of moves) {
      const allowed = transition.unmet(s, action) === undefined &&
        (action.receivers ?? []).every((id) => s.has(id));
      const expected = allowed ? encode(transition.apply(s, action)) : undefined;
      const actual = step(checked, world, before, rule, values);
      if (!equal(actual, expected)) assertEquals(actual, expected, Deno.inspect([s, action]));
    }
  };
}

function anyState(checked: CheckedModel, world: World): fc.Arbitrary<FiniteState> {
  const relations = Object.entries(checked.relations).map(([name, sorts]) => {
    const { length } = tuples(world, sorts);
    return [name, fc.array(fc.boolean(), { minLength: length, maxLength: length })] as const;
  });
  return fc.record(Object.fromEntries(relations)).map((state) => derive(checked, world, state, {}));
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
      const checked = checkedModelOf("", logic), presenter = new Presenter(checked, wide);
      const compare = comparer(model, logic, wide, bases);
      const property = fc.property(
        anyState(checked, wide),
        (state) => compare(presenter.state(state)),
      );
      await fc.assert(property, { seed: 12, numRuns: 100 });
    });
  }
});

describe("the logical maps and goodness", () => {
  it("agree with the executable ones on arbitrary states", async () => {
    const [checked, spec] = [logicalFloodnet, logicalBroadcastnet].map((m) =>
      checkedModelOf("", m)
    );
    const presenter = new Presenter(checked, wide), encode = encoder(spec, wide);
    await fc.assert(
      fc.property(anyState(checked, wide), (state) => {
        const s: Unchecked = presenter.state(state), facts = stateView(checked, wide, state);
        const image = (map: object) => derive(spec, wide, state, map as Predicates, facts);
        assertEquals(image(logicalF2b), encode(f2b(s)));
        assertEquals(image(logicalVariants.obviousMap), encode(variants.obviousMap(s)));
        assertEquals(allHold(goodness, facts), nobodyListsItself(s));
      }),
      { seed: 12, numRuns: 300 },
    );
  });
});
