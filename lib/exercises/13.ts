/** Checks the answers to the exercises of chapter 13, on the proof. */
import { describeAction } from "../api/describe_action.ts";
import { expectFunction } from "../base/expect.ts";
import { draw, gallery } from "../mod.ts";
import type { Args } from "../proof/logic/types.ts";
import {
  type Claims,
  type FloodFacts,
  type Logic,
  logicalFloodnet,
  proveRefinement,
} from "../proof/mod.ts";
import { correct, exercise, notYet } from "./feedback.ts";

export { TODO } from "./feedback.ts";

/** Floodnet with every expiry that does no harm. */
const harmless = logicalFloodnet.with("Floodnet with harmless expiries", {
  expire: {
    fields: { peer: "peer", message: "message" },
    requires: {
      "it is harmless": (s, { peer, message }) =>
        s.seen(peer, message) && s.peers.some((p) => s.pending(p, message)),
    },
    seen: (s, { peer, message }, p, m) => s.seen(p, m) && !(p === peer && m === message),
  },
});

/** Assumed and proved in the exercises on new rules, so that an answer need not allow for odd states. */
const invariants: Claims<[FloodFacts]> = {
  "never both pending and seen": (s) =>
    s.peers.every((p) => s.messages.every((m) => !s.pending(p, m) || !s.seen(p, m))),
};

export const check = {
  drop: exercise((lossy: Logic<FloodFacts>, drop: (s: FloodFacts, a: Args) => Args) => {
    expectFunction("Your answer", drop);
    const proof = proveRefinement(lossy, { invariants, matches: { drop } });
    return proof.verdict === "proved"
      ? correct("Your step matches every drop, in networks of every size.", draw(proof))
      : notYet("Your step does not lead from the one image to the other.", draw(proof));
  }),

  expiry: exercise((yours: Logic<FloodFacts>) => {
    const proof = proveRefinement(yours, { invariants });
    if (proof.verdict !== "proved") return notYet("The refinement is not proved.", draw(proof));
    // Refinement also serves to say that nothing was taken away.
    const converse = proveRefinement(harmless, { spec: yours, invariants });
    if (converse.verdict === "proved") {
      return correct("It is proved, and every harmless expiry is allowed.", draw(proof));
    }
    const why = "It is proved, but your model forbids a step that does no harm";
    if (!converse.counterexample) return notYet(`${why}.`);
    const { before, action, after } = converse.counterexample;
    return notYet(`${why}: ${describeAction(action!)}.`, gallery({ before, after }, "The step."));
  }),

  invariants: exercise((model: Logic<FloodFacts>, invariants: Claims<[FloodFacts]>) => {
    const proof = proveRefinement(model, { invariants });
    return proof.verdict === "proved"
      ? correct("They are inductive, and with them every square closes.", draw(proof))
      : notYet("The refinement is not proved with these invariants.", draw(proof));
  }),
};
