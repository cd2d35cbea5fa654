/**
 * Checks the answers to the exercises of chapter 10, on real libp2p nodes. Each check is handed
 * `compare`, so that this file loads no libp2p.
 */
import type { CompareOptions, Comparison } from "../libp2p/compare.ts";
import { type Action, draw, type FloodState, type Model } from "../mod.ts";
import { mispredicted, RISKY, scriptInWords } from "./10_scripts.ts";
import { judgePeers, M } from "./cases.ts";
import { correct, exercise, notYet, retired } from "./feedback.ts";

export { TODO } from "./feedback.ts";

type Compare = (script: readonly Action[], options?: CompareOptions) => Promise<Comparison>;

function libp2pReachesMore({ publications }: Comparison): boolean {
  return publications.some(({ live, model }) => live.some((id) => !model.includes(id)));
}

export const check = {
  relay: exercise(async (compare: Compare, answer: number[]) => {
    const result = await compare([
      { type: "join", peer: 1, pubs: ["a"], subs: ["a"], neighbors: [] },
      { type: "join", peer: 2, pubs: [], subs: [], neighbors: [1] },
      { type: "join", peer: 3, pubs: [], subs: ["a"], neighbors: [2] },
      { type: "join", peer: 4, pubs: [], subs: ["a"], neighbors: [1] },
      { type: "produce", message: M },
    ]);
    const why = "Real nodes send only to subscribers too, so peer 2 has nothing to relay.";
    const nudge = "For each hop, ask what the sender knows about the peer at the other end.";
    return judgePeers(answer, result.publications[0].live, why, draw(result), nudge);
  }),

  lostLink: exercise(async (compare: Compare, script: Action[]) => {
    const result = await compare(script);
    const picture = draw(result);
    if (script.some(({ type, subs }) => type === "join" && subs!.length === 0)) {
      return notYet("Every peer must subscribe to something when it joins.", picture);
    }
    return libp2pReachesMore(result)
      ? correct("Floodnet forgot a link when its last entry went, and libp2p did not.", picture)
      : notYet("libp2p delivers to nobody whom Floodnet misses.", picture);
  }),

  luckyRace: exercise(async (compare: Compare, script: Action[], hurry: number[]) => {
    const patient = await compare(script);
    if (!patient.agree) {
      return notYet("The two sides differ even when no step is hurried.", draw(patient));
    }
    const hurried = await compare(script, { hurry });
    if (libp2pReachesMore(hurried)) {
      return correct("A neighbor acted on old news, and the message got through.", draw(hurried));
    }
    const isRace = hurry.some((i) => script[i + 1]?.type === "produce");
    const nudge = isRace
      ? "Who is sent a copy because of the late news, and what does that node do with it?"
      : "No hurried step comes just before a publish, so all news arrives in time.";
    return notYet(
      `In a hurry, libp2p delivers to nobody whom Floodnet misses. ${nudge}`,
      draw(hurried),
    );
  }),

  faithful: exercise(async (compare: Compare, model: Model<FloodState>) => {
    await compare([], { model }); // Refuses anything but a variant with Floodnet's fields.
    const script = mispredicted(model);
    const result = await compare(script ?? RISKY[0], { model });
    return script
      ? notYet(`Your variant is wrong about this script:\n${scriptInWords(script)}`, draw(result))
      : correct("It predicts every script tried, with or without blind spots.", draw(result));
  }),

  goodbye: retired,
};
