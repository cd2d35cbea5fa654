/** Pictures of a run above its image. */
import { describeAction } from "../../api/describe_action.ts";
import { digits, list } from "../../base/text.ts";
import type { MatchedRun } from "../../engine/refinement/match_run.ts";
import { differing } from "../../engine/states/changes.ts";
import { notice, Picture } from "../canvas/picture.ts";
import type { Column } from "./ladder.ts";
import { type Connector, laneOf, type Panel, stepArrow } from "./panel.ts";
import { diagram, runPanels, sample, type Style } from "./runs.ts";

type AnyMatchedRun = MatchedRun<unknown, unknown>;

/** The arrow that matches the step from state `from`. It names at most `maxChoices` that fit. */
function matchArrow(run: AnyMatchedRun, from: number, maxChoices = Infinity): Connector {
  const actions = run.matches[from];
  const isSequence = run.several?.includes(from);
  if (isSequence) return { label: actions.map((action) => describeAction(action)).join(", then ") };
  return stepArrow(actions.slice(0, maxChoices), "no step fits");
}

/** A column for each of the states with the numbers `shown`: the state, above its image. */
export function matchedColumns(run: AnyMatchedRun, shown: readonly number[]): Column[] {
  const { trace, map, violation } = run;
  const images = run.described ?? run.images;
  const lane = laneOf(run.spec, run.images, true);

  function imagePanel(at: number, previous?: number): Panel {
    const flag = violation?.at === at ? { text: `✗ ${violation.theorem}` } : undefined;
    const panel = { lane, state: images[at], drop: { label: map }, flag };
    if (previous === undefined) return panel;
    const before = images[previous];
    const via = at - previous > 1 ? { label: "…" } : matchArrow(run, previous, 1);
    if (!via.fails) return { ...panel, before, via };
    const blame = { peers: differing(before, images[at]), words: "no step makes this change" };
    return { ...panel, before, via, blame };
  }
  return runPanels(trace, shown).map((top, i) => [top, imagePanel(shown[i], shown[i - 1])]);
}

/** The square of the step that leads to state `at`. */
export function matchedSquare(run: AnyMatchedRun, at: number, caption: string): Picture {
  const [[s, w], [u, v]] = matchedColumns(run, [at - 1, at]);
  const left = [{ ...s, title: "s" }, { ...w, title: "w" }];
  const right = [{ ...u, title: "u" }, { ...v, title: "v", via: matchArrow(run, at - 1) }];
  return diagram([[left, right]], caption);
}

/** Says with which rules the specification answers, and how often. */
function matchedCaption({ trace, matches, spec }: AnyMatchedRun): string {
  const subject = `${trace.model.name} and its image in ${spec}`;
  const answers = matches.flatMap((actions) => actions.slice(0, 1));
  if (answers.length === 0) return `${subject}.`;
  const rules = [];
  for (const [type, { length }] of Map.groupBy(answers, (action) => action.type)) {
    rules.push(length > 1 ? `${type} (×${digits(length)})` : type);
  }
  const proviso = answers.length < matches.length ? " where it can" : "";
  return `${subject}, which answers with ${list(rules)}${proviso}.`;
}

/** The diagram of a matched run, and under it any violation. */
export function matchedRunPicture(run: AnyMatchedRun, style: Style): Picture {
  const picture = matchedDiagram(run, style);
  if (!run.violation) return picture;
  const { theorem, at, reason } = run.violation;
  return Picture.stack([picture, notice("bad", `${theorem} fails at step ${at}.`, reason)]);
}

function matchedDiagram(run: AnyMatchedRun, style: Style): Picture {
  const { trace, violation } = run;
  const { shown, note } = sample(trace, style, violation ? [violation.at] : []);
  const caption = (style.caption ?? matchedCaption(run)) + note;
  if (trace.actions.length === 1 && !style.stepper) return matchedSquare(run, 1, caption);
  const steps = style.stepper ? shown : undefined;
  return diagram([matchedColumns(run, shown)], caption, { steps });
}
