/** A run, one frame at a time. Wherever scripts are stripped or blocked, its frames are a row that scrolls. */
import { evenRows, img } from "../canvas/html.ts";
import type { Figure } from "../canvas/picture.ts";
import { type Image, Scene } from "../canvas/scene.ts";
import { escape, LINE, widest, wrap } from "../canvas/text.ts";
import { COLORS } from "../canvas/theme.ts";
import { stageFor } from "../states/state_painter.ts";
import { cellText, type Panel } from "./panel.ts";
import { BAND, type Column, paintFrame, RIM } from "./ladder.ts";

/** The `onload` handler of the last image, so that every frame is there when it runs. */
const SCRIPT = `
  const figure = this.closest('figure'), stage = figure.firstElementChild;
  if (figure.querySelector('button')) return;
  const frames = [...figure.querySelectorAll('.course-frame')], last = frames.length - 1;
  const bar = document.createElement('div');
  const add = (tag, css, settings) => {
    const element = Object.assign(bar.appendChild(document.createElement(tag)), settings);
    element.style.cssText = css;
    return element;
  };
  const button = (textContent, onclick) =>
    add('button', 'min-width:64px;padding:4px 10px;font:inherit;cursor:pointer', { textContent, onclick });
  let at = 0, timer, shows = 0;
  const show = (to) => {
    const moves = to === at + 1 && !matchMedia('(prefers-reduced-motion: reduce)').matches;
    at = Math.max(0, Math.min(last, to));
    frames.forEach((frame, i) => frame.style.display = i === at ? 'flex' : 'none');
    const image = frames[at].firstElementChild, data = image.src.split(',')[1].split('#')[0];
    image.src = 'data:image/svg+xml;' + (moves ? 'n=' + ++shows + ';base64,' + data + '#play' : 'base64,' + data);
    scrubber.value = at;
    place.textContent = frames[at].title;
    if (at === 0 && document.activeElement === back || at === last && document.activeElement === next) figure.focus();
    back.disabled = at === 0;
    next.disabled = at === last;
    if (at === last) pause();
  };
  const pause = () => {
    timer = clearInterval(timer);
    play.textContent = 'Play';
  };
  const go = (to) => (pause(), show(to));
  const back = button('Back', () => go(at - 1));
  const play = button('Play', () => {
    if (timer) return pause();
    show(at === last ? 0 : at + 1);
    if (at === last) return;
    timer = setInterval(() => figure.isConnected ? show(at + 1) : pause(), 1500);
    play.textContent = 'Pause';
  });
  const next = button('Next', () => go(at + 1));
  const scrubber = add('input', 'flex:1;min-width:110px', { type: 'range', min: 0, max: last, ariaLabel: 'Step', oninput: () => go(+scrubber.value) });
  const place = add('span', 'min-width:7.5em', { ariaLive: 'polite' });
  bar.style.cssText = 'display:flex;flex-wrap:wrap;align-items:center;gap:6px;max-width:830px;margin:6px 0';
  for (const frame of frames) {
    frame.style.cssText = 'flex-wrap:wrap;align-items:center;gap:6px';
    for (const image of frame.querySelectorAll('img')) {
      const width = image.getAttribute('width');
      image.style.cssText = 'flex:1 1 ' + width + 'px;min-width:0;height:auto;max-width:min(100%,' + 2.2 * width + 'px,' + 460 * width / image.dataset.height + 'px)';
    }
    for (const arrow of frame.querySelectorAll('span')) arrow.textContent = arrow.textContent.replace('↓', '→');
  }
  stage.replaceChildren(...frames);
  stage.after(bar);
  figure.tabIndex = 0;
  figure.setAttribute('data-lm-suppress-shortcuts', 'true');
  figure.onkeydown = (event) => {
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: last }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    go(to);
  };
  go(0);
`.replace(/\n\s*/g, "");

const titleOf = ({ via, flag }: Panel): string =>
  [via?.number && `${via.number}.`, via?.label ?? "start", flag?.text].filter(Boolean).join(" ");

/** `steps` has the number of the step that each column shows. */
export async function slides(
  columns: readonly Column[],
  steps: readonly number[],
): Promise<Figure> {
  const cells = columns.flat();
  const stage = await stageFor(cells);
  const width = Math.max(
    stage.width,
    160,
    Math.ceil(1.08 * widest(cells.map(({ lane }) => lane.name))),
  );
  const top = BAND + LINE * Math.max(...cells.map((cell) => wrap(titleOf(cell), width - 4).length));
  function slide(cell: Panel): Image {
    const scene = new Scene();
    const height = top + stage.height + RIM;
    const outer = width + 2 * RIM;
    const fill = cell.via?.fails || cell.flag ? COLORS.wrong : COLORS.ink;
    scene.rect({ x: 0, y: 0 }, outer, height, { fill: cell.lane.color }, 0);
    scene.text({ x: RIM + 2, y: 12 }, cell.lane.name, { align: "start", bold: true });
    wrap(titleOf(cell), width - 4).forEach((line, i) =>
      scene.text({ x: RIM + 2, y: 12 + LINE * (i + 1) }, line, { align: "start", fill })
    );
    scene.at({ x: RIM, y: top }, () => paintFrame(scene, stage, cell, width, stage.height));
    return { markup: scene.markup, width: outer, height, alt: cellText(cell) };
  }
  const images = columns.map((column) => column.map(slide));
  const frames = images.map((lanes, i) => {
    const parts = lanes.map((image, lane) => {
      const { drop } = columns[i][lane];
      const isLast = i === images.length - 1 && lane === lanes.length - 1;
      const extra = `data-height="${image.height}"${isLast ? ` onload="${escape(SCRIPT)}"` : ""}`;
      return (drop
        ? `<span style="font-size:13px;text-align:center">${escape(drop.label)} ↓</span>`
        : "") + img(image, 1, extra);
    });
    const title = i === 0 ? "Start" : `Step ${steps[i]} of ${steps.at(-1)}`;
    return `<div class="course-frame" title="${title}" style="display:flex;flex-direction:column;margin-right:6px;min-width:${
      lanes[0].width
    }px">${parts.join("")}</div>`;
  });
  const parts = evenRows([...images.keys()], () => width + 2 * RIM + 6);
  return {
    rows: parts.flatMap((part) => columns[0].map((_, lane) => part.map((i) => images[i][lane]))),
    html: [frames.join("")],
    key: stage.key.signs,
    kind: "course-stepper ",
  };
}
