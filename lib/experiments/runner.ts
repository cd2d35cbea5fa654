/** Takes the steps that a scheduler picks, and keeps track of the forwards that are left to pick. */
import { count } from "../base/text.ts";
import { internalsOf, type Model } from "../engine/rules/model.ts";
import type { Action } from "../engine/rules/rule.ts";
import { Trace } from "../engine/rules/trace.ts";
import { changedPeers, type Network } from "../engine/states/network.ts";
import * as sets from "../engine/states/sets.ts";
import type { Relay } from "../paper/floodnet.ts";

/** A run may take this many forwards, and some more for each peer and message. */
const SPARE_FORWARDS = 10_000;
const FORWARDS_PER_PEER_AND_MESSAGE = 4;

/**
 * A growing run of a model that forwards. It notes each forward as it becomes due, from the peers
 * that a step changed, so a step costs the same in a large network as in a small one.
 */
export class Runner<P extends Relay, A> {
  readonly #model: Model<Network<P>, A>;
  readonly #states: Network<P>[];
  readonly #actions: Action[] = [];
  #due: Action[] = [];
  /** Far more forwards than peers × messages means that the model is going round in circles. */
  #forwardsLeft = SPARE_FORWARDS;
  /** How many peers have ever been in the network. */
  #peersEver: number;

  constructor(caller: string, model: Model<Network<P>, A>, start: Network<P>) {
    const { states } = internalsOf(`${caller}: the model`, model);
    this.#model = model;
    this.#states = [states.accept(`${caller}: the start state`, start)];
    const forwards = "forward" in model.rules && model.peer?.pending;
    if (!forwards) {
      throw new TypeError(`${caller} needs a model that forwards, and ${model.name} does not.`);
    }
    this.#peersEver = start.peers.length;
    const pending = sets.of(start.peers.flatMap((p) => p.pending));
    this.#allowForwardsOf(pending.length);
  }

  get state(): Network<P> {
    return this.#states[this.#actions.length];
  }

  #allows(action: Action): boolean {
    return this.#model.whyNot(this.state, action) === undefined;
  }

  /** Takes `action` if the model allows it. Returns whether it did. */
  takeIfAllowed(action: Action): boolean {
    if (!this.#allows(action)) return false;
    this.take(action);
    return true;
  }

  take(given: Action): void {
    const action = internalsOf("model", this.#model).readAction("The action", given);
    const before = this.state;
    const after = this.#model.step(before, action);
    this.#states.push(after);
    this.#actions.push(action);
    this.#noteArrivals(before, after);
    if (action.type === "produce") this.#allowForwardsOf(1);
    if (action.type === "forward") this.#forwardsLeft--;
    if (this.#forwardsLeft > 0) return;
    throw new RangeError(
      `${this.#model.name} is still forwarding after ${count(this.#actions.length, "step")}. ` +
        "It may never stop: checkTermination finds the loop.",
    );
  }

  /** Notes the peers and the pending messages that a step has brought. */
  #noteArrivals(before: Network<P>, after: Network<P>): void {
    for (const { id, pending } of changedPeers(before, after)) {
      const isNew = !before.has(id);
      if (isNew) this.#peersEver++;
      const arrived = isNew ? pending : sets.difference(pending, before.get(id).pending);
      for (const message of arrived) this.#due.push({ type: "forward", peer: id, message });
    }
  }

  #allowForwardsOf(messages: number): void {
    this.#forwardsLeft += FORWARDS_PER_PEER_AND_MESSAGE * this.#peersEver * messages;
  }

  /** The forwards that have become due since the last call. Some may no longer be allowed. */
  newlyDue(): Action[] {
    return this.#due.splice(0);
  }

  /** Every forward that is allowed now. This looks at all peers. */
  allowedForwards(): Action[] {
    this.#due = [];
    const forwards: Action[] = [];
    for (const { id, pending } of this.state.peers) {
      for (const message of pending) forwards.push({ type: "forward", peer: id, message });
    }
    return forwards.filter((action) => this.#allows(action));
  }

  /** The run so far. No step can follow. */
  finish(): Trace<Network<P>, A> {
    return new Trace(this.#model, this.#states, this.#actions);
  }
}
