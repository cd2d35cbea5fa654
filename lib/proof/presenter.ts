/** Shows a finite world in the course's own terms: networks for pubsub, and plain data otherwise. */
import { show } from "../base/text.ts";
import { equal } from "../base/values.ts";
import type { Action } from "../engine/rules/rule.ts";
import { describeValue } from "../engine/states/describe.ts";
import { Network } from "../engine/states/network.ts";
import * as sets from "../engine/states/sets.ts";
import { type CheckedModel, mapValues } from "./logic/checked.ts";
import { type FiniteElement, type FiniteState, tuples, type World } from "./logic/finite.ts";
import { checkedModelOf } from "./logic/logic.ts";
import type { Relations } from "./logic/types.ts";
import { logicalBroadcastnet } from "./pubsub.ts";
import type { Move } from "./solve/reach.ts";

/** The arguments of one true fact. */
type Row = unknown[];

/** Whether a model has all that Broadcastnet has, so that its states are networks. */
function isPubsub({ sorts, relations, presence }: CheckedModel): boolean {
  const broadcastnet = checkedModelOf("Broadcastnet", logicalBroadcastnet);
  if (presence !== broadcastnet.presence || !equal(sorts, broadcastnet.sorts)) return false;
  return Object.entries(broadcastnet.relations)
    .every(([name, sorts]) => equal(relations[name], sorts));
}

/** A relation with `width` arguments: true or false, a set of elements, or a set of rows. */
function relationValue(rows: readonly Row[], width: number): unknown {
  if (width === 0) return rows.length > 0;
  if (width === 1) return sets.of(rows.map(([element]) => element));
  return sets.of(rows);
}

/** The field of the peer `id` that holds its part of a relation. */
function peerField(id: unknown, rows: readonly Row[], sorts: readonly string[]): unknown {
  const own = rows.filter(([peer]) => peer === id).map((row) => row.slice(1));
  const isTable = equal(sorts, ["peer", "peer", "topic"]);
  if (isTable) return sets.of(own.map(([peer, topic]) => ({ peer, topic })));
  return relationValue(own, sorts.length - 1);
}

/** Turns the elements, states and actions of a world into values that the course can show. */
export class Presenter {
  readonly #isPubsub: boolean;

  constructor(readonly model: CheckedModel, readonly world: World) {
    this.#isPubsub = isPubsub(model);
  }

  element(sort: string, element: FiniteElement): unknown {
    const number = element.$ + 1;
    if (!this.#isPubsub) {
      const { constants } = this.world;
      const name = Object.keys(constants).find((name) => constants[name] === element);
      return name ?? `${sort}${number}`;
    }
    if (sort === "peer") return number;
    if (sort === "topic") return String.fromCharCode("a".charCodeAt(0) + element.$);
    const topic = this.element("topic", element.topic as FiniteElement);
    const origin = this.element("peer", element.origin as FiniteElement);
    return { payload: `m${number}`, topic, origin };
  }

  action({ rule: { type, fields }, values }: Move): Action {
    const entries = fields.map(({ name, sort, isSet }) => {
      const members = [values[name]].flat().map((element) => this.element(sort, element));
      return [name, isSet ? sets.of(members) : members[0]];
    });
    return { type, ...Object.fromEntries(entries) };
  }

  /** A state of the model, or just these `relations` of it, or one of its specification. */
  state(state: FiniteState, relations: Relations = this.model.relations): unknown {
    const rows = mapValues(relations, (sorts, name) => this.#rows(state[name], sorts));
    if (!this.#isPubsub || !relations.present) {
      return mapValues(relations, (sorts, name) => relationValue(rows[name], sorts.length));
    }
    const fields = Object.keys(relations)
      .filter((name) => name !== "present" && relations[name][0] === "peer");
    let network = new Network(null);
    for (const [id] of rows.present) {
      const entries = fields.map((name) => [name, peerField(id, rows[name], relations[name])]);
      network = network.set({ id, ...Object.fromEntries(entries) });
    }
    return network;
  }

  #rows(facts: readonly boolean[], sorts: readonly string[]): Row[] {
    const trueOnes = tuples(this.world, sorts).filter((_, i) => facts[i]);
    return trueOnes.map((tuple) => tuple.map((element, i) => this.element(sorts[i], element)));
  }

  /** What the pictures of these states do not show, in words. The states come under their titles. */
  notShown(states: Readonly<Record<string, FiniteState>>): string[] {
    return [...this.#functions(), ...this.#constants(), ...this.#outsideNetwork(states)];
  }

  #word(sort: string, element: unknown): string {
    return describeValue(this.element(sort, element as FiniteElement));
  }

  #functions(): string[] {
    const lines = [];
    for (const [sort, functions] of Object.entries(this.model.sorts)) {
      for (const element of this.world.elements[sort]) {
        for (const [name, resultSort] of Object.entries(functions)) {
          const result = this.#word(resultSort, element[name]);
          lines.push(`${this.#word(sort, element)}.${name} is ${result}`);
        }
      }
    }
    return lines;
  }

  #constants(): string[] {
    const lines = [];
    for (const [name, sort] of Object.entries(this.model.constants)) {
      const word = this.#word(sort, this.world.constants[name]);
      if (word !== name) lines.push(`${name} is ${word}`);
    }
    return lines;
  }

  /** The relations that belong to no peer, and so have no place in a network. */
  #outsideNetwork(states: Readonly<Record<string, FiniteState>>): string[] {
    const others = Object.entries(this.model.relations).filter(([, sorts]) => sorts[0] !== "peer");
    if (!this.#isPubsub || others.length === 0) return [];
    const relations = Object.fromEntries(others);
    return Object.entries(states)
      .map(([title, state]) => `${title}, ${show(this.state(state, relations))}`);
  }
}
