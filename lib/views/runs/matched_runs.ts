/** Pictures of a run above its image. */
import { describeAction } from "../../api/describe_action.ts";
import { digits, list } from "../../base/text.ts";
import type { MatchedRun } from "../../engine/refinement/match_run.ts";
import { differing } from "../../engine/states/changes.ts";
import type { Picture } from "../canvas/picture.ts";
import type { Column } from "./ladder.ts";
import { laneOf, type Link, stepLink } from "./panel.ts";
import { diagram, runCells, sample, type Style } from "./runs.ts";

/** The label of the arrow that matches step `i`, with at `most` this many alternatives. */
function matchLink(
  { matches, several }: MatchedRun<unknown, unknown>,
  i: number,
  most?: number,
): Link {
  if (!several?.includes(i)) return stepLink(matches[i].slice(0, most), "no step fits");
  return { label: matches[i].map((action) => describeAction(action)).join(", then ") };
}

/** The columns of a matched run's states with the numbers `frames`. */
export function matchedColumns(
  run: MatchedRun<unknown, unknown>,
  frames: readonly number[],
): Column[] {
  const { trace, described: images = run.images, map, violation } = run;
  const lane = laneOf(run.spec, run.images, true);
  return runCells(trace, frames, {}).map((top, n) => {
    const i = frames[n];
    const previous = frames[n - 1];
    const cell = { lane, state: images[i], drop: { label: map } };
    const flag = violation?.at === i ? { text: `✗ ${violation.theorem}` } : undefined;
    if (n === 0) return [top, { ...cell, flag }];
    const via = previous < i - 1 ? { label: "…" } : matchLink(run, previous, 1);
    const blame = via.fails
      ? { peers: differing(images[previous], images[i]), words: "no step makes this change" }
      : undefined;
    return [top, { ...cell, before: images[previous], via, flag, blame }];
  });
}

/** The square of the step that leads to state `at`. */
export function matchedSquare(
  run: MatchedRun<unknown, unknown>,
  at: number,
  caption: string,
): Picture {
  const [[s, w], [u, v]] = matchedColumns(run, [at - 1, at]);
  const via = matchLink(run, at - 1);
  const columns = [[{ ...s, title: "s" }, { ...w, title: "w" }], [{ ...u, title: "u" }, {
    ...v,
    title: "v",
    via,
  }]];
  return diagram([columns], caption);
}

export function matchedPicture(run: MatchedRun<unknown, unknown>, style: Style): Picture {
  const { trace, matches, spec, violation } = run;
  const [frames, note] = sample(trace, style, violation ? [violation.at] : []);
  const kinds = [...Map.groupBy(matches.filter(([first]) => first), ([first]) => first.type)]
    .map(([type, all]) => all.length > 1 ? `${type} (×${digits(all.length)})` : type);
  const until = matches.some(([first]) => !first) ? " where it can" : "";
  const answer = kinds.length > 0 ? `, which answers with ${list(kinds)}${until}` : "";
  const caption = (style.caption ?? `${trace.model.name} and its image in ${spec}${answer}.`) +
    note;
  if (trace.actions.length === 1 && !style.stepper) return matchedSquare(run, 1, caption);
  return diagram([matchedColumns(run, frames)], caption, style.stepper ? { steps: frames } : {});
}
