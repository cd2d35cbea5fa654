/** Pictures of states, of runs, and of a run above its image. */
import { describeAction } from "../../api/describe_action.ts";
import { count, digits, list, shorten } from "../../base/text.ts";
import { range } from "../../base/values.ts";
import type { MatchedRun } from "../../engine/refinement/match_run.ts";
import type { Trace } from "../../engine/rules/trace.ts";
import { changeText, differing } from "../../engine/states/changes.ts";
import { describer, describeValue, inOwnWords } from "../../engine/states/describe.ts";
import { Network } from "../../engine/states/network.ts";
import * as sets from "../../engine/states/sets.ts";
import { captioned, notice, type Picture } from "../canvas/picture.ts";
import { KeyOrder } from "../states/key_order.ts";
import { type AnyPeer, known } from "../states/looks.ts";
import { drawingCost } from "../states/state_painter.ts";
import {
  cellText,
  copiesOf,
  guessedLane,
  laneOf,
  type Link,
  type Panel,
  stepLink,
} from "./panel.ts";
import { type Column, ladder } from "./ladder.ts";
import { slides } from "./stepper.ts";

/** How to present a picture. */
export interface Style {
  readonly caption?: string;
  /** Show one frame at a time, with controls, wherever scripts may run. */
  readonly stepper?: boolean;
}

/** What to add to the cells of some states of a run, by their number. */
export type Marks = Readonly<Record<number, Pick<Panel, "flag" | "blame">>>;

function peersOf(state: unknown): AnyPeer[] {
  return state instanceof Network ? (state.peers as AnyPeer[]).map(known) : [];
}

/** The totals of a state that is too large to draw. */
function totals(state: unknown): string {
  const peers = peersOf(state);
  const sum = (field: "nsubs" | "pending" | "seen"): string =>
    digits(peers.reduce((total, p) => total + (p[field]?.length ?? 0), 0));
  return `${count(peers.length, "peer")}, ${sum("nsubs")} table entries, ` +
    `${sum("pending")} copies pending and ${sum("seen")} seen.`;
}

/** The same columns, with each lane's fields in one order throughout. */
function withSteadyRows(groups: readonly (readonly Column[])[]): Column[][] {
  const orders = new KeyOrder();
  function steady(cell: Panel): Panel {
    const order = orders.under(cell.lane.name);
    return { ...cell, before: order.arrange(cell.before), state: order.arrange(cell.state) };
  }
  return groups.map((columns) => columns.map((column) => column.map(steady)));
}

/** Groups of columns as a picture, or a summary if they are too large. `steps` make it a stepper. */
export function diagram(
  groups: readonly (readonly Column[])[],
  caption: string,
  { remarks = [], steps }: { remarks?: readonly string[]; steps?: readonly number[] } = {},
): Picture {
  const tops = groups.flat().map(([top]) => top);
  if (groups.flat(2).some(({ state }) => drawingCost(state) === Infinity)) {
    const lines = [...new Set([tops[0], tops.at(-1)!])].map(({ state }, i) =>
      (tops.length > 1 ? ["first: ", "last: "][i] : "") + totals(state)
    );
    return notice(
      "plain",
      caption,
      ...lines,
      "That is too large to draw. measure(trace) gives rows to chart.",
    );
  }
  const steady = withSteadyRows(groups);
  const lines = steady.flatMap((columns, g) => [
    ...columns.slice(g > 0 ? 1 : 0).flatMap(([top, ...lower]) => [
      (columns[1]?.[0].via && !top.via && !top.title ? "start: " : "") + cellText(top),
      ...lower.map((cell) => `  in ${cell.lane.name || "the image"}, ${cellText(cell)}`),
    ]),
    ...remarks[g] ? [remarks[g]] : [],
  ]);
  return captioned(
    caption,
    lines,
    () => steps ? slides(steady[0], steps) : ladder(steady, remarks),
  );
}

