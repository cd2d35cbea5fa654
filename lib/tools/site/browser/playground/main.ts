/** The playground: what each control does. */
/// <reference lib="dom" />
import { formatJson } from "../../../../files/format_json.ts";
import { download } from "../dom.ts";
import { askChecker } from "./checker.ts";
import { AddressBar } from "./address_bar.ts";
import { openMenu, wireMenu } from "./menu.ts";
import { nextForward } from "./offers.ts";
import { PlayedRun } from "./played_run.ts";
import { expectSize, fromScenario, toScenario } from "./scenario.ts";
import { Player } from "./player.ts";
import { showSteps } from "./steps.ts";
import { VARIANTS } from "./variants.ts";
import { activate, part, showNotices, showState } from "./view.ts";
import { violationNotice } from "./words.ts";

/** The milliseconds from one step to the next while they play, in which the copies land. */
const PACE = 1100;

const player = new Player();
const menu = part("menu");
let timer: ReturnType<typeof setTimeout> | undefined;

function playLabel(): string {
  const { run, at } = player;
  if (timer) return "Pause";
  if (at < run.length) return "Play";
  return nextForward(run, at) ? "Let it flood" : "Replay";
}

function render(moves = false): void {
  const { run, at, notice } = player;
  menu.hidePopover();
  showState(run, at, moves);
  showSteps(part("steps"), run, at, (to) => change(() => player.go(to)));
  showNotices([violationNotice(run, at), notice]);
  part("play").textContent = playLabel();
  // A button that is really disabled would lose the focus.
  part("play").ariaDisabled = String(run.length === 0 && !nextForward(run, at));
  part("undo").ariaDisabled = String(!player.canUndo);
}

function pause(): void {
  clearTimeout(timer);
  timer = undefined;
}

/** Lets `work` change the player, and brings the page and the address up to date. */
function change(work: () => unknown, continues = false): void {
  const { run, at } = player;
  pause();
  work();
  if (player.run !== run) address.write(player.run, continues);
  render(player.at === at + 1);
}

/** Shows the run's later steps, or else forwards until nothing is pending, or else rewinds. */
function play(continues = false): void {
  change(() => {
    const hasMore = advance(continues);
    const isAtViolation = player.run.matched.violation?.at === player.at;
    if (hasMore && !isAtViolation) timer = setTimeout(() => play(true), PACE);
  }, continues);
}

/** Makes one move of `play`. Returns whether there is another of the same kind. */
function advance(continues: boolean): boolean {
  const { run, at } = player;
  const forward = at === run.length ? nextForward(run, at) : undefined;
  if (!forward) {
    player.go(at < run.length ? at + 1 : 0);
    return player.at < run.length;
  }
  const isTaken = player.act(forward, continues);
  return isTaken && nextForward(player.run, player.at) !== undefined;
}

function check(): void {
  change(() => {
    player.notice = { tone: "plain", headline: "Searching…", text: "" };
  });
  const search = (): void => {
    const found = askChecker(player.run.variant);
    if (found instanceof PlayedRun) player.open(found);
    else player.notice = found;
  };
  requestAnimationFrame(() => setTimeout(() => change(search))); // After that notice is painted.
}

async function openFile(file: File): Promise<void> {
  try {
    expectSize(file.name, file.size);
    const run = fromScenario(file.name, new Uint8Array(await file.arrayBuffer()));
    change(() => player.open(run));
  } catch (error) {
    change(() => player.fail(error));
  }
}

function openAddress(run: PlayedRun, isFirst: boolean): void {
  pause();
  player.open(run, isFirst);
  render();
}

function undo(): void {
  if (player.canUndo) change(() => player.undo());
}

function togglePlay(): void {
  if (timer) change(pause);
  else play();
}

function save(): void {
  const text = formatJson(toScenario(player.run));
  download("playground.json", `${text}\n`);
}

const address = new AddressBar(openAddress, (error) => change(() => player.fail(error)));
const picker = part<HTMLInputElement>("file");
const variant = part<HTMLSelectElement>("variant");

part("play").onclick = togglePlay;
part("undo").onclick = undo;
part("restart").onclick = () => change(() => player.open(PlayedRun.opening(player.run.variant)));
part("check").onclick = check;
part("open").onclick = () => picker.click();
part("save").onclick = save;
variant.onchange = () => change(() => player.choose(VARIANTS[variant.selectedIndex]));
picker.onchange = async () => {
  const [file] = picker.files!;
  if (!file) return;
  await openFile(file);
  picker.value = ""; // So that the same file can open again.
};
menu.closest<HTMLElement>(".playground")!.onkeydown = (event) => {
  const isUndo = event.key === "z" && (event.ctrlKey || event.metaKey) && !event.shiftKey;
  if (!isUndo) return;
  event.preventDefault();
  undo();
};
wireMenu(menu);
activate((peer, anchor) => {
  if (timer) change(pause);
  const { run, at } = player;
  openMenu(menu, anchor, { run, at, peer }, (action) => change(() => player.act(action)));
});
render(true);
