/** The playground's place on the landing page. Until its script runs, it is a picture. */
import { BOARD, boardOf, pictureAddress } from "../browser/playground/board.ts";
import { PlayedRun } from "../browser/playground/played_run.ts";
import { differenceOf, labelOf } from "../browser/playground/variants.ts";
import { imageCaption, stepLabels } from "../browser/playground/words.ts";
import { signHtml } from "../../../views/canvas/key.ts";
import { COLORS, cssColor } from "../../../views/canvas/theme.ts";
import { escapeHtml } from "./html.ts";

/** The colors that the style sheet shares with the pictures. */
const SHARED = ["flooding", "broadcasting", "pending", "wrong", "paper"] as const;

function button(name: string, label: string): string {
  return `<button type="button" class="${name}">${label}</button>`;
}

/** One of the two pictures, with the words above and below it. */
function laneHtml(
  { name, step, svg, alt, caption }: Record<"name" | "step" | "svg" | "alt" | "caption", string>,
): string {
  return `<div class="lane">
<p class="head" aria-live="polite" aria-atomic="true"><strong class="name">${name}</strong>
<span class="step">${escapeHtml(step)}</span></p>
<div class="board"><img src="${pictureAddress(svg)}" alt="${escapeHtml(alt)}"
width="${BOARD.width}" height="${BOARD.height}"></div>
<p class="caption">${escapeHtml(caption)}</p>
</div>`;
}

export function playgroundHtml(): string {
  const run = PlayedRun.opening();
  const at = run.length;
  const { pictures, key } = boardOf(run, at);
  const { step, match } = stepLabels(run, at);
  const words = [
    { step, caption: "Peer 1 has published m1, and sent a copy to each neighbor." },
    { step: match, caption: imageCaption(run, at) },
  ];
  const lanes = run.columns[at].map(({ lane }, i) =>
    laneHtml({ name: lane.name, ...pictures[i], ...words[i] })
  );
  const variant = labelOf(run.variant);
  const colors = SHARED.map((name) => cssColor(`--picture-${name}`, COLORS[name])).join(";");
  return `<link rel="stylesheet" href="playground.css">
<section class="playground" aria-label="Playground" style="${colors}">
<div class="setting controls">
<label>Variant <select class="variant" autocomplete="off"><option>${variant}</option></select></label>
<p class="difference">${differenceOf(run.variant)}</p>
${button("check", "Ask the checker")}
</div>
<div class="lanes">${lanes.join('<div class="menu" role="dialog" popover></div>')}</div>
<div class="buttons controls">
${button("play primary", "Let it flood")}${button("undo", "Undo")}${button("restart", "Start over")}
${button("open", "Open…")}${button("save", "Save")}<input class="file" type="file" hidden>
</div>
<div class="notices" role="status"></div>
<p class="title"></p>
<div class="steps controls" role="toolbar" aria-label="Steps, each above its match"></div>
<p class="key">${key.map(signHtml).join(" ")}</p>
</section>
<script defer src="scripts/playground.js"></script>`;
}
