/** The picture of a run whose squares all close, and on which a check with a rank fails. */
import { describeAction } from "../../api/describe_action.ts";
import { count } from "../../base/text.ts";
import type { RefinementVerdict } from "../../engine/refinement/check_refinement.ts";
import type { MatchedRun } from "../../engine/refinement/match_run.ts";
import type { RankFailure } from "../../engine/refinement/ranks.ts";
import { plainText } from "../../engine/states/changes.ts";
import { notice, Picture } from "../canvas/picture.ts";
import { matchedColumns } from "../runs/matched_runs.ts";
import {
  diagram,
  type Highlights,
  loopHighlights,
  type Style,
  tracePicture,
} from "../runs/runs.ts";
import { timelinePicture } from "../runs/timeline.ts";
import { omissions, warningPictures } from "./coverage.ts";

type AnyMatchedRun = MatchedRun<unknown, unknown>;

/** What to point out in the run, and the picture under it. */
interface CloseUp {
  readonly highlights: Highlights;
  readonly picture: Picture;
}

function closeUpOf(matched: AnyMatchedRun, failure: RankFailure): CloseUp {
  const last = matched.trace.actions.length;
  switch (failure.kind) {
    case "step": {
      const before = { text: `rank ${plainText(failure.before)}` };
      const after = { text: `✗ rank ${plainText(failure.after)}` };
      const [[s, w], [u, v]] = matchedColumns(matched, [last - 1, last]);
      const same = { ...v, via: { label: "", kind: "equation" } } as const;
      const square = [[{ ...s, flag: before }, w], [{ ...u, flag: after }, same]];
      const picture = diagram(
        [square],
        "Its last step: the image stays, and the rank does not fall.",
      );
      return { highlights: { [last - 1]: { flag: before }, [last]: { flag: after } }, picture };
    }
    case "loop": {
      const { loopStart } = failure;
      const picture = timelinePicture({ length: last, loopStart, facts: {} });
      return { highlights: loopHighlights(matched.trace, loopStart), picture };
    }
    case "stuck": {
      const flag = { text: "✗ cannot move" };
      const [[s, w]] = matchedColumns(matched, [last]);
      const caption = `Its last state, whose image allows ${describeAction(failure.action)}.`;
      return {
        highlights: { [last]: { flag } },
        picture: diagram([[[{ ...s, flag }, w]]], caption),
      };
    }
  }
}

export function rankFailurePicture(
  result: RefinementVerdict<unknown, unknown>,
  failure: RankFailure,
  style: Style,
): Picture {
  const matched = result.matched!;
  const { at, reason } = result.violation!;
  const steps = count(failure.kind === "loop" ? failure.loopStart : at, "step");
  const headline = failure.kind === "step"
    ? `The rank fails for ${result.model} after ${steps}.`
    : `${result.model} can stall ${result.spec} forever, after ${steps}.`;
  const { highlights, picture } = closeUpOf(matched, failure);
  return Picture.stack([
    notice("bad", headline, reason, ...omissions(result)),
    ...warningPictures(result),
    tracePicture(matched.trace, { caption: "A shortest counterexample.", ...style }, highlights),
    picture,
  ]);
}
