/** The networks on which the exercises of chapter 11 are judged. */
import { range } from "../base/values.ts";
import {
  type BroadcastPeer,
  type Entry,
  flood,
  type Message,
  type Model,
  type Network,
  network,
  sets,
  tables,
  topologies,
} from "../mod.ts";
import { M, smallestFirst } from "./cases.ts";

export type MeshState = Network<
  BroadcastPeer & {
    readonly links: readonly number[];
    readonly mesh: readonly Entry[];
    readonly pending: readonly Message[];
  }
>;

/** Whether each mesh entry names a linked subscriber, which has the matching entry. */
export function isSound(s: MeshState): boolean {
  return s.every((p) =>
    p.mesh.every(({ peer, topic }) =>
      s.has(peer) && p.links.includes(peer) && s.get(peer).subs.includes(topic) &&
      sets.has(s.get(peer).mesh, { peer: p.id, topic })
    )
  );
}

/** Every stage of a flood in small networks that are grafted throughout, on one topic or two. */
export function busyMeshes(model: Model<MeshState>): MeshState[] {
  const states = [2, 3, 4].flatMap((size) =>
    [["a"], ["a", "b"]].flatMap((subs) => {
      const ids = range(size, 1);
      const start = model.fromJson(ids.map((id) => {
        const links = ids.filter((other) => other !== id);
        const mesh = Object.fromEntries(subs.map((topic) => [topic, links]));
        return { id, pubs: subs, subs, links, mesh, pending: [], seen: [] };
      }));
      return flood(model, start, M).states;
    })
  );
  return smallestFirst(states, (s) => s);
}

/** Stars whose hub has seen M, and whose last peer lacks it. The hub is its origin, or that has left. */
export function* stars(model: Model<MeshState>): Generator<MeshState> {
  const twins = [{ ...M, origin: 3 }, { ...M, topic: "b" }];
  const holdings = [{ seen: [M] }, { pending: [M] }, {}, ...twins.map((m) => ({ pending: [m] }))];
  // What the peers between the hub and the last peer hold, in every combination.
  let spokes: object[][] = [[]];
  for (let size = 2; size <= 5; size++) {
    for (const hub of [1, 2]) {
      for (const between of spokes) {
        const peers = [{ seen: [M] }, ...between, {}].map((held, i) => ({
          id: hub + i,
          pubs: ["a", "b"],
          subs: ["a", "b"],
          links: i === 0 ? range(size - 1, hub + 1) : [hub],
          mesh: {},
          pending: [],
          seen: [],
          ...held,
        }));
        yield model.fromJson(peers);
      }
    }
    spokes = spokes.flatMap((others) => holdings.map((held) => [...others, held]));
  }
}

/** Networks with links and no mesh. In some, a few peers do not subscribe. */
export function ungrafted(): MeshState[] {
  const graphs = [
    ...[3, 4, 6, 12].map((size) => topologies.ring(size)),
    topologies.grid(3, 3),
    ...range(8, 1).map((seed) => topologies.random(4 + 2 * seed, { degree: 3, seed })),
  ];
  const states = graphs.flatMap((graph) =>
    [[], [1], [2, 5]].map((outsiders) =>
      network(graph).map(({ nsubs, ...p }) => ({
        ...p,
        subs: outsiders.includes(p.id) ? [] : p.subs,
        links: tables.peers(nsubs),
        mesh: [],
      }))
    )
  );
  return smallestFirst(states, (s) => s);
}
