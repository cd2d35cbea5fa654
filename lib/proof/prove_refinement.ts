/** The proof that a model refines a specification. */
import { expectRecord } from "../base/expect.ts";
import { equal } from "../base/values.ts";
import { type CheckedModel, type Predicates, ruleNames } from "./logic/checked.ts";
import { checkedModelOf, type Logic } from "./logic/logic.ts";
import { readPredicates } from "./logic/read.ts";
import type { AnyRules, Matches } from "./logic/rule_types.ts";
import type { Claims, LogicalMap } from "./logic/types.ts";
import { Matching } from "./matching/matching.ts";
import type { Match } from "./matching/told.ts";
import { type Proof, proofOf } from "./proof.ts";
import {
  type BroadcastFacts,
  type BroadcastRules,
  goodness,
  logicalBroadcastnet,
  logicalF2b,
} from "./pubsub.ts";
import { Prover } from "./solve/prover.ts";
import { isStart } from "./solve/script.ts";
import { denial } from "./translate/smt.ts";

/**
 * The options of {@link proveRefinement}, for a model with the states `S` and a specification with
 * the states `W`. The other type parameters let TypeScript check `matches`, and can be left out.
 */
export interface ProofOptions<
  S,
  W,
  A = AnyRules,
  B = AnyRules,
  Names extends string = string,
  Given extends string = string,
> {
  /** Default: `logicalBroadcastnet`. */
  readonly spec?: Logic<W, B>;
  /** Default: `logicalF2b` if the model has `pending` and the specification has not. */
  readonly map?: NoInfer<LogicalMap<S, W>>;
  /** What the matching may assume, which is proved too. Default: `goodness`, if there is `nsubs`. */
  readonly invariants?: NoInfer<Claims<[s: S]>>;
  /** By rule, the matching action of the specification. Where there is none, it is guessed. */
  readonly matches?: Matches<S, A, W, B, Names, Given>;
}

const OPTIONS = ["spec", "map", "invariants", "matches"];

/**
 * Proves that each step of `model` is, under the map, a step of the specification or a skip: WFS3.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { logicalFloodnet, logicalVariants } from "./mod.ts";
 * assertEquals(proveRefinement(logicalFloodnet).verdict, "proved");
 * assertEquals(proveRefinement(logicalVariants.crashing).counterexample?.action?.type, "leave");
 * ```
 */
export function proveRefinement<
  S,
  W = BroadcastFacts,
  A = AnyRules,
  B = BroadcastFacts extends W ? BroadcastRules : AnyRules,
  Names extends string = string,
  Given extends string = string extends keyof A ? string : never,
>(model: Logic<S, A>, options: ProofOptions<S, W, A, B, Names, Given> = {}): Proof {
  const checked = checkedModelOf("proveRefinement: the model", model);
  const given = expectRecord("proveRefinement: options", options, OPTIONS);
  const spec = checkedModelOf("proveRefinement: spec", given.spec ?? logicalBroadcastnet);
  const {
    map: givenMap = defaultMap(checked, spec),
    invariants: givenInvariants = defaultInvariants(checked),
    matches: givenMatches = {},
  } = given;
  const map = readPredicates("proveRefinement: map", givenMap, Object.keys(spec.relations));
  expectMappable(checked, spec, map);
  const matches = readMatches(givenMatches, checked);
  const invariants = readPredicates("proveRefinement: invariants", givenInvariants);

  const prover = new Prover(checked, invariants, spec);
  const matching = new Matching(prover.translator, checked, spec, map);
  const imageIsNoStart = denial("w is a start", isStart(prover.translator, spec, "w"));
  prover.run((rule) => [matching.goal(rule, matches.get(rule.type))]);

  const badStart = [...prover.startPremises(), ...matching.defineImage("w", "s"), imageIsNoStart];
  if (prover.ask(badStart) !== "unsat") {
    prover.warnings.push(
      `The image of a start state need not be a start state of ${spec.name}, ` +
        "so what holds of all its runs need not carry over.",
    );
  }
  return proofOf(prover, `${checked.name} refines ${spec.name}`);
}

function defaultMap(model: CheckedModel, spec: CheckedModel): object {
  const modelFloods = equal(model.relations.pending, ["peer", "message"]);
  const specBroadcasts = "seen" in spec.relations && !("pending" in spec.relations);
  return modelFloods && specBroadcasts ? logicalF2b : {};
}

function defaultInvariants({ relations }: CheckedModel): object {
  return equal(relations.nsubs, ["peer", "peer", "topic"]) ? goodness : {};
}

function readMatches(given: unknown, model: CheckedModel): Map<string, Match> {
  const functions: object = readPredicates("proveRefinement: matches", given, ruleNames(model));
  return new Map(Object.entries(functions));
}

/** Checks that the model has all that the specification has, or that the map defines it. */
function expectMappable(model: CheckedModel, spec: CheckedModel, map: Predicates): void {
  function refuse(why: string): never {
    throw new TypeError(`proveRefinement: ${model.name} cannot be mapped to ${spec.name}, ${why}.`);
  }
  function lacking(part: "sorts" | "constants" | "relations"): string[] {
    return Object.keys(spec[part]).filter((name) => !equal(spec[part][name], model[part][name]));
  }

  if (Object.keys(spec.axioms).length > 0) refuse("as a specification may have no axioms");
  const [sort] = lacking("sorts");
  if (sort) refuse(`as it has no sort "${sort}" of the same kind`);
  const [constant] = lacking("constants");
  if (constant) refuse(`as it has no constant "${constant}" of the same kind`);
  const relation = lacking("relations").find((name) => !map[name]);
  if (relation) {
    refuse(`as it has no relation "${relation}" of the same kind. Define it in the option map`);
  }
}
