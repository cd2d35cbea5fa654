/** Checks the answers to the exercises of chapter 02, on Broadcastnet. */
import { describeAction } from "../api/describe_action.ts";
import { expectBoolean } from "../base/expect.ts";
import {
  type Action,
  broadcastnet,
  type BroadcastState,
  draw,
  equal,
  gallery,
  type Message,
  run,
} from "../mod.ts";
import { canFollow, pairsOfStates } from "./02_futures.ts";
import { judgeStates, stepsOf } from "./cases.ts";
import { attempt, correct, exercise, notYet, retired } from "./feedback.ts";

export { TODO } from "./feedback.ts";

/** The chapter's first state needs one broadcast, and two steps at each of its three peers. */
const FEWEST_STEPS = 7;

/** A case for each full broadcast that is reachable. */
function* broadcasts() {
  for (const { before, action, after } of stepsOf(broadcastnet, "broadcast")) {
    const { topic, origin } = action.message!;
    const call = `${describeAction(action)}, on topic ${topic} from peer ${origin}`;
    const input: [BroadcastState, Message] = [before, action.message!];
    yield { input, given: before, call, expected: after };
  }
}

/** Names a difference between two unequal states. A picture alone would not show one in `pubs`. */
function differenceFromGoal(yours: BroadcastState, goal: BroadcastState): string {
  for (const id of goal.ids) {
    if (!yours.has(id)) return `Peer ${id} is in the goal, but not at the end of your run.`;
    const field = (["pubs", "subs", "seen"] as const)
      .find((field) => !equal(yours.get(id)[field], goal.get(id)[field]));
    if (field) return `Peer ${id} does not end with the same ${field} as in the goal.`;
  }
  const extra = yours.ids.find((id) => !goal.has(id));
  return `Peer ${extra} is not in the goal.`;
}

export const check = {
  unrecognized: exercise((s: BroadcastState, action: Action) => {
    const refusal = broadcastnet.whyNot(s, action);
    if (refusal) return notYet(`The action must be allowed. ${refusal}`);
    const trace = run(broadcastnet, s, [action]);
    const isAccepted = broadcastnet.relations(s, trace.last).includes(action.type);
    return isAccepted
      ? notYet(`The relation of ${action.type} accepts this step.`, draw(trace))
      : correct("Nothing changes, so the finder has no guess. Only skip accepts it.", draw(trace));
  }),

  withoutPartial: exercise((s: BroadcastState, goal: BroadcastState, actions: Action[]) => {
    const trace = run(broadcastnet, s, actions);
    const picture = draw(trace, "Your run.");
    if (actions.some(({ type }) => type === "broadcast-partial")) {
      return notYet("Your run has a partial broadcast. Use only the other rules.");
    }
    if (!equal(trace.last, goal)) {
      return notYet(
        differenceFromGoal(trace.last, goal),
        gallery({ yours: trace.last, goal }, "The end of your run, and the goal."),
      );
    }
    return actions.length > FEWEST_STEPS
      ? notYet("That reaches the goal, but a shorter run does too.", picture)
      : correct("It reaches the goal, and no shorter run does.", picture);
  }),

  futures: exercise((follows: (s: BroadcastState, u: BroadcastState) => boolean) => {
    for (const [s, u] of pairsOfStates()) {
      const picture = () => gallery({ s, u }, "Can the first state lead to the second?");
      const yours = attempt(follows, [s, u], expectBoolean, picture);
      if (yours === canFollow(s, u)) continue;
      const truth = `${yours ? "no" : "some"} run without a leave goes from s to u`;
      const pubsDiffer = s.peers.some((p) => u.has(p.id) && !equal(p.pubs, u.get(p.id).pubs));
      const aside = pubsDiffer ? " The two states differ in a peer's pubs." : "";
      return notYet(`You say ${yours}, but ${truth}.${aside}`, picture());
    }
    return correct("It is right on every pair tried.");
  }),

  /** For copies of the chapter that ask for the function of a full broadcast. */
  broadcast: exercise((broadcast: (s: BroadcastState, m: Message) => BroadcastState) =>
    judgeStates(broadcast, broadcastnet, broadcasts(), "It agrees with every broadcast tried.")
  ),

  latecomer: retired,
  whoLeft: retired,
};
