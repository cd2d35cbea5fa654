/** The paper's theorems as a notebook gets them: checked arguments, and a result that says why. */
import { expectRecord, mismatch } from "../base/expect.ts";
import { Report, report } from "../base/report.ts";
import { deepFreeze } from "../base/values.ts";
import { REFINEMENT_OPTIONS, withNamedErrors } from "../engine/refinement/setting.ts";
import { internalsOf, type Model } from "../engine/rules/model.ts";
import type { Action } from "../engine/rules/rule.ts";
import { expectNetwork, stateAdvice } from "../engine/states/network.ts";
import type { BroadcastState } from "../paper/broadcastnet.ts";
import type { Borf, ExistsVCase } from "../paper/combined.ts";
import type { FloodState } from "../paper/floodnet.ts";
import { type Implication, Theorems } from "../paper/theorems.ts";
import { whyNoMatch, whyNotGood } from "./diagnosis.ts";
import { type RefinementOptions, resolve } from "./refinement.ts";

/** A theorem, checked on one instance. */
export interface Instance<S = FloodState> extends Implication {
  /** What sort of result this is. */
  readonly kind: "instance";
  /** The theorem that was checked. */
  readonly theorem: "WFS1" | "WFS2" | "WFS3" | "The forward lemma";
  /** Whether the hypothesis implies the conclusion. */
  readonly holds: boolean;
  /** What matched or what failed, in a sentence. */
  readonly reason: string;
  /** The states involved, under the paper's names. */
  readonly states: Readonly<Record<string, Borf<S>>>;
  /** The two models, and the name of the map. */
  readonly setting: {
    readonly model: Model<S>;
    readonly spec: Model<unknown>;
    readonly map: string;
  };
  /** WFS3: the branch of `exists-v` that made v. */
  readonly case?: ExistsVCase;
  /** WFS3: whether s is related to w, and whether u is related to v. */
  readonly related?: readonly [boolean, boolean];
  /** WFS3 and the forward lemma: the actions that lead from s to u. */
  readonly step?: readonly Action[];
  /** WFS3 and the forward lemma: the actions that lead from w to v. */
  readonly matchedBy?: readonly Action[];
}

/** The definitions and theorems of section 3, for one choice of model, specification and map. */
export interface Refinement<S> {
  /** The paper's `rel-wf`: `x` is a good Floodnet state and `y` is its image. */
  relWf(x: Borf<S>, y: Borf<S>): boolean;
  /** The paper's `rel-B`: `rel-wf` holds, or the states are equal. */
  relB(x: Borf<S>, y: Borf<S>): boolean;
  /** The paper's `rel->`: a Broadcastnet step, or a Floodnet step between good states. */
  relArrow(s: Borf<S>, u: Borf<S>): boolean;
  /** The paper's `L`: a Broadcastnet state as it is, a Floodnet state as its image. */
  L(s: Borf<S>): BroadcastState;
  /** The paper's `exists-v`: the state v with which `w` answers the step from `s` to `u`. */
  existsV(s: Borf<S>, u: Borf<S>, w: Borf<S>): Borf<S>;
  /** WFS1, the paper's `b-maps-f2b`: a good state is related to its image. */
  wfs1(s: S): Instance<S>;
  /** The paper's `wfs2`: related states have equal labels. */
  wfs2(s: Borf<S>, w: Borf<S>): Instance<S>;
  /** The paper's `wfs3`, with `exists-v-wfs`: if s is related to w and steps to u, w can follow. */
  wfs3(s: Borf<S>, w: Borf<S>, u: Borf<S>): Instance<S>;
  /** The paper's `prop=forward-fn`: a forward that keeps the pending set keeps the image. */
  forwardLemma(s: S, forward: Action): Instance<S>;
}

/**
 * The definitions and theorems, with a model, specification or map of your choice.
 *
 * ```ts
 * import { assertFalse } from "@std/assert";
 * import { flood, floodnet, network, variants } from "../mod.ts";
 * const m = { payload: "m", topic: "a", origin: 1 };
 * const [, , s, u] = flood(floodnet, network([[1, 2]]), m).states;
 * const map = variants.obviousMap;
 * assertFalse(refinement(floodnet, { map }).wfs3(s, map(s), u).holds);
 * ```
 */
