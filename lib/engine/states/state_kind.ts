/** What a model's states look like: how to recognize, read, write and store them. */
import { mismatch, readItems } from "../../base/expect.ts";
import { list } from "../../base/text.ts";
import { deepFreeze, isRecord } from "../../base/values.ts";
import { checkFields, type Fields, readFields, readValue, writeFields } from "./fields.ts";
import { expectIntact } from "./intact.ts";
import { hasFields, Network, stateAdvice } from "./network.ts";
import { build, find, flatten, type Identified, map } from "./peer_tree.ts";
import { identical, share } from "./sharing.ts";

/** Either networks with certain fields, or any plain data. */
export interface StateKind<S> {
  /** A quick look at the outer shape. */
  is(value: unknown): value is S;
  /**
   * `value` as a user's function gets it: checked, frozen, and shared as `sharing.ts` says.
   * `before` is the accepted state that it came from.
   */
  accept(what: string, value: unknown, before?: S): S;
  /** Gives peers the fields that have defaults, if they lack them. */
  complete(state: S, before?: S): S;
  fromJson(what: string, json: unknown): S;
  toJson(state: S): unknown;
  readonly parts: Parts<S>;
}

/**
 * How a state comes apart into plain values. Millions of states share a few thousand parts, so
 * a search keeps each part once and a state as a short row of numbers.
 */
export interface Parts<S> {
  split(state: S): readonly unknown[];
  join(parts: unknown[]): S;
  /** What tells a part's place in the state from that of the others. */
  place(part: unknown): unknown;
  /** Called once for each distinct part. Throws if it is malformed. */
  check(part: unknown): void;
}

const accepted = new WeakSet<object>();

/** Freezes a state that is checked and shared already, and spares it that work from now on. */
export function markAccepted<S>(state: S): S {
  if (typeof state === "object" && state !== null) accepted.add(deepFreeze(state));
  return state;
}

type Peers = Network<Identified>;

/** Networks whose peers have an `id` and `declared`. */
export function networkStates(
  name: string,
  declared: Fields,
  defaults: Readonly<Record<string, unknown>> = {},
): StateKind<Peers> {
  const fields: Fields = { id: "peer", ...declared };
  const names = Object.keys(fields);
  const optional = Object.keys(defaults);
  const defaultJson = writeFields(
    Object.fromEntries(optional.map((f) => [f, fields[f]])),
    defaults,
  );
  const check = (peer: unknown, known?: object): void =>
    checkFields(`peer ${(peer as Identified).id}`, fields, peer, known);
  function refuse(what: string, value: unknown): never {
    const peer = value instanceof Network ? value.tree?.peer : undefined;
    const fieldsAdvice = peer &&
      ` Its peers have ${list(Object.keys(peer))}, and should have ${list(names)}.`;
    mismatch(what, `a ${name} state`, value, stateAdvice(value) + (fieldsAdvice ?? ""));
  }

  function is(value: unknown): value is Peers {
    if (!hasFields(value, names)) return false;
    const peer = (value as Peers).tree?.peer;
    return peer === undefined || Object.keys(peer).length === names.length;
  }

  function complete(state: Peers, before?: Peers): Peers {
    if (optional.length === 0 || !(state instanceof Network)) return state;
    const tree = map(state.tree, (peer, id) => {
      const missing = optional.filter((field) => !Object.hasOwn(peer, field));
      if (missing.length === 0) return peer;
      const old: Record<string, unknown> = { ...defaults, ...find(before?.tree ?? null, id) };
      return { ...peer, ...Object.fromEntries(missing.map((field) => [field, old[field]])) };
    });
    return tree === state.tree ? state : new Network(tree);
  }

  return {
    is,
    complete,
    accept(what, given, before) {
      if (!accepted.has(given as object)) expectIntact(what, given, before);
      const value = complete(given as Peers, before);
      const known = before?.tree ?? null;
      if (!(value instanceof Network) || (!before && !is(value))) return refuse(what, value);
      if (!before && accepted.has(value)) return value;
      // A frozen network, such as the image of a state that is not good, is taken as it is.
      const trusted = !before && Object.isFrozen(value);
      const tree = map(value.tree, (peer, id) => {
        const old = find(known, id);
        if (identical(peer, old)) return old!;
        if (!trusted) check(peer, old);
        return share(peer, old);
      }, known);
      return before && tree === known ? before : markAccepted(new Network(tree));
    },
    fromJson(what, json) {
      expectIntact(what, json);
      const peers = readItems(what, json, (what, peer) => {
        const given = isRecord(peer) ? { ...defaultJson, ...peer } : peer;
        return readFields(what, fields, given) as unknown as Identified;
      }).sort((p, q) => p.id - q.id);
      const twice = peers.find((p, i) => p.id === peers[i - 1]?.id);
      if (twice) throw new TypeError(`${what} has peer ${twice.id} twice.`);
      return markAccepted(new Network(build(peers.map((peer) => share(peer)))));
    },
    toJson: (state) => state.peers.map((peer) => writeFields(fields, peer)),
    parts: {
      split: (state) =>
        state instanceof Network ? flatten(complete(state).tree) : refuse("The result", state),
      join: (peers) => new Network(build(peers as Identified[])),
      place: (peer) => (peer as Identified).id,
      check,
    },
  };
}

/** States that are any plain data, for systems that are not networks. */
export function plainStates<S>(): StateKind<S> {
  function accept(what: string, value: unknown, before?: S): S {
    const known = before === undefined && accepted.has(value as object);
    if (known && !(value instanceof Network)) return value as S;
    expectIntact(what, value, before);
    return markAccepted(share(readValue(what, value), before) as S);
  }
  return {
    is: (value): value is S => value !== undefined && !(value instanceof Network),
    accept,
    complete: (state) => state,
    fromJson: accept,
    toJson: (state) => readValue("the state", state),
    parts: { split: (s) => [s], join: ([s]) => s as S, place: () => 0, check: () => {} },
  };
}
