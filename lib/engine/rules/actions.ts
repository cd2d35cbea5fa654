/** Lists the actions of a rule. */
import { expectList, mismatch } from "../../base/expect.ts";
import { count, digits, show } from "../../base/text.ts";
import { deepFreeze, equal } from "../../base/values.ts";
import { type FieldKind, readValue } from "../states/fields.ts";
import { expectIntact } from "../states/intact.ts";
import { isMessage } from "../states/message.ts";
import * as sets from "../states/sets.ts";
import { shareMessages } from "../states/sharing.ts";
import type { Action, ActionFields, Arguments, Offer } from "./rule.ts";
import { sortOf, type Universe } from "./universe.ts";

/** Past this many actions of one rule in every state, no search could get anywhere. */
const MAX_ACTIONS = 20_000;

/** Thrown where a rule has too many actions to try them all. */
export class TooManyActions extends RangeError {}

/** Every subset of `members`, each in the members' order, the empty one first. */
export function subsets<T>(members: readonly T[]): T[][] {
  return members.reduce<T[][]>((all, x) => [...all, ...all.map((some) => [...some, x])], [[]]);
}

/** The values that a field can take: one of `members`, or any subset of them. */
function domain(what: string, kind: FieldKind, world: Universe): [readonly unknown[], boolean] {
  if (typeof kind !== "string") return [kind.map((choice) => shareMessages(choice)), false];
  if (kind === "all topics") return [[[...world.topics]], false];
  const sort = sortOf(kind);
  if (sort && kind !== "message list") return [world[sort], kind === sort];
  const advice = "Give a list of the values to try, or a function of the state that returns one.";
  mismatch(what, "a kind whose values can be listed", kind, advice);
}

/** The distinct values that a field offers in `s`, given the fields before it. */
export function offered<S>(name: string, offer: Offer<S>, s: S, earlier: Action): unknown[] {
  const what = `The result of fields.${name}`;
  const values = expectList(what, offer(s, Object.freeze(earlier) as Arguments));
  expectIntact(what, values);
  readValue(what, values);
  return values.filter((x, i) => {
    const first = values.findIndex((y) => equal(x, y));
    if (values[first] === x || isMessage(x)) return first === i;
    throw new TypeError(
      `${what} has ${show(x)} twice, and an action cannot say which is meant. Offer positions in ` +
        "the list, or sets.of(list) if it makes no difference.",
    );
  }).map((value) => shareMessages(value));
}

/** Every action of a rule within `world`, allowed or not, as a function of the state. */
export function actionsWithin<S>(
  type: string,
  fields: ActionFields<S>,
  world: Universe,
  most = MAX_ACTIONS,
): (s: S) => readonly Action[] {
  const domains = new Map(
    Object.entries(fields).flatMap(([name, kind]) =>
      typeof kind === "function"
        ? []
        : [[name, domain(`The field "${name}" of ${type}`, kind, world)]]
    ),
  );
  const sizes = [...domains.values()].map(([xs, subset]) => subset ? 2 ** xs.length : xs.length);
  if (sizes.includes(0)) return () => [];
  if (sizes.reduce((total, n) => total * n, 1) > most) {
    throw new TooManyActions(
      `With ${count(world.peers.length, "peer")}, ${count(world.topics.length, "topic")} and ` +
        `${count(world.messages.length, "message")} there are over ${digits(most)} ways ` +
        `to ${type}, too many to try in every state. An exhaustive search suits up to 4 peers ` +
        "and 2 topics. For a large network, run it with flood or simulate.",
    );
  }
  const listed = new Map(
    [...domains].map(([name, [xs, subset]]) => [name, subset ? subsets(sets.of(xs)) : xs]),
  );
  function all(s: S): Action[] {
    let actions: Action[] = [{ type }];
    for (const [name, kind] of Object.entries(fields)) {
      actions = actions.flatMap((action) =>
        (listed.get(name) ?? offered(name, kind as Offer<S>, s, action))
          .map((value) => ({ ...action, [name]: value }))
      );
    }
    return actions.map(deepFreeze);
  }
  if (listed.size < Object.keys(fields).length) return all;
  const always = all(undefined as S);
  return () => always;
}
