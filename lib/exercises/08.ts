/** The checks of chapter 08. */
import {
  addPending,
  equal,
  floodnet,
  type FloodState,
  type Model,
  pendingMessages,
  sets,
  tables,
  variants,
} from "../mod.ts";
import { stepsOf } from "./cases.ts";
import { exercise } from "./feedback.ts";
import { judgeRepair } from "./repair.ts";

export { TODO } from "./feedback.ts";

/** The leaves after which, once the peer has handed over its queue, every message is still in flight. */
function* safeLeaves() {
  for (const step of stepsOf(variants.crashing, "leave")) {
    const p = step.before.get(step.action.peer!);
    const handedOver = p.pending.reduce(
      (u, m) => u.updateAll(tables.under(p.nsubs, m.topic), (q) => addPending(q, m)),
      step.after,
    );
    if (equal(pendingMessages(handedOver), pendingMessages(step.before))) yield step;
  }
}

export const check = {
  unsubscribe: exercise((model: Model<FloodState>) =>
    judgeRepair(
      model,
      {
        type: "unsubscribe",
        steps: stepsOf(floodnet, "unsubscribe"),
        complaint({ action: { peer, topics }, after }, u) {
          if (!u.has(peer!) || !equal(u.get(peer!).subs, after.get(peer!).subs)) {
            return "The peer must end up without those topics.";
          }
          const kept = after.get(peer!).nsubs.filter(({ topic }) => !topics!.includes(topic));
          if (!equal(u.get(peer!).nsubs, kept)) {
            return "The peer should still clear those topics from its table, and no others.";
          }
          const told = after.every((q) => q.id === peer || equal(q.nsubs, u.get(q.id).nsubs));
          if (!told) return "The neighbors must still be told.";
        },
      },
      "The map cannot see tables, so the theorem has no objection. Whether users would is another matter.",
    )
  ),

  leave: exercise((model: Model<FloodState>) =>
    judgeRepair(model, {
      type: "leave",
      steps: safeLeaves(),
      complaint({ before, action }, u) {
        if (u.has(action.peer!)) return "The peer must be gone afterwards.";
        if (!equal(pendingMessages(u), pendingMessages(before))) {
          return "A pending message was lost.";
        }
      },
    }, "A leave is safe as long as it does not take the last pending copy with it.")
  ),

  join: exercise((model: Model<FloodState>) =>
    judgeRepair(model, {
      type: "join",
      steps: stepsOf(floodnet, "join"),
      complaint({ before, action: { peer, subs, neighbors }, after }, u) {
        const outline = (s: FloodState) => s.map(({ id, subs, nsubs }) => ({ id, subs, nsubs }));
        if (
          !equal(outline(u), outline(after))
        ) return "The peer must join and link up as in Floodnet.";
        const onOffer = neighbors!.flatMap((id) => before.get(id).pending);
        if (onOffer.some((m) => subs!.includes(m.topic) && !sets.has(u.get(peer!).pending, m))) {
          return "The newcomer can still have the messages that its neighbors have pending.";
        }
      },
    }, "A message in flight can be shared freely. A committed one cannot start moving again.")
  ),
};
