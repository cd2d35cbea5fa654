/** Checks the answers to the exercises of chapter 11, on the mesh protocol that it builds. */
import { expectBoolean, expectList } from "../base/expect.ts";
import { count, list } from "../base/text.ts";
import {
  type Action,
  addPending,
  broadcastnet,
  checkRefinement,
  draw,
  type Entry,
  equal,
  f2b,
  flood,
  gallery,
  matchRun,
  type Message,
  type Model,
  pendingMessages,
  run,
  sets,
  tables,
} from "../mod.ts";
import { busyMeshes, isSound, type MeshState, stars, ungrafted } from "./11_meshes.ts";
import { M, reached, stateOf } from "./cases.ts";
import { attempt, correct, exercise, notYet, retired } from "./feedback.ts";

export { TODO } from "./feedback.ts";

type Mesh = Model<MeshState>;

const GOSSIP_BOUNDS = [{ peers: 2, topics: 1, messages: 2 }, { peers: 3, topics: 1, messages: 1 }];

/** What is wrong with `u` as the result of an unsubscribe, if anything. */
function unsubscribeFault(s: MeshState, u: MeshState, peer: number, topic: string) {
  const expected = broadcastnet.step(f2b(s), { type: "unsubscribe", peer, topics: [topic] });
  if (!equal(f2b(u), expected)) {
    const commits = sets.difference(pendingMessages(s), pendingMessages(u)).length > 0;
    const aside = commits ? " A message stops being in flight in the same step." : "";
    return `Under f2b, this is not Broadcastnet's unsubscribe.${aside}`;
  }
  if (!isSound(u)) return "The mesh is no longer sound.";
  const keepsAllItCan = s.every(({ id, links, mesh }) => {
    const mustGo = (entry: Entry) => entry.topic === topic && [id, entry.peer].includes(peer);
    const keepsMesh = mesh.every((entry) => sets.has(u.get(id).mesh, entry) || mustGo(entry));
    return equal(u.get(id).links, links) && keepsMesh;
  });
  if (!keepsAllItCan) return "A link or a mesh entry is gone that could have stayed.";
}

/** The sets of subscribers that can reach each other over links. */
function islands(s: MeshState): (readonly number[])[] {
  const subscribers = s.ids.filter((id) => s.get(id).subs.includes("a"));
  const all = subscribers.map((first) => {
    const island = new Set([first]);
    for (const id of island) {
      for (const n of s.get(id).links) {
        if (subscribers.includes(n)) island.add(n);
      }
    }
    return sets.of([...island]);
  });
  // Each island was found once from each of its peers. Keep the one from its lowest.
  return all.filter((island, i) => island[0] === subscribers[i]);
}

export const check = {
  unsubscribe: exercise((model: Mesh, f: (s: MeshState, peer: number, t: string) => MeshState) => {
    for (const s of busyMeshes(model)) {
      for (const { id, subs } of s.peers) {
        for (const topic of subs) {
          const u = attempt(f, [s, id, topic], stateOf(model), () => draw(s));
          const fault = unsubscribeFault(s, u, id, topic);
          if (!fault) continue;
          const caption = `Peer ${id} unsubscribes from ${topic}.`;
          return notYet(fault, gallery({ given: s, yours: u }, caption));
        }
      }
    }
    return correct("The mesh stays sound, and Broadcastnet sees an unsubscribe and nothing else.");
  }),

  gossip: exercise((model: Mesh, mayGossip: (s: MeshState, m: Message) => boolean) => {
    const gossiping = model.with("Gossiping mesh", {
      gossip: {
        fields: { peer: "peer", other: "peer", message: "message" },
        requires: {
          "the peer has seen the message, and is linked to a subscriber": (s, a) =>
            s.has(a.peer) && sets.has(s.get(a.peer).seen, a.message) &&
            s.get(a.peer).links.includes(a.other) && s.get(a.other).subs.includes(a.message.topic),
          "your condition holds": (s, { message }) =>
            attempt(mayGossip, [s, message], expectBoolean, () => draw(s)),
        },
        apply: (s, { other, message }) => s.update(other, (q) => addPending(q, message)),
      },
    });
    const unsafe = "It does not pass the refinement check.";
    for (const bounds of GOSSIP_BOUNDS) {
      const result = checkRefinement(gossiping, bounds, { maxStates: 200_000 });
      if (result.verdict !== "holds") return notYet(unsafe, draw(result));
    }
    for (const s of stars(model)) {
      const offer = { type: "gossip", peer: s.ids[0], other: s.ids.at(-1), message: M };
      const isAllowed = !gossiping.whyNot(s, offer);
      const isSafe = sets.has(pendingMessages(s), M);
      if (isAllowed === isSafe) continue;
      if (isAllowed) return notYet(unsafe, draw(matchRun(run(gossiping, s, [offer]))));
      return notYet(
        `Peer ${offer.peer} could safely offer what it has seen to peer ${offer.other} here.`,
        draw(s, "You refuse this gossip."),
      );
    }
    return correct("Under f2b, gossip may reach a new peer only while the message is in flight.");
  }),

  thinnest: exercise((model: Mesh, choose: (s: MeshState) => Action[]) => {
    for (const s of ungrafted()) {
      const actions = attempt(choose, [s], expectList, () => draw(s)) as Action[];
      let u = s;
      for (const action of actions) {
        const refusal = action?.type === "graft" ? model.whyNot(u, action) : "Return only grafts.";
        if (refusal) return notYet(refusal, draw(u, "The network before that action."));
        u = model.step(u, action);
      }
      for (const island of islands(s)) {
        const { last } = flood(model, u, { ...M, origin: island[0] });
        const missed = sets.difference(island, reached(last));
        if (missed.length > 0) {
          const why = `From peer ${island[0]}, flooding reaches ${list(missed)}. Yours does not.`;
          return notYet(why, draw(last, "Your mesh, after the flood."));
        }
        const entries = island.flatMap((id) => tables.under(u.get(id).mesh, "a"));
        const grafts = entries.length / 2;
        if (grafts > island.length - 1) {
          const why = `Fewer than ${count(grafts, "graft")} can connect peers ${list(island)}.`;
          return notYet(why, draw(u, "Your mesh."));
        }
      }
    }
    return correct("A spanning tree for each group of subscribers. Every graft in it is needed.");
  }),

  invariant: retired,
  eagerMap: retired,
};
