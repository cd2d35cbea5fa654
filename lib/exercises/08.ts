/** Checks the answers to the exercises of chapter 08, on breaking Floodnet. */
import {
  equal,
  floodnet,
  type FloodState,
  type Message,
  type Model,
  pendingMessages,
  sets,
  type Step,
} from "../mod.ts";
import { judgeLeaveCondition, judgeLosslessLeave } from "./08_leave.ts";
import { judgeOverflow } from "./08_overflow.ts";
import { exercise, retired } from "./feedback.ts";
import { type Duty, dutySteps, judgeRepair } from "./repair.ts";

export { TODO } from "./feedback.ts";

/** What is wrong with `u` as the result of a join that lets the newcomer catch up, if anything. */
function joinComplaint(step: Step<FloodState>, u: FloodState): string | undefined {
  const { peer, subs, neighbors } = step.action;
  const outline = (s: FloodState) => s.map(({ id, subs, nsubs }) => ({ id, subs, nsubs }));
  if (!equal(outline(u), outline(step.after))) {
    return "The peer must join and link up as in Floodnet.";
  }
  const givers = neighbors!.map((id) => step.before.get(id));
  const isHeld = (m: Message) => givers.some((n) => sets.has(n.pending, m) || sets.has(n.seen, m));
  const given = u.get(peer!).pending;
  if (!given.every(isHeld)) {
    return "The newcomer is given a message that none of its neighbors holds.";
  }
  const safe = pendingMessages(step.before).filter((m) => subs!.includes(m.topic) && isHeld(m));
  if (safe.some((m) => !sets.has(given, m))) {
    return "It refines Broadcastnet, but here the newcomer could safely have been given more.";
  }
}

const JOINING: Duty = {
  type: "join",
  steps: dutySteps(floodnet, "join"),
  complaint: joinComplaint,
};

export const check = {
  mayLeave: exercise(judgeLeaveCondition),
  /** For a student's copy in which this exercise asks for a whole model. */
  leave: exercise(judgeLosslessLeave),

  overflow: exercise(judgeOverflow),

  catchUp: exercise((model: Model<FloodState>) => {
    const praise =
      "The image hides a message in flight wherever it is, so one more copy changes nothing there.";
    return judgeRepair(model, JOINING, praise);
  }),

  unsubscribe: retired,
  join: retired,
};
