/** A failed obligation in the course's own terms: networks for pubsub, and plain data otherwise. */
import { show } from "../base/text.ts";
import { deepFreeze, equal } from "../base/values.ts";
import type { Action } from "../engine/rules/rule.ts";
import { describeValue } from "../engine/states/describe.ts";
import { Network } from "../engine/states/network.ts";
import * as sets from "../engine/states/sets.ts";
import { type State, type Thing, tuples, type World } from "./logic/finite.ts";
import { systemOf } from "./logic/logic.ts";
import type { System } from "./logic/types.ts";
import { logicalBroadcastnet } from "./pubsub.ts";
import type { Failure } from "./solve/prover.ts";
import type { Move } from "./solve/reach.ts";

/** A least case in which an obligation is false. It was confirmed by running the model's functions. */
export interface Counterexample {
  /** The obligation's name. */
  readonly obligation: string;
  /** The names of the model, and of the specification if there are `images`. */
  readonly model: string;
  readonly spec?: string;
  /** The elements of each sort. */
  readonly elements: Readonly<Record<string, readonly unknown[]>>;
  /** The values of the functions and constants, and any relation that a network has no place for. */
  readonly where: readonly string[];
  /** A network for pubsub. Otherwise each relation has a list of its facts, or is true or false. */
  readonly before: unknown;
  /** Undefined, as is `after`, if `before` is a start state that fails. */
  readonly action?: Action;
  readonly after?: unknown;
  /** The images of the two states, if no step of the specification was shown to join them. */
  readonly images?: readonly [unknown, unknown];
  /** Whether it is the step from the option `matches` that fails, so that another may fit. */
  readonly told?: boolean;
  /** Whether a run with these elements reaches `before`. Undefined if the search was too large. */
  readonly reachable: boolean | undefined;
  /** A shortest run that does. */
  readonly path?: readonly Action[];
  /** If none does: a failure of the same obligation that a run reaches with one more element. */
  readonly larger?: Counterexample;
}

function isPubsub({ sorts, relations, presence }: System): boolean {
  const like = systemOf("", logicalBroadcastnet);
  return presence === like.presence && equal(sorts, like.sorts) &&
    Object.entries(like.relations).every(([name, of]) => equal(relations[name], of));
}

/** Turns the elements, states and actions of a world into values that the course can show. */
export class Teller {
  readonly #pubsub: boolean;

  constructor(readonly system: System, readonly world: World) {
    this.#pubsub = isPubsub(system);
  }

  element(sort: string, x: Thing): unknown {
    if (!this.#pubsub) {
      const named = Object.keys(this.world.constants).find((name) =>
        this.world.constants[name] === x
      );
      return named ?? `${sort}${x.$ + 1}`;
    }
    if (sort !== "message") return sort === "peer" ? x.$ + 1 : String.fromCharCode(97 + x.$);
    const topic = this.element("topic", x.topic as Thing);
    const origin = this.element("peer", x.origin as Thing);
    return { payload: `m${x.$ + 1}`, topic, origin };
  }

  action({ rule: { type, fields }, values }: Move): Action {
    const named = fields.map(({ name, sort, isSet }) => {
      const members = [values[name]].flat().map((x) => this.element(sort, x));
      return [name, isSet ? sets.of(members) : members[0]];
    });
    return { type, ...Object.fromEntries(named) };
  }

  /** A state of the model, or of its specification. */
  state(state: State, { relations } = this.system): unknown {
    const facts = Object.entries(relations).map(([name, sorts]) => {
      const rows = tuples(this.world, sorts).filter((_, i) => state[name][i]);
      return [name, sorts, rows.map((xs) => xs.map((x, i) => this.element(sorts[i], x)))] as const;
    });
    const valueOf = (rows: unknown[][], width: number): unknown =>
      width === 0 ? rows.length > 0 : sets.of(rows.map((row) => width === 1 ? row[0] : row));
    if (!this.#pubsub || !relations.present) {
      return Object.fromEntries(
        facts.map(([name, sorts, rows]) => [name, valueOf(rows, sorts.length)]),
      );
    }
    const [, , present] = facts.find(([name]) => name === "present")!;
    return present.reduce((network, [id]) => {
      const fields = facts.filter(([name, [first]]) => name !== "present" && first === "peer").map(
        ([name, sorts, rows]) => {
          const own = rows.filter(([peer]) => peer === id).map((row) => row.slice(1));
          const isTable = equal(sorts, ["peer", "peer", "topic"]);
          return [
            name,
            isTable
              ? sets.of(own.map(([peer, topic]) => ({ peer, topic })))
              : valueOf(own, sorts.length - 1),
          ];
        },
      );
      return network.set({ id, ...Object.fromEntries(fields) });
    }, new Network(null));
  }

  /** What the pictures of these states do not show. */
  where(states: Readonly<Record<string, State>>): string[] {
    const { sorts, constants, relations } = this.system;
    const { things } = this.world;
    const word = (sort: string, x: unknown): string =>
      describeValue(this.element(sort, x as Thing));
    const functions = Object.entries(sorts).flatMap(([sort, all]) =>
      things[sort].flatMap((x) =>
        Object.entries(all).map(([f, to]) => `${word(sort, x)}.${f} is ${word(to, x[f])}`)
      )
    );
    const named = Object.entries(constants).map((
      [name, sort],
    ) => [name, word(sort, this.world.constants[name])])
      .filter(([name, value]) => name !== value).map(([name, value]) => `${name} is ${value}`);
    const homeless = Object.entries(relations).filter(([, [first]]) =>
      this.#pubsub && first !== "peer"
    );
    const others = Object.entries(homeless.length > 0 ? states : {}).map(([title, state]) =>
      `${title}, ${
        show(this.state(state, { ...this.system, relations: Object.fromEntries(homeless) }))
      }`
    );
    return [...functions, ...named, ...others];
  }
}

export function counterexampleOf(
  system: System,
  { rule, goal, found, path, larger }: Failure,
): Counterexample {
  const { world, before, after, values } = found;
  const tell = new Teller(system, world);
  const { images } = goal;
  const image = (state: State): unknown => tell.state(images!.of(found, state), images!.spec);
  const elements = Object.entries(world.things).map((
    [sort, all],
  ) => [sort, all.map((x) => tell.element(sort, x))]);
  return deepFreeze({
    obligation: goal.name,
    model: system.name,
    elements: Object.fromEntries(elements),
    where: tell.where(rule ? { before, after } : { before }),
    before: tell.state(before),
    ...rule && { action: tell.action({ rule, values }), after: tell.state(after) },
    ...images &&
      { images: [image(before), image(after)] as const, spec: images.spec.name, told: images.told },
    ...larger && { larger: counterexampleOf(system, larger) },
    reachable: path === false ? undefined : path !== true,
    ...Array.isArray(path) && { path: path.map((move) => tell.action(move)) },
  });
}
