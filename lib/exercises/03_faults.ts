/** For chapter 03: three faulty forwards, which a student's test has to expose. */
import { addPending, floodnet, type FloodState, markSeen, type Model, tables } from "../mod.ts";

const { forward } = floodnet.rules;

/** Each fault by its letter in the exercise, with what a run needs in order to show it. */
export const FAULTS: readonly { letter: string; model: Model<FloodState>; nudge: string }[] = [{
  letter: "A",
  nudge: "Does any forwarder list a peer that should not get the message?",
  model: floodnet.with("Fault A", {
    forward: { recipients: (s, { peer }) => tables.peers(s.get(peer).nsubs) },
  }),
}, {
  letter: "B",
  nudge: "What does a receiver already hold when a copy arrives?",
  model: floodnet.with("Fault B", {
    forward: {
      apply(s, action) {
        const { peer, message } = action;
        const u = s.update(peer, (p) => markSeen(p, message));
        return u.updateAll(forward.recipients!(s, action), (q) => {
          const payloads = [...q.pending, ...q.seen].map(({ payload }) => payload);
          return payloads.includes(message.payload) ? q : addPending(q, message);
        });
      },
    },
  }),
}, {
  letter: "C",
  nudge: "What else is pending at a peer when it forwards?",
  model: floodnet.with("Fault C", {
    forward: {
      apply: (s, action) =>
        forward.apply(s, action).update(action.peer, (p) => ({ ...p, pending: [] })),
    },
  }),
}];
