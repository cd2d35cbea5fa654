/** Shows a run in the elements that build/playground.ts wrote. */
/// <reference lib="dom" />
import { describePeer, describer } from "../../../../engine/states/describe.ts";
import type { PeerId } from "../../../../engine/states/message.ts";
import { signHtml } from "../../../../views/canvas/key.ts";
import type { Point } from "../../../../views/canvas/scene.ts";
import { button, element } from "../dom.ts";
import { addablePeers, BOARD, boardOf, peersByPlace, pictureAddress, PLACES } from "./board.ts";
import type { PlayedRun } from "./played_run.ts";
import { differenceOf, labelOf, VARIANTS } from "./variants.ts";
import { heading, hint, imageCaption, type Notice, stepLabels } from "./words.ts";

const root = document.querySelector<HTMLElement>(".playground")!;

/** The playground's element of this class. */
export function part<E extends HTMLElement = HTMLElement>(name: string): E {
  return root.querySelector<E>(`.${name}`)!;
}

/** A button lies over each place for good, so that the focus outlasts a step. */
const peers = PLACES.map(() => button("", () => {}));
const stillness = matchMedia("(prefers-reduced-motion: reduce)");
let flights = 0;

/** Shows the controls. `choose` is told of a click on a peer, or on the place for one. */
export function activate(choose: (peer: PeerId, anchor: HTMLElement) => void): void {
  for (const peer of peers) {
    peer.onclick = () => choose(Number(peer.value), peer);
    peer.ariaHasPopup = "dialog";
  }
  part("board").append(...peers);
  root.classList.add("live");
}

function showPeers(run: PlayedRun, at: number, card: Point): void {
  const s = run.trace.states[at];
  const vacant = addablePeers(run, at);
  peersByPlace(run).forEach((id, i) => {
    const p = s.has(id) ? s.get(id) : undefined;
    const { x, y } = PLACES[i];
    const rim = p ? 10 : 0;
    const isNew = !run.trace.states.slice(0, at).some((earlier) => earlier.has(id));
    Object.assign(peers[i], {
      value: id,
      hidden: !p && !vacant.includes(id),
      className: p ? p.pending.length > 0 ? "pending" : "" : "vacant",
      textContent: p ? "" : isNew ? "Add a peer" : `Rejoin as ${id}`,
      ariaLabel: p ? describePeer(p, describer(s)) : null,
    });
    Object.assign(peers[i].style, {
      left: `${100 * x / BOARD.width}%`,
      top: `${100 * y / BOARD.height}%`,
      width: `${100 * (card.x + rim) / BOARD.width}%`,
      height: `${100 * (card.y + rim) / BOARD.height}%`,
    });
  });
}

function showVariant({ variant }: PlayedRun): void {
  const labels = new Set([...VARIANTS, variant].map(labelOf));
  const select = part<HTMLSelectElement>("variant");
  // Rebuilding the list would close it under someone who is choosing during a flood.
  if (select.value === labelOf(variant) && select.length === labels.size) return;
  select.replaceChildren(...[...labels].map((label) => element("option", {}, label)));
  select.value = labelOf(variant);
}

/** Shows the state numbered `at`. If it `moves`, the step into it is seen to happen. */
export function showState(run: PlayedRun, at: number, moves: boolean): void {
  const { pictures, card, key } = boardOf(run, at);
  const labels = stepLabels(run, at);
  const flight = moves && !stillness.matches ? ++flights : undefined;
  const captions = [hint(run, at), imageCaption(run, at)];
  root.querySelectorAll(".lane").forEach((lane, i) => {
    const { lane: { name }, via, flag } = run.columns[at][i];
    const { svg, alt } = pictures[i];
    Object.assign(lane.querySelector("img")!, { src: pictureAddress(svg, flight), alt });
    lane.classList.toggle("fails", Boolean(via?.fails || flag));
    lane.querySelector(".name")!.textContent = name;
    lane.querySelector(".caption")!.textContent = captions[i];
    const step = lane.querySelector(".step")!;
    step.textContent = labels[i];
    if (flight) {
      step.animate({ opacity: [0, 1], translate: ["-2rem", "0"] }, {
        duration: 300,
        delay: 300 * i,
        fill: "backwards",
      });
    }
  });
  showPeers(run, at, card);
  showVariant(run);
  part("difference").textContent = differenceOf(run.variant);
  part("title").textContent = heading(run);
  part("key").innerHTML = key.map(signHtml).join(" "); // The lib's own words, with none of the run's.
}

export function showNotices(notices: readonly (Notice | undefined)[]): void {
  const made = notices.filter((notice) => notice !== undefined).map(({ tone, headline, text }) =>
    element("p", { className: tone }, element("strong", {}, headline), " ", text)
  );
  part("notices").replaceChildren(...made);
}
