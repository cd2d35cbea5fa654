/** For chapter 08: checks a run that exposes a fault too large for the chapter's searches. */
import {
  type Action,
  addPending,
  draw,
  floodnet,
  type FloodPeer,
  type FloodState,
  isGood,
  markSeen,
  matchRun,
  type Model,
  Refusal,
  run,
} from "../mod.ts";
import type { Picture } from "../views/canvas/picture.ts";
import { correct, notYet } from "./feedback.ts";

/** A copy that a peer accepts replaces all that the peer had pending. */
const overwriting: Model<FloodState> = floodnet.with("Overwriting Floodnet", {
  forward: {
    apply(s, a) {
      const receive = (q: FloodPeer) => {
        const isDropped = addPending(q, a.message) === q;
        return isDropped ? q : { ...q, pending: [a.message] };
      };
      const u = s.update(a.peer, (p) => markSeen(p, a.message));
      return u.updateAll(this.recipients!(s, a), receive);
    },
  },
});

/** Accepts any run that starts in a good state without messages and breaks WFS3. */
export function judgeOverflow(start: FloodState, actions: readonly Action[]): Picture {
  const s = run(overwriting, start, []).last;
  const holdsMessages = s.peers.some((p) => p.pending.length > 0 || p.seen.length > 0);
  if (!isGood(s) || holdsMessages) {
    return notYet("Start from a good state in which no peer holds a message.", draw(s));
  }
  let matched;
  try {
    matched = matchRun(run(overwriting, s, actions));
  } catch (error) {
    if (error instanceof Refusal) return notYet(error.message);
    throw error;
  }
  return matched.violation
    ? correct("Two messages commit in one step, and a broadcast delivers only one.", draw(matched))
    : notYet("Broadcastnet matches every step of your run.", draw(matched));
}
