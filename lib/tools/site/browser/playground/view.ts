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
/** How many steps have been animated. Each needs a picture with a new address. */
let flights = 0;

/** How much larger than a peer's card its button is. */
const RIM = 10;

/** Shows the controls. `choose` is told of a click on a peer, or on the place for one. */
export function activate(choose: (peer: PeerId, anchor: HTMLElement) => void): void {
  for (const peer of peers) {
    peer.onclick = () => choose(Number(peer.value), peer);
    peer.ariaHasPopup = "dialog";
  }
  part("board").append(...peers);
  root.classList.add("live");
}

/** Lays a button of this size over a place of the board. */
function layOver(target: HTMLElement, place: Point, size: Point): void {
  target.style.left = `${100 * place.x / BOARD.width}%`;
  target.style.top = `${100 * place.y / BOARD.height}%`;
  target.style.width = `${100 * size.x / BOARD.width}%`;
  target.style.height = `${100 * size.y / BOARD.height}%`;
}

function showPeers(run: PlayedRun, at: number, card: Point): void {
  const s = run.trace.states[at];
  const addable = addablePeers(run, at);
  for (const [i, id] of peersByPlace(run).entries()) {
    const target = peers[i];
    target.value = String(id);
    target.hidden = !s.has(id) && !addable.includes(id);
    if (s.has(id)) {
      target.className = s.get(id).pending.length > 0 ? "pending" : "";
      target.textContent = "";
      target.ariaLabel = describePeer(s.get(id), describer(s));
      layOver(target, PLACES[i], { x: card.x + RIM, y: card.y + RIM });
    } else {
      const hasLeft = run.trace.states.slice(0, at).some((earlier) => earlier.has(id));
      target.className = "vacant";
      target.textContent = hasLeft ? `Rejoin as ${id}` : "Add a peer";
      target.ariaLabel = null;
      layOver(target, PLACES[i], card);
    }
  }
}

function slideIn(label: Element, delay: number): void {
  const frames = { opacity: [0, 1], translate: ["-2rem", "0"] };
  label.animate(frames, { duration: 300, delay, fill: "backwards" });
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
  const { step, match } = stepLabels(run, at);
  const labels = [step, match];
  const isAnimated = moves && !stillness.matches;
  if (isAnimated) flights++;
  const flight = isAnimated ? flights : undefined;
  const captions = [hint(run, at), imageCaption(run, at)];
  root.querySelectorAll(".lane").forEach((lane, i) => {
    const { lane: { name }, via, flag } = run.columns[at][i];
    const { svg, alt } = pictures[i];
    Object.assign(lane.querySelector("img")!, { src: pictureAddress(svg, flight), alt });
    lane.classList.toggle("fails", Boolean(via?.fails || flag));
    lane.querySelector(".name")!.textContent = name;
    lane.querySelector(".caption")!.textContent = captions[i];
    const label = lane.querySelector(".step")!;
    label.textContent = labels[i];
    if (isAnimated) slideIn(label, 300 * i);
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
