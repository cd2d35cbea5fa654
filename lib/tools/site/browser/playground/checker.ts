/** Asks the checker for a shortest counterexample. */
import { checkRefinement } from "../../../../api/refinement.ts";
import { count } from "../../../../base/text.ts";
import { PlayedRun } from "./played_run.ts";
import { modelOf, optionsOf, type Variant } from "./variants.ts";
import type { Notice } from "./words.ts";

/** The largest search within these has under 20,000 states, so the page can wait for it. */
const BOUNDS = { peers: 3, topics: 1, messages: 1 };
const SCOPE = "from the empty network with up to 3 peers, 1 topic and 1 message of peer 1";
const LEFT_OUT = "It left out peers that may not publish, and subscriptions that change nothing.";

/** A shortest run that breaks the theorem, or else what was searched in vain. */
export function askChecker(variant: Variant): PlayedRun | Notice {
  const options = { ...optionsOf(variant), onProgress: (): void => {} };
  const { counterexample, states, transitions } = checkRefinement(
    modelOf(variant),
    BOUNDS,
    options,
  );
  if (counterexample) {
    const title = `A shortest counterexample ${SCOPE}, found by the checker. ${LEFT_OUT}`;
    return new PlayedRun(variant, counterexample, { title });
  }
  const idle = variant.model === "artifactFloodnet"
    ? " In none of them does a table have an entry, so no copy was ever sent."
    : "";
  return {
    tone: "plain",
    headline: "The checker found no violation within its bounds.",
    text: `It tried ${count(transitions, "step")} between ${count(states, "state")}, ${SCOPE}. ` +
      `${LEFT_OUT}${idle} That is not a proof: it says nothing of larger networks.`,
  };
}
