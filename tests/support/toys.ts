/** Models that are not Floodnet, written as a student would write them. */
import { defineModel, type Model, type Network, sets } from "../../lib/mod.ts";

export interface Jugs {
  readonly small: number;
  readonly large: number;
}

/** Jugs of 3 and 5 liters. It takes six steps to measure 4. */
export const jugs: Model<Jugs> = defineModel<Jugs>({
  name: "Jugs",
  initial: { small: 0, large: 0 },
  rules: {
    fill: {
      fields: { jug: ["small", "large"] },
      apply: (s, { jug }) => ({ ...s, [jug]: jug === "small" ? 3 : 5 }),
    },
    empty: { fields: { jug: ["small", "large"] }, apply: (s, { jug }) => ({ ...s, [jug]: 0 }) },
    pour: {
      fields: { into: ["small", "large"] },
      apply({ small, large }, { into }) {
        const moved = into === "large" ? Math.min(small, 5 - large) : -Math.min(large, 3 - small);
        return { small: small - moved, large: large + moved };
      },
    },
  },
});

/** A system that never repeats a state. */
export const counter: Model<number> = defineModel<number>({
  name: "Counter",
  initial: 0,
  rules: { up: { apply: (n) => n + 1 } },
});

/** The system whose state `i` steps to each of `targets[i]`, starting at 0. */
export function graphModel(targets: readonly (readonly number[])[]): Model<number> {
  return defineModel<number>({
    name: "Graph",
    initial: 0,
    rules: {
      go: {
        fields: { to: [...targets.keys()] },
        requires: { "there is an edge": (at, { to }) => targets[at].includes(to) },
        apply: (_at, { to }) => to,
      },
    },
  });
}

type Roster = Network<{ readonly id: number }>;
type Lobby = Network<
  { readonly id: number; readonly stage: string; readonly met: readonly number[] }
>;

/** A specification: peers come and go. */
export const roster: Model<Roster> = defineModel<Roster>({
  name: "Roster",
  peer: {},
  rules: {
    enter: {
      fields: { peer: "peer" },
      requires: { "it is out": (s, { peer }) => !s.has(peer) },
      apply: (s, { peer }) => s.set({ id: peer }),
    },
    exit: {
      fields: { peer: "peer" },
      requires: { "it is in": (s, { peer }) => s.has(peer) },
      apply: (s, { peer }) => s.remove(peer),
    },
  },
});

/** An implementation of {@link roster}: a peer knocks, and is admitted in a later step. */
export const lobby: Model<Lobby> = defineModel<Lobby>({
  name: "Lobby",
  peer: { stage: ["waiting", "in"], met: "peers" },
  rules: {
    knock: {
      fields: { peer: "peer" },
      requires: { "it is out": (s, { peer }) => !s.has(peer) },
      apply: (s, { peer }) => s.set({ id: peer, stage: "waiting", met: [] }),
    },
    admit: {
      fields: { peer: "peer" },
      requires: { "it waits": (s, { peer }) => s.has(peer) && s.get(peer).stage === "waiting" },
      apply: (s, { peer }) =>
        s.update(peer, (p) => ({ ...p, stage: "in", met: sets.remove(s.ids, peer) })),
    },
    exit: roster.rules.exit as unknown as Model<Lobby>["rules"][string],
  },
});

/** The refinement map from {@link lobby} to {@link roster}. */
export function admitted(s: Lobby): Roster {
  return roster.fromJson(s.peers.filter((p) => p.stage === "in").map(({ id }) => ({ id })));
}
