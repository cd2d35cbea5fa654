/** For chapter 08: checks the repairs of a peer that hands over its queue as it leaves. */
import { expectBoolean, expectFunction } from "../base/expect.ts";
import {
  addPending,
  draw,
  equal,
  f2b,
  type FloodState,
  type Model,
  pendingMessages,
  tables,
  variants,
} from "../mod.ts";
import type { Picture } from "../views/canvas/picture.ts";
import { attempt } from "./feedback.ts";
import { dutySteps, judgeRepair } from "./repair.ts";

/** The state after `peer` has left, and given what it had pending to the peers that it lists. */
function handOver(s: FloodState, peer: number): FloodState {
  const { nsubs, pending } = s.get(peer);
  let u = s.remove(peer);
  for (const m of pending) {
    u = u.updateAll(tables.under(nsubs, m.topic), (q) => addPending(q, m));
  }
  return u;
}

const allLeaves = dutySteps(variants.crashing, "leave");

/** The leaves that are wanted, judging by the state `s` before and `u` after the hand-over. */
function* leaves(isWanted: (s: FloodState, u: FloodState, peer: number) => boolean) {
  for (const step of allLeaves) {
    const peer = step.action.peer!;
    if (isWanted(step.before, handOver(step.before, peer), peer)) yield step;
  }
}

/** Accepts a condition that allows exactly the leaves that Broadcastnet can match. */
export function judgeLeaveCondition(condition: (s: FloodState, peer: number) => boolean): Picture {
  expectFunction("Your answer", condition);
  const model = variants.crashing.with("Repaired Floodnet", {
    leave: {
      requires: {
        ...variants.crashing.rules.leave.requires,
        "your condition holds": (s, { peer }) =>
          attempt(condition, [s, peer], expectBoolean, () => draw(s)),
      },
      apply: (s, { peer }) => handOver(s, peer),
    },
  });
  return judgeRepair(model, {
    type: "leave",
    steps: leaves((s, u, peer) => equal(f2b(u), f2b(s).remove(peer))),
    complaint: () => undefined,
  }, "No message commits during a leave that you allow, so a plain leave matches it.");
}

/** Accepts a model that refines Broadcastnet and allows the leaves that keep every message in flight. */
export function judgeLosslessLeave(model: Model<FloodState>): Picture {
  return judgeRepair(model, {
    type: "leave",
    steps: leaves((s, u) => equal(pendingMessages(u), pendingMessages(s))),
    complaint({ before, action }, u) {
      if (u.has(action.peer!)) return "The peer must be gone afterwards.";
      if (!equal(pendingMessages(u), pendingMessages(before))) {
        return "A message that was in flight is no longer pending at any peer.";
      }
    },
  }, "If the same messages are in flight afterwards, nothing commits, and a plain leave matches.");
}
