/** The menu that opens at a peer, or at the place for a new one. */
/// <reference lib="dom" />
import type { Action } from "../../../../engine/rules/rule.ts";
import { describeValue } from "../../../../engine/states/describe.ts";
import type { PeerId } from "../../../../engine/states/message.ts";
import { button, element } from "../dom.ts";
import { nearest } from "./board.ts";
import { offersFor, topicsOf } from "./offers.ts";
import type { PlayedRun } from "./played_run.ts";

/** The pixels that the menu keeps from its anchor and from the window's edges. */
const GAP = 8;

type Act = (action: Action) => void;

function peerItems(run: PlayedRun, at: number, peer: PeerId, act: Act): HTMLElement[] {
  return offersFor(run, at, peer).map(({ label, action }) => {
    const item = button(label, () => act(action));
    const refusal = run.whyNot(at, action);
    if (refusal) {
      item.className = "refused";
      item.append(element("small", {}, refusal.replace(/^.*? refuses \w+: /, "Refused: ")));
    }
    return item;
  });
}

interface Choices<T> {
  readonly fieldset: HTMLElement;
  ticked(): T[];
}

/** A box to tick for each of `values`. Those in `atFirst` start out ticked. */
function choices<T>(legend: string, values: readonly T[], atFirst: readonly T[]): Choices<T> {
  const boxes = values.map((value) =>
    element("input", { type: "checkbox", checked: atFirst.includes(value) })
  );
  const labels = boxes.map((box, i) => element("label", {}, box, describeValue(values[i])));
  const fieldset = element("fieldset", { hidden: values.length === 0 });
  fieldset.append(element("legend", {}, legend), ...labels);
  return { fieldset, ticked: () => values.filter((_, i) => boxes[i].checked) };
}

function joinItems(run: PlayedRun, at: number, peer: PeerId, act: Act): HTMLElement[] {
  const { ids } = run.trace.states[at];
  const pubs = topicsOf(run);
  const subs = choices("Subscribes to", pubs, pubs);
  const neighbors = choices("Neighbors", ids, nearest(run, peer, ids));
  const join = button("Join", () => {
    act({ type: "join", peer, pubs, subs: subs.ticked(), neighbors: neighbors.ticked() });
  });
  join.className = "primary";
  return [subs.fieldset, neighbors.fieldset, join];
}

/** Beside `anchor` if the window has room there, and otherwise under or over it. */
function place(menu: HTMLElement, anchor: HTMLElement): void {
  const { left, right, top, bottom } = anchor.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = menu;
  const { clientWidth, clientHeight } = document.documentElement;
  const fitsBeside = right + width + 2 * GAP <= clientWidth;
  const fitsUnder = bottom + height + GAP <= clientHeight;
  const underOrOver = fitsUnder ? bottom + GAP : top - height - GAP;
  const x = fitsBeside ? right + GAP : (left + right - width) / 2;
  const y = fitsBeside ? top : underOrOver;
  const within = (n: number, most: number): number => Math.max(GAP, Math.min(n, most - GAP));
  menu.style.left = `${scrollX + within(x, clientWidth - width)}px`;
  menu.style.top = `${scrollY + within(y, clientHeight - height)}px`;
}

/** Fills the popover `menu` for a peer of the state numbered `at`, and shows it at `anchor`. */
export function openMenu(
  menu: HTMLElement,
  anchor: HTMLElement,
  { run, at, peer }: { run: PlayedRun; at: number; peer: PeerId },
  act: Act,
): void {
  const present = run.trace.states[at].has(peer);
  menu.ariaLabel = present ? `Peer ${peer}` : `Add peer ${peer}`;
  const itemsFor = present ? peerItems : joinItems;
  const items = itemsFor(run, at, peer, (action) => {
    menu.hidePopover();
    act(action);
  });
  menu.replaceChildren(element("strong", {}, menu.ariaLabel), ...items);
  anchor.focus(); // A popover hands the focus back when it closes, and Safari gives a click none.
  menu.showPopover();
  place(menu, anchor);
  menu.querySelector("button")!.focus({ preventScroll: true });
}

/** Lets the arrow keys move through `menu`, and closes it when the focus moves on. */
export function wireMenu(menu: HTMLElement): void {
  menu.onkeydown = (event) => {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by) return;
    event.preventDefault();
    const items = [...menu.querySelectorAll<HTMLElement>("button, input")];
    const current = items.indexOf(event.target as HTMLElement);
    items.at((current + by) % items.length)!.focus();
  };
  document.addEventListener("keyup", ({ key }) => {
    if (key === "Tab" && !menu.contains(document.activeElement)) menu.hidePopover();
  });
}
