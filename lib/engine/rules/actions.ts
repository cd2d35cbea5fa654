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
  let all: T[][] = [[]];
  for (const member of members) all = [...all, ...all.map((subset) => [...subset, member])];
  return all;
}

/** The values that a field can take: one of `members`, or any set of them. */
interface Domain {
  readonly members: readonly unknown[];
  readonly takesSets: boolean;
}

function domainOf(what: string, kind: FieldKind, universe: Universe): Domain {
  if (typeof kind !== "string") {
    return { members: kind.map((choice) => shareMessages(choice)), takesSets: false };
  }
  if (kind === "all topics") return { members: [[...universe.topics]], takesSets: false };
  const sort = sortOf(kind);
  if (sort && kind !== "message list") return { members: universe[sort], takesSets: kind === sort };
  const advice = "Give a list of the values to try, or a function of the state that returns one.";
  mismatch(what, "a kind whose values can be listed", kind, advice);
}

function sizeOf({ members, takesSets }: Domain): number {
  return takesSets ? 2 ** members.length : members.length;
}

function valuesIn({ members, takesSets }: Domain): readonly unknown[] {
  return takesSets ? subsets(sets.of(members)) : members;
}

/** The distinct values that a field offers in `s`, given the fields before it. */
export function offered<S>(name: string, offer: Offer<S>, s: S, earlier: Action): unknown[] {
  const what = `The result of fields.${name}`;
  const values = expectList(what, offer(s, Object.freeze(earlier) as Arguments));
  expectIntact(what, values);
  readValue(what, values);
  const distinct: unknown[] = [];
  for (const value of values) {
    const twin = distinct.find((other) => equal(value, other));
    if (twin === undefined) {
      distinct.push(value);
    } else if (twin !== value && !isMessage(value)) {
      throw new TypeError(
        `${what} has ${show(value)} twice, and an action cannot say which is meant. Offer ` +
          "positions in the list, or sets.of(list) if it makes no difference.",
      );
    }
  }
  return distinct.map((value) => shareMessages(value));
}

function tooManyActions(type: string, { peers, topics, messages }: Universe, most: number): Error {
  return new TooManyActions(
    `With ${count(peers.length, "peer")}, ${count(topics.length, "topic")} and ` +
      `${count(messages.length, "message")} there are over ${digits(most)} ways ` +
      `to ${type}, too many to try in every state. An exhaustive search suits up to 4 peers ` +
      "and 2 topics. For a large network, run it with flood or simulate.",
  );
}

/** Every action of a rule within `universe`, allowed or not, as a function of the state. */
export function actionsWithin<S>(
  type: string,
  fields: ActionFields<S>,
  universe: Universe,
  most = MAX_ACTIONS,
): (s: S) => readonly Action[] {
  // A field that is no function has the same values in every state.
  const domains = new Map<string, Domain>();
  for (const [name, kind] of Object.entries(fields)) {
    if (typeof kind === "function") continue;
    domains.set(name, domainOf(`The field "${name}" of ${type}`, kind, universe));
  }
  const sizes = [...domains.values()].map(sizeOf);
  if (sizes.includes(0)) return () => [];
  const combinations = sizes.reduce((product, size) => product * size, 1);
  if (combinations > most) throw tooManyActions(type, universe, most);
  const fixedValues = new Map([...domains].map(([name, domain]) => [name, valuesIn(domain)]));

  function actionsIn(s: S): Action[] {
    let actions: Action[] = [{ type }];
    for (const [name, kind] of Object.entries(fields)) {
      actions = actions.flatMap((earlier) => {
        const values = fixedValues.get(name) ?? offered(name, kind as Offer<S>, s, earlier);
        return values.map((value) => ({ ...earlier, [name]: value }));
      });
    }
    return actions.map(deepFreeze);
  }
  const dependsOnState = fixedValues.size < Object.keys(fields).length;
  if (dependsOnState) return actionsIn;
  const everywhere = actionsIn(undefined as S);
  return () => everywhere;
}
