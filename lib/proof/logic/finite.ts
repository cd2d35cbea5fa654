/** A logical model at one finite size. Its functions run here as they are, without any formula. */
import {
  type CheckedModel,
  type CheckedRule,
  type Field,
  mapValues,
  type Predicates,
  presenceFor,
  type Vocabulary,
} from "./checked.ts";
import type { Args } from "./types.ts";

/** An element of a world, with the values of its sort's functions. */
export interface FiniteElement {
  /** Its place in its sort, from 0. No function of a sort can have this name. */
  readonly $: number;
  [name: string]: unknown;
}

/** The elements of each sort, and those that the constants name. */
export interface World {
  readonly elements: Readonly<Record<string, readonly FiniteElement[]>>;
  readonly constants: Readonly<Record<string, FiniteElement>>;
}

/** For each relation, whether it holds of each of its {@link tuples}. */
export type FiniteState = Readonly<Record<string, readonly boolean[]>>;

/** The values of an action's fields. A set is a list. */
export type FieldValues = Readonly<Record<string, FiniteElement | readonly FiniteElement[]>>;

/** Every way to take one item from each list. The last list varies fastest. */
export function product<X>(lists: readonly (readonly X[])[]): X[][] {
  let ways: X[][] = [[]];
  for (const list of lists) ways = ways.flatMap((way) => list.map((item) => [...way, item]));
  return ways;
}

/** Every list of arguments that a relation on these sorts can be given. */
export function tuples({ elements }: World, sorts: readonly string[]): FiniteElement[][] {
  return product(sorts.map((sort) => elements[sort]));
}

/** Where `tuple` is among the {@link tuples} of these sorts. */
function placeOf(world: World, sorts: readonly string[], tuple: readonly FiniteElement[]): number {
  let place = 0;
  for (let i = 0; i < tuple.length; i++) {
    place = place * world.elements[sorts[i]].length + tuple[i].$;
  }
  return place;
}

type Test = (element: FiniteElement) => boolean;

/** `state` as a model's functions see it. */
export function stateView({ relations }: Vocabulary, world: World, state: FiniteState): Args {
  const s: Record<string, unknown> = { ...world.constants };
  for (const [sort, all] of Object.entries(world.elements)) {
    s[`${sort}s`] = {
      every: (test: Test): boolean => all.every((element) => test(element)),
      some: (test: Test): boolean => all.some((element) => test(element)),
    };
  }
  for (const [name, sorts] of Object.entries(relations)) {
    s[name] = (...tuple: FiniteElement[]): boolean => state[name][placeOf(world, sorts, tuple)];
  }
  return s;
}

/** An action as a rule's functions see it. */
export function actionView(values: FieldValues): Args {
  return mapValues(values, (value) => {
    if (!Array.isArray(value)) return value;
    return (element: FiniteElement): boolean => value.includes(element);
  });
}

export function allHold(claims: Predicates, ...given: unknown[]): boolean {
  return Object.values(claims).every((claim) => claim(...given));
}

/** The state in which each relation is as `functions` say, or else as in `old`. */
export function derive(
  vocabulary: Vocabulary,
  world: World,
  old: FiniteState,
  functions: Predicates,
  ...given: unknown[]
): FiniteState {
  const state: Record<string, readonly boolean[]> = {};
  for (const [name, sorts] of Object.entries(vocabulary.relations)) {
    const f = functions[name];
    state[name] = f ? tuples(world, sorts).map((tuple) => f(...given, ...tuple)) : old[name];
  }
  for (const name of Object.keys(state)) {
    const presence = presenceFor(vocabulary, name);
    if (presence) state[name] = withoutAbsent(state[name], state[presence]);
  }
  return state;
}

/** The facts of a relation, with those made false whose first argument is absent. */
function withoutAbsent(facts: readonly boolean[], isPresent: readonly boolean[]): boolean[] {
  const factsPerElement = facts.length / isPresent.length;
  return facts.map((fact, i) => fact && isPresent[Math.floor(i / factsPerElement)]);
}

/** The state after an action, or undefined if the action is not allowed. */
export function step(
  model: CheckedModel,
  world: World,
  state: FiniteState,
  rule: CheckedRule,
  values: FieldValues,
): FiniteState | undefined {
  const s = stateView(model, world, state);
  const a = actionView(values);
  if (!allHold(rule.requires, s, a)) return undefined;
  const next = derive(model, world, state, rule.changes, s, a);
  return allHold(model.axioms, stateView(model, world, next)) ? next : undefined;
}

/** Whether bit `i` of `bits` is set. Counting through the numbers so gives every subset. */
export function hasBit(bits: number, i: number): boolean {
  return ((bits >> i) & 1) === 1;
}

/** Every choice of values for `fields`, one at a time, as there can be very many. */
export function* choices(world: World, fields: readonly Field[]): Generator<FieldValues> {
  const [field, ...rest] = fields;
  if (!field) {
    yield {};
    return;
  }
  const all = world.elements[field.sort];
  const count = field.isSet ? 2 ** all.length : all.length;
  for (let n = 0; n < count; n++) {
    const value = field.isSet ? all.filter((_, i) => hasBit(n, i)) : all[n];
    for (const others of choices(world, rest)) yield { [field.name]: value, ...others };
  }
}
