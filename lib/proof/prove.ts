/** The three kinds of proof. Each is an induction: over the start states, and then rule by rule. */
import { expectChoice, expectList, expectRecord, mismatch } from "../base/expect.ts";
import { report } from "../base/report.ts";
import { list } from "../base/text.ts";
import { deepFreeze, equal } from "../base/values.ts";
import { type Counterexample, counterexampleOf } from "./counterexample.ts";
import { view } from "./logic/finite.ts";
import { type Logic, systemOf } from "./logic/logic.ts";
import { readPredicates } from "./logic/read.ts";
import type { Args, Claims, Predicates, System } from "./logic/types.ts";
import {
  type BroadcastFacts,
  goodness,
  logicalBroadcastnet,
  logicalF2b,
  type LogicalMap,
} from "./pubsub.ts";
import { type Match, Matching } from "./solve/matching.ts";
import { type Obligation, type ProofVerdict, Prover } from "./solve/prover.ts";
import { isStart, translateAll } from "./solve/script.ts";
import { denial } from "./translate/smt.ts";

/** What came of an attempt at a proof. */
export interface Proof {
  readonly kind: "proof";
  /** "not proved" says that an obligation is false, and not always that the theorem is. */
  readonly verdict: ProofVerdict;
  /** What was to be proved, in words. */
  readonly theorem: string;
  /** The sorts, which may have any size but 0. */
  readonly sorts: readonly string[];
  /** The words of the model's axioms, on which the proof rests. */
  readonly axioms: readonly string[];
  readonly obligations: readonly Obligation[];
  /** A least case of the first obligation that is false. */
  readonly counterexample?: Counterexample;
  /** Reasons why the result may mean less than it seems to. */
  readonly warnings: readonly string[];
  /** Why some obligations are unknown. */
  readonly advice: readonly string[];
}

function conclude(prover: Prover, theorem: string): Proof {
  const { system, obligations, warnings, advice, failure } = prover;
  const proved = obligations.every(({ verdict }) => verdict === "proved");
  return report({
    kind: "proof",
    verdict: failure ? "not proved" : proved ? "proved" : "unknown",
    theorem,
    sorts: Object.keys(system.sorts),
    axioms: Object.keys(system.axioms),
    obligations: deepFreeze(obligations),
    counterexample: failure && counterexampleOf(system, failure),
    warnings: [
      ...new Set(
        prover.translator.trivial.map((who) =>
          `${who} is true whatever the state. Is a return missing?`
        ),
      ),
      ...warnings,
    ],
    advice: [...advice],
  });
}

function readClaims(what: string, claims: unknown): Predicates {
  const read = readPredicates(what, claims);
  return Object.keys(read).length > 0 ? read : mismatch(what, "at least one", claims);
}

/** Proves that the invariants hold at the start, and that from where all hold, each rule keeps each. */
export function proveInvariants<S>(
  model: Logic<S>,
  invariants: Claims<[s: S]>,
  ...more: never[]
): Proof {
  const system = systemOf("proveInvariants: the model", model);
  if (more.length > 0) {
    throw new TypeError("proveInvariants takes all its invariants in one object.");
  }
  const prover = new Prover(system, readClaims("proveInvariants: the invariants", invariants));
  prover.run();
  const which = Object.keys(invariants).length > 1 ? "these invariants are" : "this invariant is";
  return conclude(prover, `${which} inductive in ${system.name}`);
}

