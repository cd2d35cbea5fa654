/** The picture of a proof: its verdict, a grid of its obligations, and any counterexample. */
import { describeAction } from "../api/describe_action.ts";
import { count, list } from "../base/text.ts";
import type { Action } from "../engine/rules/rule.ts";
import { differing } from "../engine/states/changes.ts";
import { describeValue } from "../engine/states/describe.ts";
import { badge, grid } from "../views/canvas/html.ts";
import { notice, Picture, written } from "../views/canvas/picture.ts";
import { escape } from "../views/canvas/text.ts";
import { copiesOf, laneOf } from "../views/runs/panel.ts";
import { diagram, type Style } from "../views/runs/runs.ts";
import { MARKS } from "../views/table.ts";
import type { Counterexample } from "./counterexample.ts";
import type { Proof } from "./proof.ts";

/** A row for each claim, and a column for the start and for each rule. */
function obligationGrid({ obligations }: Proof): Picture {
  const claims = [...new Set(obligations.map(({ claim }) => claim))];
  const rules = [...new Set(obligations.map(({ rule }) => rule))];
  const titleOf = (rule: string | undefined): string => rule ?? "start";
  const rows = [];
  const lines = [];
  for (const claim of claims) {
    const row = [escape(claim)];
    const words = [];
    for (const rule of rules) {
      const here = obligations.filter((one) => one.claim === claim && one.rule === rule);
      const marks = here.map(({ verdict }) => MARKS.get(verdict)!);
      row.push(marks.map((mark) => badge(mark)).join(""));
      words.push(...marks.map(({ glyph }) => `${titleOf(rule)} ${glyph}`));
    }
    rows.push(row);
    lines.push(`${claim}: ${words.join(", ")}`);
  }
  const headings = ["", ...rules.map((rule) => escape(titleOf(rule)))];
  const html = grid(headings, rows, ["left", ...rules.map(() => "center" as const)]);
  return written(lines.join("\n"), html);
}

/** An action with all its fields, as a run that is not drawn needs them. */
function describeInFull({ pubs, ...action }: Action): string {
  const usual = describeAction(action);
  return pubs ? usual.replace(/\)$/, `, pubs ${describeValue(pubs)})`) : usual;
}

function describeRun(actions: readonly Action[]): string {
  return actions.map(describeInFull).join(", ");
}

/** Says whether the counterexample is a real fault, or may only need an invariant. */
function reachability({ action, reachable, told, path = [], larger }: Counterexample): Picture {
  if (!action) return notice("bad", "This is a start state, so the claim is false.");
  const fault = told ? "a real fault, of the rule or of its match" : "a real fault";
  if (reachable) {
    return notice(
      "bad",
      `A search reaches the first state, so this is ${fault}.`,
      path.length > 0 ? `A shortest run to it: ${describeRun(path)}.` : "It is a start state.",
      "No added invariant can rule it out.",
    );
  }
  const unreached = "A search of this size does not reach the first state.";
  if (larger) {
    const run = describeRun([...larger.path!, larger.action!]);
    const [sort] = Object.keys(larger.elements);
    return notice(
      "bad",
      `${unreached} But with one more ${sort}, it finds ${fault}.`,
      `The last step of this run fails: ${run}.`,
    );
  }
  const unfinished = "The search for a run to the first state was too large to finish.";
  return notice(
    "open",
    reachable === false ? unreached : unfinished,
    "If no run of any size does, add an invariant that the first state breaks. " +
      "A larger search may yet show a real fault.",
  );
}

function captionOf({ elements, where }: Counterexample): string {
  const sizes = Object.entries(elements).map(([sort, all]) => count(all.length, sort));
  const has = sizes.length > 0 ? ` has ${list(sizes)}` : "";
  const here = where.length > 0 ? ` Here ${list(where, "and", 30)}.` : "";
  return `A least counterexample${has}.${here}`;
}

/** A start state, a step from s to u, or such a step with its images w and v. */
function counterexamplePicture(found: Counterexample, style: Style): Picture {
  const { before, action, after, images, told } = found;
  const { caption = captionOf(found) } = style;
  const lane = laneOf(found.model, [before, after]);
  const flag = { text: "✗ false here" };
  if (!action) {
    const start = { lane, state: before, title: "start", flag };
    return diagram([[[start]]], caption);
  }

  const s = { lane, state: before, title: "s" };
  const u = {
    lane,
    state: after,
    before,
    title: "u",
    copies: copiesOf(undefined, before, action, after),
    via: { label: describeAction(action) },
  };
  if (!images) return diagram([[[s], [{ ...u, flag }]]], caption);

  const [imageBefore, imageAfter] = images;
  const ofSpec = { lane: laneOf(found.spec!, images, true), drop: { label: "map" } };
  const w = { ...ofSpec, state: imageBefore, title: "w" };
  const v = {
    ...ofSpec,
    state: imageAfter,
    before: imageBefore,
    title: "v",
    via: { label: told ? "the given step does not fit" : "no step fits", fails: true },
    blame: {
      peers: differing(imageBefore, imageAfter),
      words: told ? "it does not make this change" : "no step makes this change",
    },
  };
  return diagram([[[s, w], [u, v]]], caption);
}

/** The sentences under the verdict. */
function detailsOf({ axioms, obligations, counterexample, advice }: Proof): string[] {
  const proved = obligations.filter(({ verdict }) => verdict === "proved").length;
  let tally = `Z3 proved ${proved} of ${count(obligations.length, "obligation")}.`;
  if (counterexample) tally += ` The first that is false: ${counterexample.obligation}.`;
  const details = [tally];
  if (axioms.length > 0) details.push(`Assumed, and not proved: ${axioms.join("; ")}.`);
  return [...details, ...advice];
}

function headline(proof: Proof): Picture {
  const { verdict, theorem, sorts, warnings } = proof;
  const details = detailsOf(proof);
  if (verdict === "unknown") return notice("open", `Unknown whether ${theorem}.`, ...details);
  if (verdict === "not proved") return notice("bad", `Not proved that ${theorem}.`, ...details);
  const plurals = sorts.map((sort) => `${sort}s`);
  const sizes = sorts.length > 0 ? `, for any number of ${list(plurals)}` : "";
  const tone = warnings.length > 0 ? "open" : "good";
  return notice(tone, `Proved: ${theorem}${sizes}.`, ...details);
}

export function proofPicture(proof: Proof, style: Style): Picture {
  const { counterexample, warnings } = proof;
  const parts = [
    headline(proof),
    ...warnings.map((warning) => notice("open", `Warning: ${warning}`)),
    obligationGrid(proof),
  ];
  if (counterexample) {
    parts.push(counterexamplePicture(counterexample, style), reachability(counterexample));
  }
  return Picture.stack(parts);
}
