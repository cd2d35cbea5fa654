/**
 * The combined system: section 3 of the paper. Its setting holds Floodnet, Broadcastnet, `f2b` and
 * `isGood`, unless a reader replaces one of them.
 */
import { equal } from "../base/values.ts";
import type { Setting } from "../engine/refinement/setting.ts";
import { internalsOf } from "../engine/rules/model.ts";
import type { Arguments } from "../engine/rules/rule.ts";
import { Network } from "../engine/states/network.ts";
import {
  brdReceiversBn,
  brMssgWitness,
  broadcastPartial,
  type BroadcastState,
} from "./broadcastnet.ts";
import type { FloodState } from "./floodnet.ts";

/** The branches of `exists-v`. The last three are those of `exists-v1`. */
export type ExistsVCase =
  | "both empty"
  | "first Floodnet peer"
  | "first Broadcastnet peer"
  | "Broadcastnet copies itself"
  | "Floodnet copies itself"
  | "skip"
  | "committing forward"
  | "image of u";

/** A state of either model: the paper's `borf`. */
export type Borf<S = FloodState> = S | BroadcastState;

function isEmpty(x: unknown): boolean {
  return x instanceof Network && x.peers.length === 0;
}

export class Combined<S> {
  readonly isFn: (x: unknown) => x is S;
  readonly isBn: (x: unknown) => x is BroadcastState;

  constructor(readonly setting: Setting<S, BroadcastState>) {
    this.isFn = internalsOf("model", setting.model).states.is;
    this.isBn = internalsOf("spec", setting.spec).states.is;
  }

  /** The paper's `rel-wf`: `y` is the image of `x`, a good Floodnet state. */
  relWf(x: Borf<S>, y: Borf<S>): boolean {
    const { good, map } = this.setting;
    return this.isFn(x) && this.isBn(y) && good(x) && equal(y, map(x));
  }

  /** The paper's `rel-B`. */
  relB(x: Borf<S>, y: Borf<S>): boolean {
    return this.relWf(x, y) || equal(x, y);
  }

  /** The paper's `good-rel-step-fn`. */
  goodRelStepFn(s: S, u: S): boolean {
    const { good, model } = this.setting;
    return good(s) && good(u) && model.relations(s, u).length > 0;
  }

  /** The paper's `rel->`: a step within one of the two models. */
  relArrow(s: Borf<S>, u: Borf<S>): boolean {
    return (this.isFn(s) && this.isFn(u) && this.goodRelStepFn(s, u)) ||
      (this.isBn(s) && this.isBn(u) && this.setting.spec.relations(s, u).length > 0);
  }

  /** The paper's `L`: what an observer sees of a state. */
  L(s: Borf<S>): BroadcastState {
    return this.isBn(s) ? s : this.setting.label(s);
  }

  /** The paper's `exists-v`, with `exists-nil-v` and `exists-cons-v`: w's answer to a step s → u. */
  existsV(s: Borf<S>, u: Borf<S>, w: Borf<S>): [ExistsVCase, Borf<S>] {
    if (isEmpty(s)) {
      if (isEmpty(u)) return ["both empty", u];
      if (this.isBn(u)) return ["first Broadcastnet peer", u];
      return ["first Floodnet peer", this.existsV1(s as S, u)[1]];
    }
    if (this.isBn(s)) return ["Broadcastnet copies itself", u];
    if (this.isBn(w) && this.isFn(u)) return this.existsV1(s, u);
    return ["Floodnet copies itself", u];
  }

  /** The paper's `exists-v1`: Broadcastnet's answer to a Floodnet step. */
  existsV1(s: S, u: S): [ExistsVCase, BroadcastState] {
    const { map, model } = this.setting;
    const w = map(s);
    const image = map(u);
    if (equal(s, u)) return ["skip", w];
    // There is a message to find only if the images differ.
    const message = this.isBn(w) && this.isBn(image) && brMssgWitness(w, image);
    if (message && model.relations(s, u).includes("forward")) {
      const action = { message, receivers: brdReceiversBn(image, message) };
      return ["committing forward", broadcastPartial.apply(w, action as unknown as Arguments)];
    }
    return ["image of u", image];
  }
}
