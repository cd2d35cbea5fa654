/** Pictures of states and of runs, and the diagram that all pictures of states are made with. */
import { describeAction } from "../../api/describe_action.ts";
import { count, digits, list, shorten } from "../../base/text.ts";
import { range } from "../../base/values.ts";
import type { Trace } from "../../engine/rules/trace.ts";
import { changeText } from "../../engine/states/changes.ts";
import { describer, describeValue, inOwnWords } from "../../engine/states/describe.ts";
import type { Message } from "../../engine/states/message.ts";
import { Network } from "../../engine/states/network.ts";
import * as sets from "../../engine/states/sets.ts";
import { captioned, notice, type Picture } from "../canvas/picture.ts";
import { KeyOrder } from "../states/key_order.ts";
import { type AnyPeer, standardPeers } from "../states/peers.ts";
import { drawingCost } from "../states/state_painter.ts";
import { type Column, ladder } from "./ladder.ts";
import { copiesOf, guessedLane, laneOf, type Panel, panelText } from "./panel.ts";
import { slides } from "./stepper.ts";

/** How to present a picture. */
export interface Style {
  readonly caption?: string;
  /** Show one state at a time, with controls, wherever scripts may run. */
  readonly stepper?: boolean;
}

/** What to add to the panels of some states of a run, by their number. */
export type Highlights = Readonly<Record<number, Pick<Panel, "flag" | "blame">>>;

/** Columns in groups, each of which starts a new row. */
type Groups = readonly (readonly Column[])[];

interface DiagramOptions {
  /** A sentence beside each group. */
  readonly remarks?: readonly string[];
  /** Makes it a stepper. The number of the step that each column shows. */
  readonly steps?: readonly number[];
}

/** How many states of a run are shown at most, and what drawing them all may cost. */
const LADDER_LIMITS = { states: 24, cost: 1500 };
const STEPPER_LIMITS = { states: 200, cost: 12_000 };
/** How many are shown of a run that passes these limits. */
const SAMPLE_SIZE = 12;

/** How much a caption says at most: messages, peers for each, and characters about a change. */
const CAPTION_LIMITS = { messages: 3, peers: 4, change: 160 };

/** The totals of a state that is too large to draw. */
function totals(state: unknown): string {
  const peers = standardPeers(state);
  const sum = (field: "nsubs" | "pending" | "seen"): string =>
    digits(peers.reduce((total, peer) => total + (peer[field]?.length ?? 0), 0));
  return `${count(peers.length, "peer")}, ${sum("nsubs")} table entries, ` +
    `${sum("pending")} copies pending and ${sum("seen")} seen.`;
}

function tooLarge(groups: Groups, caption: string): Picture {
  const states = groups.flat().map(([top]) => top.state);
  const first = totals(states[0]);
  const lines = states.length > 1 ? [`first: ${first}`, `last: ${totals(states.at(-1))}`] : [first];
  const advice = "That is too large to draw. measure(trace) gives rows to chart.";
  return notice("plain", caption, ...lines, advice);
}

/** The same columns, with each lane's fields in one order throughout. */
function withSteadyFields(groups: Groups): Groups {
  const orders = new KeyOrder();
  function steady(panel: Panel): Panel {
    const order = orders.under(panel.lane.name);
    return { ...panel, before: order.arrange(panel.before), state: order.arrange(panel.state) };
  }
  return groups.map((columns) => columns.map((column) => column.map(steady)));
}

/** A diagram in words. */
function diagramLines(groups: Groups, remarks: readonly string[]): string[] {
  const lines = [];
  for (const [i, columns] of groups.entries()) {
    const hasSteps = columns[1]?.[0].via !== undefined;
    // All groups start from the same state, which is told once.
    const told = i === 0 ? columns : columns.slice(1);
    for (const [top, ...lower] of told) {
      const isStart = hasSteps && !top.via && !top.title;
      lines.push(isStart ? `start: ${panelText(top)}` : panelText(top));
      for (const panel of lower) {
        lines.push(`  in ${panel.lane.name || "the image"}, ${panelText(panel)}`);
      }
    }
    if (remarks[i]) lines.push(remarks[i]);
  }
  return lines;
}

/** Groups of columns as a picture, or a summary if they are too large. */
export function diagram(groups: Groups, caption: string, options: DiagramOptions = {}): Picture {
  const { remarks = [], steps } = options;
  const isTooLarge = groups.flat(2).some(({ state }) => drawingCost(state) === Infinity);
  if (isTooLarge) return tooLarge(groups, caption);
  const steady = withSteadyFields(groups);
  const lines = diagramLines(steady, remarks);
  if (steps) return captioned(caption, lines, () => slides(steady[0], steps));
  return captioned(caption, lines, () => ladder(steady, remarks));
}

