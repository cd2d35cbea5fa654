/** Draws an instance of a theorem as a diagram of its statement, with the paper's names for states. */
import type { Instance } from "../../api/theorems.ts";
import { equal } from "../../base/values.ts";
import type { MatchedRun } from "../../engine/refinement/match_run.ts";
import { changeText, differing } from "../../engine/states/changes.ts";
import { inOwnWords } from "../../engine/states/describe.ts";
import { notice, Picture } from "../canvas/picture.ts";
import type { Column } from "../runs/ladder.ts";
import { matchedColumns } from "../runs/matched_runs.ts";
import { type Connector, copiesOf, laneOf, type Panel, stepArrow } from "../runs/panel.ts";
import { diagram, type Style } from "../runs/runs.ts";
import { asNetwork } from "../states/peers.ts";

type AnyInstance = Instance<unknown>;

/** What a theorem says, as a diagram and in words. */
interface Statement {
  readonly columns: Column[];
  readonly caption: string;
}

/** The implementation or the specification. */
type Side = "model" | "spec";

const LABEL_ARROW: Connector = { label: "L" };

function relB(holds: boolean): Connector {
  return { label: "rel-B", kind: "relation", fails: !holds };
}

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

/** Whose state this is, if its peers' fields tell. The empty network is a state of both sides. */
function sideOf(state: unknown, { setting }: AnyInstance): Side | undefined {
  const peer = asNetwork(state)?.peers[0];
  if (!peer) return undefined;
  const fields = Object.keys(peer).sort();
  function fits(side: Side): boolean {
    const declared = Object.keys(setting[side].peer ?? {});
    return equal(fields, ["id", ...declared].sort());
  }
  if (fits("model") === fits("spec")) return undefined;
  return fits("spec") ? "spec" : "model";
}

/** The panel of the state named `title`, with what changed since the one named `previous`. */
function panelOf(instance: AnyInstance, title: string, usualSide: Side, previous?: string): Panel {
  const { states, setting } = instance;
  const state = states[title];
  const owner = setting[sideOf(state, instance) ?? usualSide];
  return {
    title,
    lane: laneOf(owner.name, [state], owner === setting.spec),
    state: inOwnWords(owner, state),
    before: previous && inOwnWords(owner, states[previous]),
  };
}

/** The panel of u, with the step from s. */
function successorPanel(instance: AnyInstance): Panel {
  const { states, setting, step = [] } = instance;
  return {
    ...panelOf(instance, "u", "model", "s"),
    copies: copiesOf(setting.model, states.s, step[0], states.u),
    via: stepArrow(step, "no relation fits"),
  };
}

function wfs1Statement(instance: AnyInstance): Statement {
  const { hypothesis, conclusion, setting } = instance;
  const image = `${setting.map}(s)`;
  const flag = { text: hypothesis ? "✓ good" : "✗ not good", good: hypothesis };
  const s = { ...panelOf(instance, "s", "model"), flag };
  const w = { ...panelOf(instance, "w", "spec"), title: image, via: relB(conclusion) };
  return { columns: [[s], [w]], caption: `If s is good, then rel-B relates it to ${image}.` };
}

function wfs2Statement(instance: AnyInstance): Statement {
  const s = panelOf(instance, "s", "model");
  const w = { ...panelOf(instance, "w", "spec"), via: relB(instance.hypothesis) };
  const labelOfS = { ...panelOf(instance, "L(s)", "spec"), drop: LABEL_ARROW };
  const labelOfW = { ...panelOf(instance, "L(w)", "spec"), drop: LABEL_ARROW };
  let caption = "If rel-B relates s to w, then L(s) = L(w).";
  if (!instance.conclusion) {
    caption += ` From L(s) to L(w), ${changeText(labelOfS.state, labelOfW.state)}.`;
  }
  return { columns: [[s, labelOfS], [w, equated(labelOfS, labelOfW)]], caption };
}

function wfs3Statement(instance: AnyInstance): Statement {
  const { states, matchedBy = [] } = instance;
  const [relatesBefore, relatesAfter] = instance.related!;
  const via = stepArrow(matchedBy, "no step fits");
  const peers = via.fails ? differing(states.w, states.v) : [];
  const s = panelOf(instance, "s", "model");
  const w = { ...panelOf(instance, "w", "spec"), drop: relB(relatesBefore) };
  const u = successorPanel(instance);
  const v = {
    ...panelOf(instance, "v", "spec", "w"),
    via,
    drop: relB(relatesAfter),
    blame: { peers, words: "no step makes this change" },
  };
  const caption =
    "If s is related to w and steps to u, then w steps to a v to which u is related. " +
    `The case of exists-v: ${instance.case}.`;
  return { columns: [[s, w], [u, v]], caption };
}

function forwardLemmaStatement(instance: AnyInstance): Statement {
  const { map } = instance.setting;
  const s = panelOf(instance, "s", "model");
  const u = successorPanel(instance);
  const w = { ...panelOf(instance, "w", "spec"), drop: { label: map } };
  const v = { ...panelOf(instance, "v", "spec"), drop: { label: map } };
  const caption = `If the same messages are in flight in s and u, then ${map}(s) = ${map}(u).`;
  return { columns: [[s, w], [u, equated(w, v)]], caption };
}

function statementOf(instance: AnyInstance): Statement {
  switch (instance.theorem) {
    case "WFS1":
      return wfs1Statement(instance);
    case "WFS2":
      return wfs2Statement(instance);
    case "The forward lemma":
      return forwardLemmaStatement(instance);
    default:
      return wfs3Statement(instance);
  }
}

/** The diagram of WFS1 or WFS2, at the state of a run where it fails. */
export function failedStateColumns(run: MatchedRun<unknown, unknown>, at: number): Column[] {
  const [[top, image]] = matchedColumns(run, [at]);
  const { lane } = image;
  const isRelated = run.violation?.theorem !== "WFS1";
  const s = { ...top, title: "s" };
  const w = { lane, state: image.state, title: `${run.map}(s)`, via: relB(isRelated) };
  if (!("mislabel" in run)) return [[s], [w]];
  const labelOfS = { lane, state: run.mislabel, title: "L(s)", drop: LABEL_ARROW };
  const labelOfW = { lane, state: run.images[at], title: `L(${w.title})`, drop: LABEL_ARROW };
  return [[s, labelOfS], [w, equated(labelOfS, labelOfW)]];
}

function findingOf({ theorem, hypothesis, conclusion, reason }: AnyInstance): Picture {
  if (!hypothesis) {
    const headline = `${theorem} claims nothing here: its hypothesis is false.`;
    return notice("open", `${headline} Its conclusion is ${conclusion}.`, reason);
  }
  if (conclusion) return notice("good", `${theorem} holds here.`, reason);
  return notice("bad", `${theorem} fails here.`, reason);
}

export function instancePicture(instance: AnyInstance, style: Style): Picture {
  const { columns, caption } = statementOf(instance);
  return Picture.stack([findingOf(instance), diagram([columns], style.caption ?? caption)]);
}
