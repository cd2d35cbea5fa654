/** Checks the answers to the exercises of chapter 14, on Linknet. */
import { expectBoolean } from "../base/expect.ts";
import { equal } from "../base/values.ts";
import {
  type Action,
  draw,
  explore,
  f2b,
  l2f,
  linknet,
  type LinkState,
  matchRun,
  type Model,
  pendingMessages,
  Refusal,
  run,
  type Trace,
} from "../mod.ts";
import type { Picture } from "../views/canvas/picture.ts";
import { attempt, correct, exercise, notYet } from "./feedback.ts";

export { TODO } from "./feedback.ts";

/** Subscribers in a line, who have all announced. */
function line(...ids: number[]): LinkState {
  return run(linknet, linknet.initial, [
    ...ids.map((peer) => ({ type: "join", peer, pubs: ["a"], subs: ["a"] })),
    ...ids.slice(1).flatMap((peer, i) => [
      { type: "connect", peer, other: ids[i] },
      { type: "announce", peer, other: ids[i] },
      { type: "announce", peer: ids[i], other: peer },
    ]),
  ]).last;
}

/** A check of a list of actions, which start from two linked subscribers. */
function fromPair(judge: (trace: Trace<LinkState>) => Picture) {
  return (actions: readonly Action[]): Picture => {
    try {
      return judge(run(linknet, line(1, 2), actions));
    } catch (error) {
      if (error instanceof Refusal) return notYet(error.message);
      throw error;
    }
  };
}

/** Accepts a run whose last step has no match under f2b, which overlooks the wires. */
function wireless(trace: Trace<LinkState>): Picture {
  const matched = matchRun(trace, { map: f2b });
  if (!matched.violation) {
    return notYet("Under f2b, Broadcastnet matches every step of your run.", draw(matched));
  }
  const lastIsUnmatched = matched.matches.at(-1)!.length === 0;
  return lastIsUnmatched
    ? correct("f2b commits a message too early, and then has to take it back.", draw(matched))
    : notYet("An earlier step has no match, but your last one has. Stop sooner.", draw(trace));
}

/** Accepts a run that loses a message although it publishes only when all news has arrived. */
function stillLost(trace: Trace<LinkState>): Picture {
  const reject = (why: string) => notYet(why, draw(trace));
  const bothSubscribe = (s: LinkState) =>
    [1, 2].every((id) => s.has(id) && s.get(id).subs.includes("a"));
  if (!trace.states.every(bothSubscribe)) {
    return reject("Both peers must stay, and stay subscribed.");
  }
  const areLinked = (s: LinkState) => s.get(1).links.includes(2);
  const isReady = (s: LinkState) => areLinked(s) && s.every((p) => p.untold.length === 0);
  for (const { before, action: { type } } of trace.steps) {
    if (type === "produce" && !isReady(before)) {
      return reject("Publish only while the two are linked and nobody has anything to announce.");
    }
    if (type === "forward" && !areLinked(before)) {
      return reject("The two must be linked at every forward.");
    }
  }
  const end = l2f(trace.last);
  if (pendingMessages(end).length > 0) return reject("A message is still in flight at the end.");
  const seenBy = (id: number) => end.get(id).seen.filter(({ topic }) => topic === "a");
  return equal(seenBy(1), seenBy(2))
    ? reject("Peers 1 and 2 have seen the same messages on topic a.")
    : correct("A new link starts with empty tables, so the race begins again.", draw(trace));
}

/** Three peers in a line, with the only copies of three messages on the link from 1 to 2. */
function crowded(): LinkState {
  const actions = ["m1", "m2", "m3"].flatMap((payload) => {
    const message = { payload, topic: "a", origin: 1 };
    return [{ type: "produce", message }, { type: "forward", peer: 1, message }];
  });
  return run(linknet, line(1, 2, 3), actions).last;
}

/** Accepts a condition that allows exactly the drops that one step of Broadcastnet matches. */
function mayDrop(
  dropping: Model<LinkState>,
  condition: (s: LinkState, peer: number, other: number) => boolean,
): Picture {
  const states: LinkState[] = [];
  explore(linknet, { messages: 2 }, {
    from: line(1, 2, 3),
    only: ["produce", "forward", "receive"],
    onState: (s) => states.push(s),
  });
  for (const s of [...states, crowded()]) {
    for (const [peer, other] of [[1, 2], [2, 1], [3, 2]]) {
      const allowed = attempt(condition, [s, peer, other], expectBoolean, () => draw(s));
      const drop = run(dropping, s, [{ type: "disconnect", peer, other }]);
      const matched = matchRun(drop, { map: (s) => f2b(l2f(s)) });
      const isMatched = !matched.violation;
      if (allowed === isMatched) continue;
      const why = allowed
        ? "You allow this drop, and no single step matches it."
        : "You forbid this drop, but one step matches it.";
      return notYet(why, draw(matched));
    }
  }
  return correct("A drop may lose any number of copies, as long as at most one message commits.");
}

export const check = {
  wireless: exercise(fromPair(wireless)),
  stillLost: exercise(fromPair(stillLost)),
  mayDrop: exercise(mayDrop),
};
