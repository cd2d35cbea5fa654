import { count } from "../base/text.ts";
import { internalsOf, type Model } from "../engine/rules/model.ts";
import type { Action } from "../engine/rules/rule.ts";
import { Trace } from "../engine/rules/trace.ts";
import { changedPeers, type Network } from "../engine/states/network.ts";
import * as sets from "../engine/states/sets.ts";
import type { Relay } from "../paper/floodnet.ts";

/**
 * A growing run of a model that forwards. It notes each forward as it becomes due, from the peers
 * that a step changed, so a step costs the same in a large network as in a small one.
 */
export class Runner<P extends Relay> {
  readonly #model: Model<Network<P>>;
  readonly #states: Network<P>[];
  readonly #actions: Action[] = [];
  #due: Action[] = [];
  /** Far more forwards than peers × messages means that the model is going round in circles. */
  #allowance = 10_000;
  /** How many peers have ever been in the network. */
  #size: number;

  constructor(caller: string, model: Model<Network<P>>, start: Network<P>) {
    const { states } = internalsOf(`${caller}: the model`, model);
    this.#model = model;
    this.#states = [states.accept(`${caller}: the start state`, start)];
    if (!model.rules.forward || !model.peer?.pending) {
      throw new TypeError(`${caller} needs a model that forwards, and ${model.name} does not.`);
    }
    this.#size = start.peers.length;
    this.#allowance += 4 * this.#size * sets.of(start.peers.flatMap((p) => p.pending)).length;
  }

  get state(): Network<P> {
    return this.#states[this.#actions.length];
  }

  allows(action: Action): boolean {
    return this.#model.whyNot(this.state, action) === undefined;
  }

  take(given: Action): void {
    const action = internalsOf("model", this.#model).readAction("The action", given);
    const s = this.state;
    const u = this.#model.step(s, action);
    this.#states.push(u);
    this.#actions.push(action);
    for (const { id, pending } of changedPeers(s, u)) {
      if (!s.has(id)) this.#size++;
      const arrived = s.has(id) ? sets.difference(pending, s.get(id).pending) : pending;
      for (const message of arrived) this.#due.push({ type: "forward", peer: id, message });
    }
    this.#allowance += action.type === "produce"
      ? 4 * this.#size
      : action.type === "forward"
      ? -1
      : 0;
    if (this.#allowance > 0) return;
    throw new RangeError(
      `${this.#model.name} is still forwarding after ${count(this.#actions.length, "step")}. ` +
        "It may never stop: checkTermination finds the loop.",
    );
  }

  /** The forwards that have become due since the last call. Some may no longer be allowed. */
  due(): Action[] {
    return this.#due.splice(0);
  }

  /** Every forward that is allowed now. This looks at all peers. */
  allowedForwards(): Action[] {
    this.#due = [];
    return this.state.peers
      .flatMap(({ id, pending }) =>
        pending.map((message) => ({ type: "forward", peer: id, message }))
      )
      .filter((action) => this.allows(action));
  }

  trace(): Trace<Network<P>> {
    return new Trace(this.#model, this.#states, this.#actions);
  }
}
