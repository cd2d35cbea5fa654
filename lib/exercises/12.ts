/** Checks the answers to the exercises of chapter 12, on inductive invariants. */
import { expectRecord } from "../base/expect.ts";
import { type Action, draw, type Model, run } from "../mod.ts";
import {
  type Claims,
  type FloodFacts,
  type Logic,
  logicalFloodnet,
  proveInvariants,
} from "../proof/mod.ts";
import type { Args } from "../proof/logic/types.ts";
import type { Picture } from "../views/canvas/picture.ts";
import { correct, exercise, notYet } from "./feedback.ts";

export { TODO } from "./feedback.ts";

type Rumor = Record<string, string>;

const FRIENDS = ["ann", "bob", "cat"];
const STAGES = ["waiting", "holding", "done"];

/** Accepts any invariants that Z3 proves together with the goal. */
function judgeInvariants<S>(model: Logic<S>, goal: Claims<[S]>, answer: Claims<[S]>): Picture {
  const given = expectRecord("Your invariants", answer) as Claims<[S]>;
  const renamed = Object.entries(given).map(([words, claim]) => {
    const name = words in goal ? `${words} (yours)` : words;
    return [name, claim];
  });
  const proof = proveInvariants(model, { ...goal, ...Object.fromEntries(renamed) });
  const picture = draw(proof);
  if (proof.verdict === "proved") return correct("With the goal, they are inductive.", picture);
  if (proof.verdict === "unknown") {
    return notYet('Z3 cannot tell. There is an answer that uses only "every".', picture);
  }
  if (proof.counterexample!.reachable) {
    return notYet("One of your invariants is false: a run breaks it.", picture);
  }
  return notYet("Your invariants allow a state from which one step breaks one of them.", picture);
}

export const check = {
  byHand: exercise((rumor: Model<Rumor>, s: Rumor, action: Action) => {
    expectRecord("Your state", s, FRIENDS);
    if (!FRIENDS.every((friend) => STAGES.includes(s[friend]))) {
      return notYet('Give each of ann, bob and cat one of "waiting", "holding" and "done".');
    }
    const holds = (s: Rumor): boolean => s.ann === "done" || !Object.values(s).includes("done");
    if (!holds(s)) return notYet("The claim must be true before the step, and here it is not.");
    const refusal = rumor.whyNot(s, action);
    if (refusal) return notYet(refusal);
    const step = run(rumor, s, [action]);
    return holds(step.last)
      ? notYet("The claim is still true after your step.", draw(step))
      : correct("No run reaches your first state, but the claim does not know that.", draw(step));
  }),

  token: exercise(<S>(lending: Logic<S>, more: NoInfer<Claims<[S]>>) =>
    judgeInvariants(lending, {
      "at most one client holds the token": ((s: Args) =>
        s.clients.every((c: unknown) =>
          s.clients.every((d: unknown) => !s.holds(c) || !s.holds(d) || c === d)
        )) as (s: S) => boolean,
    }, more)
  ),

  originFirst: exercise((more: Claims<[FloodFacts]>) =>
    judgeInvariants<FloodFacts>(logicalFloodnet.with("Floodnet without leave", { leave: null }), {
      "if anyone has seen m, its origin has": (s) =>
        s.peers.every((p) => s.messages.every((m) => !s.seen(p, m) || s.seen(m.origin, m))),
    }, more)
  ),
};