/** Where the messages of a state are, if it has any. */
function whereabouts(state: unknown): string | undefined {
  const peers = peersOf(state);
  const messages = sets.of(peers.flatMap((p) => [...p.pending ?? [], ...p.seen ?? []]));
  if (messages.length === 0 || messages.length > 3) return;
  return messages.map((m) => {
    const at = (field: "pending" | "seen") =>
      peers.filter((p) => p[field]?.some((x) => sets.has([x], m)));
    const seen = at("seen").length;
    const pending = at("pending").map(({ id }) => id);
    return `${describeValue(m)} is seen by ${digits(seen)} of ${count(peers.length, "peer")}` +
      (pending.length > 0 ? ` and pending at ${list(pending, "and", 4)}` : "");
  }).join("; ");
}

export function statePicture(state: unknown, style: Style): Picture {
  const lane = guessedLane(state);
  const where = whereabouts(state);
  const size = state instanceof Network ? ` with ${count(state.peers.length, "peer")}` : "";
  const caption = `A ${lane.name && `${lane.name} `}state${size}${
    where ? `, in which ${where}` : ""
  }.`;
  return diagram([[[{ state, lane }]]], style.caption ?? caption);
}

/** The states to show: all of a short run, or evenly spaced ones of a long one, and `also`. */
export function sample(
  trace: Trace<unknown>,
  style: Style,
  also: readonly number[],
): [number[], string] {
  const steps = trace.actions.length;
  const marks = Math.max(drawingCost(trace.states[0]), drawingCost(trace.last));
  const [most, budget] = style.stepper ? [200, 12_000] : [24, 1500];
  const room = Math.max(2, Math.min(most, Math.floor(budget / marks)));
  if (marks === Infinity) return [[...new Set([0, steps])], ""];
  if (steps < room) return [range(steps + 1), ""];
  const length = Math.min(room, 12);
  const spaced = range(length).map((i) => Math.round(i * steps / (length - 1)));
  const frames = sets.of([...spaced, ...also.flatMap((i) => i > 0 ? [i - 1, i] : [])]);
  return [[...frames], ` ${frames.length} of its ${digits(steps + 1)} states are shown.`];
}

/** The cells of a run's states with the numbers `frames`. */
export function runCells(trace: Trace<unknown>, frames: readonly number[], marks: Marks): Panel[] {
  const { model, states, actions } = trace;
  const lane = laneOf(model.name, states);
  const describe = describer(...frames.map((i) => states[i]));
  return frames.map((i, n): Panel => {
    const cell = { lane, state: inOwnWords(model, states[i]), ...marks[i] };
    const previous = frames[n - 1];
    if (n === 0) return cell;
    const before = inOwnWords(model, states[previous]);
    const number = actions.length > 1 ? i : undefined;
    if (previous < i - 1) {
      return { ...cell, before, via: { label: `after ${count(i - previous, "step")}`, number } };
    }
    const copies = copiesOf(model, states[previous], actions[previous], states[i]);
    return {
      ...cell,
      before,
      copies,
      via: { label: describeAction(actions[previous], describe), number },
    };
  });
}

function runCaption({ model, states: [first], actions, last }: Trace<unknown>): string {
  const change = shorten(changeText(inOwnWords(model, first), inOwnWords(model, last)), 160);
  if (actions.length === 1) return `One ${actions[0].type} in ${model.name}: ${change}.`;
  const where = whereabouts(last);
  return `${count(actions.length, "step")} of ${model.name}. ${
    where ? `At the end, ${where}` : `In all, ${change}`
  }.`;
}

export function tracePicture(trace: Trace<unknown>, style: Style, marks: Marks = {}): Picture {
  const [frames, note] = sample(trace, style, Object.keys(marks).map(Number));
  const columns = runCells(trace, frames, marks).map((cell) => [cell]);
  return diagram(
    [columns],
    (style.caption ?? runCaption(trace)) + note,
    style.stepper ? { steps: frames } : {},
  );
}

/** The marks of a run whose last state is the one numbered `start` again. */
export function loopMarks({ actions }: Trace<unknown>, start?: number): Marks {
  if (start === undefined) return {};
  return {
    [start]: { flag: { text: "↺ loop starts" } },
    [actions.length]: { flag: { text: `↺ as at ${start}` } },
  };
}
