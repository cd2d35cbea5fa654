/** Searches a counterexample's own small world, to tell a fault in the model from a weak invariant. */
import { choices, derive, type State, step, type Values } from "../logic/finite.ts";
import type { CheckedRule, System } from "../logic/types.ts";
import { caseOf } from "./goal.ts";
import type { Scene } from "./least.ts";

/** How many actions to try at most, and how many facts may be open in a start state. */
const MAX_TRIES = 60_000;
const MAX_OPEN = 14;

export interface Move {
  readonly rule: CheckedRule;
  readonly values: Values;
}

/** A state, and a shortest run to it. */
export interface Reached {
  readonly state: State;
  readonly path: readonly Move[];
}

/** The start states that agree with `before` on all that no rule changes, unless there are too many. */
function starts(system: System, scene: Scene): State[] | undefined {
  const { world, before } = scene;
  const { start, rules, presence } = system;
  const open = Object.keys(before).filter((name) =>
    !start || rules.some(({ changes }) => changes[name] || changes[presence!])
  );
  const facts = start ? open.flatMap((name) => before[name]).length : 0;
  if (facts > MAX_OPEN) return;
  const found = [];
  for (let n = 0; n < 2 ** facts; n++) {
    let bit = 0;
    const filled = open.map((name) => [name, before[name].map(() => (n >> bit++ & 1) === 1)]);
    const state = derive(system, world, { ...before, ...Object.fromEntries(filled) }, {});
    if (caseOf(system, {}, undefined, { ...scene, before: state })) found.push(state);
  }
  return found;
}

/** The empty state of a world with one more element of the first sort, if that is all there is to choose. */
export function withOneMore(system: System, { world }: Scene): Omit<Scene, "values"> | undefined {
  const [sort] = Object.keys(system.sorts);
  const old = world.things[sort];
  if (!old || system.start || Object.keys(system.sorts[sort]).length > 0) return;
  const larger = { ...world, things: { ...world.things, [sort]: [...old, { $: old.length }] } };
  const nothing = Object.keys(system.relations).map((name) => [name, () => false]);
  return { world: larger, before: derive(system, larger, {}, Object.fromEntries(nothing)) };
}

/**
 * Breadth first: the first reachable state of which `find` gives something, and that. Otherwise,
 * whether all that is reachable was seen.
 */
export function search<T>(
  system: System,
  scene: Scene,
  find: (state: State) => T | undefined,
): [Reached, T] | boolean {
  const keyOf = (state: State): string => Object.values(state).flat().map(Number).join("");
  const first = starts(system, scene);
  if (!first) return false;
  const queue = new Map<string, Reached>(first.map((state) => [keyOf(state), { state, path: [] }]));
  let tries = 0;
  for (const reached of queue.values()) {
    const found = find(reached.state);
    if (found !== undefined) return [reached, found];
    for (const rule of system.rules) {
      for (const values of choices(scene.world, rule.fields)) {
        if (++tries > MAX_TRIES) return false;
        const state = step(system, scene.world, reached.state, rule, values);
        if (!state || queue.has(keyOf(state))) continue;
        queue.set(keyOf(state), { state, path: [...reached.path, { rule, values }] });
      }
    }
  }
  return true;
}
