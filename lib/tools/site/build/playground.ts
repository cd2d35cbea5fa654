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

const button = (name: string, label: string): string =>
  `<button type="button" class="${name}">${label}</button>`;

export function playgroundHtml(): Promise<string> {
  const run = PlayedRun.opening();
  const at = run.length;
  const { pictures, key } = boardOf(run, at);
  const captions = [
    "Peer 1 has published m1, and sent a copy to each neighbor.",
    imageCaption(run, at),
  ];
  const lanes = pictures.map(({ svg, alt }, i) =>
    `<div class="lane">
<p class="head" aria-live="polite" aria-atomic="true"><strong class="name">${
      run.columns[at][i].lane.name
    }</strong>
<span class="step">${escapeHtml(stepLabels(run, at)[i])}</span></p>
<div class="board"><img src="${pictureAddress(svg)}" alt="${escapeHtml(alt)}"
width="${BOARD.width}" height="${BOARD.height}"></div>
<p class="caption">${escapeHtml(captions[i])}</p>
</div>`
  );
  const colors = SHARED.map((name) => cssColor(`--picture-${name}`, COLORS[name])).join(";");
  return Promise.resolve(`<link rel="stylesheet" href="playground.css">
<section class="playground" aria-label="Playground" style="${colors}">
<div class="setting controls">
<label>Variant <select class="variant" autocomplete="off"><option>${
    labelOf(run.variant)
  }</option></select></label>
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
<script defer src="scripts/playground.js"></script>`);
}
