/** WFS1, WFS2 and WFS3 (section 3 of the paper) and the forward lemma (section 4), on one instance. */
import { equal } from "../base/values.ts";
import type { Action } from "../engine/rules/rule.ts";
import type { Network } from "../engine/states/network.ts";
import { type Borf, Combined, type ExistsVCase } from "./combined.ts";
import { pendingMessages, type Relay } from "./floodnet.ts";

/** A theorem says that its hypothesis implies its conclusion. */
export interface Implication {
  /** Whether what the theorem assumes is true here. */
  readonly hypothesis: boolean;
  /** Worked out even where the hypothesis is false, to show what the hypothesis is for. */
  readonly conclusion: boolean;
}

/** WFS3 on one instance, with the fourth corner of its square and whether each side holds. */
export interface Square<S> extends Implication {
  readonly branch: ExistsVCase;
  readonly v: Borf<S>;
  readonly sides: Readonly<
    Record<"sRelatedToW" | "sStepsToU" | "wStepsToV" | "uRelatedToV", boolean>
  >;
}

export class Theorems<S> extends Combined<S> {
  /** WFS1, the paper's `b-maps-f2b`: a good state is related to its image. */
  wfs1(s: S): Implication {
    const { good, map } = this.setting;
    return { hypothesis: good(s), conclusion: this.relWf(s, map(s)) };
  }

  /** The paper's `wfs2`: related states have equal labels. */
  wfs2(s: Borf<S>, w: Borf<S>): Implication {
    return { hypothesis: this.relB(s, w), conclusion: equal(this.L(s), this.L(w)) };
  }

  /** The paper's `wfs3`, with `exists-v-wfs`: if s is related to w and steps to u, w can follow. */
  wfs3(s: Borf<S>, w: Borf<S>, u: Borf<S>): Square<S> {
    const [branch, v] = this.existsV(s, u, w);
    const sides = {
      sRelatedToW: this.relB(s, w),
      sStepsToU: this.relArrow(s, u),
      wStepsToV: this.relArrow(w, v),
      uRelatedToV: this.relB(u, v),
    };
    return {
      hypothesis: sides.sRelatedToW && sides.sStepsToU,
      conclusion: sides.wStepsToV && sides.uRelatedToV,
      branch,
      v,
      sides,
    };
  }

  /** The paper's `prop=forward-fn`: a forward that keeps the pending set keeps the image. */
  forwardLemma(s: S, forward: Action): Implication {
    const { model, map } = this.setting;
    const u = model.step(s, forward);
    const pending = (x: S) => pendingMessages(x as Network<Relay>);
    return { hypothesis: equal(pending(s), pending(u)), conclusion: equal(map(s), map(u)) };
  }
}