export function refinement<S>(model: Model<S>, options: RefinementOptions<S> = {}): Refinement<S> {
  // The paper's theorems match one step with one.
  expectRecord(
    "refinement: options",
    options,
    REFINEMENT_OPTIONS.filter((name) => name !== "maxSteps"),
  );
  const system = new Theorems(withNamedErrors(resolve("refinement", model, options)));
  const { spec, map, wording } = system.setting;

  function instance(fields: Omit<Instance<S>, "kind" | "holds" | "setting">): Instance<S> {
    const setting = { model, spec: spec as Model<unknown>, map: wording.map };
    return report({
      kind: "instance",
      ...fields,
      setting,
      holds: !fields.hypothesis || fields.conclusion,
    });
  }

  /** `x` as a checked state of the model or of the specification. */
  function acceptEither(what: string, x: unknown): Borf<S> {
    if (system.isFn(x)) return internalsOf("model", model).states.accept(what, x);
    if (system.isBn(x)) return internalsOf("spec", spec).states.accept(what, x);
    mismatch(what, `a state of ${model.name} or ${spec.name}`, x, stateAdvice(x));
  }

  /** `f`, behind a check of its arguments. They are states, whose names are the letters of `names`. */
  function taking<T>(caller: string, names: string, f: (...states: Borf<S>[]) => T): typeof f {
    return (...given) => {
      const states = [...names].map((name, i) => acceptEither(`${caller}: ${name}`, given[i]));
      return f(...states);
    };
  }

  function explain(s: Borf<S>, u: Borf<S>): Action[] {
    if (system.isBn(s) && system.isBn(u)) return spec.explain(s, u);
    return system.isFn(s) && system.isFn(u) ? model.explain(s, u) : [];
  }

  function wfs1(state: S): Instance<S> {
    const s = internalsOf("model", model).states.accept("wfs1: s", state);
    const w = map(s);
    const { hypothesis, conclusion } = system.wfs1(s);
    let reason = "The state is good, and rel-B relates it to its image.";
    if (!hypothesis) reason = whyNotGood(s);
    else if (!conclusion) reason = `The map does not give one ${spec.name} state for this state.`;
    return instance({ theorem: "WFS1", hypothesis, conclusion, reason, states: { s, w } });
  }

  function wfs2(s: Borf<S>, w: Borf<S>): Instance<S> {
    const states = { s, w, "L(s)": system.L(s), "L(w)": system.L(w) };
    const { hypothesis, conclusion } = system.wfs2(s, w);
    const reason = `The states are ${hypothesis ? "" : "not "}related, ` +
      `and their labels ${conclusion ? "are equal" : "differ"}.`;
    return instance({ theorem: "WFS2", hypothesis, conclusion, reason, states });
  }

  function whyNoStep(w: Borf<S>, v: Borf<S>): string {
    return system.isBn(w) && system.isBn(v) ? whyNoMatch(spec, w, v) : "w cannot step to v.";
  }

  function wfs3(s: Borf<S>, w: Borf<S>, u: Borf<S>): Instance<S> {
    const { hypothesis, conclusion, branch, v, sides } = system.wfs3(s, w, u);
    const matchedBy = sides.wStepsToV ? explain(w, v) : [];
    const answers = matchedBy.map(({ type }) => type).join(" or ");
    const sentences = [];
    if (!sides.sRelatedToW) sentences.push("s is not related to w.");
    if (!sides.sStepsToU) sentences.push("rel-> does not hold between s and u.");
    sentences.push(sides.wStepsToV ? `w reaches v by ${answers}.` : whyNoStep(w, v));
    if (!sides.uRelatedToV) sentences.push("u is not related to v.");
    return instance({
      theorem: "WFS3",
      hypothesis,
      conclusion,
      reason: sentences.join(" "),
      states: { s, u, w, v: deepFreeze(v) },
      case: branch,
      step: explain(s, u),
      matchedBy,
      related: [sides.sRelatedToW, sides.uRelatedToV],
    });
  }

  function forwardLemma(state: S, forward: Action): Instance<S> {
    const { before: s, after: u } = internalsOf("model", model).take(state, forward);
    if (forward.type !== "forward") mismatch("forwardLemma: the action", "a forward", forward);
    expectNetwork("forwardLemma: the state", s, ["pending"]);
    const w = map(s);
    const v = map(u);
    const { hypothesis, conclusion } = system.forwardLemma(s, forward);
    const reason = `The set of pending messages ${hypothesis ? "stays the same" : "changes"}, ` +
      `and the image ${conclusion ? "stays the same" : "changes"}.`;
    const found = { states: { s, u, w, v }, step: [forward], matchedBy: [] };
    const theorem = "The forward lemma";
    const result = instance({ theorem, hypothesis, conclusion, reason, ...found });
    return withLazyMatch(result, () => explain(w, v));
  }

  return Object.freeze({
    relWf: taking("relWf", "xy", (x, y) => system.relWf(x, y)),
    relB: taking("relB", "xy", (x, y) => system.relB(x, y)),
    relArrow: taking("relArrow", "su", (s, u) => system.relArrow(s, u)),
    L: taking("L", "s", (s) => system.L(s)),
    existsV: taking("existsV", "suw", (s, u, w) => {
      if (system.relB(s, w) && system.relArrow(s, u)) return deepFreeze(system.existsV(s, u, w)[1]);
      const unmet = system.relB(s, w) ? "relArrow(s, u)" : "relB(s, w)";
      throw new RangeError(`existsV(s, u, w) requires ${unmet}. Mind the order of the arguments.`);
    }),
    wfs1,
    wfs2: taking("wfs2", "sw", wfs2),
    wfs3: taking("wfs3", "swu", wfs3),
    forwardLemma,
  });
}

/** `result`, with a `matchedBy` that is found when it is first read, since a search never reads it. */
function withLazyMatch<S>(result: Instance<S>, findMatch: () => Action[]): Instance<S> {
  let matchedBy: Action[] | undefined;
  function get(): Action[] {
    matchedBy ??= findMatch();
    return matchedBy;
  }
  const copy = Object.assign(new Report(), result);
  Object.defineProperty(copy, "matchedBy", { get });
  return Object.freeze(copy);
}