function whereIs(message: Message, peers: readonly AnyPeer[]): string {
  // A faulty model's lists may be out of order, so each item is compared alone.
  const holders = (field: "pending" | "seen"): AnyPeer[] =>
    peers.filter((peer) => peer[field]?.some((held) => sets.has([held], message)));
  const share = `${digits(holders("seen").length)} of ${count(peers.length, "peer")}`;
  const seen = `${describeValue(message)} is seen by ${share}`;
  const pendingAt = holders("pending").map(({ id }) => id);
  if (pendingAt.length === 0) return seen;
  return `${seen} and pending at ${list(pendingAt, "and", CAPTION_LIMITS.peers)}`;
}

/** Where the messages of a state are, if it has a few. */
function whereabouts(state: unknown): string | undefined {
  const peers = standardPeers(state);
  const messages = sets.of(peers.flatMap(({ pending = [], seen = [] }) => [...pending, ...seen]));
  if (messages.length === 0 || messages.length > CAPTION_LIMITS.messages) return undefined;
  return messages.map((message) => whereIs(message, peers)).join("; ");
}

export function statePicture(state: unknown, style: Style): Picture {
  const lane = guessedLane(state);
  let sentence = lane.name ? `A ${lane.name} state` : "A state";
  if (state instanceof Network) sentence += ` with ${count(state.peers.length, "peer")}`;
  const where = whereabouts(state);
  if (where) sentence += `, in which ${where}`;
  const column = [{ state, lane }];
  return diagram([[column]], style.caption ?? `${sentence}.`);
}

/** The states of a run that a picture shows. */
export interface Sample {
  /** Their numbers. */
  readonly shown: readonly number[];
  /** What to add to the caption about those that are left out. */
  readonly note: string;
}

/** All states of a short run. Of a long one, evenly spaced states and both ends of the `keptSteps`. */
export function sample(trace: Trace<unknown>, style: Style, keptSteps: readonly number[]): Sample {
  const steps = trace.actions.length;
  const cost = Math.max(drawingCost(trace.states[0]), drawingCost(trace.last));
  if (cost === Infinity) return { shown: sets.of([0, steps]), note: "" };

  const limits = style.stepper ? STEPPER_LIMITS : LADDER_LIMITS;
  const affordable = Math.floor(limits.cost / cost);
  const room = Math.max(2, Math.min(limits.states, affordable));
  if (steps < room) return { shown: range(steps + 1), note: "" };

  const size = Math.min(room, SAMPLE_SIZE);
  const spaced = range(size).map((i) => Math.round(i * steps / (size - 1)));
  const kept = keptSteps.filter((step) => step > 0).flatMap((step) => [step - 1, step]);
  const shown = sets.of([...spaced, ...kept]);
  return { shown, note: ` ${shown.length} of its ${digits(steps + 1)} states are shown.` };
}

/** The panels of a run's states with the numbers `shown`. */
export function runPanels(
  { model, states, actions }: Trace<unknown>,
  shown: readonly number[],
  highlights: Highlights = {},
): Panel[] {
  const lane = laneOf(model.name, states);
  const describe = describer(...shown.map((at) => states[at]));
  return shown.map((at, i): Panel => {
    const panel = { lane, state: inOwnWords(model, states[at]), ...highlights[at] };
    if (i === 0) return panel;

    const previous = shown[i - 1];
    const before = inOwnWords(model, states[previous]);
    const number = actions.length > 1 ? at : undefined;
    if (at - previous > 1) {
      const label = `after ${count(at - previous, "step")}`;
      return { ...panel, before, via: { label, number } };
    }
    const action = actions[previous];
    const copies = copiesOf(model, states[previous], action, states[at]);
    const label = describeAction(action, describe);
    return { ...panel, before, copies, via: { label, number } };
  });
}

function runCaption({ model, states, actions, last }: Trace<unknown>): string {
  const wholeChange = changeText(inOwnWords(model, states[0]), inOwnWords(model, last));
  const change = shorten(wholeChange, CAPTION_LIMITS.change);
  if (actions.length === 1) return `One ${actions[0].type} in ${model.name}: ${change}.`;
  const where = whereabouts(last);
  const outcome = where ? `At the end, ${where}` : `In all, ${change}`;
  return `${count(actions.length, "step")} of ${model.name}. ${outcome}.`;
}

export function tracePicture(
  trace: Trace<unknown>,
  style: Style,
  highlights: Highlights = {},
): Picture {
  const { shown, note } = sample(trace, style, Object.keys(highlights).map(Number));
  const columns = runPanels(trace, shown, highlights).map((panel) => [panel]);
  const caption = style.caption ?? runCaption(trace);
  return diagram([columns], caption + note, { steps: style.stepper ? shown : undefined });
}

/** The highlights of a run whose last state is the one numbered `start` again. */
export function loopHighlights({ actions }: Trace<unknown>, start?: number): Highlights {
  if (start === undefined) return {};
  return {
    [start]: { flag: { text: "↺ loop starts" } },
    [actions.length]: { flag: { text: `↺ as at ${start}` } },
  };
}