/** Proves claims about the two states of every step, or of the steps of `only` some rules. */
export function proveSteps<S>(
  model: Logic<S>,
  claims: Claims<[s: S, u: S]>,
  options: { readonly only?: readonly string[]; readonly invariants?: Claims<[s: S]> } = {},
): Proof {
  const system = systemOf("proveSteps: the model", model);
  const all = system.rules.map(({ type }) => type);
  const { only = all, invariants = {} } = expectRecord("proveSteps: options", options, [
    "only",
    "invariants",
  ]);
  const types = expectList("proveSteps: only", only).map((type) =>
    expectChoice("proveSteps: only", type, all)
  );
  if (types.length === 0) mismatch("proveSteps: only", "at least one rule", only);
  const tests = readClaims("proveSteps: the claims", claims);
  const prover = new Prover(system, readPredicates("proveSteps: invariants", invariants));
  const formulas = translateAll(prover.translator, system, tests, ["state", "state"], "The claim");
  prover.run(({ type }) =>
    Object.keys(types.includes(type) ? tests : {}).map((claim) => ({
      claim: `each step: ${claim}`,
      name: `${type} satisfies "${claim}"`,
      denials: [denial(claim, formulas[claim]("s", "u"))],
      holds: ({ world, before, after }) =>
        tests[claim](view(system, world, before), view(system, world, after)),
    }))
  );
  return conclude(
    prover,
    `these claims hold of every ${only === all ? "step" : list(types)} of ${system.name}`,
  );
}

/** The options of {@link proveRefinement}. */
export interface ProofOptions<S, W> {
  /** Default: `logicalBroadcastnet`. */
  readonly spec?: Logic<W>;
  /** Default: `logicalF2b` if the model has `pending` and the specification has not. */
  readonly map?: NoInfer<LogicalMap<S, W>>;
  /** What the matching may assume, which is proved too. Default: `goodness`, if there is `nsubs`. */
  readonly invariants?: NoInfer<Claims<[s: S]>>;
  /** By rule, the matching action of the specification. Where there is none, it is guessed. */
  readonly matches?: NoInfer<Readonly<Record<string, (s: S, a: Args) => Args>>>;
}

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
export function proveRefinement<S, W = BroadcastFacts>(
  model: Logic<S>,
  options: ProofOptions<S, W> = {},
): Proof {
  const system = systemOf("proveRefinement: the model", model);
  const given = expectRecord("proveRefinement: options", options, [
    "spec",
    "map",
    "invariants",
    "matches",
  ]);
  const spec = systemOf("proveRefinement: spec", given.spec ?? logicalBroadcastnet);
  const has = (s: System, name: string, ...sorts: string[]): boolean =>
    equal(s.relations[name], sorts);
  const floods = has(system, "pending", "peer", "message") && !spec.relations.pending &&
    spec.relations.seen;
  const {
    map = floods ? logicalF2b : {},
    invariants = has(system, "nsubs", "peer", "peer", "topic") ? goodness : {},
    matches = {},
  } = given;
  const functions = readPredicates("proveRefinement: map", map, Object.keys(spec.relations));
  expectMappable(system, spec, functions);
  const told = readPredicates(
    "proveRefinement: matches",
    matches,
    system.rules.map(({ type }) => type),
  );

  const prover = new Prover(
    system,
    readPredicates("proveRefinement: invariants", invariants),
    spec,
  );
  const matching = new Matching(prover.translator, system, spec, functions);
  const stray = denial("w is a start", isStart(prover.translator, spec, "w"));
  prover.run((
    rule,
  ) => [matching.goal(rule, new Map(Object.entries(told)).get(rule.type) as Match | undefined)]);
  if (prover.ask([...prover.start(), ...matching.image("w", "s"), stray]) !== "unsat") {
    prover.warnings.push(
      `The image of a start state need not be a start state of ${spec.name}, so what holds of all its runs need not carry over.`,
    );
  }
  return conclude(prover, `${system.name} refines ${spec.name}`);
}

function expectMappable(model: System, spec: System, map: Predicates): void {
  const refuse = (why: string): never => {
    throw new TypeError(`proveRefinement: ${model.name} cannot be mapped to ${spec.name}, ${why}.`);
  };
  if (Object.keys(spec.axioms).length > 0) refuse("as a specification may have no axioms");
  for (
    const [part, noun] of [["sorts", "sort"], ["constants", "constant"], [
      "relations",
      "relation",
    ]] as const
  ) {
    for (const name of Object.keys(spec[part])) {
      if (equal(spec[part][name], model[part][name]) || part === "relations" && map[name]) continue;
      refuse(
        `as it has no ${noun} "${name}" of the same kind${
          part === "relations" ? ". Define it in the option map" : ""
        }`,
      );
    }
  }
}
