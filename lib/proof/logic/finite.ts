/** A logical model at one finite size. Its functions run here as they are, without any formula. */
import type { Args, CheckedRule, Field, Predicates, System, Vocabulary } from "./types.ts";

/** An element: its place in its sort, and the values of its sort's functions. */
export type Thing = { readonly $: number; [f: string]: unknown };

/** The elements of each sort, and those that the constants name. */
export interface World {
  readonly things: Readonly<Record<string, readonly Thing[]>>;
  readonly constants: Readonly<Record<string, Thing>>;
}

/** For each relation, whether it holds of each of its `tuples`. */
export type State = Readonly<Record<string, readonly boolean[]>>;

/** An action's fields. A set is a list. */
export type Values = Readonly<Record<string, Thing | readonly Thing[]>>;

/** Every way to take one item from each list. The last list varies fastest. */
export function product<X>(lists: readonly (readonly X[])[]): X[][] {
  return lists.reduce<X[][]>((all, list) => all.flatMap((xs) => list.map((x) => [...xs, x])), [[]]);
}

export function tuples({ things }: World, sorts: readonly string[]): Thing[][] {
  return product(sorts.map((sort) => things[sort]));
}

/** The relation without which `relation` is false of its first argument, if there is one. */
export function guardOf({ presence, relations }: Vocabulary, relation: string): string | undefined {
  if (presence === undefined || relation === presence) return;
  if (relations[relation][0] === relations[presence][0]) return presence;
}

/** `state` as a model's functions see it. */
export function view(v: Vocabulary, world: World, state: State): Args {
  const s: Record<string, unknown> = { ...world.constants };
  for (const [sort, all] of Object.entries(world.things)) {
    type Test = (x: Thing) => boolean;
    const every = (test: Test): boolean => all.every((x) => test(x));
    s[`${sort}s`] = { every, some: (test: Test): boolean => all.some((x) => test(x)) };
  }
  for (const [name, sorts] of Object.entries(v.relations)) {
    s[name] = (...xs: Thing[]): boolean =>
      state[name][xs.reduce((at, x, i) => at * world.things[sorts[i]].length + x.$, 0)];
  }
  return s;
}

/** An action as a rule's functions see it. */
export function argsOf(values: Values): Args {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [
      name,
      Array.isArray(value) ? (x: Thing): boolean => value.includes(x) : value,
    ]),
  );
}

export function allHold(claims: Predicates, ...given: unknown[]): boolean {
  return Object.values(claims).every((claim) => claim(...given));
}

/** The state in which each relation is as `functions` say, or else as in `old`. */
export function derive(
  v: Vocabulary,
  world: World,
  old: State,
  functions: Predicates,
  ...given: unknown[]
): State {
  const state: Record<string, readonly boolean[]> = {};
  for (const [name, sorts] of Object.entries(v.relations)) {
    const f = functions[name];
    state[name] = f ? tuples(world, sorts).map((xs) => f(...given, ...xs)) : old[name];
  }
  for (const name of Object.keys(state)) {
    const guard = state[guardOf(v, name)!];
    const each = state[name].length / guard?.length;
    if (guard) state[name] = state[name].map((fact, i) => fact && guard[Math.floor(i / each)]);
  }
  return state;
}

/** The state after an action, or undefined if the action is not allowed. */
export function step(
  system: System,
  world: World,
  state: State,
  rule: CheckedRule,
  values: Values,
): State | undefined {
  const s = view(system, world, state);
  const a = argsOf(values);
  if (!allHold(rule.requires, s, a)) return;
  const next = derive(system, world, state, rule.changes, s, a);
  if (allHold(system.axioms, view(system, world, next))) return next;
}

/** Every choice of values for `fields`, one at a time, as there can be very many. */
export function* choices(world: World, [field, ...rest]: readonly Field[]): Generator<Values> {
  if (!field) return yield {};
  const all = world.things[field.sort];
  for (let n = 0; n < (field.isSet ? 2 ** all.length : all.length); n++) {
    const value = field.isSet ? all.filter((_, i) => n >> i & 1) : all[n];
    for (const others of choices(world, rest)) yield { [field.name]: value, ...others };
  }
}
