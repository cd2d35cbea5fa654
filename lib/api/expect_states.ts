/** Checks that a state, which may be of any model, has the fields that a function of the paper reads. */
import { expectNetwork } from "../engine/states/network.ts";

/** What f2b reads of a peer. */
export const F2B_FIELDS = ["pubs", "subs", "pending", "seen"];

/** What the two invariants read. */
export const GOOD_FIELDS = ["nsubs", "seen"];

/** Checks the two states that a witness finder compares. */
export function expectSubscribers(caller: string, s: unknown, u: unknown): void {
  expectNetwork(`${caller}: the first state`, s, ["subs", "seen"]);
  expectNetwork(`${caller}: the second state`, u, ["subs", "seen"]);
}
