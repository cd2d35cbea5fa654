/** An instance of a theorem, as a diagram of its statement. */
import type { Instance } from "../../api/theorems.ts";
import { equal } from "../../base/values.ts";
import type { MatchedRun } from "../../engine/refinement/match_run.ts";
import { changeText, differing } from "../../engine/states/changes.ts";
import { inOwnWords } from "../../engine/states/describe.ts";
import { Network } from "../../engine/states/network.ts";
import { notice, Picture } from "../canvas/picture.ts";
import { copiesOf, laneOf, type Link, type Panel, stepLink } from "../runs/panel.ts";
import type { Column } from "../runs/ladder.ts";
import { matchedColumns } from "../runs/matched_runs.ts";
import { diagram, type Style } from "../runs/runs.ts";

const related = (holds: boolean): Link => ({ label: "rel-B", kind: "relation", fails: !holds });

/** `right` as the other side of an equation with `left`, with their first difference marked. */
function equated(left: Panel, right: Panel): Panel {
  const fails = !equal(left.state, right.state);
  const peers = differing(left.state, right.state).slice(0, 1);
  return {
    ...right,
    via: { label: "", kind: "equation", fails },
    blame: { peers, words: "the first difference" },
  };
}

function statement(result: Instance<unknown>): [Column[], string] {
  const {
    theorem,
    hypothesis,
    conclusion,
    states,
    setting: { model, spec, map },
    step = [],
    matchedBy = [],
  } = result;
  /** The empty network is a state of both models. `isImage` says as which to show it. */
  function cell(title: string, isImage = false, before?: string): Panel {
    const state = states[title];
    const peer = state instanceof Network ? state.peers[0] : undefined;
    const fits = ({ peer: fields = {} }): boolean =>
      equal(Object.keys(peer).sort(), ["id", ...Object.keys(fields)].sort());
    const owner = (peer && fits(model) !== fits(spec) ? fits(spec) : isImage) ? spec : model;
    const lane = laneOf(owner.name, [state], owner === spec);
    return {
      title,
      lane,
      state: inOwnWords(owner, state),
      before: before && inOwnWords(owner, states[before]),
    };
  }
  if (theorem === "WFS1") {
    const s = {
      ...cell("s"),
      flag: { text: hypothesis ? "✓ good" : "✗ not good", good: hypothesis },
    };
    const w = { ...cell("w", true), title: `${map}(s)`, via: related(conclusion) };
    return [[[s], [w]], `If s is good, then rel-B relates it to ${map}(s).`];
  }
  if (theorem === "WFS2") {
    const [left, right] = ["L(s)", "L(w)"].map((title) => ({
      ...cell(title, true),
      drop: { label: "L" },
    }));
    const difference = conclusion
      ? ""
      : ` From L(s) to L(w), ${changeText(left.state, right.state)}.`;
    const columns = [[cell("s"), left], [
      { ...cell("w", true), via: related(hypothesis) },
      equated(left, right),
    ]];
    return [columns, `If rel-B relates s to w, then L(s) = L(w).${difference}`];
  }
  const copies = copiesOf(model, states.s, step[0], states.u);
  const u = { ...cell("u", false, "s"), copies, via: stepLink(step, "no relation fits") };
  if (theorem === "The forward lemma") {
    const [w, v] = ["w", "v"].map((title) => ({ ...cell(title, true), drop: { label: map } }));
    const caption = `If the same messages are in flight in s and u, then ${map}(s) = ${map}(u).`;
    return [[[cell("s"), w], [u, equated(w, v)]], caption];
  }
  const [left, right] = result.related!.map(related);
  const via = stepLink(matchedBy, "no step fits");
  const peers = via.fails ? differing(states.w, states.v) : [];
  const v = {
    ...cell("v", true, "w"),
    via,
    drop: right,
    blame: { peers, words: "no step makes this change" },
  };
  return [
    [[cell("s"), { ...cell("w", true), drop: left }], [u, v]],
    `If s is related to w and steps to u, then w steps to a v to which u is related. The case of exists-v: ${result.case}.`,
  ];
}

/** The diagram of WFS1 or WFS2, at the state of a run where it fails. */
export function failedState(run: MatchedRun<unknown, unknown>, at: number): Column[] {
  const [[top, { lane, state }]] = matchedColumns(run, [at]);
  const isWfs1 = run.violation?.theorem === "WFS1";
  const s = { ...top, title: "s" };
  const w = { lane, state, title: `${run.map}(s)`, via: related(!isWfs1) };
  if (!("mislabel" in run)) return [[s], [w]];
  const drop = { label: "L" };
  const left = { lane, state: run.mislabel, title: "L(s)", drop };
  return [[s, left], [
    w,
    equated(left, { lane, state: run.images[at], title: `L(${w.title})`, drop }),
  ]];
}

export function instancePicture(result: Instance<unknown>, style: Style): Picture {
  const { theorem, hypothesis, conclusion, reason } = result;
  const [columns, caption] = statement(result);
  const headline = hypothesis
    ? notice(
      conclusion ? "good" : "bad",
      `${theorem} ${conclusion ? "holds" : "fails"} here.`,
      reason,
    )
    : notice(
      "open",
      `${theorem} claims nothing here: its hypothesis is false. Its conclusion is ${conclusion}.`,
      reason,
    );
  return Picture.stack([headline, diagram([columns], style.caption ?? caption)]);
}
