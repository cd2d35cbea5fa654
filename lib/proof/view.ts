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
import type { Proof } from "./prove.ts";

/** A row for each claim, and a column for the start and for each rule. */
function obligationGrid({ obligations }: Proof): Picture {
  const claims = [...new Set(obligations.map(({ claim }) => claim))];
  const rules = [...new Set(obligations.map(({ rule }) => rule))];
  const marks = (claim: string, rule?: string) =>
    obligations.filter((o) => o.claim === claim && o.rule === rule).map(({ verdict }) =>
      MARKS.get(verdict)!
    );
  const html = grid(
    ["", ...rules.map((rule) => escape(rule ?? "start"))],
    claims.map((
      claim,
    ) => [
      escape(claim),
      ...rules.map((rule) => marks(claim, rule).map((mark) => badge(mark)).join("")),
    ]),
    ["left", ...rules.map(() => "center")],
  );
  const lines = claims.map((claim) =>
    `${claim}: ${
      rules.flatMap((rule) => marks(claim, rule).map(({ glyph }) => `${rule ?? "start"} ${glyph}`))
        .join(", ")
    }`
  );
  return written(lines.join("\n"), html);
}

/** An action with all its fields, as a run that is not drawn needs them. */
function inFull({ pubs, ...action }: Action): string {
  return describeAction(action).replace(/\)$/, pubs ? `, pubs ${describeValue(pubs)})` : ")");
}

function reachability({ action, reachable, told, path = [], larger }: Counterexample): Picture {
  const fault = told ? "a real fault, of the rule or of its match" : "a real fault";
  if (!action) return notice("bad", "This is a start state, so the claim is false.");
  if (reachable) {
    const run = path.length > 0
      ? `A shortest run to it: ${path.map(inFull).join(", ")}.`
      : "It is a start state.";
    return notice(
      "bad",
      `A search reaches the first state, so this is ${fault}.`,
      run,
      "No added invariant can rule it out.",
    );
  }
  const unreached = "A search of this size does not reach the first state.";
  if (larger) {
    const run = [...larger.path!, larger.action!].map(inFull).join(", ");
    const [sort] = Object.keys(larger.elements);
    return notice(
      "bad",
      `${unreached} But with one more ${sort}, it finds ${fault}.`,
      `The last step of this run fails: ${run}.`,
    );
  }
  return notice(
    "open",
    reachable === false
      ? unreached
      : "The search for a run to the first state was too large to finish.",
    "If no run of any size does, add an invariant that the first state breaks. A larger search may yet show a real fault.",
  );
}

function counterexamplePicture(found: Counterexample, style: Style): Picture {
  const { before, action, after, images, elements, where } = found;
  const sizes = list(Object.entries(elements).map(([sort, all]) => count(all.length, sort)));
  const {
    caption = `A least counterexample${sizes && ` has ${sizes}`}.${
      where.length ? ` Here ${list(where, "and", 30)}.` : ""
    }`,
  } = style;
  const lane = laneOf(found.model, [before, after]);
  const flag = { text: "✗ false here" };
  if (!action) return diagram([[[{ lane, state: before, title: "start", flag }]]], caption);
  const s = { lane, state: before, title: "s" };
  const copies = copiesOf(undefined, before, action, after);
  const u = {
    lane,
    state: after,
    before,
    title: "u",
    copies,
    via: { label: describeAction(action) },
  };
  if (!images) return diagram([[[s], [{ ...u, flag }]]], caption);
  const [w, v] = images.map((state, i) => ({
    lane: laneOf(found.spec!, images, true),
    state,
    title: "wv"[i],
    drop: { label: "map" },
  }));
  const via = { label: found.told ? "the given step does not fit" : "no step fits", fails: true };
  const blame = {
    peers: differing(...images),
    words: `${found.told ? "it does not make" : "no step makes"} this change`,
  };
  return diagram([[[s, w], [u, { ...v, before: w.state, via, blame }]]], caption);
}

export function proofPicture(proof: Proof, style: Style): Picture {
  const { verdict, theorem, sorts, axioms, obligations, counterexample, warnings, advice } = proof;
  const done = obligations.filter((o) => o.verdict === "proved").length;
  const details = [
    `Z3 proved ${done} of ${count(obligations.length, "obligation")}.` +
    (counterexample ? ` The first that is false: ${counterexample.obligation}.` : ""),
    ...axioms.length > 0 ? [`Assumed, and not proved: ${axioms.join("; ")}.`] : [],
    ...advice,
  ];
  const sizes = sorts.length > 0
    ? `, for any number of ${list(sorts.map((sort) => `${sort}s`))}`
    : "";
  const headline = verdict === "proved"
    ? notice(warnings.length > 0 ? "open" : "good", `Proved: ${theorem}${sizes}.`, ...details)
    : verdict === "unknown"
    ? notice("open", `Unknown whether ${theorem}.`, ...details)
    : notice("bad", `Not proved that ${theorem}.`, ...details);
  return Picture.stack([
    headline,
    ...warnings.map((warning) => notice("open", `Warning: ${warning}`)),
    obligationGrid(proof),
    ...counterexample
      ? [counterexamplePicture(counterexample, style), reachability(counterexample)]
      : [],
  ]);
}
