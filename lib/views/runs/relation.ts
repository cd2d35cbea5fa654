import { describeAction } from "../../api/describe_action.ts";
import { expectChoice, expectRecord, mismatch } from "../../base/expect.ts";
import { list } from "../../base/text.ts";
import { equal } from "../../base/values.ts";
import { internalsOf, type Model } from "../../engine/rules/model.ts";
import type { AnyRules, NameOf } from "../../engine/rules/rule_types.ts";
import type { Transition } from "../../engine/rules/transition.ts";
import { differing } from "../../engine/states/changes.ts";
import { inOwnWords } from "../../engine/states/describe.ts";
import type { Picture } from "../canvas/picture.ts";
import { copiesOf, laneOf } from "./panel.ts";
import { diagram } from "./runs.ts";

/** The relation's reasoning on one pair: its guesses, and what became of each. */
function reasoning<S>(transition: Transition<S>, s: S, u: S, name: string): string {
  const guesses = transition.guesses(s, u).slice(0, 4).map((action) => {
    const unmet = transition.unmet(s, action);
    const guess = `The guess ${describeAction(action)}`;
    if (unmet) return `${guess} is refused: it requires that ${unmet}.`;
    const there = transition.apply(s, action);
    const peers = differing(there, u);
    if (equal(there, u)) return `${guess} leads to “${name}”.`;
    const where = peers.length > 0
      ? ` They differ at ${peers.length > 1 ? "peers" : "peer"} ${list(peers)}.`
      : "";
    return `${guess} leads to a state other than “${name}”.${where}`;
  });
  return guesses.join(" ") || "The witness finder finds nothing.";
}

/** One relation of a model at work: whether it holds from `first` to each named state, and why. */
export function drawRelation<S, A = AnyRules, Name extends string = string>(
  model: Model<S, A>,
  type: NameOf<A, Name>,
  first: S,
  candidates: Readonly<Record<string, S>>,
): Picture {
  const { states, transitions } = internalsOf("drawRelation: the model", model);
  expectChoice("drawRelation: the rule's name", type, [...transitions.keys()]);
  const s = states.accept("drawRelation: the first state", first);
  const named = Object.entries(expectRecord("drawRelation: the states by name", candidates))
    .map(([name, u]) => [name, states.accept(`drawRelation: ${name}`, u)] as const);
  if (named.length === 0) mismatch("drawRelation: the states by name", "at least one", candidates);

  const transition = transitions.get(type)!;
  const lane = laneOf(model.name, [s, ...named.map(([, u]) => u)]);
  const before = inOwnWords(model, s);
  const groups = named.map(([title, u]) => {
    const [action] = transition.explain(s, u);
    // A state that is rejected is compared with where the first allowed guess does lead.
    const guess = transition.guesses(s, u).find((one) => transition.unmet(s, one) === undefined);
    const peers = action || !guess ? [] : differing(transition.apply(s, guess), u);
    return [[{ lane, state: before }], [{
      lane,
      title,
      before,
      state: inOwnWords(model, u),
      via: { label: action ? describeAction(action) : type, fails: !action },
      flag: { text: action ? "✓ accepted" : "✗ rejected", good: !!action },
      copies: copiesOf(model, s, action, u),
      blame: { peers, words: "not as the guess leaves it" },
    }]];
  });
  const remarks = named.map(([name, u]) => reasoning(transition, s, u, name));
  return diagram(groups, `Can ${model.name} get there by one ${type}?`, { remarks });
}
