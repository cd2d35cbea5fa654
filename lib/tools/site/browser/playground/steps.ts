/** The strip of steps, each above the step that matches it. Choosing one shows its state. */
/// <reference lib="dom" />
import { button, element } from "../dom.ts";
import type { PlayedRun } from "./played_run.ts";
import { stepLabels } from "./words.ts";

/** Fills `strip` with the steps of `run`, of which the one numbered `at` is on show. */
export function showSteps(
  strip: HTMLElement,
  run: PlayedRun,
  at: number,
  go: (to: number) => void,
): void {
  const hadFocus = strip.contains(document.activeElement);
  const items = run.columns.map(([, image], i) => {
    const item = button("", () => go(i));
    const { step, match } = stepLabels(run, i);
    item.append(element("span", {}, step), element("span", {}, match));
    item.ariaLabel = i > 0 ? `${step}, matched by: ${match}` : `${step} ${match}`;
    item.classList.toggle("fails", Boolean(image.via?.fails || image.flag));
    item.tabIndex = i === at ? 0 : -1;
    item.ariaCurrent = i === at ? "step" : null;
    return item;
  });
  strip.replaceChildren(...items);
  strip.onkeydown = (event) => {
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: run.length }[event.key];
    if (to === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    if (to in items) go(to);
  };
  const { offsetLeft, offsetWidth } = items[at];
  strip.scrollLeft = offsetLeft + (offsetWidth - strip.clientWidth) / 2;
  if (hadFocus) items[at].focus({ preventScroll: true });
}
