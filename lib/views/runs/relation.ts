/** Shows one relation of a model at work: which pairs of states it accepts, and why. */
import { describeAction } from "../../api/describe_action.ts";
import { expectChoice, expectRecord, mismatch } from "../../base/expect.ts";
import { list } from "../../base/text.ts";
import { equal } from "../../base/values.ts";
import { internalsOf, type Model } from "../../engine/rules/model.ts";
import type { Action } from "../../engine/rules/rule.ts";
import type { AnyRules, NameOf } from "../../engine/rules/rule_types.ts";
import type { Transition } from "../../engine/rules/transition.ts";
import { differing } from "../../engine/states/changes.ts";
import { inOwnWords } from "../../engine/states/describe.ts";
import type { Picture } from "../canvas/picture.ts";
import { copiesOf, type Lane, laneOf, type Panel } from "./panel.ts";
import { diagram } from "./runs.ts";

const MAX_GUESSES_TOLD = 4;

/** The rule whose relation is shown. */
interface ShownRule<S> {
  readonly model: Model<S>;
  readonly type: string;
  readonly transition: Transition<S>;
  readonly lane: Lane;
}

/** A state to which the relation may lead, and the name that the caller gave it. */
interface Candidate<S> {
  readonly name: string;
  readonly state: S;
}

/** What becomes of one guess at the action that leads from `s` to the candidate. */
function guessText<S>(
  transition: Transition<S>,
  s: S,
  action: Action,
  { name, state }: Candidate<S>,
): string {
  const guess = `The guess ${describeAction(action)}`;
  const unmet = transition.unmet(s, action);
  if (unmet) return `${guess} is refused: it requires that ${unmet}.`;
  const reached = transition.apply(s, action);
  if (equal(reached, state)) return `${guess} leads to “${name}”.`;

  const elsewhere = `${guess} leads to a state other than “${name}”.`;
  const peers = differing(reached, state);
  if (peers.length === 0) return elsewhere;
  const noun = peers.length > 1 ? "peers" : "peer";
  return `${elsewhere} They differ at ${noun} ${list(peers)}.`;
}

/** The relation's reasoning on one pair: its guesses, and what became of each. */
function reasoning<S>(transition: Transition<S>, s: S, candidate: Candidate<S>): string {
  const guesses = transition.guesses(s, candidate.state).slice(0, MAX_GUESSES_TOLD);
  if (guesses.length === 0) return "The witness finder finds nothing.";
  return guesses.map((action) => guessText(transition, s, action, candidate)).join(" ");
}

/** The panel of a candidate, which says whether the rule `type` leads there from `s`. */
function candidatePanel<S>(
  { model, type, transition, lane }: ShownRule<S>,
  s: S,
  { name, state: u }: Candidate<S>,
): Panel {
  const panel = { lane, title: name, before: inOwnWords(model, s), state: inOwnWords(model, u) };
  const [action] = transition.explain(s, u);
  if (action) {
    return {
      ...panel,
      via: { label: describeAction(action) },
      flag: { text: "✓ accepted", good: true },
      copies: copiesOf(model, s, action, u),
    };
  }
  // A state that is rejected is compared with where the first allowed guess does lead.
  const allowed = transition.guesses(s, u)
    .find((guess) => transition.unmet(s, guess) === undefined);
  const peers = allowed ? differing(transition.apply(s, allowed), u) : [];
  return {
    ...panel,
    via: { label: type, fails: true },
    flag: { text: "✗ rejected" },
    blame: { peers, words: "not as the guess leaves it" },
  };
}

/**
 * One relation of a model at work: whether it holds from `first` to each named state, and why.
 *
 * ```ts
 * import { assertStringIncludes } from "@std/assert";
 * import { floodnet, network } from "../../mod.ts";
 * const s = network([[1, 2]]);
 * const u = floodnet.step(s, { type: "leave", peer: 2 });
 * const picture = drawRelation(floodnet, "leave", s, { "without 2": u });
 * assertStringIncludes(picture.text, "✓ accepted");
 * ```
 */
export function drawRelation<S, A = AnyRules, Name extends string = string>(
  model: Model<S, A>,
  type: NameOf<A, Name>,
  first: S,
  candidates: Readonly<Record<string, S>>,
): Picture {
  const { states, transitions } = internalsOf("drawRelation: the model", model);
  expectChoice("drawRelation: the rule's name", type, [...transitions.keys()]);
  const s = states.accept("drawRelation: the first state", first);
  const byName = expectRecord("drawRelation: the states by name", candidates);
  const named = Object.entries(byName).map(([name, state]) => ({
    name,
    state: states.accept(`drawRelation: ${name}`, state),
  }));
  if (named.length === 0) mismatch("drawRelation: the states by name", "at least one", candidates);

  const transition = transitions.get(type)!;
  const lane = laneOf(model.name, [s, ...named.map(({ state }) => state)]);
  const start = { lane, state: inOwnWords(model, s) };
  const groups = named.map((candidate) => {
    const end = candidatePanel({ model, type, transition, lane }, s, candidate);
    return [[start], [end]];
  });
  const remarks = named.map((candidate) => reasoning(transition, s, candidate));
  return diagram(groups, `Can ${model.name} get there by one ${type}?`, { remarks });
}
